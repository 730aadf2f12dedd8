package org.hochc.frontend.trusted.run.machine;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.StandIn;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.run.machine.Value.Block;

/** Writes values as OCaml source. */
public final class ValueText {
  private final int limit;
  private final BiFunction<Value, Type, Optional<String>> special;

  private final Supplier<String> stdlib;

  private ValueText(
      int limit, BiFunction<Value, Type, Optional<String>> special, Supplier<String> stdlib) {
    this.stdlib = stdlib;
    this.limit = limit;
    this.special = special;
  }

  /**
   * Writes values of any size, cyclic ones too, with dots for what comes after so many characters.
   */
  public static ValueText brief(int limit) {
    return new ValueText(limit, (value, type) -> Optional.empty(), () -> "");
  }

  /**
   * Writes values in full, but takes from {@code special} the text, bracketed, of those it knows.
   *
   * @param stdlib gives what to write before a name of the standard library
   */
  public static ValueText full(
      BiFunction<Value, Type, Optional<String>> special, Supplier<String> stdlib) {
    return new ValueText(Integer.MAX_VALUE, special, stdlib);
  }

  /** The same, for a program that hides no name of the standard library. */
  public static ValueText full(BiFunction<Value, Type, Optional<String>> special) {
    return full(special, () -> "");
  }

  public String source(Value value, Type type) {
    return text(value, type, false);
  }

  /** The value, in brackets if it needs them as an argument. */
  public String argument(Value value, Type type) {
    return text(value, type, true);
  }

  /** An exception, with the place that OCaml keeps in a failed assertion or match. */
  public String exception(Block exception) {
    Origin origin = exception.origin;
    if (origin == null || !origin.isPartOfValue()) {
      return source(exception, exception.constructor().type());
    }
    Span span = origin.span();
    String file =
        new String(
            span.source().name().getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    return exception.constructor().name()
        + " ("
        + quoted(file, '"')
        + ", "
        + span.line()
        + ", "
        + span.column()
        + ")";
  }

  private String text(Value value, Type type, boolean argument) {
    StringBuilder out = new StringBuilder();
    write(value, type, argument, out);
    return out.toString();
  }

  private void write(Value value, Type type, boolean argument, StringBuilder out) {
    Optional<String> known = special.apply(value, type);
    if (known.isPresent() || out.length() > limit) {
      out.append(known.orElse("..."));
      return;
    }
    Optional<StandIn> standIn = StandIn.of(type);
    if (standIn.isPresent()) {
      ValueText inner = new ValueText(limit - out.length() - 1, special, stdlib);
      out.append(StandInText.of(standIn.get(), (Block) value, type, stdlib.get(), inner::argument));
      return;
    }
    switch (type.kind()) {
      case BASE -> {
        String literal = literal(value, (Type.Base) type);
        out.append(argument && literal.startsWith("-") ? "(" + literal + ")" : literal);
      }
      case ARROW -> out.append("<fun>");
      case CELL -> {
        out.append(argument ? "(" : "").append(stdlib.get()).append("ref ");
        write(((Value.Cell) value).content, ((Type.Cell) type).content(), true, out);
        out.append(argument ? ")" : "");
      }
      case ARRAY ->
          elements(
              "[|",
              Arrays.asList(((Value.Array) value).elements),
              ((Type.Array) type).element(),
              "|]",
              out);
      case TUPLE -> {
        Type.Tuple tuple = (Type.Tuple) type;
        fields(
            (Block) value,
            tuple.components(),
            tuple.record().map(Type.RecordNames::fields).orElse(List.of()),
            out);
      }
      case VARIANT -> constructed((Block) value, (Variant) type, argument, out);
    }
  }

  /**
   * A caller and the program may see one value at different types, of which only one hides its
   * fields.
   */
  private void constructed(Block block, Variant type, boolean argument, StringBuilder out) {
    Variant.Constructor constructor =
        type.style() == Variant.Style.EXCEPTION
            ? block.constructor()
            : type.constructors().get(block.constructor().index());
    List<Type> types = constructor.written();
    if (constructor.type().style() == Variant.Style.LIST) {
      List<Value> items = new ArrayList<>();
      for (Block rest = block;
          rest.fields.length > 0 && items.size() <= limit;
          rest = (Block) rest.fields[1]) {
        items.add(rest.fields[0]);
      }
      elements("[", items, constructor.type().constructors().get(1).fields().get(0), "]", out);
    } else if (constructor.type().style() == Variant.Style.RECORD) {
      fields(block, types, constructor.labels(), out);
    } else if (types.isEmpty()) {
      out.append(constructor.name());
    } else {
      out.append(argument ? "(" : "").append(constructor.name().replace("::", "(::)")).append(' ');
      if (types.size() == 1 && constructor.labels().isEmpty()) {
        write(block.fields[0], types.get(0), true, out);
      } else {
        fields(block, types, constructor.labels(), out);
      }
      out.append(argument ? ")" : "");
    }
  }

  private void elements(
      String open, List<Value> items, Type type, String close, StringBuilder out) {
    out.append(open);
    boolean cut = false;
    for (int i = 0; i < items.size() && !cut; i++) {
      cut = out.append(i == 0 ? "" : "; ").length() > limit;
      write(items.get(i), type, false, out);
    }
    out.append(close);
  }

  /** A record if there are labels, and otherwise a tuple. */
  private void fields(Block block, List<Type> types, List<Type.Field> labels, StringBuilder out) {
    boolean record = !labels.isEmpty();
    out.append(record ? "{ " : "(");
    for (int i = 0; i < types.size(); i++) {
      out.append(i == 0 ? "" : record ? "; " : ", ")
          .append(record ? labels.get(i).name() + " = " : "");
      if (record && labels.get(i).mutable()) {
        write(
            ((Value.Cell) block.fields[i]).content,
            ((Type.Cell) types.get(i)).content(),
            false,
            out);
      } else {
        write(block.fields[i], types.get(i), false, out);
      }
    }
    out.append(record ? " }" : ")");
  }

  private String literal(Value value, Type.Base type) {
    if (value instanceof Value.Open) {
      return "_";
    }
    return switch (type) {
      case INT -> ((Value.Int) value).exact().toString();
      case BOOL -> Boolean.toString(((Value.Int) value).exact().signum() != 0);
      case UNIT -> "()";
      case CHAR -> quoted(String.valueOf((char) ((Value.Int) value).exact().intValue()), '\'');
      case STRING -> {
        String bytes = ((Value.Text) value).bytes();
        yield quoted(bytes.length() > limit ? bytes.substring(0, limit) + "..." : bytes, '"');
      }
      case FLOAT -> floatLiteral(((Value.Real) value).value());
    };
  }

  private static String floatLiteral(double x) {
    if (Double.isNaN(x)) {
      return "nan";
    }
    if (Double.isInfinite(x)) {
      return x > 0 ? "infinity" : "neg_infinity";
    }
    return Double.toString(x).replace('E', 'e');
  }

  private static String quoted(String bytes, char quote) {
    StringBuilder out = new StringBuilder().append(quote);
    for (int i = 0; i < bytes.length(); i++) {
      char c = bytes.charAt(i);
      int named = "\n\t\r\b".indexOf(c);
      if (c == quote || c == '\\') {
        out.append('\\').append(c);
      } else if (named >= 0) {
        out.append('\\').append("ntrb".charAt(named));
      } else {
        out.append(
            c < ' ' || c > '~' ? String.format(Locale.ROOT, "\\%03d", (int) c) : String.valueOf(c));
      }
    }
    return out.append(quote).toString();
  }
}
