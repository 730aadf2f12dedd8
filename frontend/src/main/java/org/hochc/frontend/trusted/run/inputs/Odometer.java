package org.hochc.frontend.trusted.run.inputs;

import java.util.ArrayList;
import java.util.List;
import org.hochc.frontend.trusted.run.machine.Halt;

/** Enumerates all sequences of choices in lexicographic order, one for each run. */
public final class Odometer implements Picker {
  private static final long MAX_VALUES = 2_000_000;

  private record Wheel(long value, long high) {}

  private final List<Wheel> wheels = new ArrayList<>();
  private int next;

  @Override
  public long pick(Role role, long low, long high) {
    if (role == Role.OTHER_CALLS) {
      return 0;
    }
    if (!role.isExhaustible() || high > MAX_VALUES) {
      throw new Halt(Halt.Reason.NO_INPUT, "an input with too many values");
    }
    if (next == wheels.size()) {
      wheels.add(new Wheel(low, high));
    }
    return wheels.get(next++).value();
  }

  /** Moves on to the next run, unless that was the last. */
  public boolean advance() {
    next = 0;
    while (!wheels.isEmpty()) {
      Wheel last = wheels.remove(wheels.size() - 1);
      if (last.value() < last.high()) {
        wheels.add(new Wheel(last.value() + 1, last.high()));
        return true;
      }
    }
    return false;
  }
}
