package org.hochc.cli.fuzz.modules;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.cli.fuzz.modules.Sighting.Reading;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.run.machine.Code;
import org.hochc.frontend.trusted.run.machine.Halt;
import org.hochc.frontend.trusted.run.machine.Machine;
import org.hochc.frontend.trusted.run.machine.Meter;
import org.hochc.frontend.trusted.run.machine.PathCondition;
import org.hochc.frontend.trusted.run.machine.Raised;

/** Runs a module with its client in the interpreter, to find a run for the module to deny. */
final class ClientRuns {
  private static final int RUNS = 24;
  private static final int CANDIDATES = 3;

  /** A longer run is a test of the search, which would run out of time. */
  private static final int MOST_STEPS = 8;

  private static final Meter.Budget BUDGET = new Meter.Budget(30_000, 30_000);
  private static final Comparator<Sighting> PLAINEST_FIRST =
      Comparator.comparing(Sighting::daring)
          .thenComparingInt(Sighting::rarity)
          .thenComparingInt(sighting -> sighting.steps().size());

  private final GeneratedModule sample;
  private final Chance chance;
  private final Code code;
  private final List<Integer> switches;
  private final Deadline deadline = Deadline.after(Duration.ofMinutes(1));

  ClientRuns(GeneratedModule sample, Chance chance) {
    this.sample = sample;
    this.chance = chance;
    switches = sample.switches();
    code = Code.of(Compiler.compile(new Source("client.ml", sample.probed()), Optional.empty()));
  }

  /**
   * Of a few readings that it takes several steps to reach, the rarest.
   *
   * @param surprising asks for one at a probe that shows another value to a plainer client, so that
   *     an assertion against it is true on short runs
   */
  Optional<Sighting> cunning(boolean surprising) {
    Map<Optional<Reading>, Sighting> plainest = new LinkedHashMap<>();
    for (int i = 0; i < RUNS; i++) {
      run(chance.below(Integer.MAX_VALUE), Set.of(), Optional.empty())
          .forEach(
              (reading, fresh) ->
                  plainest.merge(
                      reading,
                      fresh,
                      (old, other) -> PLAINEST_FIRST.compare(other, old) < 0 ? other : old));
    }
    List<Sighting> hardestLast = new ArrayList<>(plainest.values());
    hardestLast.removeIf(
        sighting ->
            surprising && plainest.values().stream().noneMatch(other -> isUsual(other, sighting)));
    hardestLast.sort(Comparator.comparingInt(Sighting::rarity));
    // Once its failure is switched off, a module that fails by itself is as good as any.
    List<Sighting> candidates = new ArrayList<>();
    while (!hardestLast.isEmpty() && candidates.size() < CANDIDATES) {
      Sighting next =
          chance.percent(50) ? hardestLast.get(hardestLast.size() - 1) : chance.late(hardestLast);
      hardestLast.remove(next);
      candidates.add(sliced(next));
    }
    return candidates.stream()
        .filter(found -> found.steps().size() <= MOST_STEPS)
        .max(Comparator.comparingInt(Sighting::rarity));
  }

  private static boolean isUsual(Sighting usual, Sighting other) {
    return usual.reading().map(Reading::probe).equals(other.reading().map(Reading::probe))
        && PLAINEST_FIRST.compare(usual, other) < 0;
  }

  /**
   * Switches off all that the sighting can do without. What is left is then mostly the only way
   * there, so a verifier that misses any step of it will find a proof.
   */
  private Sighting sliced(Sighting start) {
    Set<Integer> unused = new HashSet<>(switches);
    start.on().forEach(unused::remove);
    Sighting least = without(start, unused);
    for (int pass = 0; pass < 2; pass++) {
      List<Integer> on = least.on();
      for (int i = on.size() - 1; i >= 0; i--) {
        // The second pass is for the steps that only a dropped statement needed.
        if (least.on().contains(on.get(i)) && (pass == 0 || on.get(i) < 0)) {
          least = without(least, Set.of(on.get(i)));
        }
      }
    }
    unused.addAll(switches);
    least.on().forEach(unused::remove);
    return without(least, unused);
  }

  /** The sighting with more switches off, or as it was if it needs them. */
  private Sighting without(Sighting sighting, Set<Integer> more) {
    Set<Integer> off = new HashSet<>(sighting.off());
    off.addAll(more);
    Sighting still = run(sighting.seed(), off, sighting.reading()).get(sighting.reading());
    return still != null && (sighting.daring() || !still.daring()) ? still : sighting;
  }

  private Map<Optional<Reading>, Sighting> run(
      long seed, Set<Integer> off, Optional<Reading> sought) {
    ClientRun run = new ClientRun(seed, off, sample.labels(), sought);
    try {
      new Machine(code, run, new Meter(BUDGET, deadline, false), new PathCondition(), false)
          .runTopLevel();
    } catch (Raised raised) {
      if (raised.origin().cause() != Expr.Cause.DELIBERATE) {
        run.failed();
      }
    } catch (Halt halt) {
      // What it saw on the way still stands.
    }
    return run.sightings();
  }
}
