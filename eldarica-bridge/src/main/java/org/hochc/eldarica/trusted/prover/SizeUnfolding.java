package org.hochc.eldarica.trusted.prover;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.UsedTypes;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Quantifiers;
import org.hochc.core.logic.Rewriter;
import org.hochc.core.logic.SizeBounds;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.eldarica.trusted.princess.PrincessProver;

/**
 * Decides formulas on the sizes of many data types without Princess's theory of sizes, which takes
 * time exponential in their number. Each size is an unknown with the bounds that induction shows,
 * and its definition is unfolded for a few rounds. True sizes meet all of that, so a refutation is
 * sound; a model counts only if the formula is true in it.
 */
final class SizeUnfolding implements Shortcut {
  private static final int MOST_TYPES_FOR_PRINCESS = 3;
  private static final int MOST_SIZES = 100;

  private final Deadline deadline;

  SizeUnfolding(Deadline deadline) {
    this.deadline = deadline;
  }

  @Override
  public Answer decide(Formula formula, Duration limit) {
    if (!Subterms.any(formula, Term.Size.class::isInstance)) {
      return Answer.UNKNOWN;
    }
    Formula open = Quantifiers.opened(formula);
    UsedTypes used = new UsedTypes();
    used.add(open);
    if (used.types().size() <= MOST_TYPES_FOR_PRINCESS || Quantifiers.any(open)) {
      return Answer.UNKNOWN;
    }
    try (Prover prover = new PrincessProver(deadline)) {
      return new Rounds(SizeBounds.of(used.types()), prover).decide(open, limit);
    }
  }

  private static final class Rounds implements Rewriter {
    private final SizeBounds sizes;
    private final Prover prover;
    private final Map<Term, Var> unknowns = new HashMap<>();
    private final Deque<Term> folded = new ArrayDeque<>();

    Rounds(SizeBounds sizes, Prover prover) {
      this.sizes = sizes;
      this.prover = prover;
    }

    Answer decide(Formula formula, Duration limit) {
      prover.assume(apply(formula));
      while (true) {
        Prover.Status status = prover.check(limit);
        if (status != Prover.Status.SAT) {
          return new Answer(status, Map.of());
        }
        Map<Var, Term> model = new HashMap<>();
        FreeVariables.of(formula).forEach(variable -> model.put(variable, prover.value(variable)));
        if (Evaluation.with(model).truth(formula).orElse(false)) {
          return new Answer(status, model);
        }
        if (folded.isEmpty() || unknowns.size() > MOST_SIZES) {
          return Answer.UNKNOWN;
        }
        for (int left = folded.size(); left > 0; left--) {
          Term value = folded.remove();
          prover.assume(Formula.equal(sizeOf(value), SizeBounds.unfolded(value, this::sizeOf)));
        }
      }
    }

    private Term sizeOf(Term value) {
      Var size = unknowns.get(value);
      if (size == null) {
        size = Var.integer("size");
        unknowns.put(value, size);
        folded.add(value);
        prover.assume(sizes.possible((DataType) value.sort(), size));
      }
      return size;
    }

    /** Puts an unknown in place of each size. */
    @Override
    public Term apply(Term term) {
      return term instanceof Term.Size size ? sizeOf(apply(size.of())) : applyInside(term);
    }
  }
}
