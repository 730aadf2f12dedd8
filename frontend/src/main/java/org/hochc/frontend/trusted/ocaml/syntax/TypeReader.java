package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Label;
import org.jspecify.annotations.Nullable;

/** Turns the parse trees of types into syntax trees. */
final class TypeReader {
  private final Leaves leaves;

  TypeReader(Leaves leaves) {
    this.leaves = leaves;
  }

  TypeExpression type(OCamlParser.TypeContext type) {
    TypeExpression read = arrows(type.arrowType());
    TerminalNode alias = type.TYPE_VARIABLE();
    return alias == null
        ? read
        : new TypeExpression.Alias(
            read, new TypeExpression.Named(alias.getText(), leaves.span(alias)), leaves.span(type));
  }

  private TypeExpression arrows(OCamlParser.ArrowTypeContext type) {
    Span span = leaves.span(type);
    leaves.enter(1, span);
    TypeExpression left = product(applied(type.appliedType()));
    if (type.arrowType() == null && type.typeLabel() != null) {
      throw Faults.syntax(span, "Syntax error: only the parameter of a function type has a label.");
    }
    return leaves.leave(
        1,
        type.arrowType() == null
            ? left
            : new TypeExpression.Arrow(
                label(type.typeLabel()), left, arrows(type.arrowType()), span));
  }

  private Label label(OCamlParser.@Nullable TypeLabelContext label) {
    if (label == null) {
      return Label.NONE;
    }
    if (label.LIDENT() == null) {
      return leaves.label(label.start, null);
    }
    return new Label(
        label.QUESTION() == null ? Label.Kind.NAMED : Label.Kind.OPTIONAL,
        label.LIDENT().getText());
  }

  static TypeExpression product(List<TypeExpression> components) {
    TypeExpression first = components.get(0);
    return components.size() == 1
        ? first
        : new TypeExpression.Tuple(
            components, first.span().to(components.get(components.size() - 1).span()));
  }

  List<TypeExpression> applied(List<OCamlParser.AppliedTypeContext> types) {
    List<TypeExpression> read = new ArrayList<>();
    for (OCamlParser.AppliedTypeContext type : types) {
      read.add(applied(type));
    }
    return read;
  }

  TypeExpression applied(OCamlParser.AppliedTypeContext type) {
    List<TypeExpression> arguments = new ArrayList<>();
    if (type.TYPE_VARIABLE() != null || type.UNDERSCORE() != null) {
      arguments.add(new TypeExpression.Named(type.start.getText(), leaves.span(type.start)));
    }
    for (OCamlParser.TypeContext argument : type.type()) {
      arguments.add(type(argument));
    }
    if (type.tags() != null) {
      arguments.add(tags(type.tags()));
    }
    if (type.unsupportedType() != null) {
      arguments.add(refused(type.unsupportedType()));
    }
    return apply(arguments, type.typeName(), leaves.span(type));
  }

  private TypeExpression refused(OCamlParser.UnsupportedTypeContext type) {
    String construct =
        type.MODULE() != null
            ? Unsupported.PACKAGE
            : type.EXTENSION() != null ? Unsupported.EXTENSION : Unsupported.OBJECT;
    return new TypeExpression.Refused(Unsupported.inert(construct, leaves.span(type)));
  }

  private TypeExpression tags(OCamlParser.TagsContext type) {
    List<TypeExpression.Tag> tags = new ArrayList<>();
    List<TypeExpression> included = new ArrayList<>();
    for (OCamlParser.TagContext tag : type.tag()) {
      if (tag.CONJUNCTION(0) != null) {
        return new TypeExpression.Refused(
            Unsupported.inert("A tag with several types", leaves.span(tag)));
      }
      if (tag.TAG() == null) {
        included.add(type(tag.type(0)));
      } else {
        tags.add(
            new TypeExpression.Tag(
                leaves.tag(tag.TAG()), Optional.ofNullable(tag.type(0)).map(this::type)));
      }
    }
    TypeExpression.Bound bound =
        switch (type.open.getType()) {
          case OCamlLexer.AT_LEAST -> TypeExpression.Bound.AT_LEAST;
          case OCamlLexer.AT_MOST -> TypeExpression.Bound.AT_MOST;
          default -> TypeExpression.Bound.EXACTLY;
        };
    return new TypeExpression.Tags(
        bound, tags, included, type.TAG().stream().map(leaves::tag).toList(), leaves.span(type));
  }

  /** Applies type constructors one after another, the first of them to the arguments. */
  TypeExpression apply(
      List<TypeExpression> arguments, List<OCamlParser.TypeNameContext> constructors, Span span) {
    Limit.NESTING.check(constructors.size(), span);
    List<TypeExpression> current = arguments;
    for (OCamlParser.TypeNameContext constructor : constructors) {
      if (constructor.HASH() != null) {
        return new TypeExpression.Refused(
            Unsupported.inert(Unsupported.OBJECT, leaves.span(constructor)));
      }
      TypeExpression.Applied applied =
          new TypeExpression.Applied(
              leaves.name(constructor.lowerName()), current, span.to(leaves.span(constructor)));
      current =
          List.of(
              constructor.upperName() == null
                  ? applied
                  : new TypeExpression.Within(
                      new ModuleReader(leaves)
                          .applied(
                              new ModuleExpression.Reference(leaves.name(constructor.upperName())),
                              constructor.bracketedModule()),
                      applied,
                      applied.span()));
    }
    if (current.size() != 1) {
      throw Faults.syntax(
          span, "Syntax error: the type of a tuple is written with `*`, not with commas.");
    }
    return current.get(0);
  }
}
