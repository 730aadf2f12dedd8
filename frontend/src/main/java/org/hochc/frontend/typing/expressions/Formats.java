package org.hochc.frontend.typing.expressions;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hochc.core.source.BadInput;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Constant;
import org.hochc.frontend.ir.Label;
import org.hochc.frontend.syntax.Expression;
import org.hochc.frontend.syntax.Faults;
import org.hochc.frontend.syntax.Limit;
import org.hochc.frontend.typing.tree.Binder;
import org.hochc.frontend.typing.tree.Typed;
import org.hochc.frontend.typing.types.Builtins;
import org.hochc.frontend.typing.types.MlType;
import org.hochc.frontend.typing.types.TypeConstructor;

/**
 * Gives {@code printf} and its kin their types. With its format, which must be a literal, each
 * becomes a function of the values to be written: one that does nothing, or builds the string.
 */
public final class Formats {
  private static final String TO_STRING = "format_to_string";
  private static final String TO_CHANNEL = "format_to_channel";
  private static final int DEFAULT_PRECISION = 6;

  private final Pattern conversion =
      Pattern.compile("%([-0+ ]*)([0-9]{0,4})(?:\\.([0-9]{0,3}))?(.?)");
  private final Context context;
  private final Typed.Use function;
  private final List<Typed.Parameter> parameters = new ArrayList<>();

  Formats(Context context, Typed.Use function) {
    this.context = context;
    this.function = function;
  }

  public static boolean takesFormat(Typed function) {
    return function instanceof Typed.Use use && use.binder().symbol().startsWith("format_to_");
  }

  static Typed refuseAsValue(Typed.Use use) {
    if (takesFormat(use)) {
      throw withoutLiteral(use);
    }
    return use;
  }

  private static BadInput withoutLiteral(Typed.Use use) {
    return Faults.unsupported(
        use.span(),
        "A use of " + use.binder().qualifiedName() + " without a literal string for its format");
  }

  /**
   * Takes the format out of the arguments, and gives the function of the rest, of type {@code
   * type}.
   */
  Typed expand(List<Expression.Argument> arguments, MlType type) {
    String symbol = function.binder().symbol();
    int position = symbol.equals(TO_CHANNEL) ? 1 : 0;
    if (arguments.size() <= position
        || !(arguments.remove(position).value() instanceof Expression.Literal literal)
        || !(literal.value() instanceof Constant.Text format)) {
      throw withoutLiteral(function);
    }
    if (symbol.equals(TO_CHANNEL)) {
      parameter(Builtins.OUT_CHANNEL);
    }
    Typed text = text(format.bytes(), literal.span());
    boolean builds = symbol.equals(TO_STRING);
    MlType result = builds ? Builtins.STRING.of() : Builtins.UNIT.of();
    for (int i = parameters.size() - 1; i >= 0; i--) {
      result = new MlType.Arrow(Label.NONE, parameters.get(i).type(), result);
    }
    context.unifier().expect(result, type, function.span());
    Typed body = builds ? text : new Typed.Literal(Constant.UNIT);
    return parameters.isEmpty() ? body : new Typed.Function(parameters, body, function.span());
  }

  private Typed text(String format, Span span) {
    Matcher found = conversion.matcher(format);
    Typed text = string("");
    int done = 0;
    for (int count = 1; found.find(); count++) {
      Limit.NESTING.check(count, span);
      text =
          call("append", text, string(format.substring(done, found.start())), padded(found, span));
      done = found.end();
    }
    return call("append", text, string(format.substring(done)), string(""));
  }

  private Typed padded(Matcher found, Span span) {
    String flags = found.group(1);
    String letter = found.group(4);
    Typed text = converted(found, span);
    boolean numeric = "dixXofeg".contains(letter);
    if ("difeg".contains(letter) && (flags.contains("+") || flags.contains(" "))) {
      text = call("signed", string(flags.contains("+") ? "+" : " "), text);
    }
    if (found.group(2).isEmpty() || "cC%!".contains(letter)) {
      return text;
    }
    return call(
        flags.contains("-")
            ? "pad_right"
            : flags.contains("0") && numeric ? "pad_zeros" : "pad_left",
        number(found.group(2)),
        text);
  }

  private Typed converted(Matcher found, Span span) {
    String letter = found.group(4);
    String precision = found.group(3);
    if (precision != null && !"feg".contains(letter)) {
      throw Faults.unsupported(span, "The conversion " + found.group());
    }
    return switch (letter) {
      case "%" -> string("%");
      case "!" -> string("");
      case "d", "i" -> call("decimal", parameter(Builtins.INT));
      case "x" -> call("digits", number("4"), string("0123456789abcdef"), parameter(Builtins.INT));
      case "X" -> call("digits", number("4"), string("0123456789ABCDEF"), parameter(Builtins.INT));
      case "o" -> call("digits", number("3"), string("01234567"), parameter(Builtins.INT));
      case "s" -> parameter(Builtins.STRING);
      case "S" -> call("quoted_string", parameter(Builtins.STRING));
      case "c" -> call("string_of_char", parameter(Builtins.CHAR));
      case "C" -> call("quoted_char", parameter(Builtins.CHAR));
      case "b", "B" -> call("truth", parameter(Builtins.BOOL));
      case "f", "e", "g" ->
          call(
              "format_float",
              new Typed.Literal(new Constant.Char(letter.charAt(0))),
              number(precision == null ? Integer.toString(DEFAULT_PRECISION) : "0" + precision),
              parameter(Builtins.FLOAT));
      case "" -> throw Faults.type(span, "This format ends in the middle of a conversion.");
      default -> throw Faults.unsupported(span, "The conversion " + found.group());
    };
  }

  private Typed parameter(TypeConstructor type) {
    Binder binder = Binder.anonymous(type.of(), function.span());
    parameters.add(Typed.Parameter.of(binder));
    return binder.use();
  }

  /** A call of one of the library's helpers, which is only read if the string is wanted. */
  private Typed call(String helper, Typed... arguments) {
    return function.binder().symbol().equals(TO_STRING)
        ? new Typed.Apply(
            context.library().internal(helper, function.span()).use(),
            List.of(arguments),
            function.span())
        : string("");
  }

  private static Typed string(String bytes) {
    return new Typed.Literal(new Constant.Text(bytes));
  }

  private static Typed number(String digits) {
    return new Typed.Literal(Constant.of(Long.parseLong(digits)));
  }
}
