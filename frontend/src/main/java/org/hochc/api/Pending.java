package org.hochc.api;

import java.util.Optional;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.portfolio.Certificate;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.source.Source;

/** Stands in for the stages that are not there yet. */
final class Pending {
  private Pending() {}

  static Finding run(Source s, Options o, SearchOptions so, Deadline d) {
    throw new UnsupportedOperationException("no verifier yet");
  }

  static LogicProgram clauses(Source s, Optional<String> e, Deadline d) {
    throw new UnsupportedOperationException("no verifier yet");
  }

  static String horn(HornSystem s) {
    throw new UnsupportedOperationException("no SMT-LIB yet");
  }

  static String certificate(Certificate c) {
    throw new UnsupportedOperationException("no SMT-LIB yet");
  }

  static Backend of(String c, Backend b) {
    throw new IllegalArgumentException("no external solvers yet");
  }
}
