package org.hochc.frontend.trusted.run.caller;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.harness.Monitor;
import org.hochc.frontend.trusted.harness.Task;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.Picker;
import org.hochc.frontend.trusted.run.machine.Halt;
import org.hochc.frontend.trusted.run.machine.Machine;
import org.hochc.frontend.trusted.run.machine.Meter;
import org.hochc.frontend.trusted.run.machine.PathCondition;
import org.hochc.frontend.trusted.run.machine.Raised;
import org.hochc.frontend.trusted.run.machine.Value;
import org.hochc.frontend.trusted.run.predicate.Predicates;
import org.hochc.frontend.trusted.run.predicate.Valuation;

/**
 * One execution of a task, on the inputs that a draw stands for. The value of the draw says which
 * scenario is played; its children are the arguments, the free choices and the calls before.
 */
final class Run {
  /** About 100 MB in the worst case. */
  private static final long WORDS = 4_000_000;

  private final Testbed testbed;
  private final Meter meter;
  private final PathCondition path = new PathCondition();
  private final Holdings holdings = new Holdings();
  private final Inputs inputs;
  private final FreeChoices choices;
  private final Machine machine;
  private final Breach breach = new Breach();
  private final FreshNames names;
  private final Offers offers;
  private final Checks checks;
  private final Caller caller;
  private final Transcript script = new Transcript();
  private Optional<Raised> raised = Optional.empty();
  private Optional<Halt> halt = Optional.empty();
  private Set<Span> falseInHistory = Set.of();
  private boolean called;
  private boolean calledLast;
  private boolean exited;

  /**
   * Runs the program. The draw is filled in, and ends up with just what the run used. The {@code
   * ways} decide the conditions that OCaml leaves open.
   */
  Run(Testbed testbed, Draw draw, Picker picker, Picker ways, Trial.Mode mode, Meter meter) {
    this.testbed = testbed;
    this.meter = meter;
    this.inputs =
        new Inputs(
            testbed, picker, meter, path, mode == Trial.Mode.SYMBOLIC, holdings, this::function);
    Predicates predicates = new Predicates(meter, path);
    this.names = new FreshNames(testbed::isTaken);
    this.offers = new Offers(inputs, predicates, this::madeFunction);
    this.choices =
        new FreeChoices(testbed, draw.child(Trial.CHOICES), ways, inputs, offers, predicates);
    this.machine = new Machine(testbed.code(), choices, meter, path, mode == Trial.Mode.TRACED);
    this.checks = new Checks(testbed.program(), machine, predicates, breach);
    this.caller = new Caller(machine, inputs, offers, checks, names);
    try {
      play(draw);
    } catch (Raised e) {
      raised = Optional.of(e);
    } catch (Halt e) {
      exited = e.reason() == Halt.Reason.EXITED;
      halt = exited ? Optional.empty() : Optional.of(e);
    }
    Optional<Raised> broken = breach.conclude(raised);
    if (broken.isPresent()) {
      raised = broken;
      halt = Optional.empty();
    }
    draw.prune();
  }

  static Meter meter(long steps, Deadline deadline, boolean wraps) {
    return new Meter(new Meter.Budget(steps, WORDS), deadline, wraps);
  }

  private void play(Draw draw) {
    machine.runTopLevel();
    List<Task.Scenario> scenarios = testbed.task().scenarios();
    if (scenarios.isEmpty()) {
      return;
    }
    called = true;
    Task.Scenario scenario =
        scenarios.get(inputs.choose(draw, Picker.Role.ALTERNATIVE, scenarios.size() - 1));
    EarlierCalls earlier =
        new EarlierCalls(
            testbed, machine, inputs, offers, checks, names, choices, scenario.history());
    caller.setInterlude(earlier::anyCalls);
    Set<Span> falseAtTop = Set.copyOf(meter.falseAssertions());
    earlier.start();
    if (scenario.claimed()) {
      earlier.anyCalls(draw.child(Trial.HISTORY), script);
      earlier.otherCalls(scenario.others(), draw.child(Trial.OTHER_CALLS), script);
      earlier.provideFor(scenario.call(), draw.child(Trial.MAKERS), script);
    }
    if (!testbed.task().ofExport()) {
      earlier.holdCellsOfTopLevel();
      falseInHistory =
          meter.falseAssertions().stream()
              .filter(place -> !falseAtTop.contains(place))
              .collect(Collectors.toSet());
    }
    calledLast = true;
    caller.test(scenario, draw.child(Trial.ARGUMENTS), script);
  }

  private Value madeFunction(Refined.Arrow type, Valuation scope, Draw own) {
    FunctionText.Context text = new FunctionText.Context(testbed.program(), inputs, offers, breach);
    return new MadeFunction(
        new MadeFunction.Maker(inputs, offers, checks, caller, names, machine.comparison(), text),
        type,
        scope,
        own);
  }

  private Value function(Type.Arrow type, Draw own) {
    return offers.give(Refined.plain(type), Valuation.EMPTY, own).value();
  }

  /** The exception that ended it, or the breach of a written type that should have. */
  Optional<Raised> raised() {
    return raised;
  }

  Optional<Halt> halt() {
    return halt;
  }

  boolean hasExited() {
    return exited;
  }

  /** Whether it got past the top level. */
  boolean hasCalled() {
    return called;
  }

  /** Those of the calls before a specification's are left out: they may be given any arguments. */
  Set<Span> falseAssertions() {
    return falseInHistory.isEmpty()
        ? meter.falseAssertions()
        : meter.falseAssertions().stream()
            .filter(place -> !falseInHistory.contains(place))
            .collect(Collectors.toSet());
  }

  Valuation arguments() {
    return caller.arguments();
  }

  Raised assertionFailure(Span place) {
    return machine.assertionFailure(place);
  }

  Meter meter() {
    return meter;
  }

  PathCondition path() {
    return path;
  }

  FreeChoices choices() {
    return choices;
  }

  Inputs inputs() {
    return inputs;
  }

  /** The specifications whose check inside the program ended the run, if one did. */
  Optional<Monitor> brokenMonitor() {
    return choices.brokenMonitor();
  }

  /** Whether it got past the calls of the history too. */
  boolean hasCalledLast() {
    return calledLast;
  }

  /** What the caller did, as OCaml that can follow the program. */
  Optional<String> call() {
    inputs.reset();
    Optional<String> own =
        Optional.of(script)
            .filter(written -> !written.isEmpty())
            .map(written -> inputs.sharedDefinitions() + breach.shownBy(written.expression()));
    return new ExternalText(testbed.program(), choices).afterApplications(own);
  }

  /** The run written as OCaml, as one that ends in an exception. */
  FailingRun evidence(Raised failure) {
    Optional<String> call = call();
    return new FailingRun(
        call.map(text -> text + brokenMonitor().map(Run::remark).orElse("")),
        choices.shown(),
        failure,
        breach.causeOf(failure),
        new RunRecord(testbed.program(), call, choices));
  }

  private static String remark(Monitor monitor) {
    String name = monitor.claims().get(0).subject().text();
    return monitor.moment() != Monitor.Moment.CALL
        ? " (* in which " + name + " breaks its specification *)"
        : " (* which calls " + name + " against its specification *)";
  }
}
