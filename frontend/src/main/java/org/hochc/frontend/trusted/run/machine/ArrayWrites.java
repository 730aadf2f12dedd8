package org.hochc.frontend.trusted.run.machine;

import java.util.ArrayList;
import java.util.List;
import org.hochc.core.logic.Formula;

/**
 * The writes to an array in a symbolic run. A read asks of each, latest first, whether it was to
 * the same index, so the path fixes which indices are equal and not what they are.
 */
final class ArrayWrites {
  private final List<Value.Int> written = new ArrayList<>();
  private final boolean uniform;
  private boolean anyTracked;

  /** It is uniform if all the elements that are not written later are the same. */
  ArrayWrites(boolean uniform) {
    this.uniform = uniform;
  }

  void write(Value.Int index) {
    written.add(index);
    anyTracked |= index instanceof Value.Tracked;
  }

  void read(Value.Int index, PathCondition path, Meter meter) {
    if (path.isFull() || !(anyTracked || index instanceof Value.Tracked)) {
      return;
    }
    for (int i = written.size() - 1; i >= 0; i--) {
      meter.spend(1);
      if (path.decide(index, Formula.Rel.EQ, written.get(i))) {
        return;
      }
    }
    if (!uniform) {
      path.pin(index);
    }
  }
}
