package org.hochc.cli.fuzz;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.hochc.cli.fuzz.programs.Subject;
import org.hochc.cli.fuzz.runs.FileTrial;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.Ocaml;
import org.hochc.cli.fuzz.trial.PropertyTrial;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.cli.fuzz.trial.TrialRunner;
import org.hochc.core.backend.Deadline;

/** Checks the properties on a run of programs, and shrinks those that break one. */
public final class Campaign {
  /** How many programs share one run of OCaml. */
  private static final int BATCH = 50;

  /** One bug breaks a property on many programs, and a few of them are enough to find it. */
  private static final int SHRUNK_PER_PROPERTY = 5;

  /** A broken property, on what is left after shrinking of the program with this seed. */
  public record Fault(Property property, long seed, Check.Broken evidence) {}

  /** Hears how a campaign goes, one call at a time. */
  public interface Listener {
    void progress(Census census);

    void fault(Fault fault) throws IOException;
  }

  private record Question(long seed, Property property, PropertyTrial trial) {}

  private final Setup setup;
  private final Set<Property> properties;
  private final Duration shrinking;
  private final Listener listener;
  private final Census census = new Census();
  private final Map<Property, Integer> reported = new ConcurrentHashMap<>();

  /** {@code shrinking} is the time for making one program smaller. */
  public Campaign(Setup setup, Set<Property> properties, Duration shrinking, Listener listener) {
    this.shrinking = shrinking;
    this.setup = setup;
    this.properties = properties;
    this.listener = listener;
  }

  /** Whether the properties that need OCaml can be checked here. */
  public static boolean hasOcaml() {
    return Ocaml.isInstalled();
  }

  /**
   * Checks the inputs whose seeds are {@code first} and those after it.
   *
   * @param programs writes the program of a seed
   * @param jobs how many seeds are checked at a time
   */
  public Census run(long first, int count, LongFunction<Subject> programs, int jobs)
      throws IOException, InterruptedException {
    AtomicLong taken = new AtomicLong();
    Supplier<Optional<CampaignSeed>> draws =
        () ->
            Optional.of(taken.getAndIncrement())
                .filter(n -> n < count)
                .map(n -> new CampaignSeed(first + n, programs, setup));
    ExecutorService threads = Executors.newFixedThreadPool(jobs);
    try {
      CompletionService<Census> workers = new ExecutorCompletionService<>(threads);
      for (int i = 0; i < jobs; i++) {
        var unused =
            workers.submit(
                () -> {
                  while (taken.get() < count) {
                    batch(draws);
                  }
                  return census;
                });
      }
      for (int i = 0; i < jobs; i++) {
        workers.take().get();
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw e.getCause() instanceof RuntimeException bug ? bug : new IllegalStateException(e);
    } finally {
      threads.shutdownNow();
    }
    return census;
  }

  /** Checks that no view loses a run of some files. A fault has its file's position for a seed. */
  public Census run(List<FileTrial> files) throws IOException, InterruptedException {
    for (FileTrial file : files) {
      Check check = TrialRunner.check(file, setup);
      census.addFile();
      census.add(Property.NO_VIEW_LOSES_A_RUN, check);
      listener.progress(census);
      if (check.overall() instanceof Check.Broken broken) {
        listener.fault(new Fault(Property.NO_VIEW_LOSES_A_RUN, census.programs(), broken));
      }
    }
    return census;
  }

  /** A batch ends early at a fault, so that it is reported at once. */
  private void batch(Supplier<Optional<CampaignSeed>> draws)
      throws IOException, InterruptedException {
    List<Question> questions = new ArrayList<>();
    List<Check> checks = new ArrayList<>();
    for (int i = 0; i < BATCH && checks.stream().noneMatch(Campaign::isBroken); i++) {
      Optional<CampaignSeed> next = draws.get();
      if (next.isEmpty()) {
        break;
      }
      CampaignSeed draw = next.get();
      for (Property property : Property.values()) {
        if (properties.contains(property)
            && (properties.size() == 1 || draw.seed() % property.period == 0)) {
          PropertyTrial trial = property.trial(draw);
          Check check = TrialRunner.check(trial, setup);
          questions.add(new Question(draw.seed(), property, trial));
          checks.add(check);
          if (property == Property.GETS_A_VERDICT && check instanceof Check.Broken) {
            break;
          }
        }
      }
      synchronized (census) {
        census.add(draw);
        listener.progress(census);
      }
    }
    List<Check> settled = Check.settle(checks);
    for (int i = 0; i < settled.size(); i++) {
      Property property = questions.get(i).property();
      synchronized (census) {
        census.add(property, settled.get(i));
      }
      if (settled.get(i).overall() instanceof Check.Broken broken) {
        boolean shrink = reported.merge(property, 1, Integer::sum) <= SHRUNK_PER_PROPERTY;
        Question question = questions.get(i);
        Fault fault =
            new Fault(
                property, question.seed(), shrink ? shrink(question.trial(), broken) : broken);
        synchronized (census) {
          listener.fault(fault);
        }
      }
    }
  }

  private static boolean isBroken(Check check) {
    return check.overall() instanceof Check.Broken;
  }

  private Check.Broken shrink(PropertyTrial trial, Check.Broken broken)
      throws InterruptedException {
    Deadline deadline = Deadline.after(shrinking);
    Check.Broken smallest = broken;
    Iterator<? extends PropertyTrial> candidates = trial.smaller().iterator();
    while (!deadline.expired() && candidates.hasNext()) {
      PropertyTrial candidate = candidates.next();
      if (Check.settle(List.of(TrialRunner.check(candidate, setup))).get(0).overall()
          instanceof Check.Broken still) {
        smallest = still;
        candidates = candidate.smaller().iterator();
      }
    }
    return smallest;
  }
}
