package org.hochc.frontend.present.syntax;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.ConstantText;
import org.hochc.frontend.trusted.ocaml.syntax.Declaration;
import org.hochc.frontend.trusted.ocaml.syntax.Item;
import org.hochc.frontend.trusted.ocaml.syntax.ModuleExpression;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.syntax.Signature;

/**
 * Writes syntax trees as OCaml, with brackets around every compound phrase. Parsing the text gives
 * the same tree but for its spans, unless the tree holds something unsupported.
 */
public final class SyntaxPrinter {
  private SyntaxPrinter() {}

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

  static String item(Item item) {
    return switch (item.kind()) {
      case VALUES -> ExpressionPrinter.values((Item.Values) item);
      case EVALUATE -> ExpressionPrinter.expression(((Item.Evaluate) item).expression());
      case TYPES -> TypePrinter.definitions((Item.Types) item, "=");
      case NEW_EXCEPTION ->
          "exception " + TypePrinter.constructor(((Item.NewException) item).constructor());
      case SAME_EXCEPTION -> {
        Item.SameException same = (Item.SameException) item;
        yield "exception " + same.name() + " = " + same.other();
      }
      case EXTERNAL -> {
        Item.External external = (Item.External) item;
        yield "external "
            + Name.written(external.name())
            + " : "
            + TypePrinter.arrows(external.type())
            + " = "
            + ConstantText.of(new Constant.Text(external.symbol()));
      }
      case NEW_MODULE -> {
        Item.NewModule module = (Item.NewModule) item;
        yield "module " + module.name() + " = " + module(module.module());
      }
      case NEW_SIGNATURE -> {
        Item.NewSignature named = (Item.NewSignature) item;
        yield "module type " + named.name() + " = " + signature(named.signature());
      }
      case OPEN -> {
        Item.Open open = (Item.Open) item;
        yield (open.exported() ? "include " : "open ") + module(open.module());
      }
      case USE -> "#use \"" + ((Item.Use) item).file() + "\"";
      case CLAIM -> {
        Item.Claim claim = (Item.Claim) item;
        String head =
            claim.contract()
                ? "rtype {claim|" + claim.subject() + " :: "
                : "assert {claim|typeof(" + claim.subject() + ") <: ";
        yield "[@@@" + head + TypePrinter.refined(claim.type()) + "|claim}]";
      }
    };
  }

  static String module(ModuleExpression module) {
    return switch (module.kind()) {
      case STRUCTURE -> "struct\n" + print(((ModuleExpression.Structure) module).items()) + "end";
      case SEALED -> {
        ModuleExpression.Sealed inner = (ModuleExpression.Sealed) module;
        yield "(" + module(inner.module()) + " : " + signature(inner.signature()) + ")";
      }
      case REFERENCE -> ((ModuleExpression.Reference) module).name().toString();
      case ABSTRACTION -> {
        ModuleExpression.Abstraction functor = (ModuleExpression.Abstraction) module;
        yield "(" + head(functor.parameter()) + module(functor.body()) + ")";
      }
      case APPLY -> {
        ModuleExpression.Apply apply = (ModuleExpression.Apply) module;
        boolean empty =
            apply.argument() instanceof ModuleExpression.Structure argument
                && argument.span().text().startsWith("(");
        yield module(apply.functor()) + "(" + (empty ? "" : module(apply.argument())) + ")";
      }
      case REFUSED -> module.span().text();
    };
  }

  private static String head(ModuleExpression.Parameter parameter) {
    return "functor ("
        + (parameter.name().isEmpty()
            ? ""
            : parameter.name() + " : " + signature(parameter.signature()))
        + ") -> ";
  }

  private static String signature(Signature signature) {
    return switch (signature.kind()) {
      case DECLARATIONS ->
          "sig\n"
              + join(
                  ((Signature.Declarations) signature).declarations(),
                  SyntaxPrinter::declaration,
                  "\n")
              + "\nend";
      case REFERENCE -> ((Signature.Reference) signature).name().toString();
      case ABSTRACTION -> {
        Signature.Abstraction functor = (Signature.Abstraction) signature;
        yield "(" + head(functor.parameter()) + signature(functor.result()) + ")";
      }
      case WITH_TYPE -> {
        Signature.WithType with = (Signature.WithType) signature;
        yield "("
            + signature(with.signature())
            + " with type "
            + TypePrinter.definition(
                with.name().toString(), with.definition(), with.removed() ? ":=" : "=")
            + ")";
      }
      case WITH_MODULE -> {
        Signature.WithModule with = (Signature.WithModule) signature;
        yield "("
            + signature(with.signature())
            + " with module "
            + with.name()
            + (with.removed() ? " := " : " = ")
            + module(with.module())
            + ")";
      }
      case TYPE_OF -> "(module type of " + module(((Signature.TypeOf) signature).module()) + ")";
      case REFUSED -> ((Signature.Refused) signature).phrase().span().text();
    };
  }

  private static String declaration(Declaration declaration) {
    return switch (declaration.kind()) {
      case CLAIM -> item(((Declaration.Claim) declaration).claim());
      case VAL -> {
        Declaration.Val value = (Declaration.Val) declaration;
        String typed = Name.written(value.name()) + " : " + TypePrinter.arrows(value.type());
        yield value.external() ? "external " + typed + " = \"\"" : "val " + typed;
      }
      case TYPES -> {
        Declaration.Types types = (Declaration.Types) declaration;
        yield TypePrinter.definitions(types.types(), types.exported() ? "=" : ":=");
      }
      case NEW_EXCEPTION ->
          "exception "
              + TypePrinter.constructor(((Declaration.NewException) declaration).constructor());
      case NEW_MODULE -> {
        Declaration.NewModule module = (Declaration.NewModule) declaration;
        yield "module " + module.name() + " : " + signature(module.signature());
      }
      case SAME_MODULE -> {
        Declaration.SameModule same = (Declaration.SameModule) declaration;
        yield "module " + same.name() + (same.exported() ? " = " : " := ") + module(same.module());
      }
      case NEW_SIGNATURE -> {
        Declaration.NewSignature named = (Declaration.NewSignature) declaration;
        yield "module type " + named.name() + " = " + signature(named.signature());
      }
      case OPEN -> "open " + module(((Declaration.Open) declaration).module());
      case INCLUDE -> "include " + signature(((Declaration.Include) declaration).signature());
    };
  }
}
