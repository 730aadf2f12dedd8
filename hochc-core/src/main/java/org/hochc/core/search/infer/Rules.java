package org.hochc.core.search.infer;

/**
 * Which rules of inference apply, beyond those of the paper's appendix.
 *
 * @param context whether an argument is typed assuming the conjuncts to the left of its call
 * @param wideScope whether the type of a relational parameter sees later individual parameters
 * @param preconditions whether refinements have the form {@code P ⇒ Q}, where each use shows P
 */
public record Rules(boolean context, boolean wideScope, boolean preconditions) {
  public static final Rules PAPER = new Rules(false, false, false);
  public static final Rules PLAIN = new Rules(true, true, false);
  public static final Rules NARROW = new Rules(true, false, false);
  public static final Rules WIDE_PRECONDITIONS = new Rules(true, true, true);
  public static final Rules NARROW_PRECONDITIONS = new Rules(true, false, true);

  /** These rules, with the choices that make no difference to a first-order program fixed. */
  public Rules forFirstOrder() {
    return preconditions ? WIDE_PRECONDITIONS : PLAIN;
  }

  public String describe() {
    return !context
        ? "paper"
        : !preconditions
            ? (wideScope ? "context" : "narrow context")
            : wideScope ? "preconditions" : "narrow preconditions";
  }
}
