package org.hochc.frontend.trusted.encode.value;

import java.util.List;
import java.util.Optional;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;

/**
 * How a {@link Location} keeps the content of its cells or arrays. Like a {@link Layout}, it is
 * never given a {@link Path}, since a content may be that of an array that the run has not made.
 */
public interface Storage {
  /**
   * Where an element is.
   *
   * @param address which of the location's cells or arrays it is in, if they have addresses
   * @param index zero for a cell
   */
  record Spot(Term address, Term index) {}

  /** An element that was read, and the content once that is known. */
  record Found(Symbolic element, Symbolic content) {}

  /** The layout of the content as a whole. */
  Layout layout();

  /** The content while no element has been made. */
  default Symbolic unmade() {
    return layout().unpack(layout().slots().blank());
  }

  /** Whether the content is of many cells or arrays, so that a new one adds to it. */
  default boolean accumulates() {
    return false;
  }

  /** Whether a read may give another content than it took. */
  default boolean learns() {
    return false;
  }

  /** What is true if the content is that of an array with some length. */
  default Formula isOfLength(Symbolic content, Term length) {
    return Formula.TRUE;
  }

  /** Whether the content has the element at an index. Any other is neither read nor written. */
  default Formula keeps(Term index) {
    return Formula.TRUE;
  }

  /** The address of the next cell or array to be made. */
  default Term nextAddress(Symbolic content) {
    return Term.of(0);
  }

  /** The content once a cell has been made, or an array that has one element at every index. */
  Symbolic make(Symbolic content, Term length, Symbolic element);

  /** Reads an element. The real one must be among those that the condition allows. */
  Drawn<Found> read(Symbolic content, Spot spot, Target target);

  /**
   * The content after one of several alternatives, of whose tests exactly one holds, if this
   * storage can say it better than by a disjunction.
   */
  default Optional<Symbolic> merge(List<Formula> tests, List<Symbolic> contents) {
    return Optional.empty();
  }

  /** The content after a write. */
  Symbolic write(Symbolic content, Spot spot, Symbolic element);
}
