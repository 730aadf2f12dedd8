package org.hochc.frontend.trusted.verdict;

import java.time.Duration;
import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.run.caller.FailingRun;
import org.hochc.frontend.trusted.run.caller.Testbed;
import org.hochc.frontend.trusted.run.caller.Trial;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.Picker;

/** Evidence that a run of a question fails: the interpreter has just made that run. */
public final class Unsafe {
  /**
   * A replay is not held to the deadline of the search: it is short, and the failure would be lost.
   */
  private static final Duration REPLAY_TIME = Duration.ofMinutes(1);

  private final Question question;
  private final Draw inputs;
  private final FailingRun run;

  private Unsafe(Question question, Draw inputs, FailingRun run) {
    this.question = question;
    this.inputs = inputs;
    this.run = run;
  }

  /**
   * Runs the question on some inputs, and gives evidence if that fails.
   *
   * @param monitored whether it is a failure for the program's own calls to break a specification
   */
  public static Optional<Unsafe> replay(Question question, Draw inputs, boolean monitored) {
    Testbed testbed = monitored ? question.testbed() : question.testbed().unmonitored();
    Trial trial =
        new Trial(
            testbed,
            inputs.copy(),
            Picker.simplest(),
            Trial.Mode.TRACED,
            Long.MAX_VALUE / 2,
            Deadline.after(REPLAY_TIME));
    return trial.isWitness()
        ? Optional.of(new Unsafe(question, inputs.copy(), trial.evidence()))
        : Optional.empty();
  }

  public Question question() {
    return question;
  }

  public Draw inputs() {
    return inputs.copy();
  }

  public FailingRun run() {
    return run;
  }

  /** Whether it shows a program to be unsafe. */
  public boolean refutes(Program program) {
    return question.answers().isPresent() && question.agenda().isAbout(program);
  }

  /** Whether it shows the export that has a signature to be unsafe. */
  public boolean refutes(Program program, Interface.Signature signature) {
    return refutes(program)
        && question.agenda().about(signature).contains(question.answers().orElseThrow());
  }
}
