package org.hochc.frontend.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.data.Precision;
import org.hochc.frontend.trusted.encode.view.Elements;
import org.hochc.frontend.trusted.encode.view.Folds;
import org.hochc.frontend.trusted.encode.view.Measures;
import org.hochc.frontend.trusted.encode.view.Probe;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * A view that the search never offers. Measures are meant to be sound whatever their equations, so
 * this gives every list and tree one that reads all that it can, and is not zero on a leaf. It
 * tests the view of measures on programs that have none of their own.
 */
final class ArbitraryMeasures {
  private static final int MOST_INPUTS = 6;

  private ArbitraryMeasures() {}

  static Optional<Precision> view(Flow flow) {
    Set<Type> types = new LinkedHashSet<>();
    Walks.visit(Walks.topLevel(flow.program()), expr -> types.add(expr.type()));
    Map<Variant, Folds> folds = new HashMap<>();
    for (Type type : types) {
      TypeContents.within(type, ArbitraryMeasures::isData)
          .forEach(data -> folds.computeIfAbsent((Variant) data, ArbitraryMeasures::foldsOf));
    }
    return folds.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Precision(
                "arbitrary measures",
                false,
                List.of(new Measures(folds, List.of()), new Elements())));
  }

  private static boolean isData(Type type) {
    return type instanceof Variant variant
        && variant.style() != Variant.Style.EXCEPTION
        && TypeContents.isRecursive(variant);
  }

  /** One more than the constructor's index, plus the integers in its fields and children. */
  private static Folds foldsOf(Variant variant) {
    List<Term> equations = new ArrayList<>();
    List<Map<Var, Probe>> inputs = new ArrayList<>();
    for (Variant.Constructor constructor : variant.constructors()) {
      Map<Var, Probe> read = new LinkedHashMap<>();
      probes(constructor.fields(), List.of()).stream()
          .limit(MOST_INPUTS)
          .forEach(probe -> read.put(Var.integer("field"), probe));
      inputs.add(read);
      equations.add(
          read.keySet().stream()
              .map(Term.class::cast)
              .reduce(Term.of(constructor.index() + 1L), Term::plus));
    }
    return new Folds(false, List.of(new Folds.Measure("", false, equations)), inputs);
  }

  private static List<Probe> probes(List<Type> parts, List<Integer> above) {
    List<Probe> probes = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Type type = parts.get(i);
      List<Integer> path = plus(above, i);
      if (type instanceof Type.Tuple tuple) {
        probes.addAll(probes(tuple.components(), path));
      } else if (type instanceof Variant variant && !TypeContents.isRecursive(variant)) {
        variant
            .constructors()
            .forEach(c -> probes.addAll(probes(c.fields(), plus(path, c.index()))));
      } else {
        probes.add(new Probe(path, isData(type) ? 1 : 0));
      }
    }
    return probes;
  }

  private static List<Integer> plus(List<Integer> path, int step) {
    return Stream.concat(path.stream(), Stream.of(step)).toList();
  }
}
