package org.hochc.frontend.trusted.run.caller;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.Odometer;
import org.hochc.frontend.trusted.run.inputs.Picker;
import org.hochc.frontend.trusted.run.machine.Halt;
import org.hochc.frontend.trusted.run.machine.PathCondition;
import org.hochc.frontend.trusted.run.machine.Raised;
import org.hochc.frontend.trusted.run.machine.Value;
import org.hochc.frontend.trusted.run.predicate.Valuation;

/**
 * One run of a task, and what it is evidence of. The run is repeated where its outcome may depend
 * on an overflow, or on behaviour that OCaml leaves unspecified.
 */
public final class Trial {
  /** The children of a run's draw. */
  public static final int ARGUMENTS = 0;

  public static final int CHOICES = 1;
  static final int HISTORY = 2;
  static final int OTHER_CALLS = 3;
  static final int MAKERS = 4;

  /** What a run takes note of, besides how it ends. */
  public enum Mode {
    PLAIN,
    SYMBOLIC,
    TRACED
  }

  /** How a run ended. */
  public enum Ending {
    /** It is one that we look for, and would be under OCaml too. */
    WITNESS,
    /** It came to its end, and is not. */
    FINISHED,
    /** It needs more steps. */
    UNFINISHED,
    /** It shows nothing, and more steps would not help. */
    INCONCLUSIVE
  }

  private static final int MOST_WAYS = 64;
  private static final String UNSPECIFIED = "a run depends on what OCaml leaves unspecified: ";

  private final Testbed testbed;
  private final Draw draw;
  private final Run run;
  private final Ending ending;

  /** The run as OCaml makes it, which is another if an integer left 63 bits. */
  private Run real;

  private long extraSteps;

  /** Runs the program. The draw is filled in, and ends up with just what the run used. */
  public Trial(
      Testbed testbed, Draw draw, Picker picker, Mode mode, long steps, Deadline deadline) {
    boolean wraps = testbed.program().integers() == IntegerKind.OCAML;
    this.testbed = testbed;
    this.draw = draw;
    Odometer ways = new Odometer();
    this.run = new Run(testbed, draw, picker, ways, mode, Run.meter(steps, deadline, wraps));
    this.real = run;
    Mode again = mode == Mode.TRACED ? mode : Mode.PLAIN;
    if (run.choices().open().isPresent()) {
      this.ending =
          everyWay(
              ways,
              rest ->
                  new Run(
                      testbed,
                      draw.copy(),
                      rest,
                      ways,
                      Mode.PLAIN,
                      Run.meter(steps, deadline, wraps)));
    } else if (wraps || !run.meter().overflowed() || run.halt().isPresent()) {
      this.ending = judge();
    } else {
      this.ending =
          compare(
              () ->
                  new Run(
                      testbed,
                      draw.copy(),
                      Picker.simplest(),
                      new Odometer(),
                      again,
                      Run.meter(steps, deadline, true)));
    }
    if (ending == Ending.FINISHED) {
      testbed.observations().noteFinished();
    }
  }

  public Draw draw() {
    return draw;
  }

  public Ending ending() {
    return ending;
  }

  public boolean isWitness() {
    return ending == Ending.WITNESS;
  }

  /** Whether it came to its end without any exception or {@code exit}. */
  public boolean returned() {
    return ending == Ending.FINISHED && run.raised().isEmpty() && !run.hasExited();
  }

  /** Whether it made no choice, and is the same with either kind of integer. */
  public boolean isDetermined() {
    return run.choices().made().isEmpty()
        && (!run.meter().overflowed() || testbed.program().integers() == IntegerKind.OCAML);
  }

  public long steps() {
    return run.meter().steps() + extraSteps;
  }

  public PathCondition path() {
    return run.path();
  }

  public Map<Var, Draw> variables() {
    return run.inputs().variables();
  }

  /** Whether it is a witness only since the program's own call breaks a specification. */
  public boolean brokeMonitor() {
    return real.brokenMonitor().isPresent();
  }

  /** What the variables of predicates stood for in the arguments of the last call. */
  public Valuation arguments() {
    return run.arguments();
  }

  /** A free choice of an integer, or of a truth value as 1 or 0. */
  public record Chosen(Type type, long value) {}

  /** The free choices of integers and truth values, in order. */
  public List<Chosen> numbers() {
    return run.choices().listed().stream()
        .filter(FreeChoices.Made::isNumber)
        .map(choice -> new Chosen(choice.type(), ((Value.Int) choice.value()).exact().longValue()))
        .toList();
  }

  /** What the caller did, as OCaml that can follow the program; absent if it did nothing. */
  public Optional<String> call() {
    return run.call();
  }

  /** Whether it came to the call that is tested, after those of its history. */
  public boolean madeLastCall() {
    return run.hasCalledLast();
  }

  /** What it takes to make this run again under OCaml. */
  public RunRecord record() {
    return new RunRecord(testbed.program(), call(), run.choices());
  }

  /** The evidence of a traced run that was a witness. */
  public FailingRun evidence() {
    return real.evidence(testbed.aim().hit(real).orElseThrow());
  }

  private Ending judge() {
    Optional<Raised> hit = testbed.aim().hit(run);
    if (run.meter().tooDeep()) {
      return hit.map(
              raised -> doubt(raised, "so deep in recursion that OCaml's stack may overflow first"))
          .orElseGet(this::unremarkable);
    }
    if (run.meter().overflowed() && testbed.program().integers() == IntegerKind.UNBOUNDED) {
      return hit.isPresent() ? Ending.INCONCLUSIVE : unremarkable();
    }
    observe();
    return hit.isPresent() ? Ending.WITNESS : unremarkable();
  }

  /** A top level that exits or fails before the call must not make an export seem safe. */
  private Ending unremarkable() {
    if (run.halt().isEmpty()) {
      boolean stoppedEarly = !run.hasCalled() && (run.hasExited() || run.raised().isPresent());
      return testbed.task().ofExport() && stoppedEarly ? Ending.INCONCLUSIVE : Ending.FINISHED;
    }
    Halt halt = run.halt().get();
    if (halt.reason() == Halt.Reason.UNSPECIFIED) {
      testbed.observations().noteDoubt(UNSPECIFIED + halt.getMessage());
    }
    return halt.reason() == Halt.Reason.OUT_OF_STEPS ? Ending.UNFINISHED : Ending.INCONCLUSIVE;
  }

  /**
   * Where OCaml leaves conditions open, a run shows something only if it ends alike whichever way
   * they go, on the same inputs and choices.
   */
  private Ending everyWay(Odometer ways, Function<Picker, Run> next) {
    Optional<Span> place = testbed.aim().hit(run).map(raised -> raised.origin().span());
    AtomicBoolean asksForMore = new AtomicBoolean();
    Picker none =
        (role, low, high) -> {
          asksForMore.set(true);
          return 0;
        };
    Run other = run;
    for (int runs = 1; runs < MOST_WAYS && isDefinite(other) && !asksForMore.get(); runs++) {
      if (!testbed.aim().hit(other).map(raised -> raised.origin().span()).equals(place)
          || (place.isPresent() && other.choices().made().size() != run.choices().made().size())) {
        break;
      }
      if (!ways.advance()) {
        return place.isPresent() ? Ending.WITNESS : Ending.FINISHED;
      }
      other = next.apply(none);
      extraSteps += other.meter().steps();
    }
    testbed.observations().noteDoubt(UNSPECIFIED + run.choices().open().orElseThrow().what());
    return Ending.INCONCLUSIVE;
  }

  private boolean isDefinite(Run one) {
    return one.halt().isEmpty()
        && !one.meter().tooDeep()
        && (!one.meter().overflowed() || testbed.program().integers() == IntegerKind.OCAML);
  }

  /** An overflow is harmless if the run fails both with unbounded integers and with OCaml's. */
  private Ending compare(Supplier<Run> wrapping) {
    Optional<Raised> hit = testbed.aim().hit(run);
    if (hit.isEmpty() && !(testbed.isMonitoring() && testbed.observations().wantsSecondRun())) {
      return Ending.FINISHED;
    }
    Run second = wrapping.get();
    extraSteps = second.meter().steps();
    Optional<Raised> again =
        testbed
            .aim()
            .hit(second)
            .filter(raised -> !second.meter().tooDeep() && second.choices().open().isEmpty());
    if (hit.isEmpty()) {
      again
          .filter(raised -> !testbed.isAllowed(raised))
          .ifPresent(raised -> testbed.observations().noteOverflow(second.evidence(raised)));
      return Ending.FINISHED;
    }
    if (again.isEmpty()) {
      return doubt(hit.get(), "only after an integer has left OCaml's 63 bits");
    }
    real = second;
    return Ending.WITNESS;
  }

  private void observe() {
    testbed.observations().noteFalse(run.falseAssertions());
    testbed.failureOf(run).ifPresent(raised -> testbed.observations().noteFailure(draw));
    run.raised()
        .filter(raised -> run.hasCalled() && testbed.isAllowed(raised))
        .ifPresent(
            raised ->
                testbed
                    .observations()
                    .noteDeliberate(raised.exception().constructor().name(), draw));
  }

  private Ending doubt(Raised failure, String but) {
    testbed
        .observations()
        .noteDoubt("a run fails at line " + failure.origin().span().line() + ", but " + but);
    return Ending.INCONCLUSIVE;
  }
}
