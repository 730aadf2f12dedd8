package org.hochc.frontend.typing.modules;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hochc.core.source.Span;
import org.hochc.frontend.syntax.Faults;
import org.hochc.frontend.syntax.Item;
import org.hochc.frontend.syntax.Name;
import org.hochc.frontend.syntax.TypeDefinition;
import org.hochc.frontend.typing.expressions.Context;
import org.hochc.frontend.typing.scope.Annotations;
import org.hochc.frontend.typing.scope.Environment;
import org.hochc.frontend.typing.scope.Namespace;
import org.hochc.frontend.typing.tree.Binder;
import org.hochc.frontend.typing.tree.Group;
import org.hochc.frontend.typing.tree.Typed;
import org.hochc.frontend.typing.types.DataConstructor;
import org.hochc.frontend.typing.types.MlType;
import org.hochc.frontend.typing.types.TypeConstructor;
import org.hochc.frontend.typing.types.TypeVariable;
import org.hochc.frontend.typing.types.Unifier;

/** Checks a module against a signature, and gives what the signature lets others see of it. */
public final class Signatures {
  private final Environment environment;
  private final Unifier unifier;
  private final Library library;
  private final Namespace inner;
  private final String path;
  private final Namespace shown = new Namespace();
  private final List<TypeConstructor> toHide = new ArrayList<>();
  private final List<Group> aliases = new ArrayList<>();

  public Signatures(
      Environment environment, Unifier unifier, Library library, Namespace inner, String path) {
    this.environment = environment;
    this.unifier = unifier;
    this.library = library;
    this.inner = inner;
    this.path = path;
  }

  /**
   * The module as others see it. Its values are new names, whose definitions join {@code groups}.
   */
  public Namespace seal(Item.Declarations signature, List<Group> groups) {
    Environment.Mark mark = environment.mark();
    environment.open(shown);
    for (Item.Declaration declaration : signature.declarations()) {
      if (declaration instanceof Item.Val value) {
        value(value);
      } else if (declaration instanceof Item.Types types) {
        types.definitions().forEach(this::type);
      } else if (declaration instanceof Item.NewException exception) {
        TypeDefinition.Constructor wanted = exception.constructor();
        shown.addConstructor(
            provided(inner.constructors, "exception", wanted.name(), wanted.span()));
      } else {
        throw new AssertionError(declaration);
      }
    }
    environment.restore(mark);
    toHide.forEach(TypeConstructor::hide);
    groups.addAll(aliases);
    return shown;
  }

  private static <T> T provided(Map<String, T> table, String kind, String name, Span span) {
    T found = table.get(name);
    if (found == null) {
      throw Faults.type(
          span,
          "The signature requires the "
              + kind
              + " "
              + name
              + ", but the module does not define it.");
    }
    return found;
  }

  private void type(TypeDefinition wanted) {
    TypeConstructor type = provided(inner.types, "type", wanted.name(), wanted.span());
    if (type.parameters().size() != wanted.parameters().size() || !agrees(wanted, type)) {
      throw Faults.type(
          wanted.span(),
          "The module defines the type " + wanted.name() + " differently from its signature.");
    }
    if (wanted.body() instanceof TypeDefinition.Abstract) {
      TypeConstructor own = type.path().equals(path) ? type : alias(wanted.name(), type);
      toHide.add(own);
      shown.types.put(wanted.name(), own);
    } else {
      shown.addType(wanted.name(), type);
    }
  }

  private boolean agrees(TypeDefinition definition, TypeConstructor type) {
    TypeDefinition.Body wanted = definition.body();
    if (wanted instanceof TypeDefinition.Abbreviation other) {
      List<TypeVariable> parameters =
          new TypeConstructor(path, "", type.parameters().size()).parameters();
      return unifier.unifies(
          Annotations.ofDefinition(environment, definition.parameters(), parameters)
              .read(other.type()),
          new MlType.Applied(type, List.copyOf(parameters)),
          definition.span());
    }
    if (wanted instanceof TypeDefinition.Constructors variant) {
      return variant.constructors().stream()
          .map(TypeDefinition.Constructor::name)
          .toList()
          .equals(type.constructors().stream().map(DataConstructor::name).toList());
    }
    return !(wanted instanceof TypeDefinition.Fields record)
        || record.fields().stream()
            .map(TypeDefinition.Field::name)
            .toList()
            .equals(type.fields().stream().map(TypeConstructor.Field::name).toList());
  }

  /** A type of another module stays as it is there, so it is hidden under a new name. */
  private TypeConstructor alias(String name, TypeConstructor type) {
    TypeConstructor alias = new TypeConstructor(path, name, type.parameters().size());
    alias.abbreviate(new MlType.Applied(type, alias.generic().arguments()));
    return alias;
  }

  private void value(Item.Val wanted) {
    Span span = wanted.span();
    Binder actual =
        provided(inner.values, "value", wanted.name(), span).resolve(Name.of(wanted.name(), span));
    unifier.enter();
    Binder binder =
        new Binder(
            path,
            wanted.name(),
            Context.ofPhrase(environment, unifier, library).annotations().read(wanted.type()),
            span);
    int variables = Set.copyOf(unifier.measure(binder.type(), span)).size();
    List<MlType> instance = unifier.fresh(actual.quantified().size());
    unifier.require(
        unifier.instantiate(actual.type(), actual.quantified(), instance, span),
        binder.type(),
        span,
        "The module gives this value the type %s but its signature requires %s.");
    unifier.leave();
    binder.generalise(unifier.generalisable(binder.type(), binder.span()));
    if (binder.quantified().size() < variables) {
      throw Faults.type(
          span, "The module gives this value a less general type than its signature requires.");
    }
    aliases.add(Group.of(binder, new Typed.Use(actual, instance, span)));
    shown.values.put(wanted.name(), use -> binder);
  }
}
