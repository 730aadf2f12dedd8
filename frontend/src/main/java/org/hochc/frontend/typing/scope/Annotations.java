package org.hochc.frontend.typing.scope;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hochc.frontend.syntax.Faults;
import org.hochc.frontend.syntax.TypeExpression;
import org.hochc.frontend.typing.types.Builtins;
import org.hochc.frontend.typing.types.MlType;
import org.hochc.frontend.typing.types.TypeConstructor;
import org.hochc.frontend.typing.types.TypeVariable;
import org.hochc.frontend.typing.types.Unifier;

/** Reads the types written in one top-level phrase, throughout which {@code 'a} is one type. */
public final class Annotations {
  private final Environment environment;
  private final Function<TypeExpression.Named, MlType> variables;

  private Annotations(Environment environment, Function<TypeExpression.Named, MlType> variables) {
    this.environment = environment;
    this.variables = variables;
  }

  /** For a phrase, whose named variables no {@code let} inside it may generalise. */
  public static Annotations ofPhrase(Environment environment, Unifier unifier) {
    Map<String, MlType> named = new HashMap<>();
    return new Annotations(
        environment,
        variable ->
            variable.name().equals("_")
                ? unifier.fresh()
                : named.computeIfAbsent(variable.name(), name -> new TypeVariable(1)));
  }

  /** For a type definition, whose only variables are its parameters. */
  public static Annotations ofDefinition(
      Environment environment, List<String> names, List<TypeVariable> parameters) {
    return new Annotations(
        environment,
        variable -> {
          int index = names.indexOf(variable.name());
          if (index < 0 || variable.name().equals("_")) {
            throw Faults.type(
                variable.span(),
                "The type variable " + variable.name() + " is not a parameter of this definition.");
          }
          return parameters.get(index);
        });
  }

  /** For an explicitly polymorphic type, whose quantified variables are its own. */
  public Annotations quantifying(List<String> names, List<MlType> quantified) {
    return new Annotations(
        environment,
        variable ->
            names.contains(variable.name())
                ? quantified.get(names.indexOf(variable.name()))
                : variables.apply(variable));
  }

  public MlType read(TypeExpression type) {
    if (type instanceof TypeExpression.Named variable) {
      return variables.apply(variable);
    }
    if (type instanceof TypeExpression.Tuple tuple) {
      return new MlType.Tuple(read(tuple.components()));
    }
    if (type instanceof TypeExpression.Arrow arrow) {
      MlType parameter = read(arrow.parameter());
      return new MlType.Arrow(
          arrow.label(),
          arrow.label().isOptional() ? Builtins.OPTION.of(parameter) : parameter,
          read(arrow.result()));
    }
    if (type instanceof TypeExpression.Applied applied) {
      return applied(applied);
    }
    throw new AssertionError(type);
  }

  public List<MlType> read(List<TypeExpression> types) {
    List<MlType> read = new ArrayList<>();
    for (TypeExpression type : types) {
      read.add(read(type));
    }
    return read;
  }

  private MlType applied(TypeExpression.Applied type) {

    TypeConstructor constructor = environment.type(type.name());
    int arity = constructor.parameters().size();
    List<MlType> arguments = read(type.arguments());
    if (arity > 1
        && arguments.size() == 1
        && type.arguments().get(0) instanceof TypeExpression.Named any
        && any.name().equals("_")) {
      arguments = read(Collections.<TypeExpression>nCopies(arity, any));
    }
    if (arguments.size() != arity) {
      throw Faults.type(
          type.span(),
          "The type constructor "
              + type.name()
              + " expects "
              + arity
              + " argument(s), but is applied here to "
              + arguments.size()
              + ".");
    }
    return new MlType.Applied(constructor, arguments);
  }
}
