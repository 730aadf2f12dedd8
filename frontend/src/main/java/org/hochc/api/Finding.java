package org.hochc.api;

import java.util.List;

/** What the work on an input comes back with. */
record Finding(Verdict verdict, List<Assertion> assertions) {
  Finding(Verdict verdict) {
    this(verdict, List.of());
  }
}
