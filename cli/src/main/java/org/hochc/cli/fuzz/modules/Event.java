package org.hochc.cli.fuzz.modules;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The events that a generated client reports by calling {@code note}. A probe reports its own
 * number, which is positive.
 */
enum Event {
  /** It takes a step, whose label follows. */
  ACTION,
  /** A step ends, or the taking of an argument does. */
  ENDED,
  /** It goes beyond what the manual promises to cover. */
  DARING,
  /** The module has called a function of the client's. */
  CALLEDBACK,
  RETURNED,
  /** Such a function has nothing to return. */
  STUCK;

  @SuppressWarnings("EnumOrdinal")
  int code() {
    return -1 - ordinal();
  }

  static Event of(long code) {
    return Stream.of(values()).filter(event -> event.code() == code).findFirst().orElseThrow();
  }

  /** OCaml definitions of the codes. */
  static String definitions() {
    return Stream.of(values())
        .map(event -> "let " + event.name().toLowerCase(Locale.ROOT) + " = " + event.code() + "\n")
        .collect(Collectors.joining());
  }
}
