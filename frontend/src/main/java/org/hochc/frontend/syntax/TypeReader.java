package org.hochc.frontend.syntax;

import java.util.ArrayList;
import java.util.List;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Label;
import org.jspecify.annotations.Nullable;

/** Turns the parse trees of types and type definitions into syntax trees. */
final class TypeReader {
  private final Leaves leaves;

  TypeReader(Leaves leaves) {
    this.leaves = leaves;
  }

  TypeExpression type(OCamlParser.TypeContext type) {
    Span span = leaves.span(type);
    leaves.enter(1, span);
    TypeExpression left = product(applied(type.appliedType()));
    if (type.type() == null && type.typeLabel() != null) {
      throw Faults.syntax(span, "Syntax error: only the parameter of a function type has a label.");
    }
    return leaves.leave(
        1,
        type.type() == null
            ? left
            : new TypeExpression.Arrow(label(type.typeLabel()), left, type(type.type()), span));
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

  private List<TypeExpression> applied(List<OCamlParser.AppliedTypeContext> types) {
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
    return apply(arguments, type.lowerName(), leaves.span(type));
  }

  /** Applies type constructors one after another, the first of them to the arguments. */
  TypeExpression apply(
      List<TypeExpression> arguments, List<OCamlParser.LowerNameContext> constructors, Span span) {
    Limit.NESTING.check(constructors.size(), span);
    List<TypeExpression> current = arguments;
    for (OCamlParser.LowerNameContext constructor : constructors) {
      current =
          List.of(
              new TypeExpression.Applied(
                  leaves.name(constructor), current, span.to(leaves.span(constructor))));
    }
    if (current.size() != 1) {
      throw Faults.syntax(
          span, "Syntax error: the type of a tuple is written with `*`, not with commas.");
    }
    return current.get(0);
  }

  Item.Types definitions(OCamlParser.TypeDefinitionsContext group) {
    return new Item.Types(
        group.NONREC() == null, group.typeDefinition().stream().map(this::definition).toList());
  }

  private TypeDefinition definition(OCamlParser.TypeDefinitionContext definition) {
    List<String> parameters =
        definition.typeParameter().stream().map(parameter -> parameter.name.getText()).toList();
    return new TypeDefinition(
        definition.LIDENT().getText(), parameters, body(definition), leaves.span(definition));
  }

  private TypeDefinition.Body body(OCamlParser.TypeDefinitionContext definition) {
    if (definition.EQUAL() == null) {
      return new TypeDefinition.Abstract();
    }
    if (definition.type() != null) {
      return new TypeDefinition.Abbreviation(type(definition.type()));
    }
    if (definition.fieldDeclarations() != null) {
      return new TypeDefinition.Fields(fields(definition.fieldDeclarations()));
    }
    return new TypeDefinition.Constructors(
        definition.constructorDeclaration().stream().map(this::constructor).toList());
  }

  TypeDefinition.Constructor constructor(OCamlParser.ConstructorDeclarationContext constructor) {
    List<TypeDefinition.Field> fields =
        constructor.fieldDeclarations() == null
            ? List.of()
            : fields(constructor.fieldDeclarations());
    return new TypeDefinition.Constructor(
        constructor.UIDENT().getText(),
        applied(constructor.appliedType()),
        fields,
        leaves.span(constructor));
  }

  private List<TypeDefinition.Field> fields(OCamlParser.FieldDeclarationsContext fields) {
    return fields.fieldDeclaration().stream()
        .map(
            field ->
                new TypeDefinition.Field(
                    field.LIDENT().getText(),
                    field.MUTABLE() != null,
                    type(field.type()),
                    leaves.span(field)))
        .toList();
  }
}
