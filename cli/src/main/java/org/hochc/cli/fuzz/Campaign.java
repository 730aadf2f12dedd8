package org.hochc.cli.fuzz;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Deadline;

/** Checks the properties on a run of programs, and shrinks those that break one. */
public final class Campaign {
  /** How many programs share one run of OCaml. */
  private static final int BATCH = 50;

  /** One bug breaks a property on many programs, and a few of them are enough to find it. */
  private static final int SHRUNK_PER_PROPERTY = 5;

  /** A broken property, on what is left after shrinking of the program with this seed. */
  public record Fault(Property property, long seed, String detail, String program) {}

  /** Hears how a campaign goes. */
  public interface Listener {
    void progress(Census census);

    void fault(Fault fault) throws IOException;
  }

  private record Question(Specimen specimen, Property property) {}

  private final Examination.Setup setup;
  private final Set<Property> properties;
  private final Duration shrinking;
  private final Listener listener;
  private final Census census = new Census();
  private final Map<Property, Integer> reported = new EnumMap<>(Property.class);

  /** {@code shrinking} is the time for making one program smaller. */
  public Campaign(
      Examination.Setup setup, Set<Property> properties, Duration shrinking, Listener listener) {
    this.shrinking = shrinking;
    this.setup = setup;
    this.properties = properties;
    this.listener = listener;
  }

  /** Whether the properties that need OCaml can be checked here. */
  public static boolean hasOcaml() {
    return Ocaml.isInstalled();
  }

  /** Checks the programs whose seeds are {@code first} and those after it. */
  public Census run(long first, int count, Optional<String> theme)
      throws IOException, InterruptedException {
    while (census.programs() < count) {
      batch(first + census.programs(), Math.min(BATCH, count - census.programs()), theme);
    }
    return census;
  }

  /** A batch ends early at a fault, so that it is reported at once. */
  private void batch(long first, int count, Optional<String> theme)
      throws IOException, InterruptedException {
    List<Question> questions = new ArrayList<>();
    List<Check> checks = new ArrayList<>();
    for (int i = 0; i < count && checks.stream().noneMatch(Check.Broken.class::isInstance); i++) {
      Specimen specimen = Specimen.of(first + i, theme);
      Examination examination = new Examination(specimen, setup);
      for (Property property : Property.values()) {
        if (properties.contains(property) && specimen.seed() % property.period == 0) {
          Check check = examination.check(property);
          questions.add(new Question(specimen, property));
          checks.add(check);
          if (property == Property.GETS_A_VERDICT && check instanceof Check.Broken) {
            break;
          }
        }
      }
      census.add(specimen, examination);
      listener.progress(census);
    }
    List<Check> settled = Check.settle(checks);
    for (int i = 0; i < settled.size(); i++) {
      Property property = questions.get(i).property();
      census.add(property, settled.get(i));
      if (settled.get(i) instanceof Check.Broken broken) {
        boolean shrink = reported.merge(property, 1, Integer::sum) <= SHRUNK_PER_PROPERTY;
        Specimen specimen = questions.get(i).specimen();
        Check.Broken smallest = shrink ? shrink(specimen, property, broken) : broken;
        listener.fault(new Fault(property, specimen.seed(), smallest.detail(), smallest.program()));
      }
    }
  }

  private Check.Broken shrink(Specimen specimen, Property property, Check.Broken broken)
      throws InterruptedException {
    Deadline deadline = Deadline.after(shrinking);
    Check.Broken smallest = broken;
    Set<String> tried = new HashSet<>();
    Iterator<Specimen> candidates = specimen.smaller().iterator();
    while (candidates.hasNext() && !deadline.expired()) {
      Specimen candidate = candidates.next();
      if (tried.add(candidate.text())
          && Check.settle(List.of(new Examination(candidate, setup).check(property))).get(0)
              instanceof Check.Broken still) {
        smallest = still;
        candidates = candidate.smaller().iterator();
      }
    }
    return smallest;
  }
}
