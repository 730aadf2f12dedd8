package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.typing.scope.Agreement;
import org.hochc.frontend.trusted.ocaml.typing.scope.Meaning;
import org.hochc.frontend.trusted.ocaml.typing.scope.MlModule;
import org.hochc.frontend.trusted.ocaml.typing.scope.ModuleType;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;
import org.hochc.frontend.trusted.ocaml.typing.types.Variance;

/**
 * Signature matching: checks a module against a signature, and gives the module as the signature
 * shows it. First each type that the signature declares becomes another name for the module's type.
 * Then the values, exceptions and inner modules of the two are compared.
 */
final class Sealing {
  private final Site site;
  private final Unifier unifier;
  private final Span span;
  private final boolean opaque;

  /** The types of the signature that it does not define as others. */
  private final Set<TypeConstructor> declared;

  private final List<TypeConstructor> linked = new ArrayList<>();
  private final List<TypeConstructor> lifted = new ArrayList<>();

  /** Checks that may name the types of inner modules, which are linked last. */
  private final List<Runnable> afterLinking = new ArrayList<>();

  /**
   * Why one of the module's types was set aside. A value may then differ from its declaration only
   * for that.
   */
  private Optional<BadInput> lostType = Optional.empty();

  private Sealing(Set<TypeConstructor> declared, boolean opaque, Site site, Span span) {
    this.opaque = opaque;
    this.declared = declared;
    this.site = site;
    this.unifier = site.unifier();
    this.span = span;
  }

  /** For {@code (module : signature)}: the declared types become types of their own. */
  static MlModule opaque(MlModule module, ModuleType signature, Site site, Span span) {
    Sealing sealing = new Sealing(new HashSet<>(), true, site, span);
    MlModule shown = sealing.match(module, signature);
    // A parameter is covariant only if both sides have it so.
    Variance.infer(sealing.linked);
    sealing.linked.forEach(TypeConstructor::seal);
    sealing.linked.forEach(site.newTypes());
    return shown;
  }

  /** For the argument of a functor: the declared types stay those of the module. */
  static MlModule transparent(MlModule module, ModuleType signature, Site site, Span span) {
    return new Sealing(new HashSet<>(), false, site, span).match(module, signature);
  }

  /**
   * For {@code with module}: makes the declared types of a part of a signature those of a module.
   */
  static void share(
      MlModule module, MlModule wanted, Set<TypeConstructor> declared, Site site, Span span) {
    new Sealing(declared, false, site, span).linkAll(module, wanted);
  }

  /**
   * An {@code F(X).t} is read before a module {@code X} of the same signature is known to be the
   * actual one.
   */
  private MlModule match(MlModule module, ModuleType signature) {
    int before = site.findings().functorPaths();
    MlModule wanted = signature.instantiate(site.telling(declared::add));
    boolean hasPaths = site.findings().functorPaths() > before;
    try {
      linkAll(module, wanted);
      if (!lifted.stream().allMatch(tags -> Agreement.holds(tags, unifier, span))) {
        throw Faults.type(span, "The module defines a type's tags differently from its signature.");
      }
      return shown(module, wanted, site.path());
    } catch (BadInput bad) {
      throw hasPaths
          ? Faults.perhapsUnsupported(bad, "A type `F(X).t` in the signature that declares `X`")
          : bad;
    }
  }

  private void linkAll(MlModule module, MlModule signature) {
    link(module, signature);
    afterLinking.forEach(Runnable::run);
    afterLinking.clear();
  }

  private void link(MlModule module, MlModule signature) {
    if (module.equals(signature) || !(signature instanceof Namespace wanted)) {
      return;
    }
    Namespace actual = module.asStructure(span);
    keepCopies(wanted, actual);
    for (String name : wanted.types.keySet()) {
      if (actual.types.get(name) instanceof Meaning.Refused<TypeConstructor> refused) {
        lostType = Optional.of(refused.refusal());
      }
    }
    pairs(
        wanted,
        actual,
        names -> names.types,
        "type",
        (name, type, theirs) -> {
          if (type.arity() != theirs.arity()) {
            throw differs("type", name, wanted);
          }
          if (declared.contains(type)
              && type.isPrivate()
              && type.abbreviation().isPresent()
              && !type.hasParts()) {
            requireSameInside(type, theirs, name, wanted);
          }
          linkLiftedTags(type, theirs, name, wanted);
          if (declared.contains(type) && !type.isTransparent()) {
            type.abbreviate(theirs);
            linked.add(type);
          }
          return type;
        });
    pairs(
        wanted,
        actual,
        names -> names.modules,
        "module",
        (name, inner, theirs) -> {
          link(theirs, inner);
          return inner;
        });
  }

  /** Each side has made its own names for the tags inside a recursive abbreviation. */
  private void linkLiftedTags(
      TypeConstructor type, TypeConstructor actual, String name, Namespace wanted) {
    List<TypeConstructor> ours = type.isTransparent() ? liftedIn(type.generic()) : List.of();
    List<TypeConstructor> theirs = ours.isEmpty() ? List.of() : liftedIn(actual.generic());
    for (int i = 0; i < ours.size() && ours.size() == theirs.size(); i++) {
      if (declared.contains(ours.get(i)) && !ours.get(i).isTransparent()) {
        if (ours.get(i).arity() != theirs.get(i).arity()) {
          throw differs("type", name, wanted);
        }
        ours.get(i).abbreviate(theirs.get(i));
        lifted.add(ours.get(i));
      }
    }
  }

  private static List<TypeConstructor> liftedIn(MlType type) {
    return type.expanded() instanceof MlType.Applied head && head.constructor().isLifted()
        ? List.of(head.constructor())
        : type.expanded().parts().stream().flatMap(part -> liftedIn(part).stream()).toList();
  }

  /**
   * A type of {@code module type of M} that meets the very type of {@code M} stays that type. So
   * the values that come unchanged from {@code M} need no new names.
   */
  private void keepCopies(Namespace wanted, Namespace actual) {
    wanted.types.forEach(
        (name, meaning) -> {
          if (meaning instanceof Meaning.Known<TypeConstructor> copy
              && declared.contains(copy.value())
              && actual.types.get(name) instanceof Meaning.Known<TypeConstructor> theirs
              && wanted.repeats(meaning, theirs)) {
            Agreement.identify(copy.value(), theirs.value());
          }
        });
    wanted.modules.forEach(
        (name, meaning) -> {
          if (meaning instanceof Meaning.Known<MlModule> copy
              && actual.modules.get(name) instanceof Meaning.Known<MlModule> theirs
              && !copy.equals(theirs)
              && wanted.repeats(meaning, theirs)
              && copy.value() instanceof Namespace inner) {
            keepCopies(inner, theirs.value().asStructure(span));
          }
        });
  }

  /**
   * What a private type abbreviates must be the module's type, or what that privately abbreviates.
   */
  private void requireSameInside(
      TypeConstructor type, TypeConstructor actual, String name, Namespace wanted) {
    List<MlType> arguments = Agreement.anyArguments(type);
    MlType ours = inside(type.of(arguments));
    afterLinking.add(
        () -> {
          if (!unifier.unifies(inside(ours), inside(actual.of(arguments)), span)) {
            throw differs("type", name, wanted);
          }
        });
  }

  private static MlType inside(MlType type) {
    return type.expanded() instanceof MlType.Applied head
            && head.constructor().isPrivate()
            && !head.constructor().hasParts()
        ? inside(
            head.constructor()
                .instance(head.constructor().abbreviation().orElseThrow(), head.arguments()))
        : type;
  }

  private MlModule shown(MlModule module, MlModule signature, String path) {
    if (module.equals(signature)) {
      return module;
    }
    if (signature instanceof Closure functor) {
      return functor.around(module.asFunctor(span), this::result, span);
    }
    Namespace wanted = signature.asStructure(span);
    Namespace actual = module.asStructure(span);
    Namespace shown = Namespace.with(names -> names.include(wanted));
    shown.introduced.addAll(linked);
    if (!opaque) {
      shown.showPartOf(actual);
    }
    shown.types.putAll(
        pairs(
            wanted,
            actual,
            names -> names.types,
            "type",
            (name, type, theirs) -> type(name, type, theirs, wanted)));
    pairs(
            wanted,
            actual,
            names -> names.exceptions,
            "exception",
            (name, exception, theirs) -> exception(name, exception, theirs, wanted))
        .forEach(
            (name, exception) -> {
              if (Objects.equals(wanted.constructors.get(name), wanted.exceptions.get(name))) {
                shown.constructors.put(name, exception);
              }
              shown.exceptions.put(name, exception);
            });
    shown.modules.putAll(
        pairs(
            wanted,
            actual,
            names -> names.modules,
            "module",
            (name, inner, theirs) -> shown(theirs, inner, path + name + ".")));
    shown.values.putAll(
        pairs(
            wanted,
            actual,
            names -> names.values,
            "value",
            (name, value, theirs) -> new SealedValues(site, span).value(path, value, theirs)));
    return shown;
  }

  /**
   * The result of a functor of this module, whose body sees through the types that are sealed here.
   */
  private MlModule result(Supplier<MlModule> application, ModuleType signature, Site place) {
    return opaque
        ? TypeConstructor.unsealed(linked, () -> opaque(application.get(), signature, place, span))
        : transparent(application.get(), signature, place, span);
  }

  /** Makes what others see of one name, from what the signature wants and what the module has. */
  private interface Comparison<T> {
    T compare(String name, T wanted, T actual);
  }

  /** Compares the names in one table. A name that either side has set aside stays so. */
  private <T> Map<String, Meaning<T>> pairs(
      Namespace wanted,
      Namespace actual,
      Function<Namespace, Map<String, Meaning<T>>> table,
      String kind,
      Comparison<T> comparison) {
    Map<String, Meaning<T>> shown = new LinkedHashMap<>();
    table
        .apply(wanted)
        .forEach(
            (name, meaning) -> {
              Meaning<T> theirs =
                  actual
                      .find(table, name)
                      .orElseThrow(
                          () ->
                              Faults.type(
                                  place(name, wanted),
                                  "The signature requires the "
                                      + kind
                                      + " "
                                      + name
                                      + ", but the module does not define it."));
              Name use = Name.of(name, span);
              try {
                shown.put(
                    name,
                    wanted.repeats(meaning, theirs) || theirs instanceof Meaning.Refused
                        ? theirs
                        : meaning instanceof Meaning.Refused
                            ? meaning
                            : Meaning.of(
                                comparison.compare(
                                    name, meaning.resolve(use), theirs.resolve(use))));
              } catch (BadInput bad) {
                BadInput cause =
                    bad.diagnostic().kind() == Diagnostic.Kind.TYPE ? lostType.orElse(bad) : bad;
                if (cause.diagnostic().kind() != Diagnostic.Kind.NOT_SUPPORTED) {
                  throw cause;
                }
                shown.put(name, new Meaning.Refused<>(cause, place(name, wanted)));
              }
            });
    return shown;
  }

  private TypeConstructor type(
      String name, TypeConstructor type, TypeConstructor actual, Namespace wanted) {
    List<MlType> arguments = Agreement.anyArguments(type);
    if (linked.contains(type)
        ? !Agreement.holds(type, unifier, span)
        : !unifier.unifies(type.of(arguments), actual.of(arguments), span)) {
      throw differs("type", name, wanted);
    }
    return type;
  }

  private DataConstructor exception(
      String name, DataConstructor wanted, DataConstructor actual, Namespace signature) {
    if (wanted.hasInlineRecord() != actual.hasInlineRecord()
        || (wanted.hasInlineRecord() && !Agreement.joinInlineRecords(wanted, actual, unifier, span))
        || !unifier.unifies(
            new MlType.Tuple(wanted.arguments()), new MlType.Tuple(actual.arguments()), span)) {
      throw differs("exception", name, signature);
    }
    return wanted.naming(actual);
  }

  /** The declaration of a name, unless the signature is from another file. */
  private Span place(String name, Namespace wanted) {
    Span place = wanted.declarations.getOrDefault(name, span);
    return place.source().equals(span.source()) ? place : span;
  }

  private BadInput differs(String kind, String name, Namespace wanted) {
    return Faults.type(
        place(name, wanted),
        "The module defines the " + kind + " " + name + " differently from its signature.");
  }
}
