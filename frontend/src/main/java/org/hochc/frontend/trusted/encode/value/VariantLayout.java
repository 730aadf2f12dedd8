package org.hochc.frontend.trusted.encode.value;

import java.util.List;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.frontend.trusted.ir.Variant;

/** The layout of a variant: how a value is made and taken apart. */
public interface VariantLayout extends Layout {
  @Override
  Variant type();

  /** The slots of a value, from those of its fields. */
  Packed make(Symbolic.Built value);

  /** Whether {@link #make} may copy the terms of a field, so that they must be named each time. */
  default boolean copiesFields() {
    return false;
  }

  /** Whether a constructor made a value. For any value of a run, exactly one such test holds. */
  Formula test(Packed value, Variant.Constructor constructor);

  /**
   * The fields of a value that has passed the test of a constructor. The real fields must be among
   * those that the condition allows. One that is {@link Symbolic#UNKNOWN} stands for any value.
   */
  Drawn<List<Symbolic>> open(Packed value, Variant.Constructor constructor, List<Target> fields);

  /** What a value that has failed some tests is still known to be. */
  default Goal unmatched(Packed value) {
    return Goal.TRUE;
  }

  @Override
  default Packed pack(Symbolic value) {
    return value instanceof Symbolic.Built built ? make(built) : (Packed) value;
  }
}
