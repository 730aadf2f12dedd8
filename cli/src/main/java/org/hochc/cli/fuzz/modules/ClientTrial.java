package org.hochc.cli.fuzz.modules;

import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.PropertyTrial;
import org.hochc.cli.fuzz.trial.Setup;

/**
 * No client breaks a module that {@code --all} proved. The client runs first, and the module is
 * then made to fail at something that the client caused.
 */
public final class ClientTrial implements PropertyTrial {
  /** A seed goes through so many modules at most, for one in which the client's steps interact. */
  private static final int MODULES = 4;

  private final long seed;
  private final Setup setup;
  private volatile String text = "";
  private Optional<Denial> denial = Optional.empty();

  public ClientTrial(long seed, Setup setup) {
    this.seed = seed;
    this.setup = setup;
  }

  @Override
  public Check check() {
    return find().map(Denial::check).orElseGet(Check.Vacuous::new);
  }

  Optional<Denial> find() {
    Chance chance = new Chance(seed);
    // A failure that needs no history tests what hochc takes to be reachable, and able to fail.
    boolean surprising = chance.percent(80);
    for (int i = 1; i <= MODULES && denial.isEmpty(); i++) {
      GeneratedModule sample = GeneratedModule.withProbes(chance);
      text = sample.probed();
      denial =
          new ClientRuns(sample, chance)
              .cunning(surprising && i < MODULES)
              .map(run -> new Denial(sample, run, sample.without(run), setup));
    }
    denial.ifPresent(found -> text = found.text());
    return denial;
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  public Stream<Denial> smaller() {
    return denial.stream().flatMap(Denial::smaller);
  }
}
