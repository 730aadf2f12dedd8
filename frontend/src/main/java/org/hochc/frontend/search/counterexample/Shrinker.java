package org.hochc.frontend.search.counterexample;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.trusted.run.caller.Testbed;
import org.hochc.frontend.trusted.run.caller.Trial;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.Picker;

/** Makes the inputs of a failing run as small as it can while the run still fails. */
public final class Shrinker {
  private static final int MAX_TRIALS = 3000;
  private static final long MAX_STEPS = 5_000_000;

  /**
   * Every integer up to this size is tried, so a small counterexample is the least in each input.
   */
  private static final int SMALL = 16;

  private static final int PAIRED_NODES = 12;
  private static final int MANY_PARTS = 30;
  private static final int RESAMPLED = 100;
  private static final long RESAMPLED_STEPS = 1000;

  /** Fewer parts come first; then 0, 1, -1, 2, -2 and so on; then small values in early places. */
  private record Size(int parts, BigInteger total, List<Long> values) implements Comparable<Size> {
    static Size of(Draw draw) {
      List<Long> values =
          draw.nodes().stream().filter(Draw::isSet).map(node -> rank(node.value())).toList();
      return new Size(
          values.size(),
          values.stream()
              .map(BigInteger::valueOf)
              .reduce(BigInteger.ZERO, (sum, rank) -> sum.add(rank.abs())),
          values);
    }

    private static long rank(long value) {
      return value > 0 ? 2 * value - 1 : -2 * value;
    }

    @Override
    public int compareTo(Size other) {
      int order =
          parts != other.parts ? Integer.compare(parts, other.parts) : total.compareTo(other.total);
      for (int i = 0; order == 0 && i < parts; i++) {
        order = Long.compareUnsigned(values.get(i), other.values.get(i));
      }
      return order;
    }
  }

  private final Testbed testbed;
  private final Deadline deadline;
  private final long stepsPerTrial;
  private Draw best;
  private List<Draw> nodes;
  private Size size;
  private int trials;
  private long steps;

  private Shrinker(Testbed testbed, Trial witness, Deadline deadline) {
    this.testbed = testbed;
    this.deadline = deadline;
    this.stepsPerTrial = 2 * witness.steps() + 10_000;
    this.best = witness.draw();
    this.nodes = best.nodes();
    this.size = Size.of(best);
  }

  /** The smallest failing inputs found by the deadline. */
  public static Draw shrink(Testbed testbed, Trial witness, Deadline deadline) {
    Shrinker shrinker = new Shrinker(testbed, witness, deadline);
    try {
      shrinker.run();
      return shrinker.best;
    } catch (Deadline.Expired late) {
      return shrinker.best;
    }
  }

  /** A witness with very many parts is more quickly found again than taken apart. */
  private void resample() {
    Sampler sampler = new Sampler(testbed, 0, deadline);
    for (int i = 0; i < RESAMPLED && nodes.size() > MANY_PARTS; i++) {
      keepIfSmaller(
          new Trial(
              testbed,
              new Draw(),
              sampler.picker(1 + i % SMALL),
              Trial.Mode.PLAIN,
              RESAMPLED_STEPS,
              deadline));
    }
  }

  private void run() {
    resample();
    boolean improved = true;
    while (improved) {
      improved = false;
      for (int i = 0; i < nodes.size() && !isSpent(); i++) {
        while (i < nodes.size() && (simplifyShape(nodes.get(i)) || lower(nodes.get(i)))) {
          improved = true;
        }
      }
      improved = improved || changePair() || deleteAndRenumber();
    }
  }

  /** Empties a node, puts a part of it in its place, or deletes some of its children. */
  private boolean simplifyShape(Draw node) {
    List<Draw> children = node.children();
    if (children.isEmpty()) {
      return false;
    }
    if (accept(Map.of(node, new Draw()))
        || children.stream()
            .anyMatch(child -> !child.children().isEmpty() && accept(Map.of(node, child)))) {
      return true;
    }
    for (int count = Integer.highestOneBit(children.size()); count > 0; count /= 2) {
      for (int from = 0; from + count <= children.size() && !isSpent(); from += count) {
        // The value of an array or a string is its length.
        Draw shorter =
            node.with(node.value() == children.size() ? node.value() - count : node.value());
        shorter.children().subList(from, from + count).clear();
        if (accept(Map.of(node, shorter))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean lower(Draw node) {
    long value = node.value();
    if (value == 0) {
      return false;
    }
    if (smallValues(Math.min(Math.abs(value), SMALL))
        .anyMatch(
            small ->
                Size.rank(small) < Size.rank(value) && accept(Map.of(node, node.with(small))))) {
      return true;
    }
    if (value < 0 && accept(Map.of(node, node.with(-value)))) {
      return true;
    }
    for (long step = Long.highestOneBit(Math.abs(value)); step > 0; step /= 2) {
      if (accept(Map.of(node, node.with(value - Long.signum(value) * step)))) {
        return true;
      }
    }
    return false;
  }

  /** Deletes one of a sequence of calls, and lowers a number that may count back over it. */
  private boolean deleteAndRenumber() {
    List<Draw> numbers =
        nodes.stream()
            .filter(node -> node.value() > 0 && node.children().isEmpty())
            .limit(PAIRED_NODES)
            .toList();
    for (Draw node : nodes) {
      for (int i = 0;
          node.value() == node.children().size() && i < node.value() && !isSpent();
          i++) {
        Draw shorter = node.with(node.value() - 1);
        shorter.children().remove(i);
        if (numbers.stream()
            .anyMatch(
                number -> accept(Map.of(node, shorter, number, number.with(number.value() - 1))))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Changes two numbers at once, for failures that need a relation between them. */
  private boolean changePair() {
    List<Draw> numbers =
        nodes.stream()
            .filter(node -> node.isSet() && node.children().isEmpty())
            .limit(PAIRED_NODES)
            .toList();
    for (Draw a : numbers) {
      for (Draw b : numbers) {
        if (a != b && a.value() != 0 && changePair(a, b)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean changePair(Draw a, Draw b) {
    for (long step = a.value(); step != 0; step /= 2) {
      Draw lowered = a.with(a.value() - step);
      if (accept(Map.of(a, lowered, b, b.with(b.value() - step)))
          || accept(Map.of(a, lowered, b, b.with(b.value() + step)))) {
        return true;
      }
    }
    return smallValues(Math.min(Math.abs(a.value()) - 1, 2))
        .anyMatch(x -> smallValues(3).anyMatch(y -> accept(Map.of(a, a.with(x), b, b.with(y)))));
  }

  private static LongStream smallValues(long limit) {
    return LongStream.rangeClosed(0, 2 * limit)
        .map(rank -> rank % 2 == 0 ? -rank / 2 : rank / 2 + 1);
  }

  private boolean isSpent() {
    return trials >= MAX_TRIALS || steps >= MAX_STEPS;
  }

  private boolean accept(Map<Draw, Draw> changes) {
    if (isSpent()) {
      return false;
    }
    Trial trial =
        new Trial(
            testbed,
            best.copy(changes),
            Picker.simplest(),
            Trial.Mode.PLAIN,
            stepsPerTrial,
            deadline);
    trials++;
    steps += trial.steps() + 10L * nodes.size();
    return keepIfSmaller(trial);
  }

  private boolean keepIfSmaller(Trial trial) {
    if (!trial.isWitness() || Size.of(trial.draw()).compareTo(size) >= 0) {
      return false;
    }
    best = trial.draw();
    nodes = best.nodes();
    size = Size.of(best);
    return true;
  }
}
