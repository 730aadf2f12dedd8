package org.hochc.frontend.search.measure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.value.Ranges;
import org.hochc.frontend.trusted.encode.view.Folds;
import org.hochc.frontend.trusted.encode.view.Probe;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Names the fields of each constructor by variables, for the equations of measures to read, and
 * turns a selection of measures into the folds that the encoding takes.
 */
final class Catalogue {
  /** A slot of what stands at a path in the fields of a constructor, or else a measure of it. */
  record Input(
      Variant.Constructor constructor, List<Integer> path, int slot, Optional<Candidate> measure) {}

  private final Map<Input, Var> variables = new HashMap<>();
  private final Map<Var, Input> inputs = new HashMap<>();
  private final Map<Variant, Candidate> lengths = new HashMap<>();

  private final Set<String> taken;

  /** The names are those that the program defines. */
  Catalogue(Set<String> taken) {
    this.taken = taken;
  }

  /** A measure of hochc's own, under a name that does not mean anything else in the program. */
  Candidate stock(Variant type, String wish, boolean truth) {
    String name = wish;
    while (taken.contains(name)) {
      name += "'";
    }
    return new Candidate(type, name, truth);
  }

  private Var variable(Input input) {
    Var variable = variables.computeIfAbsent(input, key -> Var.integer("field"));
    inputs.put(variable, input);
    return variable;
  }

  Var slot(Variant.Constructor constructor, List<Integer> path, int slot) {
    return variable(new Input(constructor, path, slot, Optional.empty()));
  }

  Var measure(Variant.Constructor constructor, List<Integer> path, Candidate measure) {
    return variable(new Input(constructor, path, 0, Optional.of(measure)));
  }

  /** Whether the variant at a path was built by a constructor. */
  Formula isBuiltBy(Variant.Constructor owner, List<Integer> path, Variant.Constructor tested) {
    return Ranges.selects(
        slot(owner, path, 0), tested.index(), tested.type().constructors().size());
  }

  /** What a variable reads; nothing if it is a prophecy variable. */
  Optional<Input> inputOf(Var variable) {
    return Optional.ofNullable(inputs.get(variable));
  }

  /** The length of a list, which the view computes by itself. */
  Candidate length(Variant list) {
    return lengths.computeIfAbsent(
        list,
        type -> {
          Candidate length = new Candidate(type, "List.length", false);
          Term rest = measure(type.constructors().get(1), List.of(1), length);
          length.define(List.of(Term.of(0), rest.plus(Term.of(1))));
          return length;
        });
  }

  /** The variables of a candidate's equations, prophecy variables included. */
  static Set<Var> variablesOf(Candidate candidate) {
    return FreeVariables.of(candidate.equations());
  }

  /** Some candidates with all that they read, or none if one of those has no equations. */
  Optional<Set<Candidate>> closure(Collection<Candidate> start) {
    Set<Candidate> all = new LinkedHashSet<>();
    Deque<Candidate> pending = new ArrayDeque<>(start);
    while (!pending.isEmpty()) {
      Candidate next = pending.pop();
      if (!next.isDefined()) {
        return Optional.empty();
      }
      if (all.add(next)) {
        variablesOf(next).forEach(v -> inputOf(v).flatMap(Input::measure).ifPresent(pending::add));
      }
    }
    return Optional.of(all);
  }

  /** A candidate's equations with each measure that they read replaced as a map says. */
  List<Term> renamed(Candidate candidate, Map<Candidate, Candidate> standIns) {
    Map<Var, Term> images = new HashMap<>();
    for (Var variable : variablesOf(candidate)) {
      inputOf(variable)
          .ifPresent(
              input ->
                  input
                      .measure()
                      .map(standIns::get)
                      .ifPresent(
                          m ->
                              images.put(variable, measure(input.constructor(), input.path(), m))));
    }
    return Substitution.of(images).applyAll(candidate.equations()).stream()
        .map(Simplify::term)
        .toList();
  }

  /** For each of a closed set of candidates, the first that has the same equations. */
  Map<Candidate, Candidate> standIns(Set<Candidate> selection) {
    Map<Candidate, Candidate> standIns = new LinkedHashMap<>();
    List<Candidate> distinct = new ArrayList<>();
    for (Candidate candidate : selection) {
      Variant type = candidate.type();
      if (type.style() == Variant.Style.LIST && !distinct.contains(length(type))) {
        distinct.add(0, length(type));
      }
      standIns.put(
          candidate,
          distinct.stream()
              .filter(other -> agree(candidate, other, standIns))
              .findFirst()
              .orElse(candidate));
      if (candidate.equals(standIns.get(candidate)) && !distinct.contains(candidate)) {
        distinct.add(candidate);
      }
    }
    return standIns;
  }

  private boolean agree(Candidate one, Candidate other, Map<Candidate, Candidate> standIns) {
    if (!one.type().equals(other.type()) || one.truth() != other.truth()) {
      return false;
    }
    Map<Candidate, Candidate> supposed = new HashMap<>(standIns);
    supposed.put(one, other);
    return renamed(one, supposed).equals(renamed(other, supposed));
  }

  /** The folds of some variants, for a closed set of candidates. */
  Map<Variant, Folds> folds(Collection<Variant> types, Set<Candidate> selection) {
    Map<Candidate, Candidate> standIns = standIns(selection);
    Map<Variant, List<Candidate>> vectors = new LinkedHashMap<>();
    types.forEach(type -> vectors.put(type, new ArrayList<>()));
    for (Candidate candidate : new LinkedHashSet<>(standIns.values())) {
      List<Candidate> vector = vectors.computeIfAbsent(candidate.type(), type -> new ArrayList<>());
      vector.add(isLength(candidate) ? 0 : vector.size(), candidate);
    }
    Map<Variant, Folds> folds = new LinkedHashMap<>();
    vectors.forEach((type, vector) -> folds.put(type, fold(type, vector, vectors, standIns)));
    return folds;
  }

  private boolean isLength(Candidate candidate) {
    return candidate.equals(lengths.get(candidate.type()));
  }

  private Folds fold(
      Variant type,
      List<Candidate> vector,
      Map<Variant, List<Candidate>> vectors,
      Map<Candidate, Candidate> standIns) {
    List<Map<Var, Probe>> probes = new ArrayList<>();
    type.constructors().forEach(constructor -> probes.add(new HashMap<>()));
    List<Folds.Measure> measures = new ArrayList<>();
    for (Candidate candidate : vector.stream().filter(c -> !isLength(c)).toList()) {
      List<Term> equations = renamed(candidate, standIns);
      for (Var variable : FreeVariables.of(equations)) {
        inputOf(variable)
            .ifPresent(
                input -> {
                  int slot =
                      input
                          .measure()
                          .map(m -> 1 + vectors.getOrDefault(m.type(), List.of()).indexOf(m))
                          .orElse(input.slot());
                  probes
                      .get(input.constructor().index())
                      .put(variable, new Probe(input.path(), slot));
                });
      }
      String name =
          standIns.keySet().stream()
              .filter(twin -> candidate.equals(standIns.get(twin)) && !twin.name().isEmpty())
              .map(Candidate::name)
              .findFirst()
              .orElse("");
      measures.add(new Folds.Measure(name, candidate.truth(), equations));
    }
    return new Folds(vector.stream().anyMatch(this::isLength), measures, probes);
  }
}
