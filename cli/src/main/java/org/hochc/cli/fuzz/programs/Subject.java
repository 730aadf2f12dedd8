package org.hochc.cli.fuzz.programs;

import java.util.stream.Stream;

/** A program on which properties are checked: a generated one, or a mutant of a file. */
public interface Subject {
  /** All that the properties do to it at random follows from this. */
  long seed();

  String text();

  /** Whether it is checked on OCaml's own integers. */
  boolean wraps();

  /** Simpler programs that are still well typed, the most promising first. */
  Stream<? extends Subject> smaller();
}
