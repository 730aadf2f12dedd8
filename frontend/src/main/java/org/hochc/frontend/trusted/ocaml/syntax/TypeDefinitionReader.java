package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.jspecify.annotations.Nullable;

/** Turns the parse trees of the definitions of types, exceptions and classes into syntax trees. */
final class TypeDefinitionReader {
  private static final String EXTENSIBLE = "An extensible variant or an effect";

  private final Leaves leaves;
  private final TypeReader types;

  TypeDefinitionReader(Leaves leaves) {
    this.leaves = leaves;
    this.types = new TypeReader(leaves);
  }

  /** The constructors of {@code type t += ...}, each of which is refused; otherwise none. */
  List<TypeDefinition.Constructor> extensions(OCamlParser.TypeDefinitionsContext group) {
    OCamlParser.TypeDefinitionContext first = group.typeDefinition(0);
    return first.SUM() == null
        ? List.of()
        : first.typeBody(0).constructorDeclaration().stream()
            .map(constructor -> refused(constructor, EXTENSIBLE))
            .toList();
  }

  Item.Types definitions(OCamlParser.TypeDefinitionsContext group) {
    return new Item.Types(
        group.NONREC() == null && group.typeDefinition(0).ASSIGN() == null,
        group.typeDefinition().stream().map(this::definition).toList());
  }

  /** A class is also a type. */
  Item.Types classes(OCamlParser.ClassDefinitionsContext group) {
    return new Item.Types(
        true,
        group.classDefinition().stream()
            .map(
                one ->
                    TypeDefinition.refused(
                        one.LIDENT().getText(),
                        Unsupported.inert(Unsupported.OBJECT, leaves.span(one))))
            .toList());
  }

  private TypeDefinition definition(OCamlParser.TypeDefinitionContext definition) {
    Span span = leaves.span(definition);
    Optional<TypeExpression> manifest = Optional.empty();
    List<TypeDefinition.Constructor> constructors = List.of();
    List<TypeDefinition.Field> fields = List.of();
    boolean isPrivate = false;
    for (OCamlParser.TypeBodyContext body : definition.typeBody()) {
      isPrivate |= body.PRIVATE() != null;
      if (body.type() != null) {
        manifest = Optional.of(types.type(body.type()));
      } else if (body.DOTDOT() != null) {
        manifest = Optional.of(refusedType(EXTENSIBLE, span));
      } else if (body.fieldDeclarations() != null) {
        fields = fields(body.fieldDeclarations());
      } else {
        constructors = body.constructorDeclaration().stream().map(this::constructor).toList();
      }
    }
    // Setting this aside would not do, as the uses of the constructor would be read as constants.
    for (TypeDefinition.Constructor constructor : constructors) {
      if (constructor.isConstant() && manifest.isEmpty()) {
        throw Faults.unsupported(
            constructor.span(), "A new constructor named " + constructor.name());
      }
    }
    if (definition.CONSTRAINT(0) != null) {
      manifest = Optional.of(refusedType("A type constraint", span));
    }
    return new TypeDefinition(
        definition.lowerName().LIDENT().getText(),
        parameters(definition.typeParameters()),
        manifest,
        isPrivate,
        constructors,
        fields,
        span);
  }

  /** The right side of {@code with type}. */
  TypeDefinition equation(OCamlParser.EquationContext equation) {
    return new TypeDefinition(
        equation.lowerName().LIDENT().getText(),
        parameters(equation.typeParameters()),
        Optional.of(types.type(equation.type())),
        equation.PRIVATE() != null,
        List.of(),
        List.of(),
        leaves.span(equation));
  }

  private static List<TypeDefinition.Parameter> parameters(
      OCamlParser.@Nullable TypeParametersContext parameters) {
    return parameters == null
        ? List.of()
        : parameters.typeParameter().stream()
            .map(
                parameter ->
                    new TypeDefinition.Parameter(
                        parameter.name.getText(), parameter.getText().contains("+")))
            .toList();
  }

  TypeDefinition.Constructor constructor(OCamlParser.ConstructorDeclarationContext constructor) {
    if (constructor.COLON() != null) {
      return refused(constructor, "A GADT");
    }
    if (constructor.EQUAL() != null) {
      throw Faults.syntax(
          leaves.span(constructor.EQUAL()), "Syntax error: did not expect `=` here.");
    }
    return new TypeDefinition.Constructor(
        name(constructor),
        types.applied(constructor.appliedType()),
        constructor.fieldDeclarations() == null
            ? List.of()
            : fields(constructor.fieldDeclarations()),
        leaves.span(constructor));
  }

  private TypeDefinition.Constructor refused(
      OCamlParser.ConstructorDeclarationContext constructor, String construct) {
    Span span = leaves.span(constructor);
    return new TypeDefinition.Constructor(
        name(constructor), List.of(refusedType(construct, span)), List.of(), span);
  }

  String name(OCamlParser.ConstructorDeclarationContext constructor) {
    OCamlParser.ConstructorNameContext name = constructor.constructorName();
    return name.UIDENT() == null ? name.getText() : leaves.constructorName(name.UIDENT());
  }

  private List<TypeDefinition.Field> fields(OCamlParser.FieldDeclarationsContext fields) {
    List<TypeDefinition.Field> read = new ArrayList<>();
    for (OCamlParser.FieldDeclarationContext field : fields.fieldDeclaration()) {
      Span span = leaves.span(field);
      TypeExpression type =
          field.quantifier() == null
              ? types.type(field.type())
              : refusedType("A polymorphic field", span);
      read.add(
          new TypeDefinition.Field(field.LIDENT().getText(), field.MUTABLE() != null, type, span));
    }
    return read;
  }

  private static TypeExpression refusedType(String construct, Span span) {
    return new TypeExpression.Refused(Unsupported.inert(construct, span));
  }
}
