package org.hochc.frontend.trusted.ocaml.typing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.typing.scope.Functor;
import org.hochc.frontend.trusted.ocaml.typing.scope.Meaning;
import org.hochc.frontend.trusted.ocaml.typing.scope.MlModule;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;

/**
 * What the applications of an exported functor can do, whatever their arguments. It is found by
 * checking the functor on an argument of which only the signature is known.
 */
final class FunctorSurvey {
  private final Site trial;
  private final Span place;
  private final Set<MlModule> visited = new HashSet<>();
  private final Set<TypeConstructor> mentioned = new HashSet<>();
  private final Set<TypeConstructor> unknownTypes = new HashSet<>();
  private final Set<DataConstructor> givenExceptions = new HashSet<>();
  private boolean whole = true;

  FunctorSurvey(Functor functor, Site site, Span place) {
    this.trial = site.discarding();
    this.place = place;
    try {
      walk(functor, false);
      whole &= trial.findings().skipped.isEmpty();
    } catch (BadInput refused) {
      whole = false;
    }
  }

  /** The hidden types in its parameter or its result, whose values it may hand to a caller. */
  Set<TypeConstructor> mentioned() {
    return mentioned;
  }

  /** Whether all the code that a caller can get from it was read. */
  boolean isWhole() {
    return whole;
  }

  /** Whether its body mentions one of some names. */
  boolean uses(Set<Binder> names) {
    return trial.groups().stream()
        .flatMap(group -> Mentions.bindersIn(group).stream())
        .anyMatch(names::contains);
  }

  /**
   * Whether it raises or handles an exception of its parameter, which may be another name for one.
   */
  boolean usesGivenExceptions() {
    return !givenExceptions.isEmpty() && trial.groups().stream().anyMatch(this::usesGivenException);
  }

  private boolean usesGivenException(Group group) {
    return Mentions.constructorsIn(group).stream()
        .anyMatch(constructor -> givenExceptions.contains(constructor.original()));
  }

  /**
   * The places of the names that compare an abstract type of its parameter or use an exception of
   * it, themselves or through others. If that happens while it is applied, these are all its names.
   */
  Set<Span> placesThatTellArgumentsApart(Stream<Group> earlier) {
    Set<Binder> found = new HashSet<>();
    Predicate<Group> comparing = comparing(earlier, false);
    for (Group group : trial.groups()) {
      if (comparing.test(group)
          || usesGivenException(group)
          || Mentions.bindersIn(group).stream().anyMatch(found::contains)) {
        boolean runs =
            group.members().stream().map(Group.Member::value).anyMatch(Aftermath::mayAllocate);
        (runs ? trial.groups() : List.of(group)).forEach(each -> found.addAll(each.binders()));
      }
    }
    return found.stream().map(Binder::span).collect(Collectors.toSet());
  }

  /**
   * Whether it compares values of an abstract type of its parameter, and so can tell it from int.
   */
  boolean comparesUnknownTypes(Stream<Group> earlier) {
    return compares(earlier, false);
  }

  /** What the answers for its functions rest on, if one argument cannot stand for all. */
  String assumption(String functor) {
    return "The answers for the functions of "
        + functor
        + " assume that "
        + (usesGivenExceptions()
            ? "the exceptions of its argument are new ones."
            : "the types of its argument hold no function and no nan, since it compares their values.");
  }

  /** Whether it does that, or tests such values with {@code ==}. */
  boolean looksAtUnknownTypes(Stream<Group> earlier) {
    return compares(earlier, true);
  }

  private boolean compares(Stream<Group> earlier, boolean physically) {
    return !unknownTypes.isEmpty()
        && trial.groups().stream().anyMatch(comparing(earlier, physically));
  }

  private Predicate<Group> comparing(Stream<Group> earlier, boolean physically) {
    ComparedTypes comparisons =
        new ComparedTypes(Stream.concat(earlier, trial.groups().stream()), physically);
    // A functor of the library compares keys by the functions of its argument.
    return group ->
        group.binders().stream().noneMatch(Binder::isFromLibrary)
            && comparisons.in(group).stream()
                .anyMatch(
                    part ->
                        part instanceof MlType.Applied named
                            && unknownTypes.contains(named.constructor()));
  }

  private void walk(MlModule module, boolean given) {
    if (!visited.add(module)) {
      return;
    }
    if (module instanceof Namespace names) {
      walk(names, given);
    } else if (module instanceof Functor functor && functor.place().isPresent()) {
      MlModule argument = functor.anyArgument(trial);
      walk(argument, true);
      walk(functor.apply(argument, false, trial, place), given);
    }
  }

  private void walk(Namespace names, boolean given) {
    whole &= names.anyOtherName().isEmpty();

    known(names.values).forEach(value -> mentioned.addAll(Mentions.hiddenIn(value.type())));
    for (DataConstructor exception : known(names.exceptions)) {
      mentioned.addAll(Mentions.hiddenIn(new MlType.Tuple(exception.arguments())));
      if (given) {
        givenExceptions.add(exception.original());
      }
    }
    known(names.types).stream()
        .filter(type -> given && !type.hasParts() && type.abbreviation().isEmpty())
        .forEach(unknownTypes::add);
    known(names.modules).forEach(inner -> walk(inner, given));
  }

  private <T> List<T> known(Map<String, Meaning<T>> table) {
    List<T> all = new ArrayList<>();
    for (Meaning<T> meaning : table.values()) {
      whole &= !(meaning instanceof Meaning.Refused);
      if (meaning instanceof Meaning.Known<T> known) {
        all.add(known.value());
      }
    }
    return all;
  }

  /**
   * Two applications to one argument have the same types. These are the ones that have the same
   * values too. The body must only define functions and constants. Each application has exceptions
   * of its own, so if it uses any but the library's, the type must hold no exception or closure.
   */
  static List<TypeConstructor> repeatable(
      Set<TypeConstructor> types, List<Group> application, Source argument) {
    boolean computes =
        application.stream()
            .flatMap(group -> group.members().stream())
            .filter(member -> !member.failure().source().equals(argument))
            .anyMatch(member -> Aftermath.mayAllocate(member.value()));
    boolean usesExceptions =
        application.stream()
            .flatMap(group -> Mentions.constructorsIn(group).stream())
            .anyMatch(made -> made.owner().equals(Builtins.EXN) && !made.isStandard());
    return types.stream()
        .filter(
            type ->
                !computes && !(usesExceptions && type.insides().anyMatch(FunctorSurvey::holdsCode)))
        .toList();
  }

  private static boolean holdsCode(MlType type) {
    return Mentions.partsOf(type, named -> true).stream()
        .anyMatch(
            part ->
                part instanceof MlType.Arrow
                    || (part instanceof MlType.Applied named
                        && named.constructor().equals(Builtins.EXN)));
  }
}
