package org.hochc.frontend.encode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hochc.core.guards.Com;
import org.hochc.core.guards.Lar;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.flow.Types;
import org.hochc.frontend.ir.External;
import org.hochc.frontend.ir.Refined;

/**
 * The use of one written type. A function of that type has one refinement type for each of its
 * relations: so the caller's functions are {@link Lar}, the largest relations of those types, and
 * one of the program's is checked by {@link Com}, their complement.
 */
final class Contract {
  /** What a written type says of a value: of its individuals, and of each of its relations. */
  private record Claim(Formula individuals, List<RefinementType> relations) {}

  private final Encoder encoder;

  /** What the variables of the written type stand for so far. */
  private final Map<Var, Term> measures = new HashMap<>();

  Contract(Encoder encoder) {
    this.encoder = encoder;
  }

  /** Any value of a written type, made of the given individuals. */
  Value assume(Path path, Refined type, Layout layout, List<Var> individuals) {
    Claim claim = claim(type, layout, List.copyOf(individuals), false);
    path.assume(Ranges.of(layout, individuals.iterator()));
    path.assume(claim.individuals());
    return Packing.unpack(
        new Value.Packed(
            List.copyOf(individuals), claim.relations().stream().map(Lar::of).toList()),
        layout);
  }

  /** Fails wherever a value lacks a written type. */
  void check(Path path, Refined type, Layout layout, Value value) {
    Value.Packed packed = encoder.packing.pack(value, layout);
    Claim claim = claim(type, layout, packed.terms(), true);
    Formula wrong =
        encoder.exceptions.isFocused() ? Formula.FALSE : Formula.not(claim.individuals());
    List<Goal> breaches =
        new ArrayList<>(List.of(Goal.of(hidesFunctions(layout) ? Formula.TRUE : wrong)));
    for (int i = 0; i < claim.relations().size(); i++) {
      breaches.add(Com.of(claim.relations().get(i), packed.relations().get(i)));
    }
    path.assume(Goal.or(breaches));
    encoder.exceptions.abort(path);
  }

  Value callExternal(
      Path path, External external, List<Value> arguments, List<Layout> layouts, Target target) {
    Refined rest = external.contract().orElseGet(() -> Types.unrefined(external.type()));
    for (int i = 0; i < arguments.size(); i++) {
      Refined.Arrow arrow = (Refined.Arrow) Types.spelt(rest);
      claim(
          arrow.parameter(),
          layouts.get(i),
          encoder.packing.pack(arguments.get(i), layouts.get(i)).terms(),
          true);
      rest = arrow.result();
    }
    return assume(
        path, rest, target.layout(), Slots.of(target.layout(), target.name()).individuals());
  }

  /** Whether there may be functions in a value that no claim about it covers. */
  private static boolean hidesFunctions(Layout layout) {
    if (layout instanceof Layout.Product product) {
      return product.parts().stream().anyMatch(Contract::hidesFunctions);
    }
    return layout instanceof Layout.Arrow arrow
        ? hidesFunctions(arrow.signature().result())
        : Types.holdsFunctions(layout.type());
  }

  /** The claim about a value that the program has made, which is {@code ours}, or is given. */
  private Claim claim(Refined written, Layout layout, List<Term> terms, boolean ours) {
    Refined type = Types.spelt(written);
    if (type instanceof Refined.Arrow arrow) {
      return new Claim(Formula.TRUE, function(arrow, (Layout.Arrow) layout, ours));
    }
    if (type instanceof Refined.Tuple tuple) {
      List<Formula> individuals = new ArrayList<>();
      List<RefinementType> relations = new ArrayList<>();
      int start = 0;
      for (int i = 0; i < tuple.components().size(); i++) {
        Layout part = ((Layout.Product) layout).parts().get(i);
        int end = start + Slots.of(part).individuals().size();
        Claim claim = claim(tuple.components().get(i), part, terms.subList(start, end), ours);
        individuals.add(claim.individuals());
        relations.addAll(claim.relations());
        start = end;
      }
      return new Claim(Formula.and(individuals), relations);
    }
    Refined.Value value = (Refined.Value) type;
    measures.put(
        value.variable(), terms.isEmpty() ? Var.integer("length") : terms.get(terms.size() - 1));
    return new Claim(
        Substitution.of(measures).apply(value.predicate()), tops(Slots.of(layout).relations()));
  }

  /** Given an argument of its type, a function does not fail, and returns a value of its type. */
  private List<RefinementType> function(Refined.Arrow type, Layout.Arrow layout, boolean ours) {
    Signature signature = layout.signature();
    Slots argument = Slots.of(layout.parameter(), "x");
    Claim given =
        claim(type.parameter(), layout.parameter(), List.copyOf(argument.individuals()), !ours);
    Formula precondition =
        Formula.and(
            Ranges.of(layout.parameter(), argument.individuals().iterator()), given.individuals());
    Slots state = Slots.of(signature.state(), "s");
    List<RefinementType.Parameter> inputs = parameters(argument, given.relations());
    inputs.addAll(parameters(state, tops(state.relations())));

    Slots outcome = Slots.of(signature.returned(), "r");
    Claim result =
        claim(
            type.result(),
            signature.result(),
            List.copyOf(
                outcome
                    .individuals()
                    .subList(0, Slots.of(signature.result()).individuals().size())),
            ours);
    List<RefinementType> bag = new ArrayList<>();
    if (signature.staged()) {
      bag.add(new RefinementType(List.of(), result.individuals()));
    }
    bag.addAll(result.relations());
    bag.addAll(
        tops(outcome.relations().subList(result.relations().size(), outcome.relations().size())));
    List<RefinementType.Parameter> outputs =
        parameters(new Slots(outcome.individuals(), List.of()), List.of());
    List<RefinementType> types = new ArrayList<>();
    bag.forEach(
        inner -> types.add(after(inputs, precondition, after(outputs, Formula.TRUE, inner))));
    signature
        .raised()
        .ifPresent(
            raised -> {
              List<Var> relations = Slots.bag(Slots.of(raised));
              Formula trusted =
                  !ours && hidesFunctions(layout.parameter()) ? Formula.FALSE : given.individuals();
              types.add(after(inputs, trusted, RefinementType.bottom(relations.get(0).sort())));
              tops(relations.subList(1, relations.size()))
                  .forEach(top -> types.add(after(inputs, precondition, top)));
            });
    return types;
  }

  /** A type with more parameters first, which promises something only under a condition. */
  private static RefinementType after(
      List<RefinementType.Parameter> first, Formula condition, RefinementType type) {
    return new RefinementType(
        Stream.concat(first.stream(), type.parameters().stream()).toList(),
        Formula.implies(condition, type.refinement()));
  }

  private static List<RefinementType.Parameter> parameters(
      Slots slots, List<RefinementType> types) {
    List<RefinementType.Parameter> parameters = new ArrayList<>();
    slots
        .individuals()
        .forEach(variable -> parameters.add(new RefinementType.Individual(variable)));
    for (int i = 0; i < types.size(); i++) {
      parameters.add(new RefinementType.Relational(slots.relations().get(i), types.get(i)));
    }
    return parameters;
  }

  private static List<RefinementType> tops(List<Var> relations) {
    return relations.stream().map(relation -> RefinementType.top(relation.sort())).toList();
  }
}
