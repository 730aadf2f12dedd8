package org.hochc.cli.fuzz.programs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.hochc.core.logic.LogicProgram;
import org.hochc.frontend.trusted.equations.Equation;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.equations.Theory;
import org.hochc.frontend.trusted.induction.Contradiction;
import org.hochc.frontend.trusted.induction.Descent;
import org.hochc.frontend.trusted.induction.Lemma;
import org.hochc.frontend.trusted.induction.Obligations;
import org.hochc.frontend.trusted.induction.Statements;
import org.hochc.frontend.trusted.induction.Step;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Forges a proof by induction that a program never fails: it takes every step within reach, with
 * ranks and hypotheses at random. Each step is meant to be true whatever the search chose, so for a
 * program that fails, some obligation must be left open.
 */
final class ForgedInduction {
  private static final int MOST_FORMS = 60;

  private ForgedInduction() {}

  /** The logic program whose goal holds if an obligation is open. */
  static LogicProgram obligations(Theory theory, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Map<Equation, List<Form>> ranks = new HashMap<>();
    theory
        .equations()
        .forEach(equation -> ranks.put(equation, oneOf(equation.parameters(), random)));
    Descent descent = new Descent(theory.forms(), ranks);
    Form claim = Obligations.safety(theory);
    List<Form> reached = new ArrayList<>(claim.parts());
    Set<Form> known = new LinkedHashSet<>(reached);
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < Math.min(reached.size(), MOST_FORMS); i++) {
      Form form = reached.get(i);
      if (form.head() instanceof Head.Call call && theory.equations().contains(call.function())) {
        steps.add(new Step.Unfolding(form));
        theory.forms().unfold(form).parts().stream().filter(known::add).forEach(reached::add);
      }
      if (form.type() instanceof Variant) {
        steps.add(new Step.Opening(form));
      }
    }
    List<Form> varying =
        claim.unknowns().stream().filter(new Statements(theory, descent)::canVary).toList();
    for (Form unknown : varying) {
      List<Form> alike =
          reached.stream().filter(form -> form.type().equals(unknown.type())).toList();
      oneOf(alike, random).forEach(other -> steps.add(new Step.Hypothesis(Map.of(unknown, other))));
    }
    Lemma lemma =
        new Lemma(claim, oneOf(varying, random), new Contradiction(steps, Optional.empty()));
    return Obligations.of(
        theory,
        descent,
        new Contradiction(List.of(new Step.Use(lemma, Map.of())), Optional.empty()));
  }

  /** One of the forms, or none if there are none. */
  private static List<Form> oneOf(List<Form> forms, SplittableRandom random) {
    return forms.isEmpty() ? forms : List.of(forms.get(random.nextInt(forms.size())));
  }
}
