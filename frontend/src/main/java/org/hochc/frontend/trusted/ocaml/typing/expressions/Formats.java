package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.List;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ocaml.syntax.Expression;
import org.hochc.frontend.trusted.ocaml.syntax.FormatString;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;
import org.hochc.frontend.trusted.ocaml.typing.expressions.CodeWriter.Code;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.types.LibraryTypes;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;

/**
 * Where a format is expected, a literal string becomes its text, a function that prints and one
 * that scans. Their types give the format its own.
 */
final class Formats {
  private Formats() {}

  /** The format that an expression stands for, if it is a literal string and one is expected. */
  static Optional<Typed> literal(Context context, Expression expression, MlType expected) {
    if (!(expected.expanded() instanceof MlType.Applied type)
        || !type.constructor().equals(LibraryTypes.FORMAT6)) {
      return Optional.empty();
    }
    return read(expression)
        .map(format -> value(generator(context, expression.span()), format, type));
  }

  /**
   * A printing function that is applied to a plain literal format needs none of the closures of a
   * format, which would burden every proof. This takes the format out of the arguments, and gives
   * the function of the rest.
   */
  static Optional<Code> direct(
      Context context, String function, List<Expression.Argument> arguments) {
    int position = function.equals("Printf.fprintf") ? 1 : 0;
    boolean known =
        switch (function) {
          case "Printf.printf",
              "Printf.eprintf",
              "Format.printf",
              "Format.eprintf",
              "Printf.sprintf",
              "Printf.fprintf" ->
              true;
          default -> false;
        };
    Optional<FormatString> format =
        known && position < arguments.size()
            ? read(arguments.get(position).value()).filter(FormatPrinter::isPlain)
            : Optional.empty();
    if (format.isEmpty()) {
      return Optional.empty();
    }
    FormatPrinter printer =
        new FormatPrinter(
            generator(context, arguments.remove(position).value().span()), format.get());
    return Optional.of(
        position == 1
            ? printer.toChannel()
            : function.equals("Printf.sprintf") ? printer.toText() : printer.toNothing());
  }

  private static CodeWriter generator(Context context, Span span) {
    return new CodeWriter(context.unifier(), context.library(), span);
  }

  private static Optional<FormatString> read(Expression expression) {
    return expression instanceof Expression.Literal literal
            && literal.value() instanceof Constant.Text text
        ? Optional.of(FormatString.parse(text.bytes(), literal.span()))
        : Optional.empty();
  }

  /** The type of what is written to or read from often shows that only one half will be used. */
  private static Typed value(CodeWriter generator, FormatString format, MlType.Applied expected) {
    MlType target = expected.arguments().get(1).expanded();
    boolean scanned =
        target instanceof MlType.Applied applied
            && applied.constructor().isStandard("Scanf.Scanning.in_channel");
    boolean scans =
        FormatScanner.canScan(format) && (scanned || !(target instanceof MlType.Applied));
    boolean prints = FormatPrinter.canPrint(format) && !scanned;
    Span span = generator.span();
    if (!scans && !prints) {
      throw new Gap(span, scanned ? "Scanning with this format" : "Printing with this format");
    }
    List<Code> parts =
        List.of(
            Code.text(format.text()),
            prints
                ? new FormatPrinter(generator, format).general()
                : generator.call("InternalPrint.unusable"),
            scans
                ? new FormatScanner(generator, format).scanner()
                : generator.call("InternalPrint.unusable"));
    MlType.Applied type = generator.unifier().fresh(LibraryTypes.FORMAT6);
    // These two differ only with %r.
    generator.unifier().expect(type.arguments().get(3), type.arguments().get(4), span);
    for (int i = 0; i < parts.size(); i++) {
      MlType field =
          LibraryTypes.FORMAT6.instance(LibraryTypes.FORMAT.arguments().get(i), type.arguments());
      generator.unifier().expect(parts.get(i).type(), field, span);
    }
    generator.unifier().expect(type, expected, span);
    return new Typed.Construct(
        LibraryTypes.FORMAT, parts.stream().map(Code::tree).toList(), type, span);
  }
}
