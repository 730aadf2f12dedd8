package org.hochc.frontend.trusted.ir;

import java.util.Arrays;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;

/**
 * The inputs that the prelude reads: standard input, the arguments and files. Each is the free
 * choice of an external of its own.
 */
public enum Outside {
  /** A string: all of the standard input. */
  STDIN("the standard input", "\"\""),
  /** A list of strings: the arguments after the program's name. */
  ARGV("the arguments", "[]"),
  /** An optional string: the text of a file that is opened, unless there is none. */
  FILE("a file that is opened", "None");

  private final String words;
  private final String nothing;

  Outside(String words, String nothing) {
    this.words = words;
    this.nothing = nothing;
  }

  public String words() {
    return words;
  }

  /** The choice that there is nothing to read, as OCaml. */
  public String nothing() {
    return nothing;
  }

  /** No external of a program has a name in capitals. */
  public External external(Type type, Span place) {
    return new External(name(), type, Optional.empty(), place);
  }

  public static Optional<Outside> of(External external) {
    return Arrays.stream(values())
        .filter(source -> source.name().equals(external.name()))
        .findFirst();
  }
}
