package org.hochc.frontend.search.induction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.induction.Descent;
import org.hochc.frontend.trusted.induction.Lemma;
import org.hochc.frontend.trusted.induction.Step;

/** Instantiates the induction hypothesis and the lemmas at the calls that occur in a case. */
final class Instances {
  private static final int MOST = 12;

  private final Cases.Tools tools;
  private final Forms forms;
  private final Form claim;
  private final List<Form> measure;

  Instances(Cases.Tools tools, Form claim, List<Form> measure) {
    this.tools = tools;
    this.forms = tools.forms();
    this.claim = claim;
    this.measure = measure;
  }

  void use(Situation situation, Step.Use use) {
    situation.rewriter().note(use);
    situation.assume(forms.substitute(use.lemma().claim(), use.values()));
  }

  /** Assumes one more instance of the hypothesis or of a lemma, and tells whether there was one. */
  boolean add(Situation situation, Set<Step> used) {
    if (used.size() >= MOST) {
      return false;
    }
    List<Form> calls = Patterns.calls(Patterns.exposed(situation.facts()));
    for (Map<Form, Form> values : hypotheses(situation, calls)) {
      Step step = new Step.Hypothesis(values);
      Form smaller =
          tools
              .descent()
              .smaller(
                  measure.stream().map(part -> forms.substitute(part, values)).toList(), measure);
      if (used.add(step)) {
        situation.rewriter().note(step);
        situation.assume(forms.or(forms.not(smaller), forms.substitute(claim, values)));
        return true;
      }
    }
    for (Lemma lemma : tools.lemmas()) {
      for (Map<Form, Form> values : matches(lemma.claim(), calls, Map.of())) {
        Step.Use use = new Step.Use(lemma, values);
        if (values.keySet().containsAll(variables(lemma.claim())) && used.add(use)) {
          use(situation, use);
          return true;
        }
      }
    }
    return false;
  }

  private List<Form> variables(Form form) {
    return form.unknowns().stream().filter(tools.statements()::canVary).toList();
  }

  /** The values at which the claim's calls are among some, and its measure may be smaller. */
  private List<Map<Form, Form>> hypotheses(Situation situation, List<Form> calls) {
    if (measure.isEmpty()) {
      return List.of();
    }
    List<Map<Form, Form>> found = new ArrayList<>();
    if (Descent.isNumber(measure)) {
      Form rank = measure.get(0);
      for (Map<Form, Form> values : matches(claim, calls, Map.of())) {
        Form change = Sums.normal(forms, forms.minus(forms.substitute(rank, values), rank));
        if (Forms.numberIn(change).filter(n -> n.signum() < 0 && n.bitLength() < 2).isPresent()) {
          found.add(values);
        }
      }
      return found;
    }
    for (Form rank : measure) {
      for (Form part : situation.rewriter().partsOf(rank)) {
        Map<Form, Form> given = new HashMap<>();
        measure.forEach(each -> given.put(each, each.equals(rank) ? part : each));
        List<Map<Form, Form>> here = matches(claim, calls, given);
        found.addAll(here.isEmpty() && part.argument(0).equals(rank) ? List.of(given) : here);
      }
    }
    return found;
  }

  /**
   * The values that make the largest calls of a claim that can be made so into some of the given.
   */
  private List<Map<Form, Form>> matches(Form statement, List<Form> calls, Map<Form, Form> given) {
    List<Map<Form, Form>> found = new ArrayList<>();
    List<Form> triggers = new ArrayList<>(Patterns.calls(statement.parts()));
    triggers.removeIf(trigger -> !trigger.parts().containsAll(given.keySet()));
    triggers.sort(Comparator.comparingInt(trigger -> -trigger.size()));
    List<Form> matched = new ArrayList<>();
    for (Form trigger : triggers) {
      if (matched.stream().anyMatch(larger -> larger.parts().contains(trigger))) {
        continue;
      }
      for (Form call : calls) {
        Patterns.match(trigger, call, given)
            .filter(values -> values.keySet().stream().allMatch(tools.statements()::canVary))
            .ifPresent(
                values -> {
                  matched.add(trigger);
                  found.add(completed(values, triggers, calls));
                });
      }
    }
    return found;
  }

  /** Values for more of the unknowns, from the other calls that fit. */
  private Map<Form, Form> completed(Map<Form, Form> values, List<Form> triggers, List<Form> calls) {
    Map<Form, Form> all = values;
    for (Form trigger : triggers) {
      for (Form call : calls) {
        all =
            Patterns.match(trigger, call, all)
                .filter(more -> more.keySet().stream().allMatch(tools.statements()::canVary))
                .orElse(all);
      }
    }
    return all;
  }
}
