package org.hochc.frontend.lower;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.External;
import org.hochc.frontend.ir.Operand;
import org.hochc.frontend.ir.Refined;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.syntax.Faults;
import org.hochc.frontend.syntax.Gap;
import org.hochc.frontend.typing.tree.Binder;
import org.hochc.frontend.typing.tree.Typed;
import org.hochc.frontend.typing.tree.TypedRefinement;

/** The user's externals, at each type at which they are called. */
final class Externals {
  private final Compilation compilation;
  private final Map<Binder, Optional<TypedRefinement>> contracts;
  private final Map<Binder, Map<Type, External>> instances = new LinkedHashMap<>();

  Externals(Compilation compilation, Map<Binder, Optional<TypedRefinement>> contracts) {
    this.compilation = compilation;
    this.contracts = contracts;
  }

  /** All the instances, with one for each external that is never called. */
  List<External> all() {
    List<External> all = new ArrayList<>();
    for (Binder binder : contracts.keySet()) {
      if (!instances.containsKey(binder)) {
        Optional<Refined> contract = contract(binder).map(compilation.refinements()::convert);
        all.add(
            new External(
                binder.name(),
                contract
                    .map(Refined::type)
                    .orElse(
                        compilation
                            .grounding()
                            .of(binder.type(), Frame.root(Optional.empty()), binder.span())),
                contract,
                binder.span()));
      } else {
        all.addAll(instances.get(binder).values());
      }
    }
    return List.copyOf(all);
  }

  /** Asserts what the contract asks of the arguments, and then calls. */
  Expr call(Binder binder, Type type, List<Operand> arguments, Span place, Steps steps) {
    Type result = Type.resultOf(type, arguments.size());
    if (Grounding.holds(
        result,
        part -> part instanceof Type.Arrow || part.equals(compilation.grounding().exceptions()))) {
      throw new Gap(binder.span(), "An external that returns a function or an exception");
    }
    External external =
        instances
            .computeIfAbsent(binder, key -> new LinkedHashMap<>())
            .computeIfAbsent(type, key -> instance(binder, type, place));
    Lowering scope =
        new Lowering(compilation, compilation.refinements().constants().with(List.of(), List.of()));
    Optional<TypedRefinement> rest = contract(binder);
    for (Operand argument : arguments) {
      if (rest.isPresent() && rest.get() instanceof TypedRefinement.Arrow arrow) {
        require(arrow.parameter(), argument, scope, place, steps);
        rest = Optional.of(arrow.result());
      }
    }
    return new Expr.CallExternal(external, arguments, result, place);
  }

  private Optional<TypedRefinement> contract(Binder binder) {
    return contracts.getOrDefault(binder, Optional.empty());
  }

  private External instance(Binder binder, Type type, Span place) {
    Optional<Refined> contract = contract(binder).map(compilation.refinements()::convert);
    if (contract.isPresent() && !contract.get().type().equals(type)) {
      throw Faults.unsupported(
          place, "A call of an external at another type than that of its contract");
    }
    return new External(binder.name(), type, contract, binder.span());
  }

  private void require(
      TypedRefinement type, Operand value, Lowering scope, Span place, Steps steps) {
    switch (type.kind()) {
      case VALUE -> {
        TypedRefinement.Value refined = (TypedRefinement.Value) type;
        refined.binders().forEach(name -> scope.frame().bind(name, value));
        for (Typed conjunct :
            compilation.refinements().conjunctsToTest(refined.predicate(), refined.span())) {
          steps.bind("", scope.require(scope.operand(conjunct, steps), Expr.Cause.CONTRACT, place));
        }
      }
      case TUPLE -> {
        List<TypedRefinement> components = ((TypedRefinement.Tuple) type).components();
        for (int i = 0; i < components.size(); i++) {
          require(
              components.get(i),
              steps.name("", new Data(scope).component(value, i)),
              scope,
              place,
              steps);
        }
      }
      case ARROW -> {
        if (!Refinements.isTrivial(type)) {
          throw Faults.unsupported(
              place, "A contract that refines a function given to an external");
        }
      }
    }
  }
}
