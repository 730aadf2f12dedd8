package org.hochc.frontend.trusted.encode.value;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.clause.Relations;
import org.hochc.frontend.trusted.ir.Type;

/** Joins the values or stores of several branches into one. Exactly one of their tests holds. */
public final class Merge {

  private final Path path;
  private final List<Formula> tests;
  private final boolean conditional;
  private final List<List<Goal>> equations = new ArrayList<>();
  private boolean testsUsed;

  /**
   * With {@code conditional}, terms that differ become a conditional term, which may be named on
   * the path. Otherwise they become a variable, with an equation for each alternative.
   */
  public Merge(Path path, List<Formula> tests, boolean conditional) {

    this.path = path;
    this.tests = tests;
    this.conditional = conditional;
    tests.forEach(test -> equations.add(new ArrayList<>()));
  }

  /** A merge of alternatives that no formula tells apart, so that a new variable has to. */
  public static Merge blind(Path path, int count) {
    Var way = Var.integer("way");
    return new Merge(
        path,
        IntStream.range(0, count).mapToObj(i -> Formula.equal(way, Term.of(i))).toList(),
        false);
  }

  /** What has to hold at the end of an alternative. */
  public Goal equations(int alternative) {
    return Goal.and(equations.get(alternative));
  }

  /** What has to hold at the end of an alternative of a blind merge. */
  public Goal labelled(int alternative) {
    return Goal.and(
        testsUsed ? Goal.of(tests.get(alternative)) : Goal.TRUE, equations(alternative));
  }

  public Map<Location, Symbolic> stores(List<Map<Location, Symbolic>> stores) {
    Map<Location, Symbolic> merged = new LinkedHashMap<>();
    stores.forEach(store -> store.forEach(merged::putIfAbsent));
    // Where the one cell or array of a location has not been made, nothing looks at its content.
    merged.replaceAll(
        (location, some) -> {
          Symbolic unmade = location.storage().accumulates() ? location.storage().unmade() : some;
          return content(
              location,
              stores.stream().map(store -> store.getOrDefault(location, unmade)).toList());
        });
    return merged;
  }

  private Symbolic content(Location location, List<Symbolic> contents) {
    Optional<Symbolic> own = location.storage().merge(tests, contents);
    testsUsed |= own.isPresent();
    return own.orElseGet(() -> values(contents, location.layout(), location.name()));
  }

  public Symbolic values(List<Symbolic> values, Layout layout, String name) {
    Symbolic first = values.get(0);
    if (values.stream().allMatch(value -> value == first)) {
      return first;
    }
    if (layout instanceof Product product) {
      return new Symbolic.Tuple(
          IntStream.range(0, product.parts().size())
              .mapToObj(
                  i ->
                      values(
                          values.stream()
                              .map(value -> ((Symbolic.Tuple) value).parts().get(i))
                              .toList(),
                          product.parts().get(i),
                          name))
              .toList());
    }
    if (conditional
        && layout.type().equals(Type.BOOL)
        && values.stream().noneMatch(Packed.class::isInstance)) {
      return Naming.small(
          path,
          new Symbolic.Truth(truth(values.stream().map(Symbolic::formula).toList())),
          layout,
          name);
    }
    List<Packed> packed = values.stream().map(layout::pack).toList();
    Variables slots = layout.slots().fresh(name);
    List<Term> terms =
        IntStream.range(0, slots.individuals().size())
            .mapToObj(
                i ->
                    term(
                        packed.stream().map(p -> p.terms().get(i)).toList(),
                        slots.individuals().get(i)))
            .toList();
    List<Goal> relations =
        IntStream.range(0, slots.relations().size())
            .mapToObj(
                i ->
                    relation(
                        packed.stream().map(p -> p.relations().get(i)).toList(),
                        slots.relations().get(i).sort()))
            .toList();
    return layout.unpack(new Packed(terms, relations));
  }

  private Formula truth(List<Formula> formulas) {
    Formula rest = formulas.get(formulas.size() - 1);
    for (int i = formulas.size() - 2; i >= 0; i--) {
      Formula test = tests.get(i);
      Formula then = formulas.get(i);
      rest =
          Formula.or(
              Formula.and(rest.equals(Formula.TRUE) ? Formula.TRUE : test, then),
              Formula.and(then.equals(Formula.TRUE) ? Formula.TRUE : Formula.not(test), rest));
    }
    return rest;
  }

  private Term term(List<Term> terms, Var variable) {
    Term rest = terms.get(terms.size() - 1);
    if (terms.stream().allMatch(rest::equals)) {
      return rest;
    }
    if (conditional) {
      for (int i = terms.size() - 2; i >= 0; i--) {
        rest = Term.ite(tests.get(i), terms.get(i), rest);
      }
      return Naming.small(path, rest, variable.name());
    }
    for (int i = 0; i < terms.size(); i++) {
      equations.get(i).add(Goal.of(Formula.equal(variable, terms.get(i))));
    }
    return variable;
  }

  private Goal relation(List<Goal> relations, Sort sort) {
    if (relations.stream().allMatch(relations.get(0)::equals)) {
      return relations.get(0);
    }
    testsUsed = true;
    return path.relations()
        .small(
            Relations.of(
                sort,
                arguments ->
                    Goal.or(
                        IntStream.range(0, tests.size())
                            .mapToObj(
                                i ->
                                    Goal.and(
                                        Goal.of(tests.get(i)),
                                        Goal.apply(relations.get(i), arguments)))
                            .toList())));
  }
}
