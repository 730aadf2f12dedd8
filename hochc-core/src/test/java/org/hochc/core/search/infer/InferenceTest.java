package org.hochc.core.search.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.Set;
import java.util.stream.Collectors;
import org.hochc.core.backend.Deadline;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.present.notation.Printer;
import org.hochc.core.trusted.clausefile.ClauseFile;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.transform.Transformed;
import org.junit.jupiter.api.Test;

class InferenceTest {
  private static final String PROBLEM =
      """
      environment
      Bad: int -> bool
      On: (int -> bool) -> int -> bool
      program
      x < 0 => Bad x
      p n => On p n
      goal
      E n: int. n > 0 && On Bad n
      """;

  private static HornSystem clauses(Rules rules) {
    Transformed problem = Transformed.of(ClauseFile.read(new Source("test", PROBLEM)));
    return Inference.infer(problem, rules, Deadline.after(Duration.ofSeconds(30))).clauses();
  }

  private static HornClause subtyping(Rules rules) {
    return clauses(rules).clauses().stream()
        .filter(c -> c.head().filter(atom -> atom.unknown().name().equals("On_p")).isPresent())
        .findFirst()
        .orElseThrow();
  }

  @Test
  void thePaperTypesAnArgumentWithoutContextOrLaterParameters() {
    assertEquals(Formula.TRUE, subtyping(Rules.PAPER).constraint());
    assertEquals(1, subtyping(Rules.PAPER).head().orElseThrow().unknown().arity());
  }

  @Test
  void contextAndScopeReachTheArgumentsClause() {
    assertEquals("n > 0", Printer.formula(subtyping(Rules.PLAIN).constraint()));
    assertEquals(2, subtyping(Rules.PLAIN).head().orElseThrow().unknown().arity());
  }

  @Test
  void aRelationThatOnlyLeadsToTheGoalKeepsJustItsPreconditionAndAConstraintNeedsNone() {
    assertEquals(
        Set.of("Bad", "On_pre", "On_p_pre"),
        clauses(Rules.WIDE_PRECONDITIONS).unknowns().stream()
            .map(Unknown::name)
            .collect(Collectors.toSet()));
  }
}
