package org.hochc.frontend.refute.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.Var;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Refined;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.refute.draw.Draw;
import org.hochc.frontend.refute.draw.Picker;
import org.hochc.frontend.refute.predicate.Valuation;
import org.hochc.frontend.run.Halt;
import org.hochc.frontend.run.Machine;
import org.hochc.frontend.run.Meter;
import org.hochc.frontend.run.PathCondition;
import org.hochc.frontend.run.Raised;
import org.hochc.frontend.run.Value;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program, on the inputs that a draw stands for. The value of the draw says which
 * target is called; its children are the arguments and the free choices.
 */
public final class Trial {
  public static final int ARGUMENTS = 0;
  static final int CHOICES = 1;

  /** What a run takes note of, besides how it ends. */
  public enum Mode {
    PLAIN,
    SYMBOLIC,
    TRACED
  }

  /** How a run ended. */
  public enum Ending {
    /** It failed where we look, and OCaml would too. */
    WITNESS,
    /** It came to its end without such a failure. */
    FINISHED,
    /** It needs more steps. */
    UNFINISHED,
    /** It shows nothing, and more steps would not help. */
    INCONCLUSIVE
  }

  /** About 100 MB in the worst case. */
  private static final long WORDS = 4_000_000;

  private final Testbed testbed;
  private final Draw draw;
  private final Meter meter;
  private final PathCondition path = new PathCondition();
  private final Inputs inputs;
  private final FreeChoices choices;
  private final Machine machine;
  private final Contracts contracts;
  private final List<Contracts.Statement> script = new ArrayList<>();
  private final Ending ending;
  private @Nullable Raised failure;

  /** Runs the program. The draw is filled in, and ends up with just what the run used. */
  public Trial(
      Testbed testbed, Draw draw, Picker picker, Mode mode, long steps, Deadline deadline) {
    this.testbed = testbed;
    this.draw = draw;
    this.meter = new Meter(new Meter.Budget(steps, WORDS), deadline);
    this.inputs = new Inputs(testbed, picker, meter, path, mode == Mode.SYMBOLIC, this::function);
    this.choices = new FreeChoices(draw.child(CHOICES), this::contracts);
    this.machine = new Machine(testbed.code(), choices, meter, path, mode == Mode.TRACED);
    this.contracts = new Contracts(testbed, machine, inputs, path);
    this.ending = run();
    draw.prune();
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

  public long steps() {
    return meter.steps();
  }

  public PathCondition path() {
    return path;
  }

  public Map<Var, Draw> variables() {
    return inputs.variables();
  }

  private Contracts contracts() {
    return contracts;
  }

  private Value function(Type.Arrow type, Draw own) {
    return contracts.give(Refined.plain(type), Valuation.EMPTY, own).value();
  }

  private Ending run() {
    try {
      machine.runTopLevel();
      List<Testbed.Target> targets = testbed.targets();
      if (!targets.isEmpty()) {
        contracts.test(
            targets.get(inputs.choose(draw, Picker.Role.ALTERNATIVE, targets.size() - 1)),
            draw.child(ARGUMENTS),
            script);
      }
      return Ending.FINISHED;
    } catch (Raised raised) {
      failure = raised;
      return judge(raised.origin().span());
    } catch (Halt halt) {
      if (halt.reason() == Halt.Reason.EXITED) {
        return Ending.FINISHED;
      }
      if (halt.reason() == Halt.Reason.UNSPECIFIED) {
        return doubt("a run depends on what OCaml leaves unspecified: " + halt.getMessage());
      }
      return halt.reason() == Halt.Reason.OUT_OF_STEPS ? Ending.UNFINISHED : Ending.INCONCLUSIVE;
    }
  }

  private Ending judge(Span place) {
    if (!testbed.aim().orElse(place).equals(place)) {
      return Ending.FINISHED;
    }
    if (meter.overflowed()) {
      return doubt(
          "a run fails at line "
              + place.line()
              + ", but only after an integer has left OCaml's 63 bits");
    }
    if (meter.tooDeep()) {
      return doubt(
          "a run fails at line "
              + place.line()
              + ", but so deep in recursion that OCaml's stack may overflow first");
    }
    return Ending.WITNESS;
  }

  private Ending doubt(String reason) {
    testbed.doubt().compareAndSet("", reason);
    return Ending.INCONCLUSIVE;
  }

  /** The evidence of a traced run that was a witness. */
  public FailingRun evidence() {
    inputs.reset();
    Optional<String> call = script.isEmpty() ? Optional.empty() : Optional.of(callText());
    return new FailingRun(
        call,
        choices.shown(),
        Objects.requireNonNull(failure),
        Witness.of(testbed.program(), call, choices));
  }

  /** The script as an expression, without the binding or the unit that it does not need. */
  private String callText() {
    String text = Contracts.text(script);
    String unused = "let _ = ";
    String expression =
        text.startsWith(unused)
            ? text.substring(unused.length(), text.length() - " in ".length())
            : text.endsWith("; ") ? text.substring(0, text.length() - "; ".length()) : text + "()";
    return inputs.sharedDefinitions() + expression;
  }
}
