package org.hochc.core.trusted.clausefile;

import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Sort;

/** A sort with parts that unification has yet to fill in. */
final class OpenSort {
  /** What a part that is still open may become. */
  enum Family {
    ANY,
    INDIVIDUAL,
    RELATIONAL
  }

  /** Thrown when a sort outgrows {@link #LARGEST}, as one that doubles at each use would. */
  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  static final int LARGEST = 100_000;

  private sealed interface State {}

  private record Open(Family family) implements State {}

  private record Same(OpenSort other) implements State {}

  private record Base(Sort sort) implements State {}

  private record Arrow(OpenSort from, OpenSort to) implements State {}

  /** Counts the parts that one operation visits. */
  private static final class Budget {
    private int spent;

    OpenSort visit(OpenSort sort) {
      if (++spent > LARGEST) {
        throw new TooLarge();
      }
      return sort.root();
    }
  }

  private State state;

  private OpenSort(State state) {
    this.state = state;
  }

  static OpenSort open(Family family) {
    return new OpenSort(new Open(family));
  }

  static OpenSort of(Sort sort) {
    return sort instanceof Sort.Arrow arrow
        ? arrow(of(arrow.from()), of(arrow.to()))
        : new OpenSort(new Base(sort));
  }

  static OpenSort arrow(OpenSort from, OpenSort to) {
    return new OpenSort(new Arrow(from, to));
  }

  private OpenSort root() {
    OpenSort root = this;
    while (root.state instanceof Same same) {
      root = same.other();
    }
    if (state instanceof Same) {
      state = new Same(root);
    }
    return root;
  }

  /** Makes the two sorts equal, if they can be. */
  boolean unify(OpenSort other) {
    return unify(this, other, new Budget());
  }

  private static boolean unify(OpenSort first, OpenSort second, Budget budget) {
    OpenSort a = budget.visit(first);
    OpenSort b = second.root();
    if (a.equals(b)) {
      return true;
    }
    if (a.state instanceof Open open && b.fits(open.family())) {
      return a.become(b, budget);
    }
    if (b.state instanceof Open open && a.fits(open.family())) {
      return b.become(a, budget);
    }
    if (a.state instanceof Arrow x && b.state instanceof Arrow y) {
      return unify(x.from(), y.from(), budget) && unify(x.to(), y.to(), budget);
    }
    return a.state instanceof Base && a.state.equals(b.state);
  }

  private boolean fits(Family family) {
    return family == Family.ANY || family == family();
  }

  private Family family() {
    if (state instanceof Open open) {
      return open.family();
    }
    return state instanceof Base base && base.sort() instanceof Sort.Individual
        ? Family.INDIVIDUAL
        : Family.RELATIONAL;
  }

  private boolean become(OpenSort other, Budget budget) {
    if (occursIn(other, budget)) {
      return false;
    }
    state = new Same(other);
    return true;
  }

  private boolean occursIn(OpenSort other, Budget budget) {
    OpenSort root = budget.visit(other);
    return root.equals(this)
        || (root.state instanceof Arrow arrow
            && (occursIn(arrow.from(), budget) || occursIn(arrow.to(), budget)));
  }

  /** The sort, with what is still open taken to be {@code int}, or else {@code bool}. */
  Sort close() {
    return close(new Budget());
  }

  private Sort close(Budget budget) {
    OpenSort root = budget.visit(this);
    if (root.state instanceof Arrow arrow) {
      return new Sort.Arrow(arrow.from().close(budget), arrow.to().close(budget));
    }
    if (root.state instanceof Base base) {
      return base.sort();
    }
    return root.family() == Family.RELATIONAL ? Sort.PROP : Sort.INT;
  }

  /** The sort in words, for a message. */
  String describe() {
    if (root().state instanceof Open open) {
      return open.family() == Family.RELATIONAL ? "a relation" : "an individual";
    }
    Sort sort = close();
    if (sort instanceof Sort.Arrow) {
      return "a relation of sort " + Signature.describe(sort);
    }
    if (sort instanceof DataType type) {
      return "a value of " + type.name();
    }
    return sort.equals(Sort.PROP) ? "a proposition" : "an integer";
  }
}
