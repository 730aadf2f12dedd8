package org.hochc.frontend.syntax;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.hochc.frontend.ir.Constant;
import org.hochc.frontend.ir.ConstantText;

/**
 * Writes syntax trees as OCaml, with brackets around every compound phrase. Parsing the text gives
 * the same tree but for its spans.
 */
public final class Printer {
  private Printer() {}

  public static String print(List<Item> items) {
    return join(items, item -> item(item) + "\n;;\n", "");
  }

  static <T> String join(List<T> parts, Function<T, String> print, String separator) {
    StringJoiner text = new StringJoiner(separator);
    for (T part : parts) {
      text.add(print.apply(part));
    }
    return text.toString();
  }

  private static String item(Item item) {
    if (item instanceof Item.Values values) {
      return ExpressionPrinter.values(values);
    }
    if (item instanceof Item.Evaluate evaluate) {
      return ExpressionPrinter.expression(evaluate.expression());
    }
    if (item instanceof Item.Declaration declaration) {
      return declaration(declaration);
    }
    if (item instanceof Item.External external) {
      return "external "
          + Name.written(external.name())
          + " : "
          + arrows(external.type())
          + " = "
          + ConstantText.of(new Constant.Text(external.symbol()));
    }
    if (item instanceof Item.NewModule module) {
      return "module " + module.name() + " = " + module(module.module());
    }
    if (item instanceof Item.NewSignature signature) {
      return "module type " + signature.name() + " = " + signature(signature.signature());
    }
    if (item instanceof Item.Open open) {
      return (open.exported() ? "include " : "open ") + open.module();
    }
    if (item instanceof Item.Claim claim) {
      String head =
          claim.contract()
              ? "rtype {claim|" + claim.subject() + " :: "
              : "assert {claim|typeof(" + claim.subject() + ") <: ";
      return "[@@@" + head + refined(claim.type()) + "|claim}]";
    }
    throw new AssertionError(item);
  }

  private static String module(Item.ModuleExpression module) {
    if (module instanceof Item.Structure structure) {
      return "struct\n" + print(structure.items()) + "end";
    }
    if (module instanceof Item.Sealed sealed) {
      return "(" + module(sealed.module()) + " : " + signature(sealed.signature()) + ")";
    }
    return ((Item.Reference) module).name().toString();
  }

  private static String signature(Item.Signature signature) {
    return signature instanceof Item.Declarations all
        ? "sig\n" + join(all.declarations(), Printer::declaration, "\n") + "\nend"
        : ((Item.Reference) signature).name().toString();
  }

  private static String declaration(Item.Declaration declaration) {
    if (declaration instanceof Item.Val value) {
      return "val " + Name.written(value.name()) + " : " + arrows(value.type());
    }
    if (declaration instanceof Item.NewException exception) {
      return "exception " + constructor(exception.constructor());
    }
    if (declaration instanceof Item.Types types) {
      return (types.recursive() ? "type " : "type nonrec ")
          + join(types.definitions(), Printer::definition, "\nand ");
    }
    throw new AssertionError(declaration);
  }

  private static String definition(TypeDefinition definition) {
    String head =
        (definition.parameters().isEmpty()
                ? ""
                : "(" + String.join(", ", definition.parameters()) + ") ")
            + definition.name();
    TypeDefinition.Body body = definition.body();
    if (body instanceof TypeDefinition.Abbreviation other) {
      return head + " = " + arrows(other.type());
    }
    if (body instanceof TypeDefinition.Fields record) {
      return head + " = " + fields(record.fields());
    }
    return body instanceof TypeDefinition.Constructors variant
        ? head + " = " + join(variant.constructors(), Printer::constructor, " | ")
        : head;
  }

  private static String constructor(TypeDefinition.Constructor constructor) {
    if (!constructor.fields().isEmpty()) {
      return constructor.name() + " of " + fields(constructor.fields());
    }
    return constructor.name()
        + (constructor.arguments().isEmpty()
            ? ""
            : " of " + join(constructor.arguments(), Printer::type, " * "));
  }

  private static String fields(List<TypeDefinition.Field> fields) {
    return "{ "
        + join(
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
    if (type instanceof TypeExpression.Named variable) {
      return variable.name();
    }
    if (type instanceof TypeExpression.Tuple tuple) {
      return "(" + join(tuple.components(), Printer::type, " * ") + ")";
    }
    if (type instanceof TypeExpression.Applied applied) {
      return (applied.arguments().isEmpty()
              ? ""
              : "(" + join(applied.arguments(), Printer::type, ", ") + ") ")
          + applied.name();
    }
    return "(" + arrows(type) + ")";
  }

  private static String refined(RefinedExpression type) {
    if (type instanceof RefinedExpression.Plain plain) {
      return type(plain.type());
    }
    if (type instanceof RefinedExpression.Named named) {
      return "(" + named.name() + " : " + refined(named.type()) + ")";
    }
    if (type instanceof RefinedExpression.Tuple tuple) {
      return "(" + join(tuple.components(), Printer::refined, " * ") + ")";
    }
    if (type instanceof RefinedExpression.Arrow arrow) {
      return "(" + refined(arrow.parameter()) + " -> " + refined(arrow.result()) + ")";
    }
    if (type instanceof RefinedExpression.Subset subset) {
      return "{ "
          + subset.name()
          + " : "
          + type(subset.type())
          + " | "
          + ExpressionPrinter.expression(subset.predicate())
          + " }";
    }
    throw new AssertionError(type);
  }
}
