package org.hochc.frontend.trusted.encode.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.data.FunctionLayout;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Location;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.flow.AllocationSite;
import org.hochc.frontend.trusted.flow.EntryCall;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Variable;

/** Encodes the calls of the entries and of the specified functions, which follow the top level. */
final class EntryEncoder {
  private final Flow flow;
  private final Layouts layouts;
  private final Exceptions exceptions;
  private final CallEncoder applications;

  EntryEncoder(Flow flow, Layouts layouts, Exceptions exceptions, CallEncoder applications) {
    this.flow = flow;
    this.layouts = layouts;
    this.exceptions = exceptions;
    this.applications = applications;
  }

  /** Makes each call that a run may make, on a branch of its own. */
  List<EncodedRuns.Call> callAll(Path path, Map<Variable, Symbolic> topLevel) {
    List<EncodedRuns.Call> made = new ArrayList<>();
    for (EntryCall subject : EntryCall.of(flow.program())) {
      Path run = path.branch();
      made.add(
          call(run, subject, Objects.requireNonNull(topLevel.get(subject.entry().variable()))));
      path.keepExits(run);
    }
    return made;
  }

  /** Applies an entry to any arguments of their types, and checks what is claimed of the result. */
  private EncodedRuns.Call call(Path path, EntryCall subject, Symbolic function) {
    fillGivenCells(path);
    Contract contract = new Contract(exceptions, flow);
    List<Refined> stages = subject.stages();
    List<Layout> parameters = new ArrayList<>();
    List<Var> inputs = new ArrayList<>();
    List<Symbolic> arguments = new ArrayList<>();
    Layout whole = layouts.of(subject.entry().variable());
    Layout rest = whole;
    for (int i = 0; i < stages.size() - 1; i++) {
      FunctionLayout arrow = (FunctionLayout) rest;
      String name = subject.entry().parameters().get(i).name();
      List<Var> individuals =
          arrow.parameter().slots().fresh(name.isEmpty() ? "x" : name).individuals();
      arguments.add(contract.assume(path, stages.get(i), arrow.parameter(), individuals));
      parameters.add(arrow.parameter());
      inputs.addAll(individuals);
      rest = arrow.signature().result();
    }
    Symbolic result =
        applications.apply(
            path,
            subject.entry().variable(),
            function,
            whole,
            arguments,
            new Target(rest, "v", !subject.claimed()));
    Path returning = path.branch();
    returning.giveBack(result);
    path.keepExits(returning);
    if (subject.claimed() && !path.ended()) {
      contract.check(path, stages.get(stages.size() - 1), rest, result);
    }
    return new EncodedRuns.Call(subject, parameters, inputs);
  }

  private void fillGivenCells(Path path) {
    for (AllocationSite site : flow.givenSites()) {
      List<Location> locations = layouts.locationsOf(site.region());
      if (!locations.isEmpty()) {
        Location location = locations.get(layouts.locationIndex(site));
        path.store().put(location, location.layout().any(path, location.name()));
      }
    }
  }
}
