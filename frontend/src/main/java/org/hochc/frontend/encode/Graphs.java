package org.hochc.frontend.encode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Var;
import org.hochc.frontend.ir.Binding;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Variable;

/** Turns functions into relations: a definition for each body, and slots for each closure. */
final class Graphs {
  private record Key(Group group, Variable function) {}

  /** One relation of a call: the parameters that follow the state, and the body. */
  private record Clause(List<Var> parameters, Goal body) {}

  private final Encoder encoder;
  private final Map<Key, Graph> graphs = new LinkedHashMap<>();
  private final IdentityHashMap<Value.Closure, Value.Packed> packed = new IdentityHashMap<>();

  Graphs(Encoder encoder) {
    this.encoder = encoder;
  }

  List<Graph> all() {
    return List.copyOf(graphs.values());
  }

  /** The relations of a closure that has all its arguments, applied to those. */
  List<Goal> relationsOf(Value.Closure call) {
    Graph graph = graphs.get(new Key(call.group(), call.member().variable()));
    if (graph == null) {
      graph = define(call.group(), call.member());
    }
    List<Argument> arguments = new ArrayList<>(Argument.of(graph.captured()));
    for (int i = 0; i < call.arguments().size(); i++) {
      arguments.addAll(
          encoder.packing.pack(call.arguments().get(i), graph.parameters().get(i)).arguments());
    }
    return Relations.applyAll(
        graph.relations().stream().map(encoder.relations::use).toList(), arguments);
  }

  private Graph define(Group group, Binding.Member member) {
    Expr.Lambda lambda = member.lambda();
    List<Var> captured = encoder.relations.parametersAmong(group.free());
    List<Var> parameters = new ArrayList<>(captured);
    List<Layout> layouts = lambda.parameters().stream().map(encoder.layouts::of).toList();
    List<Value> arguments = new ArrayList<>();
    for (int i = 0; i < layouts.size(); i++) {
      arguments.add(parameter(layouts.get(i), lambda.parameters().get(i).name(), parameters));
    }
    Signature signature = encoder.layouts.signatureOf(lambda);
    List<Var> relations =
        Slots.renamed(nameOf(member.variable()), Slots.taking(parameters, signature.relations()));
    Graph graph = new Graph(member, captured, layouts, signature, relations);
    graphs.put(new Key(group, member.variable()), graph);
    encoder.relations.declare(relations);

    Path path = enter(signature, parameters);
    path.giveBack(
        new Evaluator(encoder, group.enter(member, arguments))
            .evaluate(path, lambda.body(), new Target(signature.result(), "v", true)));
    List<Clause> clauses = clauses(path, signature);
    for (int i = 0; i < clauses.size(); i++) {
      encoder.relations.define(
          relations.get(i),
          Stream.concat(parameters.stream(), clauses.get(i).parameters().stream()).toList(),
          clauses.get(i).body());
    }
    return graph;
  }

  private static String nameOf(Variable function) {
    String name = function.name().replace('.', '_');
    if (name.equals("@")) {
      return "Append";
    }
    return name.isEmpty() || !Character.isLetter(name.charAt(0))
        ? "Fun"
        : Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  /** A value of new variables, which are added to the parameters. */
  private static Value parameter(Layout layout, String name, List<Var> parameters) {
    Slots slots = Slots.of(layout, name.isEmpty() ? "x" : name);
    parameters.addAll(slots.all());
    return Packing.unpack(slots.value(), layout);
  }

  /** The start of a call, in a state of new variables, which are added to the parameters. */
  private static Path enter(Signature signature, List<Var> parameters) {
    Path path = new Path();
    Slots state = Slots.of(Layouts.NOTHING);
    for (Place place : signature.reads()) {
      Slots slots = Slots.of(place.layout(), place.name());
      path.store.put(place, Packing.unpack(slots.value(), place.layout()));
      state = state.plus(slots);
    }
    parameters.addAll(state.all());
    return path;
  }

  private List<Clause> clauses(Path path, Signature signature) {
    List<Clause> clauses = clauses(path, false, signature.returned(), signature.writes());
    signature
        .raised()
        .ifPresent(layout -> clauses.addAll(clauses(path, true, layout, signature.writes())));
    return clauses;
  }

  /** The relations of the bag of what a path returns, or of what it raises. */
  private List<Clause> clauses(
      Path path, boolean raises, Layout.Product layout, List<Place> writes) {
    Map<Path.Exit, Value.Packed> outcomes = new HashMap<>();
    for (Path.Exit exit : path.exits()) {
      if (exit.raises == raises) {
        List<Value> parts =
            Stream.concat(Stream.of(exit.value), Packing.contents(exit.store, writes).stream())
                .toList();
        outcomes.put(exit, encoder.packing.pack(parts, layout));
      }
    }
    List<Var> inner = Slots.of(layout).relations();
    List<Clause> clauses = new ArrayList<>();
    for (int i = 0; i <= inner.size(); i++) {
      int relation = i;
      List<Var> parameters = Calls.individuals(layout, writes, raises ? "exn" : "r");
      if (i > 0) {
        parameters.addAll(Relations.parametersOf(inner.get(i - 1).sort()));
      }
      clauses.add(
          new Clause(
              parameters,
              path.leaving(
                  exit -> {
                    Value.Packed outcome = outcomes.get(exit);
                    return outcome == null
                        ? Goal.FALSE
                        : Bags.is(outcome, relation, Argument.of(parameters));
                  })));
    }
    return clauses;
  }

  /** A closure as the relations of an arrow that it may share with other functions. */
  Value.Packed pack(Value.Closure closure, Layout.Arrow layout) {
    Value.Packed known = packed.get(closure);
    if (known == null) {
      List<Var> parameters = new ArrayList<>();
      String name = closure.member().lambda().parameters().get(closure.arguments().size()).name();
      Value.Closure call = Calls.extend(closure, parameter(layout.parameter(), name, parameters));
      known =
          new Value.Packed(
              List.of(),
              adapt(call, layout.signature()).stream()
                  .map(relation -> encoder.relations.small(Relations.lambda(parameters, relation)))
                  .toList());
      packed.put(closure, known);
    }
    return known;
  }

  /** The relations of a signature for a closure that has just been given an argument. */
  private List<Goal> adapt(Value.Closure call, Signature wanted) {
    if (!wanted.staged()) {
      return pack(call, (Layout.Arrow) wanted.result()).relations();
    }
    Signature own = encoder.layouts.signatureOf(call.member().lambda());
    if (Calls.isSaturated(call)
        && own.reads().equals(wanted.reads())
        && own.writes().equals(wanted.writes())) {
      List<Goal> relations = new ArrayList<>(relationsOf(call));
      List<Var> slots = wanted.relations();
      slots
          .subList(relations.size(), slots.size())
          .forEach(slot -> relations.add(Relations.of(slot.sort(), arguments -> Goal.FALSE)));
      return relations;
    }
    List<Var> state = new ArrayList<>();
    Path path = enter(wanted, state);
    Var start = Var.integer("start");
    path.giveBack(
        Calls.isSaturated(call) ? encoder.calls.invoke(path, own, relationsOf(call), "v") : call);
    return clauses(path, wanted).stream()
        .map(
            clause ->
                Relations.lambda(
                    Stream.concat(state.stream(), clause.parameters().stream()).toList(),
                    Scoping.close(
                        clause.body(),
                        v ->
                            v.isIndividual()
                                && Var.BY_AGE.compare(v, start) > 0
                                && !clause.parameters().contains(v),
                        Map.of())))
        .toList();
  }
}
