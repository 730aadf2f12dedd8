package org.hochc.frontend.search.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.search.measure.Anatomy.Item;
import org.hochc.frontend.trusted.equations.Constraints;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Carries a measure of a list over to the other types that hold its elements. If the program counts
 * or searches a list, the tree from which the list came is counted or searched in the same way.
 */
final class Transfer {
  private final Catalogue catalogue;
  private final Anatomy anatomy;
  private final Candidate source;
  private final Type element;
  private final Term empty;
  private final Map<Variant, Candidate> images = new HashMap<>();

  private Transfer(Catalogue catalogue, Anatomy anatomy, Candidate source) {
    this.catalogue = catalogue;
    this.anatomy = anatomy;
    this.source = source;
    element = source.type().constructors().get(1).fields().get(0);
    empty = source.equations().get(0);
    images.put(source.type(), source);
  }

  /** The images of a measure, if it is a sum, a conjunction or a disjunction over the elements. */
  static List<Candidate> of(Candidate source, Catalogue catalogue, Anatomy anatomy) {
    if (!isElementwise(source, catalogue)) {
      return List.of();
    }
    Transfer transfer = new Transfer(catalogue, anatomy, source);
    return anatomy.types().stream().filter(transfer::holdsElements).map(transfer::image).toList();
  }

  /** For a measure that says whether some element passes a test, the number that do. */
  static Optional<Candidate> counting(Candidate source, Catalogue catalogue) {
    if (!source.truth()
        || !isElementwise(source, catalogue)
        || !source.equations().get(0).equals(Term.of(0))) {
      return Optional.empty();
    }
    Variant.Constructor cons = source.type().constructors().get(1);
    Term passes =
        Substitution.of(Map.of(catalogue.measure(cons, List.of(1), source), Term.of(0)))
            .apply(source.equations().get(1));
    Candidate count = new Candidate(source.type(), "", false);
    count.define(
        List.of(
            Term.of(0), catalogue.measure(cons, List.of(1), count).plus(Simplify.term(passes))));
    return Optional.of(count);
  }

  private static boolean isElementwise(Candidate source, Catalogue catalogue) {
    if (source.type().style() != Variant.Style.LIST) {
      return false;
    }
    Var rest = catalogue.measure(source.type().constructors().get(1), List.of(1), source);
    return source.equations().get(0) instanceof Term.Num start
        && (source.truth() || start.value().signum() == 0)
        && Catalogue.variablesOf(source).contains(rest)
        && Catalogue.variablesOf(source).stream()
            .filter(variable -> !variable.equals(rest))
            .flatMap(variable -> catalogue.inputOf(variable).stream())
            .allMatch(input -> input.path().get(0) == 0);
  }

  private boolean holdsElements(Variant type) {
    return !type.equals(element) && TypeContents.mentions(type, element::equals);
  }

  private Candidate image(Variant type) {
    Candidate image = images.get(type);
    if (image == null) {
      image = new Candidate(type, "", source.truth());
      images.put(type, image);
      image.define(type.constructors().stream().map(this::equation).toList());
    }
    return image;
  }

  private Term equation(Variant.Constructor constructor) {
    List<Term> shares =
        Anatomy.items(constructor, element::equals).stream()
            .flatMap(i -> share(i).stream())
            .toList();
    if (!source.truth()) {
      return Simplify.term(shares.stream().reduce(empty, Term::plus));
    }
    List<Formula> truths = shares.stream().map(Constraints::isSet).map(Simplify::formula).toList();
    return Constraints.flag(empty.equals(Term.of(0)) ? Formula.or(truths) : Formula.and(truths));
  }

  private Optional<Term> share(Item item) {
    if (item.type().equals(element)) {
      return !element.equals(Type.INT) || anatomy.keys(item.constructor()).contains(item)
          ? Optional.of(alone(item))
          : Optional.empty();
    }
    return item.isChild() && holdsElements(item.child())
        ? Optional.of(catalogue.measure(item.constructor(), item.path(), image(item.child())))
        : Optional.empty();
  }

  /** The measure of the list that has just the element at an item. */
  private Term alone(Item item) {
    Map<Var, Term> moved = new HashMap<>();
    for (Var variable : Catalogue.variablesOf(source)) {
      catalogue.inputOf(variable).ifPresent(input -> moved.put(variable, move(input, item)));
    }
    return Substitution.of(moved).apply(source.equations().get(1));
  }

  private Term move(Catalogue.Input input, Item item) {
    if (input.path().get(0) == 1) {
      return empty;
    }
    List<Integer> path =
        Stream.concat(item.path().stream(), input.path().stream().skip(1)).toList();
    return input
        .measure()
        .map(measure -> catalogue.measure(item.constructor(), path, measure))
        .orElseGet(() -> catalogue.slot(item.constructor(), path, input.slot()));
  }
}
