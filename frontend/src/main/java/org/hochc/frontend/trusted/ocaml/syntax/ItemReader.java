package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.hochc.core.trusted.source.Span;

/** Turns the parse trees of the phrases of files and structures into syntax trees. */
final class ItemReader {
  private static final Set<String> HARMLESS_DIRECTIVES =
      Set.of(
          "directory",
          "install_printer",
          "load",
          "print_depth",
          "print_length",
          "remove_printer",
          "require",
          "thread",
          "trace",
          "untrace",
          "untrace_all",
          "warnings");

  /** Loading one compiled module runs it, as naming it does. */
  private static final java.util.regex.Pattern LOADED_MODULE =
      java.util.regex.Pattern.compile("#\\s*load\\s*\"(?:.*/)?(\\w)([\\w']*)\\.cmo\"");

  private static final Set<String> INLINE_TESTS =
      Set.of("test", "test_unit", "test_module", "expect_test", "bench");

  private final Leaves leaves;
  private final TypeDefinitionReader types;
  private final ModuleReader modules;
  private final ExpressionReader expressions;

  ItemReader(Leaves leaves) {
    this.leaves = leaves;
    this.types = new TypeDefinitionReader(leaves);
    this.modules = new ModuleReader(leaves);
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
        items.addAll(item(item));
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
        && let.scopedItem() == null) {
      Item.Values values = expressions.definitions().values(let.REC() != null, let.binding());
      return Tokens.extensionOf(let.start)
          .map(name -> extended(values, name, leaves.span(let.start)))
          .orElse(values);
    }
    if (!separated) {
      throw Faults.syntax(
          leaves.span(phrase.start),
          "Syntax error: an expression starts here, in the middle of definitions. Is a `;;`, `;` or"
              + " `in` missing before it?");
    }
    return new Item.Evaluate(expressions.sequence(phrase));
  }

  /** {@code let%name ...}. An inline test runs only under its own runner. */
  private static Item extended(Item.Values values, String name, Span span) {
    boolean test = INLINE_TESTS.contains(name);
    Expression refused =
        new Expression.Refused(
            new Unsupported(Unsupported.EXTENSION, test || Inertness.of(values), span));
    return test
        ? new Item.Evaluate(refused)
        : new Item.Values(
            false,
            values.definitions().stream()
                .map(definition -> new Item.Definition(definition.pattern(), refused))
                .toList(),
            values.span());
  }

  private List<Item> item(OCamlParser.ItemContext item) {
    Span span = leaves.span(item);
    if (item instanceof OCamlParser.TypeItemContext type) {
      List<TypeDefinition.Constructor> added = types.extensions(type.typeDefinitions());
      return added.isEmpty()
          ? List.of(types.definitions(type.typeDefinitions()))
          : added.stream().<Item>map(Item.NewException::new).toList();
    }
    if (item instanceof OCamlParser.OtherItemContext other) {
      return scoped(other.scopedItem());
    }
    if (item instanceof OCamlParser.ExternalItemContext external) {
      return List.of(
          new Item.External(
              leaves.valueName(external.valueName()),
              new TypeReader(leaves).type(external.type()),
              Literals.string(leaves.span(external.STRING(0))),
              span));
    }
    if (item instanceof OCamlParser.SignatureItemContext signature) {
      return List.of(
          new Item.NewSignature(
              signature.signatureDefinition().name.getText(),
              modules.defined(signature.signatureDefinition())));
    }
    if (item instanceof OCamlParser.IncludeItemContext include) {
      return List.of(new Item.Open(modules.module(include.module()), true));
    }
    if (item instanceof OCamlParser.ClaimItemContext claim) {
      return List.of(
          ClaimReader.read(
              claim.RTYPE_OPEN() != null, Literals.contents(leaves.span(claim.STRING())), span));
    }
    if (item instanceof OCamlParser.DirectiveContext directive) {
      return directive(directive, span);
    }
    if (item instanceof OCamlParser.ClassItemContext classes) {
      return classes(classes.classDefinitions(), span);
    }
    if (item instanceof OCamlParser.ExtensionItemContext) {
      throw Faults.unsupported(span, Unsupported.EXTENSION);
    }
    throw new AssertionError(item);
  }

  /** The definitions that can also follow {@code let}; only {@code module rec} makes several. */
  List<Item> scoped(OCamlParser.ScopedItemContext item) {
    if (item.OPEN() != null) {
      return List.of(new Item.Open(modules.module(item.module()), false));
    }
    if (item.MODULE() != null) {
      return item.moduleBinding().stream()
          .map(binding -> modules.binding(binding, item.REC() != null))
          .toList();
    }
    OCamlParser.ConstructorDeclarationContext exception = item.constructorDeclaration();
    return List.of(
        exception.EQUAL() != null
            ? new Item.SameException(types.name(exception), leaves.name(exception.upperName()))
            : new Item.NewException(types.constructor(exception)));
  }

  /** The directives that only print, or only make libraries available, are left out. */
  private List<Item> directive(OCamlParser.DirectiveContext directive, Span span) {
    String name = directive.LIDENT(0).getText();
    if (name.equals("use") && directive.literal() != null && directive.literal().STRING() != null) {
      String file = Literals.contents(leaves.span(directive.literal())).text();
      return file.equals("topfind") ? List.of() : List.of(new Item.Use(file, span));
    }
    Matcher compiled = LOADED_MODULE.matcher(span.text());
    if (compiled.matches()) {
      String module = compiled.group(1).toUpperCase(Locale.ROOT) + compiled.group(2);
      return List.of(
          new Item.NewModule("_", new ModuleExpression.Reference(Name.of(module, span))));
    }
    if (!HARMLESS_DIRECTIVES.contains(name) && !name.startsWith("show")) {
      throw Faults.unsupported(span, "The directive #" + name);
    }
    return List.of();
  }

  /**
   * A class that is more than a function to {@code object ... end} may compute when it is defined.
   */
  private List<Item> classes(OCamlParser.ClassDefinitionsContext group, Span span) {
    boolean inert =
        group.classDefinition().stream()
            .allMatch(
                one ->
                    !one.parameter().isEmpty()
                        || one.sequence() == null
                        || Set.of(OCamlLexer.OBJECT, OCamlLexer.FUN)
                            .contains(one.sequence().start.getType()));
    return inert
        ? List.of(types.classes(group))
        : List.of(
            types.classes(group),
            new Item.Evaluate(
                new Expression.Refused(new Unsupported(Unsupported.OBJECT, false, span))));
  }
}
