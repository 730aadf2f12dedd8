package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ocaml.syntax.BoxedInteger;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.LibraryTypes;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;

/** Writes an {@code int32}, an {@code int64} or a {@code nativeint} as the library keeps it. */
final class BoxedLiterals {
  private BoxedLiterals() {}

  static TypeConstructor type(BoxedInteger number) {
    return switch (number.suffix()) {
      case 'l' -> LibraryTypes.INT32;
      case 'L' -> LibraryTypes.INT64;
      default -> LibraryTypes.NATIVEINT;
    };
  }

  /** The literal as an expression or a pattern, given how to write a constant and a constructor. */
  static <T> T of(
      BoxedInteger number,
      Function<Constant, T> constant,
      BiFunction<DataConstructor, List<T>, T> construct) {
    long value = number.value();
    return construct.apply(
        type(number).constructors().get(0),
        switch (number.suffix()) {
          case 'l' -> List.of(constant.apply(Constant.of(value)));
          case 'L' ->
              List.of(
                  constant.apply(Constant.of(value >> Integer.SIZE)),
                  constant.apply(Constant.of(Integer.toUnsignedLong((int) value))));
          default -> List.of(of(new BoxedInteger(value, 'L'), constant, construct));
        });
  }
}
