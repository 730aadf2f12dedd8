package org.hochc.frontend.trusted.encode.value;

import java.util.List;
import java.util.Optional;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.ir.Variant;

/** The layout of a variant: how a value is made and taken apart. */
public interface VariantLayout extends Layout {
  @Override
  Variant type();

  /** The slots of a value, from those of its fields. */
  Packed make(Symbolic.Built value);

  /** Evaluates a constructor. By default its slots are left until they are needed. */
  default Symbolic construct(Path path, Symbolic.Built value) {
    return value;
  }

  /** Whether a constructor made a value. For any value of a run, exactly one such test holds. */
  Formula test(Packed value, Variant.Constructor constructor);

  /**
   * The fields of a value that has passed the test of a constructor. The real fields must be among
   * those that the path then allows. One that is {@link Symbolic#UNKNOWN} stands for any value.
   */
  List<Symbolic> open(
      Path path, Packed value, Variant.Constructor constructor, List<Target> fields);

  /** The length of a value, if it is a list and the layout keeps that. */
  default Optional<Term> length(Packed value) {
    return Optional.empty();
  }

  /** Assumes what a value that has failed some tests is still known to be. */
  default void pass(Path path, Packed value) {}

  @Override
  default Packed pack(Symbolic value) {
    return value instanceof Symbolic.Built built ? make(built) : (Packed) value;
  }
}
