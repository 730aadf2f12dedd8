package org.hochc.frontend.trusted.encode.value;

import java.util.List;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.clause.Weight;

/** Gives names to large terms, so that using a value twice copies little. */
public final class Naming {
  private static final int LARGEST_TERM = 24;
  private static final int LARGEST_DATA = 100;

  private Naming() {}

  /** The same value, with its large parts named. */
  public static Symbolic small(Path path, Symbolic value, Layout layout, String name) {
    return switch (value.kind()) {
      case SCALAR, TRUTH ->
          Weight.exceeds(Symbolic.term(value), LARGEST_TERM)
              ? new Symbolic.Scalar(named(path, Symbolic.term(value), name))
              : value;
      case BUILT ->
          spare(value, LARGEST_DATA) < 0
              ? layout.unpack(small(path, layout.pack(value), name))
              : value;
      case TUPLE, CLOSURE, PACKED, UNKNOWN -> value;
    };
  }

  public static Packed small(Path path, Packed packed, String name) {
    return new Packed(
        packed.terms().stream().map(term -> small(path, term, name)).toList(), packed.relations());
  }

  /**
   * What is left of an allowance of nodes after the data in a value; negative if it is not enough.
   */
  private static int spare(Symbolic value, int allowance) {
    int left = allowance - 1;
    for (Symbolic part :
        value instanceof Symbolic.Closure ? List.<Symbolic>of() : Symbolic.partsOf(value)) {
      if (left >= 0) {
        left = spare(part, left);
      }
    }
    return left;
  }

  public static Term small(Path path, Term term, String name) {
    return Weight.exceeds(term, LARGEST_TERM) ? named(path, term, name) : term;
  }

  /** A variable or a numeral that equals a term. */
  public static Term named(Path path, Term term, String name) {
    if (term instanceof Var || term instanceof Term.Num) {
      return term;
    }
    Var variable = new Var(name, term.sort());
    path.assume(Formula.equal(variable, term));
    return variable;
  }
}
