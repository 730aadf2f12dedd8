package org.hochc.cli.command;

/** The options parse, but ask for something that cannot be done. */
final class Misuse extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Misuse(String message) {
    super(message);
  }

  static void unless(boolean condition, String message) {
    if (!condition) {
      throw new Misuse(message);
    }
  }
}
