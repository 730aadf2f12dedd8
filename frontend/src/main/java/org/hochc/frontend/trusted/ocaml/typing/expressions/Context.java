package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.typing.scope.Annotations;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;

/**
 * What inference needs within one top-level phrase, and the resolution of its constructors and
 * fields.
 */
public record Context(
    Environment environment,
    Site site,
    Annotations annotations,
    Helpers library,
    LocalDefinitions locals) {
  public static Context ofPhrase(
      Environment environment, Site site, Helpers library, LocalDefinitions locals) {
    return new Context(environment, site, Annotations.ofPhrase(environment, site), library, locals);
  }

  public Unifier unifier() {
    return site.unifier();
  }

  /** Brings a locally abstract type into scope, as a name for a variable. */
  Context naming(String name, MlType variable) {
    Site inside = site.capturing(variable);
    TypeConstructor type = inside.anonymous().newType(name, 0);
    type.abbreviate(variable);
    Namespace named = new Namespace();
    named.addType(name, type);
    environment.open(named);
    return new Context(environment, inside, annotations, library, locals);
  }

  /** The constructor of a name: that of the expected type if it is known, and else the latest. */
  DataConstructor constructor(Name name, MlType expected) {
    if (!(expected.expanded() instanceof MlType.Applied known)) {
      return environment.constructor(name);
    }
    if (known.constructor().equals(Builtins.EXN)) {
      return environment.exception(name);
    }
    if (!name.modules().isEmpty()) {
      environment.constructor(name);
    }
    for (DataConstructor constructor : known.constructor().constructors()) {
      if (constructor.name().equals(name.last()) && showsParts(known)) {
        return constructor;
      }
    }
    return environment.constructor(name);
  }

  private static boolean showsParts(MlType.Applied type) {
    return !type.constructor().isHidden() || type.constructor().isPrivate();
  }

  /**
   * Whether brackets make one of OCaml's lists here, rather than a type that the program gave their
   * syntax.
   */
  boolean hasUsualLists(MlType expected, Span span) {
    return constructor(Name.of("[]", span), expected).owner().generic().expanded()
            instanceof MlType.Applied head
        && head.constructor().equals(Builtins.LIST);
  }

  /** Fails unless a constructor is given as many arguments as it takes. */
  static void requireArity(Name name, DataConstructor constructor, int given, Span span) {
    int arity = constructor.arguments().size();
    if (given != arity) {
      throw Faults.type(
          span,
          "The constructor "
              + name
              + " expects "
              + arity
              + " argument(s), but is applied here to "
              + given
              + ".");
    }
  }

  /**
   * The fields of one record that some names mean: those of the expected type if it is known, and
   * else of the latest type that has them all, and no others if the record must be complete.
   */
  public List<TypeConstructor.Field> fields(List<Name> names, MlType expected, boolean complete) {
    TypeConstructor record =
        expected.expanded() instanceof MlType.Applied known
                && showsParts(known)
                && field(known.constructor(), names.get(0)).isPresent()
            ? known.constructor()
            : recordWith(names, complete);
    List<TypeConstructor.Field> fields = new ArrayList<>();
    BitSet seen = new BitSet();
    for (Name name : names) {
      TypeConstructor.Field field =
          field(record, name)
              .orElseThrow(
                  () ->
                      Faults.type(
                          name.span(),
                          "The type "
                              + record.qualifiedName()
                              + " has no field "
                              + name.last()
                              + "."));
      if (seen.get(field.index())) {
        throw Faults.type(name.span(), "The field " + name + " is given twice.");
      }
      seen.set(field.index());
      fields.add(field);
    }
    return fields;
  }

  private TypeConstructor recordWith(List<Name> names, boolean complete) {
    Name key =
        names.stream().filter(name -> !name.modules().isEmpty()).findFirst().orElse(names.get(0));
    List<TypeConstructor> candidates =
        environment.fields(key).stream().map(TypeConstructor.Field::owner).toList();
    List<TypeConstructor> covering =
        candidates.stream()
            .filter(type -> names.stream().allMatch(name -> field(type, name).isPresent()))
            .toList();
    return covering.stream()
        .filter(type -> !complete || type.fields().size() == names.size())
        .findFirst()
        .orElse(covering.isEmpty() ? candidates.get(0) : covering.get(0));
  }

  private static Optional<TypeConstructor.Field> field(TypeConstructor record, Name name) {
    for (TypeConstructor.Field field : record.fields()) {
      if (field.name().equals(name.last())) {
        return Optional.of(field);
      }
    }
    return Optional.empty();
  }
}
