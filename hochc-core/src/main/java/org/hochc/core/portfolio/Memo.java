package org.hochc.core.portfolio;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed once, by the first thread that needs it. */
final class Memo<T> {
  private final Supplier<T> compute;
  private @Nullable T value;

  Memo(Supplier<T> compute) {
    this.compute = compute;
  }

  synchronized T get() {
    if (value == null) {
      value = compute.get();
    }
    return value;
  }
}
