package org.hochc.frontend.encode;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Var;
import org.hochc.core.portfolio.View;
import org.hochc.core.source.Span;
import org.hochc.frontend.flow.Flow;
import org.hochc.frontend.flow.Site;
import org.hochc.frontend.flow.Subject;
import org.hochc.frontend.ir.Refined;

/** Makes one view of a program. Its goal holds if some run may fail. */
final class Encoder {
  final Flow flow;
  final Precision precision;
  final Deadline deadline;

  /** What this view has given up so far. */
  final Set<Precision.Loss> losses = EnumSet.noneOf(Precision.Loss.class);

  final Relations relations = new Relations();
  final Layouts layouts;
  final Packing packing;
  final Variants variants;
  final Primitives primitives;
  final Exceptions exceptions;
  final Graphs graphs;
  final Calls calls;

  /** With a focus, only a failure of the assertion at that place counts. */
  Encoder(Flow flow, Precision precision, Optional<Span> focus, Deadline deadline) {
    this.flow = flow;
    this.precision = precision;
    this.deadline = deadline;
    layouts = new Layouts(flow, precision.data(), losses);
    packing = new Packing(this);
    variants = new Variants(this);
    primitives = new Primitives(this);
    exceptions = new Exceptions(this, focus);
    graphs = new Graphs(this);
    calls = new Calls(this, flow);
  }

  Encoding encode() {
    Path path = new Path();
    Evaluator topLevel = new Evaluator(this, new HashMap<>());
    topLevel.run(path, flow.program().bindings());
    List<Encoding.Call> made = new ArrayList<>();
    for (Subject subject : path.ended() ? List.<Subject>of() : Subject.of(flow.program())) {
      Path run = path.branch();
      made.add(call(run, subject, topLevel.valueOf(subject.entry().variable())));
      path.keepExits(run);
    }
    List<Var> inputs = made.stream().flatMap(call -> call.inputs().stream()).toList();
    Set<Var> outermost = Set.copyOf(inputs);
    Goal fails =
        Scoping.close(
            path.leaving(exceptions::counts),
            v -> v.isIndividual() && !outermost.contains(v),
            Map.of());
    return new Encoding(
        new View(precision.name(), relations.program(Goal.exists(inputs, fails))),
        made,
        graphs.all(),
        relations.definitions());
  }

  /**
   * Applies a subject to any arguments of their types, and checks what is claimed of the result.
   */
  private Encoding.Call call(Path path, Subject subject, Value function) {
    fillGivenCells(path);
    Contract contract = new Contract(this);
    List<Refined> stages = subject.stages();
    List<Layout> parameters = new ArrayList<>();
    List<Var> inputs = new ArrayList<>();
    List<Value> arguments = new ArrayList<>();
    Layout whole = layouts.of(subject.entry().variable());
    Layout rest = whole;
    for (int i = 0; rest instanceof Layout.Arrow arrow; i++) {
      String name = subject.entry().parameters().get(i).name();
      List<Var> individuals =
          Slots.of(arrow.parameter(), name.isEmpty() ? "x" : name).individuals();
      arguments.add(contract.assume(path, stages.get(i), arrow.parameter(), individuals));
      parameters.add(arrow.parameter());
      inputs.addAll(individuals);
      rest = arrow.signature().result();
    }
    Value result =
        calls.apply(path, function, whole, arguments, new Target(rest, "v", !subject.claimed()));
    if (subject.claimed() && !path.ended()) {
      contract.check(path, stages.get(stages.size() - 1), rest, result);
    }
    return new Encoding.Call(subject, parameters, inputs);
  }

  private void fillGivenCells(Path path) {
    for (Site site : flow.givenSites()) {
      List<Place> places = layouts.placesOf(site.region());
      if (!places.isEmpty()) {
        Place place = places.get(layouts.placeIndex(site));
        path.store.put(place, Packing.any(path, place.layout(), place.name()));
      }
    }
  }
}
