package org.hochc.frontend.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.hochc.core.source.Span;
import org.jspecify.annotations.Nullable;

/** Turns the parse trees of files, modules and signatures into syntax trees. */
final class ItemReader {
  private final Leaves leaves;
  private final TypeReader types;
  private final ExpressionReader expressions;

  ItemReader(Leaves leaves) {
    this.leaves = leaves;
    this.types = new TypeReader(leaves);
    this.expressions = new ExpressionReader(leaves);
  }

  List<Item> structure(OCamlParser.StructureContext structure) {
    List<Item> items = new ArrayList<>();
    boolean separated = true;
    for (int i = 0; i < structure.getChildCount(); i++) {
      ParseTree child = structure.getChild(i);
      if (child instanceof OCamlParser.SequenceContext sequence) {
        items.add(phrase(sequence, separated));
      } else if (child instanceof OCamlParser.ItemContext item) {
        items.add(item(item));
      }
      separated = child instanceof TerminalNode;
    }
    return items;
  }

  /** A definition, or an expression, which must come first or after {@code ;;}. */
  private Item phrase(OCamlParser.SequenceContext phrase, boolean separated) {
    if (phrase.getChildCount() == 1
        && phrase.expression(0) instanceof OCamlParser.LocalContext let
        && let.IN() == null
        && let.OPEN() == null) {
      return expressions.definitions().values(let.REC() != null, let.binding());
    }
    if (!separated) {
      throw Faults.syntax(
          leaves.span(phrase.start),
          "Syntax error: an expression starts here, in the middle of definitions. Is a `;;`, `;` or"
              + " `in` missing before it?");
    }
    return new Item.Evaluate(expressions.sequence(phrase));
  }

  private Item item(OCamlParser.ItemContext item) {
    Span span = leaves.span(item);
    if (item instanceof OCamlParser.TypeItemContext type) {
      return types.definitions(type.typeDefinitions());
    }
    if (item instanceof OCamlParser.ExceptionItemContext exception) {
      return new Item.NewException(types.constructor(exception.constructorDeclaration()));
    }
    if (item instanceof OCamlParser.ExternalItemContext external) {
      return new Item.External(
          leaves.valueName(external.valueName()),
          types.type(external.type()),
          Literals.string(leaves.span(external.STRING(0))),
          span);
    }
    if (item instanceof OCamlParser.ModuleItemContext module) {
      return new Item.NewModule(
          module.UIDENT().getText(), sealed(module(module.module()), module.signature()));
    }
    if (item instanceof OCamlParser.SignatureItemContext signature) {
      return new Item.NewSignature(signature.UIDENT().getText(), signature(signature.signature()));
    }
    if (item instanceof OCamlParser.OpenItemContext open) {
      if (!(module(open.module()) instanceof Item.Reference opened)) {
        throw Faults.unsupported(span, "Opening a module without a name");
      }
      return new Item.Open(opened.name(), open.INCLUDE() != null);
    }
    if (item instanceof OCamlParser.ClaimItemContext claim) {
      return ClaimReader.read(
          claim.RTYPE_OPEN() != null, Literals.contents(leaves.span(claim.STRING())), span);
    }
    throw new AssertionError(item);
  }

  private Item.ModuleExpression module(OCamlParser.ModuleContext module) {
    if (module.functorArgument(0) != null) {
      throw Faults.unsupported(leaves.span(module), "A functor");
    }
    if (module.upperName() != null) {
      return new Item.Reference(leaves.name(module.upperName()));
    }
    leaves.enter(1, leaves.span(module));
    return leaves.leave(
        1,
        module.structure() != null
            ? new Item.Structure(structure(module.structure()))
            : sealed(module(module.module()), module.signature()));
  }

  private Item.ModuleExpression sealed(
      Item.ModuleExpression module, OCamlParser.@Nullable SignatureContext signature) {
    return signature == null ? module : new Item.Sealed(module, signature(signature));
  }

  private Item.Signature signature(OCamlParser.SignatureContext signature) {
    return signature.upperName() != null
        ? new Item.Reference(leaves.name(signature.upperName()))
        : new Item.Declarations(signature.declaration().stream().map(this::declaration).toList());
  }

  private Item.Declaration declaration(OCamlParser.DeclarationContext declaration) {
    if (declaration.VAL() != null) {
      return new Item.Val(
          leaves.valueName(declaration.valueName()),
          types.type(declaration.type()),
          leaves.span(declaration));
    }
    return declaration.EXCEPTION() != null
        ? new Item.NewException(types.constructor(declaration.constructorDeclaration()))
        : types.definitions(declaration.typeDefinitions());
  }
}
