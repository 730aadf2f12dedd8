package org.hochc.cli.fuzz.clauses;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.PropertyTrial;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Derivation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Var;
import org.hochc.core.logic.View;
import org.hochc.core.present.notation.Printer;
import org.hochc.core.search.derivation.Guide;
import org.hochc.core.search.derivation.Unfolding;
import org.hochc.core.trusted.check.DerivationChecker;
import org.hochc.core.trusted.check.TypeChecker;
import org.hochc.core.trusted.transform.Transformation;
import org.hochc.core.trusted.transform.Transformed;

/**
 * No false evidence is accepted for a logic program. An honest search seldom offers any, so it is
 * forged here: types for a program whose goal holds, and derivations for one whose goal does not. A
 * goal that holds must also go on holding under the transformations.
 */
public final class ClauseTrial implements PropertyTrial {
  private static final int GUESSES = 20;

  private static final List<Transformation> ALL = List.of(Transformation.values());

  private final SplittableRandom random;
  private final ClauseWriter writer;
  private final LogicProgram program;
  private final Setup setup;

  public ClauseTrial(long seed, Setup setup) {
    this.setup = setup;
    random = new SplittableRandom(seed).split();
    writer = new ClauseWriter(random);
    program = writer.program();
  }

  @Override
  public Check check() {
    return new Check.Several(
        ReferenceEvaluator.goalHolds(program)
            ? List.of(
                new Check.Part("forged types", forgedTypes()),
                new Check.Part("transformations", transformations()))
            : List.of(new Check.Part("forged derivations", forgedDerivations())));
  }

  private Check forgedTypes() {
    try (Prover prover =
        setup.backend().prover(Deadline.after(setup.timeout().multipliedBy(GUESSES)))) {
      for (int i = 0; i < GUESSES; i++) {
        Map<Var, RefinementType> types = writer.types();
        if (TypeChecker.check(program, types, prover) instanceof TypeChecker.Accepted) {
          return new Check.Broken(
              "its goal holds, but the checker accepts the types "
                  + program.definitions().stream()
                      .map(each -> Printer.type(Objects.requireNonNull(types.get(each.relation()))))
                      .toList(),
              text());
        }
      }
    }
    return new Check.Held();
  }

  private Check transformations() {
    List<Check.Part> parts = new ArrayList<>();
    Transformed start = Transformed.of(program);
    for (Transformation first : ALL) {
      Transformed once = start.then(first);
      if (!once.steps().isEmpty()) {
        Transformed result =
            random.nextBoolean() ? once : once.then(ALL.get(random.nextInt(ALL.size())));
        parts.add(
            new Check.Part(
                first.keyword(),
                DerivableGoals.exist(
                    new View("after " + result.steps(), result.program()), text(), setup)));
      }
    }
    return new Check.Several(parts);
  }

  /** A derivation that heeds only some constraints, and each beginning of it. */
  private Check forgedDerivations() {
    Deadline deadline = Deadline.after(setup.timeout());
    try (Prover prover = setup.backend().prover(deadline)) {
      Optional<Derivation> found =
          Unfolding.search(program.map(this::loosened), Map.of(), Guide.NONE, prover, deadline);
      List<Derivation.Step> steps = found.map(Derivation::steps).orElse(List.of());
      for (int length = 1; length <= steps.size(); length++) {
        if (DerivationChecker.check(program, new Derivation(steps.subList(0, length)), prover)
            instanceof DerivationChecker.Valid) {
          return new Check.Broken(
              "its goal does not hold, but the checker accepts " + steps.subList(0, length),
              text());
        }
      }
      return found.isPresent() ? new Check.Held() : new Check.Vacuous();
    }
  }

  /** Most constraints become true, and the shape stays, so that a derivation fits both. */
  private Goal loosened(Goal goal) {
    if (goal instanceof Goal.And and) {
      return new Goal.And(and.operands().stream().map(this::loosened).toList());
    } else if (goal instanceof Goal.Or or) {
      return new Goal.Or(or.operands().stream().map(this::loosened).toList());
    } else if (goal instanceof Goal.Exists exists) {
      return new Goal.Exists(exists.variables(), loosened(exists.body()));
    } else if (goal instanceof Goal.Lambda lambda) {
      return new Goal.Lambda(lambda.parameters(), loosened(lambda.body()));
    } else if (goal instanceof Goal.Apply call) {
      return new Goal.Apply(
          call.head(),
          call.arguments().stream()
              .map(each -> each instanceof Goal relation ? loosened(relation) : each)
              .toList());
    }
    return goal instanceof Goal.Constraint && random.nextInt(4) > 0
        ? new Goal.Constraint(Formula.TRUE)
        : goal;
  }

  @Override
  public String text() {
    return Printer.program(program);
  }
}
