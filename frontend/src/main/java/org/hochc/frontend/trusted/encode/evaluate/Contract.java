package org.hochc.frontend.trusted.encode.evaluate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.guards.Com;
import org.hochc.core.trusted.guards.Lar;
import org.hochc.frontend.trusted.encode.data.FunctionLayout;
import org.hochc.frontend.trusted.encode.data.Reference;
import org.hochc.frontend.trusted.encode.data.Signature;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Product;
import org.hochc.frontend.trusted.encode.value.Slots;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.encode.value.Variables;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.TypeContents;

/**
 * The use of one written type. A function of that type has one refinement type for each of its
 * relations: so the caller's functions are {@link Lar}, the largest relations of those types, and
 * one of the program's is checked by {@link Com}, their complement.
 */
final class Contract {
  /** What a written type says of a value: of its individuals, and of each of its relations. */
  private record Claim(Formula individuals, List<RefinementType> relations) {}

  private final Exceptions exceptions;
  private final Flow flow;

  /** What the variables of the written type stand for so far. */
  private final Map<Var, Term> measures = new HashMap<>();

  /**
   * The lengths that the view does not keep, and that differ from call to call, so that no one
   * variable can stand for them. A predicate on one is never assumed, and never shown.
   */
  private final Set<Var> lost = new HashSet<>();

  /** How many arrows are around the part of the type at hand. */
  private int arrows;

  Contract(Exceptions exceptions, Flow flow) {
    this.flow = flow;
    this.exceptions = exceptions;
  }

  /** Any value of a written type, made of the given individuals. */
  Symbolic assume(Path path, Refined type, Layout layout, List<Var> individuals) {
    Claim claim = claim(type, layout, List.copyOf(individuals), false);
    path.assume(layout.admits(individuals));
    path.assume(claim.individuals());
    return layout.unpack(
        new Packed(List.copyOf(individuals), claim.relations().stream().map(Lar::of).toList()));
  }

  /** Fails wherever a value lacks a written type. */
  void check(Path path, Refined type, Layout layout, Symbolic value) {
    Packed packed = layout.pack(value);
    Claim claim = claim(type, layout, packed.terms(), true);
    Formula wrong = exceptions.isFocused() ? Formula.FALSE : Formula.not(claim.individuals());
    List<Goal> breaches =
        new ArrayList<>(List.of(Goal.of(hidesFunctions(layout) ? Formula.TRUE : wrong)));
    for (int i = 0; i < claim.relations().size(); i++) {
      breaches.add(Com.of(claim.relations().get(i), packed.relations().get(i)));
    }
    path.assume(Goal.or(breaches));
    exceptions.abort(path);
  }

  /** Gives a value to the outside, which fails if a function in it can. */
  void handOver(Path path, Layout layout, Symbolic value) {
    if (TypeContents.holdsFunctions(layout.type())) {
      Path used = path.branch();
      check(used, Refined.unrefined(layout.type()), layout, value);
      path.keepExits(used);
    }
  }

  /** The compiler has checked the arguments against the contract, but not the functions in them. */
  Symbolic callExternal(
      Path path, External external, List<Symbolic> arguments, List<Layout> layouts, Target target) {
    Refined rest = external.contract().orElseGet(() -> Refined.unrefined(external.type()));
    for (int i = 0; i < arguments.size(); i++) {
      handOver(path, layouts.get(i), arguments.get(i));
      Refined.Arrow arrow = (Refined.Arrow) Refined.structureOf(rest);
      claim(arrow.parameter(), layouts.get(i), layouts.get(i).pack(arguments.get(i)).terms(), true);
      rest = arrow.result();
    }
    path.forgetReads();
    return assume(
        path, rest, target.layout(), target.layout().slots().fresh(target.name()).individuals());
  }

  /** Whether there may be functions in a value that no claim about it covers. */
  private boolean hidesFunctions(Layout layout) {
    if (layout instanceof Reference cell
        && flow.publishesFromTheStart(cell.type())
        && flow.publishes(cell.region())) {
      // All that it has ever held was checked when it was put there.
      return false;
    }
    if (layout instanceof Product product) {
      return product.parts().stream().anyMatch(this::hidesFunctions);
    }
    return layout instanceof FunctionLayout arrow
        ? hidesFunctions(arrow.signature().result())
        : TypeContents.holdsFunctions(layout.type());
  }

  /** The claim about a value that the program has made, which is {@code ours}, or is given. */
  private Claim claim(Refined written, Layout layout, List<Term> terms, boolean ours) {
    Refined type = Refined.spelt(written);
    return switch (type.kind()) {
      case ARROW -> {
        arrows++;
        List<RefinementType> relations =
            function((Refined.Arrow) type, (FunctionLayout) layout, ours);
        arrows--;
        yield new Claim(Formula.TRUE, relations);
      }
      case TUPLE -> tuple((Refined.Tuple) type, (Product) layout, terms, ours);
      case VALUE -> value((Refined.Value) type, layout, terms, ours);
    };
  }

  private Claim tuple(Refined.Tuple type, Product layout, List<Term> terms, boolean ours) {
    List<Formula> individuals = new ArrayList<>();
    List<RefinementType> relations = new ArrayList<>();
    List<List<Term>> parts = layout.split(terms);
    for (int i = 0; i < parts.size(); i++) {
      Claim claim = claim(type.components().get(i), layout.parts().get(i), parts.get(i), ours);
      individuals.add(claim.individuals());
      relations.addAll(claim.relations());
    }
    return new Claim(Formula.and(individuals), relations);
  }

  /** A predicate takes nothing from what the plain type says of the functions in a value. */
  private Claim value(Refined.Value type, Layout layout, List<Term> terms, boolean ours) {
    Optional<Term> principal = layout.principal(terms);
    measures.put(type.variable(), principal.orElseGet(() -> Var.integer("length")));
    if (principal.isEmpty() && arrows > 0) {
      lost.add(type.variable());
    }
    boolean sayable = Collections.disjoint(FreeVariables.of(type.predicate()), lost);
    Refined structure = Refined.structureOf(type);
    return new Claim(
        sayable ? Substitution.of(measures).apply(type.predicate()) : Formula.of(!ours),
        structure instanceof Refined.Value
            ? tops(layout.slots().relations())
            : claim(structure, layout, terms, ours).relations());
  }

  /** Given an argument of its type, a function does not fail, and returns a value of its type. */
  private List<RefinementType> function(Refined.Arrow type, FunctionLayout layout, boolean ours) {
    Signature signature = layout.signature();
    Variables argument = layout.parameter().slots().fresh("x");
    Claim given =
        claim(type.parameter(), layout.parameter(), List.copyOf(argument.individuals()), !ours);
    Formula precondition =
        Formula.and(
            layout.parameter().range(List.copyOf(argument.individuals())), given.individuals());
    Variables state = signature.state().slots().fresh("s");
    List<RefinementType.Parameter> inputs = parameters(argument, given.relations());
    inputs.addAll(parameters(state, tops(signature.state().slots().relations())));

    Variables outcome = signature.returned().slots().fresh("r");
    List<Slots.Slot> inner = signature.returned().slots().relations();
    Claim result =
        claim(
            type.result(),
            signature.result(),
            List.copyOf(
                outcome.individuals().subList(0, signature.result().slots().individuals().size())),
            ours);
    List<RefinementType> returns = new ArrayList<>();
    if (signature.staged()) {
      returns.add(new RefinementType(List.of(), result.individuals()));
    }
    returns.addAll(result.relations());
    returns.addAll(tops(inner.subList(result.relations().size(), inner.size())));
    List<RefinementType.Parameter> outputs =
        parameters(new Variables(outcome.individuals(), List.of()), List.of());
    List<RefinementType> types = new ArrayList<>();
    returns.forEach(
        one -> types.add(after(inputs, precondition, after(outputs, Formula.TRUE, one))));
    signature
        .raised()
        .ifPresent(
            raised -> {
              List<Slots.Slot> relations = raised.slots().members().relations();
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
      Variables slots, List<RefinementType> types) {
    List<RefinementType.Parameter> parameters = new ArrayList<>();
    slots
        .individuals()
        .forEach(variable -> parameters.add(new RefinementType.Individual(variable)));
    for (int i = 0; i < types.size(); i++) {
      parameters.add(new RefinementType.Relational(slots.relations().get(i), types.get(i)));
    }
    return parameters;
  }

  private static List<RefinementType> tops(List<Slots.Slot> relations) {
    return relations.stream().map(relation -> RefinementType.top(relation.sort())).toList();
  }
}
