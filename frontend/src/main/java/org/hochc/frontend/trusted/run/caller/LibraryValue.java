package org.hochc.frontend.trusted.run.caller;

import java.util.List;
import java.util.Optional;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.machine.IntegerOperations;
import org.hochc.frontend.trusted.run.machine.Value;
import org.hochc.frontend.trusted.run.machine.ValueText;

/** The abstract types of the library whose values a caller makes itself, and how it writes them. */
enum LibraryValue {
  LAZY,
  /** Always the standard formatter. */
  FORMATTER,
  /** Always the standard output. */
  OUT_CHANNEL,
  /** A file with any text. */
  IN_CHANNEL;

  static Optional<LibraryValue> of(Type outer, Interface outside) {
    if (outside.isLazy(outer) || outside.isFormatter(outer)) {
      return Optional.of(outside.isLazy(outer) ? LAZY : FORMATTER);
    }
    if (!outside.isAbstract(outer)
        || outside.originOf(outer) != Interface.Abstract.Origin.LIBRARY
        || !(outside.representationOf(outer) instanceof Variant inner)) {
      return Optional.empty();
    }
    return inner
        .standardConstructor("Stdlib_stdout")
        .map(any -> OUT_CHANNEL)
        .or(() -> inner.standardConstructor("Stdlib_in_channel").map(any -> IN_CHANNEL));
  }

  /** A value, given the type that the caller sees and the one that the program has. */
  Value make(Variant outer, Type inner, Inputs inputs, Draw draw) {
    inputs.leaveOpen();
    return switch (this) {
      case LAZY ->
          Value.Block.tuple(
              List.of(
                  inputs.value(new Type.Arrow(Type.UNIT, outer.arguments().get(0)), draw),
                  inputs.cell(first(((Type.Cell) Parts.of(inner).get(1)).content()))));
      case FORMATTER ->
          first(inner, first(((Variant) inner).constructors().get(0).fields().get(0)));
      case OUT_CHANNEL -> first(inner);
      case IN_CHANNEL ->
          first(
              inner,
              inputs.value(Type.STRING, draw),
              inputs.cell(IntegerOperations.ZERO),
              inputs.cell(IntegerOperations.ZERO));
    };
  }

  private static Value first(Type variant, Value... fields) {
    return Value.Block.chosen(
        ((Variant) variant).constructors().get(0), List.of(fields), IntegerOperations.ZERO);
  }

  /**
   * OCaml for a value that {@link #make} made, given what to write before a name of the library.
   */
  String text(Value.Block value, String stdlib, ValueText printer) {
    return switch (this) {
      case LAZY -> "(" + stdlib + "Lazy.from_fun " + ((MadeFunction) value.field(0)).text() + ")";
      case FORMATTER -> stdlib + "Format.std_formatter";
      case OUT_CHANNEL -> stdlib + "stdout";
      case IN_CHANNEL -> {
        String text = printer.argument(value.field(0), Type.STRING);
        yield ((Value.Text) value.field(0)).bytes().isEmpty()
            ? "Stdlib.(open_in Filename.null)"
            : "Stdlib.(let file, out = Filename.open_temp_file \"\" \"\" in output_string out "
                + text
                + "; close_out out; let channel = open_in_bin file in Sys.remove file; channel)";
      }
    };
  }
}
