package org.hochc.frontend.encode;

import java.util.List;
import org.hochc.core.logic.Sort;
import org.hochc.frontend.flow.Shape;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.ir.Variant;

/** How the values of a type are spread over individuals and relations, in one view. */
public sealed interface Layout {
  Type type();

  /** An integer, a character's code, a truth value as 1 or 0, or a term of a data type. */
  record Scalar(Type type, Sort.Individual sort) implements Layout {}

  /** A value of which nothing is kept. */
  record Hidden(Type type) implements Layout {}

  /** The parts, one after another. */
  record Product(Type type, List<Layout> parts) implements Layout {
    static Product of(List<Layout> parts) {
      return new Product(new Type.Tuple(parts.stream().map(Layout::type).toList()), parts);
    }
  }

  /** A string: a number that no other string has, and its length. */
  record Text(Type type) implements Layout {}

  /** A cell or an array: which place holds its content, if there is a choice; an array's length. */
  record Reference(Type type, Shape region, boolean ambiguous) implements Layout {}

  /** A variant: its constructor's index, then every constructor's fields, zero where absent. */
  record Sum(Variant type, List<Product> cases) implements Layout {}

  /**
   * A recursive variant: its constructor's index, unless its size tells; its size, which counts the
   * nodes that have children; and for each constructor the other fields of all its nodes.
   */
  record Summary(Variant type, boolean tagged, List<Layout> nodes) implements Layout {}

  /**
   * Some values, perhaps by position: a relation that holds of the individuals of each, and then
   * each of their relations, which takes those individuals first.
   */
  record Bag(Type type, Layout element, boolean indexed) implements Layout {}

  /** A function: the relations of its signature, each of which takes the parameter first. */
  record Arrow(Type type, Layout parameter, Signature signature) implements Layout {}
}
