package org.hochc.frontend.trusted.ocaml.lower;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ocaml.lower.types.Grounding;
import org.hochc.frontend.trusted.ocaml.lower.types.TypeScope;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedRefinement;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;

/** The user's externals, at each type at which they are called. */
final class Externals {
  private final TypedProgram.Exports exports;
  private final Grounding grounding;
  private final Refinements refinements;
  private final Map<Binder, Optional<TypedRefinement>> contracts;
  private final Map<Binder, Map<Type, External>> instances = new LinkedHashMap<>();

  Externals(
      TypedProgram.Exports exports,
      Grounding grounding,
      Refinements refinements,
      Map<Binder, Optional<TypedRefinement>> contracts) {
    this.grounding = grounding;
    this.refinements = refinements;
    this.contracts = contracts;
    this.exports = exports;
  }

  /** All the instances, with one for each external that is never called. */
  List<External> all() {
    List<External> all = new ArrayList<>();
    for (Binder binder : contracts.keySet()) {
      if (isBuiltIn(binder)) {
        continue;
      }
      if (!instances.containsKey(binder)) {
        Optional<Refined> contract = contract(binder).map(refinements::convert);
        all.add(
            external(
                binder,
                contract
                    .map(Refined::type)
                    .orElse(grounding.of(binder.type(), TypeScope.EMPTY, binder.span())),
                contract));
      } else {
        all.addAll(instances.get(binder).values());
      }
    }
    return List.copyOf(all);
  }

  /** Whether OCaml gives it a meaning, which no contract replaces. */
  boolean isBuiltIn(Binder binder) {
    return contract(binder).isEmpty()
        && (binder.meaning().isPresent() || binder.symbol().startsWith("%"));
  }

  External.Kind kindOf(Binder binder) {
    return exports.steady().contains(binder.span())
        ? External.Kind.STEADY
        : exports.applications().containsKey(binder.span().source())
            ? External.Kind.ARGUMENT
            : External.Kind.DECLARED;
  }

  /** The external that is called at a type. */
  External at(Binder binder, Type type, Span place) {
    return instances
        .computeIfAbsent(binder, key -> new LinkedHashMap<>())
        .computeIfAbsent(type, key -> instance(binder, type, place));
  }

  Optional<TypedRefinement> contract(Binder binder) {
    return contracts.getOrDefault(binder, Optional.empty());
  }

  private External instance(Binder binder, Type type, Span place) {
    Optional<Refined> contract = contract(binder).map(refinements::convert);
    if (contract.isPresent() && !contract.get().type().equals(type)) {
      throw Faults.unsupported(
          place, "A call of an external at another type than that of its contract");
    }
    return external(binder, type, contract);
  }

  private External external(Binder binder, Type type, Optional<Refined> contract) {
    boolean labelled = false;
    for (MlType rest = binder.type().expanded();
        rest instanceof MlType.Arrow arrow;
        rest = arrow.result().expanded()) {
      labelled |= !arrow.label().isPositional();
    }
    return new External(
        binder.name(),
        type,
        contract,
        binder.span(),
        kindOf(binder),
        labelled,
        !binder.quantified().isEmpty());
  }
}
