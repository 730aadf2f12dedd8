package org.hochc.cli.fuzz;

import java.util.Optional;
import java.util.function.LongFunction;
import org.hochc.cli.fuzz.programs.Examination;
import org.hochc.cli.fuzz.programs.Subject;
import org.hochc.cli.fuzz.trial.Setup;
import org.jspecify.annotations.Nullable;

/** One seed of a campaign, from which each property makes its input. */
final class CampaignSeed {
  private final long seed;
  private final LongFunction<Subject> programs;
  private final Setup setup;
  private @Nullable Examination program;

  CampaignSeed(long seed, LongFunction<Subject> programs, Setup setup) {
    this.seed = seed;
    this.programs = programs;
    this.setup = setup;
  }

  /** For a program that is already written. */
  CampaignSeed(Examination program) {
    this(program.specimen().seed(), seed -> program.specimen(), program.setup());
    this.program = program;
  }

  long seed() {
    return seed;
  }

  Setup setup() {
    return setup;
  }

  /** The seed's program, which is written once for all the properties that ask for it. */
  Examination program() {
    if (program == null) {
      program = new Examination(programs.apply(seed), setup);
    }
    return program;
  }

  /** The program, if a property has asked for it. */
  Optional<Examination> written() {
    return Optional.ofNullable(program);
  }
}
