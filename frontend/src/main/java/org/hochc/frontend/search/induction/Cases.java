package org.hochc.frontend.search.induction;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.hochc.core.search.query.Query;
import org.hochc.frontend.trusted.equations.Constraints;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.equations.Outcome;
import org.hochc.frontend.trusted.induction.Contradiction;
import org.hochc.frontend.trusted.induction.Descent;
import org.hochc.frontend.trusted.induction.Lemma;
import org.hochc.frontend.trusted.induction.Statements;
import org.hochc.frontend.trusted.induction.Step;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Refutes the negation of one claim, case by case. In each it simplifies, calls on the induction
 * hypothesis and the lemmas wherever their calls occur, and at last asks for a new lemma.
 */
final class Cases {
  private static final int GUESSED_SPLITS = 2;
  private static final int LINKS = 48;
  private static final int PROVER_COST = 150;
  private static final Duration PROVER_LIMIT = Duration.ofMillis(300);

  /** What the proofs of all claims share. */
  record Tools(
      Forms forms,
      Descent descent,
      Statements statements,
      Prover prover,
      Effort effort,
      List<Lemma> lemmas) {}

  /** What has been done on the way to a case. */
  private record Trail(Set<Step> used, int guesses, boolean helped) {}

  private final Tools tools;
  private final Forms forms;
  private final Form claim;
  private final List<Form> measure;
  private final Instances instances;
  private final Function<Situation, Optional<Step.Use>> help;

  /** {@code help} proves a lemma whose instance contradicts a situation that is stuck. */
  Cases(Tools tools, Form claim, List<Form> measure, Function<Situation, Optional<Step.Use>> help) {
    this.tools = tools;
    this.forms = tools.forms();
    this.claim = claim;
    this.measure = measure;
    this.help = help;
    instances = new Instances(tools, claim, measure);
  }

  Optional<Contradiction> refute(Situation situation) {
    situation.assume(forms.not(claim));
    Trail trail = new Trail(new HashSet<>(), 0, false);
    if (!measure.isEmpty() && measure.get(0).type() instanceof Variant variant) {
      return open(situation, measure.get(0), variant.constructors(), trail);
    }
    if (!measure.isEmpty()) {
      for (Form call : Patterns.calls(claim.parts())) {
        if (Descent.isNumber(tools.descent().rankOf(call))) {
          situation.expand(call);
        }
      }
    }
    return refute(situation, trail);
  }

  /** One case for each constructor of a value. */
  private Optional<Contradiction> open(
      Situation situation, Form value, List<Variant.Constructor> constructors, Trail trail) {
    situation.rewriter().note(new Step.Opening(value));
    Form test = forms.is(constructors.get(0), value);
    if (constructors.size() == 1) {
      situation.open(value, constructors.get(0));
      return refute(situation, trail);
    }
    List<Variant.Constructor> rest = constructors.subList(1, constructors.size());
    return split(situation, test, trail, branch -> open(branch, value, rest, copy(trail)));
  }

  private Optional<Contradiction> split(
      Situation situation,
      Form condition,
      Trail trail,
      Function<Situation, Optional<Contradiction>> otherwise) {
    if (situation.isAbsurd()) {
      return done(situation);
    }
    return refute(assuming(situation, condition), copy(trail))
        .flatMap(
            holds ->
                otherwise
                    .apply(assuming(situation, forms.not(condition)))
                    .map(fails -> new Contradiction.Split(condition, holds, fails)))
        .map(split -> new Contradiction(situation.rewriter().steps(), Optional.of(split)));
  }

  private static Situation assuming(Situation situation, Form condition) {
    Situation branch = situation.branch();
    branch.assume(condition);
    return branch;
  }

  private static Trail copy(Trail trail) {
    return new Trail(new HashSet<>(trail.used()), trail.guesses(), trail.helped());
  }

  private static Optional<Contradiction> done(Situation situation) {
    return Optional.of(new Contradiction(situation.rewriter().steps(), Optional.empty()));
  }

  private Optional<Contradiction> refute(Situation situation, Trail trail) {
    tools.effort().spend(10);
    if (situation.isAbsurd()) {
      return done(situation);
    }
    List<Form> conditions =
        Patterns.exposed(situation.facts().stream().map(Patterns::atomOf).toList()).stream()
            .filter(part -> part.kind() == Head.Kind.IF)
            .map(Patterns::atomIn)
            .sorted(Comparator.comparing(condition -> condition.kind() == Head.Kind.IS))
            .toList();
    boolean settled = conditions.isEmpty() || conditions.get(0).kind() == Head.Kind.IS;
    if (settled && instances.add(situation, trail.used())) {
      return refute(situation, trail);
    }
    if (isImpossible(situation)) {
      return done(situation);
    }
    if (!conditions.isEmpty()) {
      Form first = conditions.get(0);
      // What is proved of a call that returns is often needed to show that it does.
      boolean raises =
          first.head() instanceof Head.Call call && call.aspect() == Outcome.Aspect.RAISES;
      return split(
          situation,
          raises ? forms.not(first) : first,
          trail,
          branch -> refute(branch, copy(trail)));
    }
    return unstick(situation, trail);
  }

  /**
   * Takes apart a value that blocks a call or has a field read, unfolds a call, or asks for a
   * lemma.
   */
  private Optional<Contradiction> unstick(Situation situation, Trail trail) {
    for (Form call : Patterns.calls(Patterns.exposed(situation.facts()))) {
      List<Form> rank = tools.descent().rankOf(call);
      Optional<Form> blocking =
          rank.stream().filter(part -> part.kind() != Head.Kind.CONSTRUCT).findFirst();
      if (trail.guesses() < GUESSED_SPLITS
          && blocking.isPresent()
          && blocking.get().type() instanceof Variant variant
          && (variant.constructors().size() == 1
              || rank.stream().anyMatch(part -> part.kind() == Head.Kind.CONSTRUCT))) {
        return guess(situation, blocking.get(), trail);
      }
    }
    for (Form part : Patterns.exposed(situation.facts())) {
      // The test before a field is read is left out of a result if failing it raises.
      if (trail.guesses() < GUESSED_SPLITS
          && part.head() instanceof Head.Select select
          && select.constructor().type().constructors().size() > 1
          && situation.rewriter().simplify(forms.is(select.constructor(), part.argument(0))).kind()
              != Head.Kind.LITERAL) {
        return guess(situation, part.argument(0), trail);
      }
    }
    for (Form call : Patterns.calls(Patterns.exposed(situation.facts()))) {
      if (trail.guesses() < GUESSED_SPLITS
          && isAbove(call, situation)
          && trail.used().add(new Step.Unfolding(call))) {
        situation.expand(call);
        return refute(situation, new Trail(trail.used(), trail.guesses() + 1, trail.helped()));
      }
    }
    if (trail.helped()) {
      return Optional.empty();
    }
    return help.apply(situation)
        .flatMap(
            use -> {
              instances.use(situation, use);
              return refute(situation, new Trail(trail.used(), trail.guesses(), true));
            });
  }

  /** Whether a call counts down, and would come to another in the facts after one step. */
  private boolean isAbove(Form call, Situation situation) {
    List<Form> rank = tools.descent().rankOf(call);
    return Descent.isNumber(rank)
        && Patterns.calls(Patterns.exposed(situation.facts())).stream()
            .filter(other -> other.head().equals(call.head()))
            .anyMatch(
                other ->
                    Sums.normal(
                            forms, forms.minus(rank.get(0), tools.descent().rankOf(other).get(0)))
                        .equals(forms.number(1)));
  }

  private Optional<Contradiction> guess(Situation situation, Form value, Trail trail) {
    Trail next = new Trail(trail.used(), trail.guesses() + 1, trail.helped());
    return open(situation, value, ((Variant) value.type()).constructors(), next);
  }

  /** Whether arithmetic refutes the facts, given that calls on equal numbers are equal. */
  private boolean isImpossible(Situation situation) {
    Set<Form> parts = Patterns.exposed(situation.facts());
    if (parts.stream()
        .noneMatch(
            part ->
                part.kind() == Head.Kind.OPERATION
                    && Constraints.isScalar(part.argument(0).type()))) {
      return false;
    }
    tools.effort().spend(PROVER_COST);
    List<Step> links = new ArrayList<>();
    List<Form> applied =
        parts.stream()
            .filter(p -> p.kind() == Head.Kind.CALL || p.kind() == Head.Kind.CONSTRUCT)
            .toList();
    for (int i = 0; i < applied.size(); i++) {
      for (Form other : applied.subList(0, i)) {
        if (other.head().equals(applied.get(i).head()) && links.size() < LINKS) {
          links.add(new Step.Congruence(other, applied.get(i).arguments()));
        }
      }
    }
    List<Formula> known = new ArrayList<>();
    situation.facts().forEach(fact -> known.add(tools.statements().holds(fact)));
    links.forEach(link -> known.add(tools.statements().of(link, claim, measure)));
    boolean impossible =
        Query.status(tools.prover(), Formula.and(known), PROVER_LIMIT) == Prover.Status.UNSAT;
    if (impossible) {
      links.forEach(situation.rewriter()::note);
    }
    return impossible;
  }
}
