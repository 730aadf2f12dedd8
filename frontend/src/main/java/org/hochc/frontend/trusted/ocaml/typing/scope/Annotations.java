package org.hochc.frontend.trusted.ocaml.typing.scope;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.ModuleExpression;
import org.hochc.frontend.trusted.ocaml.syntax.TypeDefinition;
import org.hochc.frontend.trusted.ocaml.syntax.TypeExpression;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.Row;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;

/** Reads the types written in one top-level phrase, throughout which {@code 'a} is one type. */
public final class Annotations {
  private final Environment environment;
  private final Site site;
  private final Function<TypeExpression.Named, MlType> variables;
  private final boolean inDefinition;

  private Annotations(
      Environment environment,
      Site site,
      Function<TypeExpression.Named, MlType> variables,
      boolean inDefinition) {
    this.environment = environment;
    this.site = site;
    this.variables = variables;
    this.inDefinition = inDefinition;
  }

  /** For a phrase, whose named variables no {@code let} inside it may generalise. */
  public static Annotations ofPhrase(Environment environment, Site site) {
    Map<String, MlType> named = new HashMap<>();
    int level = site.unifier().level() + 1;
    return new Annotations(
        environment,
        site,
        variable ->
            variable.name().equals("_")
                ? site.unifier().fresh()
                : named.computeIfAbsent(variable.name(), name -> new TypeVariable(level)),
        false);
  }

  /** For the definition of a type, whose only variables are its parameters. */
  public static Annotations ofDefinition(
      Environment environment, Site site, TypeDefinition definition, TypeConstructor type) {
    List<String> names =
        definition.parameters().stream().map(TypeDefinition.Parameter::name).toList();
    return new Annotations(
        environment,
        site,
        variable -> {
          int index = names.indexOf(variable.name());
          if (index < 0 || variable.name().equals("_")) {
            throw Faults.type(
                variable.span(),
                "The type variable " + variable.name() + " is not a parameter of this definition.");
          }
          return type.parameters().get(index);
        },
        true);
  }

  /** For an explicitly polymorphic type, whose quantified variables are its own. */
  public Annotations quantifying(List<String> names, List<MlType> quantified) {
    return new Annotations(
        environment,
        site,
        variable ->
            names.contains(variable.name())
                ? quantified.get(names.indexOf(variable.name()))
                : variables.apply(variable),
        inDefinition);
  }

  public MlType read(TypeExpression type) {
    return switch (type.kind()) {
      case NAMED -> variables.apply((TypeExpression.Named) type);
      case TUPLE -> new MlType.Tuple(read(((TypeExpression.Tuple) type).components()));
      case ARROW -> arrow((TypeExpression.Arrow) type);
      case APPLIED -> applied(environment, (TypeExpression.Applied) type);
      case WITHIN -> {
        TypeExpression.Within within = (TypeExpression.Within) type;
        site.findings().countFunctorPath();
        yield applied(
            new Environment(List.of(module(within.module()).asStructure(type.span()))),
            within.type());
      }
      case ALIAS -> alias((TypeExpression.Alias) type);
      case TAGS -> tags((TypeExpression.Tags) type);
      case REFUSED -> throw ((TypeExpression.Refused) type).phrase().refusal();
    };
  }

  public List<MlType> read(List<TypeExpression> types) {
    List<MlType> read = new ArrayList<>();
    for (TypeExpression type : types) {
      read.add(read(type));
    }
    return read;
  }

  private MlType arrow(TypeExpression.Arrow arrow) {
    MlType parameter = read(arrow.parameter());
    return new MlType.Arrow(
        arrow.label(),
        arrow.label().isOptional() ? Builtins.OPTION.of(parameter) : parameter,
        read(arrow.result()));
  }

  private MlType applied(Environment scope, TypeExpression.Applied type) {
    TypeConstructor constructor = scope.type(type.name());
    int arity = constructor.arity();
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
    return constructor.of(arguments);
  }

  /** The module of a path such as {@code F(X)}, which is only wanted for its types. */
  private MlModule module(ModuleExpression path) {
    if (path instanceof ModuleExpression.Apply apply) {
      return module(apply.functor())
          .asFunctor(path.span())
          .apply(module(apply.argument()), true, site.discarding().anonymous(), path.span());
    }
    if (path instanceof ModuleExpression.Reference reference) {
      return environment.module(reference.name());
    }
    throw Faults.type(
        path.span(), "Inside a type, a functor can only be applied to a module's name.");
  }

  private MlType alias(TypeExpression.Alias alias) {
    if (inDefinition) {
      throw Faults.unsupported(alias.span(), "`as` in the definition of a type");
    }
    MlType type = read(alias.type());
    if (!site.unifier().unifies(read(alias.variable()), type, alias.span())) {
      throw Faults.unsupported(alias.span(), "A recursive type that is written with `as`");
    }
    return type;
  }

  private MlType tags(TypeExpression.Tags type) {
    if (inDefinition && type.bound() != TypeExpression.Bound.EXACTLY) {
      throw Faults.unsupported(
          type.span(), "A bound on polymorphic variants in the definition of a type");
    }
    SortedMap<String, Optional<MlType>> all = new TreeMap<>();
    for (TypeExpression included : type.included()) {
      all.putAll(tagsOf(read(included), included.span()).arguments());
    }
    for (TypeExpression.Tag tag : type.tags()) {
      all.put(tag.name(), tag.argument().map(this::read));
    }
    MlType.Tags tags = new MlType.Tags(all);
    return switch (type.bound()) {
      case EXACTLY -> tags;
      case AT_LEAST -> site.unifier().fresh(Row.atLeast(tags));
      case AT_MOST -> site.unifier().fresh(new Row(tags, new TreeSet<>(type.required()), true));
    };
  }

  /** The tags of a type that is written at a place where it has to have some. */
  public static MlType.Tags tagsOf(MlType type, Span span) {
    return type.tags()
        .orElseThrow(() -> Faults.type(span, "This is not a type of polymorphic variants."));
  }
}
