package org.hochc.frontend.encode;

import java.util.Locale;

/**
 * What a view keeps of a program.
 *
 * @param inlined whether functions that do not recurse are evaluated at each call, and division by
 *     a variable is exact
 */
record Precision(Data data, boolean inlined) {
  /** What is kept of recursive data, arrays, and the cells that cannot be told apart. */
  enum Data {
    SIZES,
    /** Sizes, and a relation that holds of the elements. */
    ELEMENTS,
    /** As with elements, but those of lists and arrays are kept by position. */
    POSITIONS,
    /** First-order data exactly, as terms; the rest as with elements. */
    TERMS
  }

  /** Something that a view gave up, and another may keep. */
  enum Loss {
    ELEMENTS,
    POSITIONS,
    STRUCTURE,
    CALLS
  }

  String name() {
    return data.name().toLowerCase(Locale.ROOT) + (inlined ? ", inlined" : "");
  }
}
