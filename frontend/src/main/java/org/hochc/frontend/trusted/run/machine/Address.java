package org.hochc.frontend.trusted.run.machine;

/** Where a value is kept, packed in an integer: the kind of place, and an index among those. */
final class Address {
  /** In the frame of the routine. */
  static final int LOCAL = 0;

  /** Among the constants and the top-level values. */
  static final int GLOBAL = 1;

  /** In the closure. */
  static final int CAPTURED = 2;

  private Address() {}

  static int of(int kind, int index) {
    return (index << 2) | kind;
  }

  static int kind(int address) {
    return address & 3;
  }

  static int index(int address) {
    return address >> 2;
  }
}
