package org.hochc.frontend.search.driver;

import java.util.Set;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.verdict.AssertionEvidence;

/**
 * What is known of the assertions of a program.
 *
 * @param unreached those in code that nothing calls
 */
public record Statuses(AssertionEvidence evidence, Set<Span> unreached) {
  public Set<Span> proved() {
    return evidence.proved();
  }

  public Set<Span> failing() {
    return evidence.failing();
  }
}
