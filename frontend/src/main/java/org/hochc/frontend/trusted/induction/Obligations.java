package org.hochc.frontend.trusted.induction;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Theory;
import org.hochc.frontend.trusted.ir.TypeContents;

/**
 * Turns a proof that no run fails into a logic program, whose goal holds if some lemma does not
 * follow from its steps. If a claim were false, it would be false at values with a least rank; all
 * the steps are true there, and so the goal would hold.
 */
public final class Obligations {
  private final Theory theory;
  private final Descent descent;
  private final Set<Lemma> seen = new HashSet<>();
  private final List<Goal> gaps = new ArrayList<>();

  private Obligations(Theory theory, Descent descent) {
    this.theory = theory;
    this.descent = descent;
  }

  /** Whether the equations say all that a run does, and each of its values is a finite one. */
  public static boolean applyTo(Theory theory) {
    return theory.isExact()
        && theory.bodies().stream()
            .flatMap(body -> body.outcome().raises().parts().stream())
            .map(Form::type)
            .distinct()
            .allMatch(TypeContents::hasFiniteParts);
  }

  /** The claim that no run fails. */
  public static Form safety(Theory theory) {
    return theory.forms().not(theory.run().outcome().raises());
  }

  /** The logic program for a proof of {@link #safety}. */
  public static LogicProgram of(Theory theory, Descent descent, Contradiction proof) {
    if (!applyTo(theory)) {
      throw new IllegalArgumentException("the equations are not the whole program");
    }
    Obligations obligations = new Obligations(theory, descent);
    obligations.add(new Lemma(safety(theory), List.of(), proof));
    return new LogicProgram(List.of(), Goal.or(obligations.gaps));
  }

  private void add(Lemma lemma) {
    if (seen.add(lemma)) {
      Statements statements = new Statements(theory, descent);
      add(lemma, lemma.proof(), statements, List.of(Formula.not(statements.holds(lemma.claim()))));
    }
  }

  /** One obligation for each case, with all that is known on the way to it. */
  private void add(Lemma lemma, Contradiction proof, Statements statements, List<Formula> before) {
    List<Formula> known = new ArrayList<>(before);
    for (Step step : proof.steps()) {
      if (step instanceof Step.Use use) {
        add(use.lemma());
      }
      known.add(statements.of(step, lemma.claim(), lemma.rank()));
    }
    if (proof.split().isEmpty()) {
      Formula gap = Formula.and(known);
      gaps.add(Goal.exists(List.copyOf(FreeVariables.of(gap)), Goal.of(gap)));
      return;
    }
    Contradiction.Split split = proof.split().get();
    Formula condition = statements.holds(split.condition());
    known.add(condition);
    add(lemma, split.holds(), statements, known);
    known.set(known.size() - 1, Formula.not(condition));
    add(lemma, split.fails(), statements, known);
  }
}
