package org.hochc.frontend.present.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hochc.frontend.trusted.ocaml.syntax.Item;
import org.hochc.frontend.trusted.ocaml.syntax.RefinedExpression;
import org.hochc.frontend.trusted.ocaml.syntax.TypeDefinition;
import org.hochc.frontend.trusted.ocaml.syntax.TypeExpression;

/** Writes types, their definitions, and refinement types. */
final class TypePrinter {
  private TypePrinter() {}

  /** The sign is {@code =}, or in a signature {@code :=}, which is never recursive. */
  static String definitions(Item.Types types, String sign) {
    return (types.recursive() || !sign.equals("=") ? "type " : "type nonrec ")
        + SyntaxPrinter.join(
            types.definitions(),
            definition -> definition(definition.name(), definition, sign),
            "\nand ");
  }

  static String definition(String name, TypeDefinition definition, String sign) {
    List<String> bodies = new ArrayList<>();
    definition.manifest().ifPresent(type -> bodies.add(arrows(type)));
    if (!definition.fields().isEmpty()) {
      bodies.add(fields(definition.fields()));
    }
    if (!definition.constructors().isEmpty()) {
      bodies.add(SyntaxPrinter.join(definition.constructors(), TypePrinter::constructor, " | "));
    }
    if (definition.isPrivate() && !bodies.isEmpty()) {
      bodies.add("private " + bodies.remove(bodies.size() - 1));
    }
    return arguments(
            definition.parameters(),
            parameter -> (parameter.covariant() ? "+" : "") + parameter.name())
        + name
        + SyntaxPrinter.join(bodies, body -> " " + sign + " " + body, "");
  }

  static String constructor(TypeDefinition.Constructor constructor) {
    String name = constructor.name().equals("::") ? "(::)" : constructor.name();
    if (!constructor.fields().isEmpty()) {
      return name + " of " + fields(constructor.fields());
    }
    return name
        + (constructor.arguments().isEmpty()
            ? ""
            : " of " + SyntaxPrinter.join(constructor.arguments(), TypePrinter::type, " * "));
  }

  private static String fields(List<TypeDefinition.Field> fields) {
    return "{ "
        + SyntaxPrinter.join(
            fields,
            field ->
                (field.mutable() ? "mutable " : "") + field.name() + " : " + arrows(field.type()),
            "; ")
        + " }";
  }

  /** A type, without brackets around the arrows of its spine. */
  static String arrows(TypeExpression type) {
    return type instanceof TypeExpression.Arrow arrow
        ? arrow.label().prefix().replace("~", "")
            + type(arrow.parameter())
            + " -> "
            + arrows(arrow.result())
        : type(type);
  }

  private static String type(TypeExpression type) {
    return switch (type.kind()) {
      case NAMED -> ((TypeExpression.Named) type).name();
      case ARROW -> "(" + arrows(type) + ")";
      case TUPLE ->
          "("
              + SyntaxPrinter.join(
                  ((TypeExpression.Tuple) type).components(), TypePrinter::type, " * ")
              + ")";
      case APPLIED -> applied("", (TypeExpression.Applied) type);
      case WITHIN -> {
        TypeExpression.Within within = (TypeExpression.Within) type;
        yield applied(SyntaxPrinter.module(within.module()) + ".", within.type());
      }
      case ALIAS -> {
        TypeExpression.Alias alias = (TypeExpression.Alias) type;
        yield "(" + type(alias.type()) + " as " + alias.variable().name() + ")";
      }
      case TAGS -> tags((TypeExpression.Tags) type);
      case REFUSED -> type.span().text();
    };
  }

  private static String applied(String module, TypeExpression.Applied type) {
    return arguments(type.arguments(), TypePrinter::type) + module + type.name();
  }

  private static <T> String arguments(List<T> arguments, Function<T, String> print) {
    return arguments.isEmpty() ? "" : "(" + SyntaxPrinter.join(arguments, print, ", ") + ") ";
  }

  private static String tags(TypeExpression.Tags type) {
    String opening =
        switch (type.bound()) {
          case EXACTLY -> "[";
          case AT_LEAST -> "[>";
          case AT_MOST -> "[<";
        };
    return opening
        + SyntaxPrinter.join(
            type.tags(),
            tag ->
                " | `"
                    + tag.name()
                    + tag.argument().map(argument -> " of " + type(argument)).orElse(""),
            "")
        + SyntaxPrinter.join(type.included(), other -> " | " + type(other), "")
        + (type.required().isEmpty() ? "" : " > `" + String.join(" `", type.required()))
        + " ]";
  }

  static String refined(RefinedExpression type) {
    return switch (type.kind()) {
      case PLAIN -> type(((RefinedExpression.Plain) type).type());
      case NAMED -> {
        RefinedExpression.Named named = (RefinedExpression.Named) type;
        yield "(" + named.name() + " : " + refined(named.type()) + ")";
      }
      case TUPLE ->
          "("
              + SyntaxPrinter.join(
                  ((RefinedExpression.Tuple) type).components(), TypePrinter::refined, " * ")
              + ")";
      case ARROW -> {
        RefinedExpression.Arrow arrow = (RefinedExpression.Arrow) type;
        yield "(" + refined(arrow.parameter()) + " -> " + refined(arrow.result()) + ")";
      }
      case SUBSET -> {
        RefinedExpression.Subset subset = (RefinedExpression.Subset) type;
        yield "{ "
            + subset.name()
            + " : "
            + type(subset.type())
            + " | "
            + ExpressionPrinter.expression(subset.predicate())
            + " }";
      }
    };
  }
}
