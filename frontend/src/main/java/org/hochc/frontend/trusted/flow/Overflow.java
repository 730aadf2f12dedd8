package org.hochc.frontend.trusted.flow;

import java.util.EnumSet;
import org.hochc.frontend.trusted.ir.Primitive;

/** What becomes of an integer result that does not fit in OCaml's 63 bits. */
public enum Overflow {
  /** Integers are unbounded, so everything fits. */
  NONE,
  /** It is a failure that no handler catches, so a proof shows that nothing wraps. */
  FAILS,
  WRAPS;

  /** Whether a primitive's result may not fit, although its operands do. */
  static boolean threatens(Primitive primitive) {
    return EnumSet.of(
            Primitive.ADD,
            Primitive.SUBTRACT,
            Primitive.MULTIPLY,
            Primitive.DIVIDE,
            Primitive.NEGATE,
            Primitive.SHIFT_LEFT)
        .contains(primitive);
  }
}
