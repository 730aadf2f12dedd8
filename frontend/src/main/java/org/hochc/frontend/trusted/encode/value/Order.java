package org.hochc.frontend.trusted.encode.value;

import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;

/** The result of a structural comparison. At most one of the formulas holds. */
public record Order(Formula less, Formula equal) {
  public static final Order SAME = new Order(Formula.FALSE, Formula.TRUE);

  public static Order of(Term a, Term b) {
    return new Order(Formula.compare(Formula.Rel.LT, a, b), Formula.equal(a, b));
  }

  /** Values that are equal under a condition. If they are not, either may be the less. */
  public static Order unordered(Formula equal) {
    return new Order(Formula.and(Formula.not(equal), Symbolic.choice()), equal);
  }

  /** The lexicographic order. */
  public Order then(Order next) {
    return new Order(
        Formula.or(less, Formula.and(equal, next.less)), Formula.and(equal, next.equal));
  }
}
