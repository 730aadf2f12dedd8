package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ocaml.syntax.FormatString;
import org.hochc.frontend.trusted.ocaml.syntax.FormatString.Conversion;
import org.hochc.frontend.trusted.ocaml.syntax.FormatString.Piece;
import org.hochc.frontend.trusted.ocaml.typing.expressions.CodeWriter.Code;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.LibraryTypes;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;

/** Writes one function of the values that a format prints, with the helpers of internalprint.ml. */
final class FormatPrinter {
  private static final String SIGNED = "di";
  private static final String INTEGERS = "diuxXonlLN";
  private static final String FLOATS = "fFeEgGhH";
  private static final int FLOAT_DIGITS = 6;
  private static final int LITERAL_DIGITS = 12;

  private final CodeWriter generator;
  private final FormatString format;
  private final List<Binder> parameters = new ArrayList<>();

  FormatPrinter(CodeWriter generator, FormatString format) {
    this.generator = generator;
    this.format = format;
  }

  static boolean canPrint(FormatString format) {
    return format.conversions().stream().noneMatch(c -> c.has('_') || c.letter() == '[');
  }

  /** Whether printing calls no function of the program. */
  static boolean isPlain(FormatString format) {
    return canPrint(format) && format.conversions().stream().noneMatch(c -> c.isOneOf("at"));
  }

  /** The printer of the format as a value. */
  Code general() {
    Binder continuation = generator.variable();
    Binder sink = generator.variable();
    parameters.add(continuation);
    List<Code> steps = format.pieces().stream().map(piece -> step(piece, Code.of(sink))).toList();
    Code write = generator.function(List.of(sink), generator.statements(steps));
    return generator.function(parameters, generator.apply(Code.of(continuation), List.of(write)));
  }

  /** {@code sprintf} with a plain format. */
  Code toText() {
    Code text = Code.text("");
    for (Piece piece : format.pieces()) {
      text = call("append", text, text(piece).get());
    }
    return generator.function(parameters, text);
  }

  /** {@code printf} with a plain format, which does nothing. */
  Code toNothing() {
    format.pieces().forEach(this::text);
    return generator.function(parameters, Code.of(Constant.UNIT));
  }

  /** {@code fprintf} with a plain format, which only needs its channel to be open. */
  Code toChannel() {
    Code channel = parameter(LibraryTypes.OUT_CHANNEL);
    format.pieces().forEach(this::text);
    return generator.function(parameters, call("write", channel));
  }

  private Code step(Piece piece, Code sink) {
    if (piece instanceof FormatString.Directive directive) {
      return call("directive", sink, text(piece).get(), meaning(directive.mark()));
    }
    if (piece instanceof Conversion conversion && conversion.isOneOf("at")) {
      Code function = parameter();
      return conversion.letter() == 't'
          ? call("custom", sink, function)
          : call("custom_with", sink, function, parameter());
    }
    return call("put", sink, text(piece).get());
  }

  /** What Format prints for a directive. */
  private Code meaning(char mark) {
    return switch (mark) {
      case '.' -> Code.text("\n");
      case '?' -> Code.text("");
      case '@', '%' -> Code.text(String.valueOf(mark));
      case '[', ']', '{', '}', '<', ',', ' ', ';', '\n' -> call("layout", Code.of(Constant.UNIT));
      default -> Code.text("@" + mark);
    };
  }

  /**
   * Takes the parameters of a piece now, and loads the helpers for its text only if it is asked.
   */
  private Supplier<Code> text(Piece piece) {
    return switch (piece.kind()) {
      case TEXT -> () -> Code.text(((FormatString.Text) piece).bytes());
      case DIRECTIVE -> () -> Code.text("@" + ((FormatString.Directive) piece).mark());
      case FLUSH -> () -> Code.text("");
      case CONVERSION -> conversion((Conversion) piece);
    };
  }

  private Supplier<Code> conversion(Conversion conversion) {
    Optional<Code> width = conversion.width().map(this::count);
    Optional<Code> precision = conversion.precision().map(this::count);
    Code value = parameter(typeOf(conversion));
    return () -> padded(conversion, width, precision, converted(conversion, precision, value));
  }

  private static TypeConstructor typeOf(Conversion conversion) {
    return switch (conversion.letter()) {
      case 's', 'S' -> Builtins.STRING;
      case 'c', 'C' -> Builtins.CHAR;
      case 'b', 'B' -> Builtins.BOOL;
      default ->
          conversion.isOneOf(FLOATS)
              ? Builtins.FLOAT
              : LibraryTypes.integer(conversion.integerType());
    };
  }

  private Code converted(Conversion conversion, Optional<Code> precision, Code value) {
    return switch (conversion.letter()) {
      case 's' -> value;
      case 'S' -> call("quoted_string", value);
      case 'c' -> call("char", value);
      case 'C' -> call("quoted_char", value);
      case 'b', 'B' -> call("bool", value);
      default ->
          conversion.isOneOf(FLOATS)
              ? real(conversion, precision, value)
              : integer(conversion, precision, value);
    };
  }

  private Code real(Conversion conversion, Optional<Code> precision, Code value) {
    if (conversion.has('#') || conversion.isOneOf("hH")) {
      return call("rare_float", value);
    }
    if (conversion.letter() == 'F') {
      return call(
          "float_literal", plus(conversion), precision.orElse(Code.number(LITERAL_DIGITS)), value);
    }
    Code letter = Code.character(Character.toLowerCase(conversion.letter()));
    Code text = call("float", letter, precision.orElse(Code.number(FLOAT_DIGITS)), value);
    return signed(conversion, conversion.isOneOf("EG") ? call("upper", text) : text);
  }

  private Code integer(Conversion conversion, Optional<Code> precision, Code value) {
    int base = conversion.isOneOf("xX") ? 16 : conversion.letter() == 'o' ? 8 : 10;
    Code text =
        conversion.isOneOf(SIGNED)
            ? call(conversion.integerType() + "_signed", value)
            : call(conversion.integerType() + "_unsigned", Code.number(base), value);
    if (conversion.has('#')) {
      text =
          base == 10
              ? call("grouped", text)
              : call("prefixed", Code.text(base == 8 ? "0" : "0x"), text);
    }
    if (precision.isPresent()) {
      text = call("least_digits", precision.get(), text);
    }
    return conversion.letter() == 'X'
        ? call("upper", text)
        : conversion.isOneOf(SIGNED) ? signed(conversion, text) : text;
  }

  private Code signed(Conversion conversion, Code text) {
    return conversion.has('+') || conversion.has(' ')
        ? call("signed", plus(conversion), text)
        : text;
  }

  /** What stands before a number that is not negative. */
  private static Code plus(Conversion conversion) {
    return Code.text(conversion.has('+') ? "+" : conversion.has(' ') ? " " : "");
  }

  /**
   * OCaml pads no character. It takes the precision of a string for its width, unless there is a
   * width, which the flag 0 alone counts as.
   */
  private Code padded(
      Conversion conversion, Optional<Code> width, Optional<Code> precision, Code text) {
    Optional<Code> least =
        conversion.isOneOf("sSbB") && (conversion.has('-') || !conversion.has('0'))
            ? width.or(() -> precision)
            : width;
    if (least.isEmpty() || conversion.isOneOf("cC")) {
      return text;
    }
    boolean zeros =
        conversion.has('0')
            && (conversion.isOneOf(FLOATS)
                || (conversion.isOneOf(INTEGERS) && precision.isEmpty()));
    return call(
        conversion.has('-') ? "pad_right" : zeros ? "pad_zeros" : "pad_left", least.get(), text);
  }

  private Code count(int written) {
    return written == FormatString.STAR ? parameter(Builtins.INT) : Code.number(written);
  }

  private Code parameter(TypeConstructor type) {
    return taken(generator.variable(type.of()));
  }

  private Code parameter() {
    return taken(generator.variable());
  }

  private Code taken(Binder parameter) {
    parameters.add(parameter);
    return Code.of(parameter);
  }

  private Code call(String helper, Code... arguments) {
    return generator.call("InternalPrint." + helper, arguments);
  }
}
