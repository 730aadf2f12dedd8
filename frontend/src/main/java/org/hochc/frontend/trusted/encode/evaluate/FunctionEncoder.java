package org.hochc.frontend.trusted.encode.evaluate;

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
import org.hochc.frontend.trusted.encode.clause.Relations;
import org.hochc.frontend.trusted.encode.clause.Scoping;
import org.hochc.frontend.trusted.encode.data.FunctionLayout;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.Members;
import org.hochc.frontend.trusted.encode.data.Signature;
import org.hochc.frontend.trusted.encode.value.ClosureGroup;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Location;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Product;
import org.hochc.frontend.trusted.encode.value.Slots;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.SymbolicEvaluator;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.encode.value.Variables;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Variable;

/** Turns functions into relations: a definition for each body, and slots for each closure. */
final class FunctionEncoder {
  private record Key(ClosureGroup group, Variable function) {}

  /** One relation of a call: the parameters that follow the state, and the body. */
  private record Clause(List<Var> parameters, Goal body) {}

  private final Layouts layouts;
  private final Relations relations;
  private final List<Var> prophecies;
  private final SymbolicEvaluator evaluation;
  private final Map<Key, FunctionGraph> graphs = new LinkedHashMap<>();
  private final IdentityHashMap<Symbolic.Closure, Packed> packed = new IdentityHashMap<>();

  FunctionEncoder(
      Layouts layouts, Relations relations, List<Var> prophecies, SymbolicEvaluator evaluation) {
    this.layouts = layouts;
    this.relations = relations;
    this.prophecies = prophecies;
    this.evaluation = evaluation;
  }

  List<FunctionGraph> graphs() {
    return List.copyOf(graphs.values());
  }

  /** The relations of a closure that has all its arguments, applied to those. */
  List<Goal> relationsOf(Symbolic.Closure call) {
    FunctionGraph graph = graphs.get(new Key(call.group(), call.member().variable()));
    if (graph == null) {
      graph = define(call.group(), call.member());
    }
    List<Argument> arguments = new ArrayList<>(Argument.of(graph.captured()));
    for (int i = 0; i < call.arguments().size(); i++) {
      arguments.addAll(graph.parameters().get(i).pack(call.arguments().get(i)).arguments());
    }
    return Relations.applyAll(graph.relations().stream().map(relations::use).toList(), arguments);
  }

  private FunctionGraph define(ClosureGroup group, Binding.Member member) {
    Expr.Lambda lambda = member.lambda();
    List<Var> captured =
        relations.parametersAmong(
            Stream.concat(prophecies.stream(), group.free().stream()).distinct().toList());
    List<Var> parameters = new ArrayList<>(captured);
    List<Layout> taken = lambda.parameters().stream().map(layouts::of).toList();
    List<Symbolic> arguments = new ArrayList<>();
    for (int i = 0; i < taken.size(); i++) {
      arguments.add(parameter(taken.get(i), lambda.parameters().get(i).name(), parameters));
    }
    Signature signature = layouts.signatureOf(lambda);
    List<Var> own =
        signature
            .slots()
            .taking(Var.sorts(parameters))
            .fresh(nameOf(member.variable()))
            .relations();
    FunctionGraph graph = new FunctionGraph(member, captured, taken, signature, own);
    graphs.put(new Key(group, member.variable()), graph);
    relations.declare(own);

    Path path = enter(signature, parameters);
    Map<Variable, Symbolic> scope = group.enter(member, arguments);
    Target result = new Target(signature.result(), "v", true);
    path.giveBack(
        layouts
            .observer()
            .body(
                lambda, scope, own, () -> evaluation.evaluate(path, scope, lambda.body(), result)));
    List<Clause> clauses = clauses(path, signature);
    for (int i = 0; i < clauses.size(); i++) {
      relations.define(
          own.get(i),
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
  private static Symbolic parameter(Layout layout, String name, List<Var> parameters) {
    Variables slots = layout.slots().fresh(name.isEmpty() ? "x" : name);
    parameters.addAll(slots.all());
    return layout.unpack(slots.value());
  }

  /** The start of a call, in a state of new variables, which are added to the parameters. */
  private Path enter(Signature signature, List<Var> parameters) {
    Path path = new Path(relations);
    List<Var> sets = new ArrayList<>();
    for (Location location : signature.reads()) {
      Variables slots = location.layout().slots().fresh(location.name());
      path.store().put(location, location.layout().unpack(slots.value()));
      parameters.addAll(slots.individuals());
      sets.addAll(slots.relations());
    }
    parameters.addAll(sets);
    return path;
  }

  private static List<Clause> clauses(Path path, Signature signature) {
    List<Clause> clauses = clauses(path, false, signature.returned(), signature);
    signature.raised().ifPresent(layout -> clauses.addAll(clauses(path, true, layout, signature)));
    return clauses;
  }

  /** The relations of the set of what a path returns, or of what it raises. */
  private static List<Clause> clauses(
      Path path, boolean raises, Product layout, Signature signature) {
    Map<Path.Exit, Packed> outcomes = new HashMap<>();
    for (Path.Exit exit : path.exits()) {
      if (exit.raises() == raises) {
        List<Symbolic> parts =
            Stream.concat(
                    Stream.of(exit.value()),
                    signature.writes().stream().map(location -> location.contentIn(exit.store())))
                .toList();
        outcomes.put(exit, layout.packAll(parts));
      }
    }
    List<Slots.Slot> inner = layout.slots().relations();
    List<Clause> clauses = new ArrayList<>();
    for (int i = 0; i <= inner.size(); i++) {
      int relation = i;
      List<Var> parameters = signature.individuals(layout, raises ? "exn" : "r");
      if (i > 0) {
        parameters.addAll(Relations.parametersOf(inner.get(i - 1).sort()));
      }
      clauses.add(
          new Clause(
              parameters,
              path.leaving(
                  exit -> {
                    Packed outcome = outcomes.get(exit);
                    return outcome == null
                        ? Goal.FALSE
                        : Members.is(outcome, relation, Argument.of(parameters));
                  })));
    }
    return clauses;
  }

  /** A closure as the relations of an arrow that it may share with other functions. */
  Packed pack(Symbolic.Closure closure, FunctionLayout layout) {
    Packed known = packed.get(closure);
    if (known == null) {
      List<Var> parameters = new ArrayList<>();
      String name = closure.member().lambda().parameters().get(closure.arguments().size()).name();
      Symbolic.Closure call = closure.with(parameter(layout.parameter(), name, parameters));
      known =
          new Packed(
              List.of(),
              adapt(call, layout.signature()).stream()
                  .map(relation -> relations.small(Relations.lambda(parameters, relation)))
                  .toList());
      packed.put(closure, known);
    }
    return known;
  }

  /** The relations of a signature for a closure that has just been given an argument. */
  private List<Goal> adapt(Symbolic.Closure call, Signature wanted) {
    if (!wanted.staged()) {
      return pack(call, (FunctionLayout) wanted.result()).relations();
    }
    Signature own = layouts.signatureOf(call.member().lambda());
    if (call.isSaturated()
        && own.reads().equals(wanted.reads())
        && own.writes().equals(wanted.writes())) {
      List<Goal> all = new ArrayList<>(relationsOf(call));
      List<Goal> empty = wanted.slots().blank().relations();
      all.addAll(empty.subList(all.size(), empty.size()));
      return all;
    }
    List<Var> state = new ArrayList<>();
    Path path = enter(wanted, state);
    Var start = Var.integer("start");
    path.giveBack(call.isSaturated() ? own.invoke(path, relationsOf(call), "v") : call);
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
                        Map.of(),
                        Var::fresh)))
        .toList();
  }
}
