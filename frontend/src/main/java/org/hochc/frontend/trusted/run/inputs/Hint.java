package org.hochc.frontend.trusted.run.inputs;

import java.math.BigInteger;
import java.util.List;

/** What a solver's derivation says of an argument. A hint that does not fit its type is ignored. */
public sealed interface Hint {
  /** Nothing is known. */
  public record Any() implements Hint {}

  /**
   * An integer; 1 or 0 for a truth value; the code of a character; the length of a list, array or
   * string; for a reference, this of its content.
   */
  public record Measure(BigInteger value) implements Hint {}

  /** The components of a tuple or a record, or the elements of an array. */
  public record Parts(List<Hint> parts) implements Hint {}

  /** A value of a variant, by the index of its constructor. */
  public record Constructed(int constructor, List<Hint> fields) implements Hint {}
}
