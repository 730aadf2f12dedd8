package org.hochc.frontend.search.counterexample;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hochc.frontend.trusted.run.inputs.Picker;
import org.hochc.frontend.trusted.run.inputs.ProgramConstants;

/** Picks the inputs of one run at random, favouring small values and the program's constants. */
public final class RandomPicker implements Picker {
  private static final int[] PERCENT_TRUE = {50, 50, 50, 50, 80, 20, 98, 2, 100, 0};

  private final SplittableRandom random;
  private final ProgramConstants literals;
  private final int size;
  private final int percentTrue;
  private final List<Long> earlier = new ArrayList<>(List.of(0L));

  /** How many more parts of data structures may be made. */
  private long fuel;

  /** Integers and lengths are mostly up to {@code size}. */
  public RandomPicker(SplittableRandom random, ProgramConstants literals, int size) {
    this.random = random;
    this.literals = literals;
    this.size = size;
    this.percentTrue = PERCENT_TRUE[random.nextInt(PERCENT_TRUE.length)];
    this.fuel = 4L * size;
  }

  @Override
  public long pick(Role role, long low, long high) {
    return switch (role) {
      case ALTERNATIVE ->
          high == 1 ? (random.nextInt(100) < percentTrue ? 1 : 0) : random.nextLong(high + 1);
      case FLOAT, CALLEE -> random.nextLong(high + 1);
      case BOUNDED ->
          random.nextBoolean() ? random.nextLong(high + 1) : Math.floorMod(integer(), high + 1);
      case CHARACTER ->
          random.nextInt(4) == 0
              ? random.nextLong(low, high + 1)
              : oneOf(literals.characters()) + nudge() - 'a';
      case INTEGER -> integer();
      case CALLS -> Math.min(high, fuel-- > 0 ? random.nextInt(Math.min(size, 24) + 2) : 0);
      case OTHER_CALLS -> random.nextInt(4) == 0 ? 1 + random.nextLong(high) : 0;
      case LENGTH -> length(high);
      case GROWTH ->
          fuel-- > 0 && high > 0 && random.nextInt(3) > 0 ? 1 + random.nextLong(high) : 0;
      case UNUSUAL -> random.nextInt(3) == 0 ? random.nextLong(high + 1) : 0;
    };
  }

  @Override
  public Optional<String> text() {
    return random.nextBoolean() ? Optional.of(oneOf(literals.strings())) : Optional.empty();
  }

  private long length(long longest) {
    long length =
        fuel <= 0
            ? 0
            : random.nextInt(8) == 0
                ? Math.abs(nearConstant())
                : random.nextInt(Math.min(size, random.nextBoolean() ? 4 : size) + 1);
    length = length > Math.min(longest, 16L * size) ? 1 : length;
    fuel -= length;
    return length;
  }

  private long integer() {
    long value =
        switch (random.nextInt(12)) {
          case 0, 1, 2 -> nearConstant();
          case 3 -> oneOf(earlier);
          case 4 -> earlier.get(earlier.size() - 1) + nudge();
          case 5 -> combination();
          case 6, 7 -> random.nextInt(size + 1);
          case 8 -> random.nextInt(-2, 4);
          default -> random.nextInt(-size, size + 1);
        };
    earlier.add(value);
    return value;
  }

  private long combination() {
    long x = random.nextBoolean() ? oneOf(earlier) : oneOf(literals.integers());
    long y = oneOf(literals.integers());
    return switch (random.nextInt(5)) {
      case 0 -> x + y;
      case 1 -> x - y;
      case 2 -> -nearConstant();
      case 3 -> x * y;
      default -> y == 0 ? -x : x / y;
    };
  }

  private long nearConstant() {
    return oneOf(literals.integers()) + nudge();
  }

  private int nudge() {
    return random.nextBoolean() ? 0 : random.nextBoolean() ? 1 : -1;
  }

  private <T> T oneOf(List<T> values) {
    return values.get(random.nextInt(values.size()));
  }
}
