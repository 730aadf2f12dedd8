package org.hochc.eldarica.trusted.princess;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.UsedTypes;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Quantifiers;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * Decides constraints with Princess, on the caller's thread. Nothing of Princess is touched before
 * the first check.
 */
public final class PrincessProver implements Prover {
  private final Deadline deadline;
  private final UsedTypes used = new UsedTypes();
  private final List<Formula> pending = new ArrayList<>();
  private final List<Formula> batches = new ArrayList<>();
  private final Deque<Integer> marks = new ArrayDeque<>();
  private @Nullable TranslatedAssumptions translation;
  private @Nullable Function<Var, Term> model;

  /**
   * A model takes a second search unless it is asked for at once, so do as the last check needed.
   */
  private boolean modelWanted;

  public PrincessProver(Deadline deadline) {
    this.deadline = deadline;
  }

  @Override
  public void push() {
    closeBatch();
    marks.push(batches.size());
  }

  @Override
  public void pop() {
    pending.clear();
    batches.subList(marks.pop(), batches.size()).clear();
    if (translation != null) {
      translation.forgetAfter(batches.size());
    }
  }

  @Override
  public void assume(Formula formula) {
    used.add(formula);
    pending.add(formula);
  }

  private void closeBatch() {
    if (!pending.isEmpty()) {
      batches.add(Formula.and(pending));
      pending.clear();
    }
  }

  @Override
  public Status check() {
    return check(deadline.remaining().plusSeconds(1));
  }

  @Override
  public Status check(Duration limit) {
    deadline.check();
    closeBatch();
    model = null;
    if (batches.contains(Formula.FALSE)) {
      return Status.UNSAT;
    }
    try {
      return Supervision.run(deadline, limit, this::decide);
    } catch (Supervision.Unfinished e) {
      return Status.UNKNOWN;
    }
  }

  private Status decide() {
    Sequent sequent = translation().of(batches);
    if (sequent.search().isEmpty()) {
      return sequent.refutedExhaustively() ? Status.UNSAT : Status.UNKNOWN;
    }
    if (modelWanted) {
      model = translation().model(sequent).orElse(null);
    }
    if (modelWanted ? model == null : !sequent.hasModel()) {
      return Status.UNSAT;
    }
    modelWanted = false;
    return sequent.exact() ? Status.SAT : Status.UNKNOWN;
  }

  private TranslatedAssumptions translation() {
    if (translation == null || !translation.covers(used)) {
      close();
      translation = new TranslatedAssumptions(used);
    }
    return translation;
  }

  @Override
  public Term value(Var variable) {
    modelWanted = true;
    return Supervision.run(
        deadline,
        () -> {
          if (model == null) {
            model =
                translation()
                    .model(translation().of(batches))
                    .orElseThrow(() -> new IllegalStateException("there is no model"));
          }
          return model.apply(variable);
        });
  }

  @Override
  public Optional<Formula> eliminateQuantifiers(Formula formula, Duration limit) {
    try {
      return Optional.of(
              Supervision.run(deadline, limit, () -> Simplify.formula(Elimination.all(formula))))
          .filter(result -> !Quantifiers.any(result));
    } catch (Supervision.Unfinished e) {
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    if (translation != null) {
      translation.close();
      translation = null;
    }
  }
}
