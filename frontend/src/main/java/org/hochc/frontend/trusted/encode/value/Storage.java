package org.hochc.frontend.trusted.encode.value;

import java.util.List;
import java.util.Optional;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;

/** How a {@link Place} keeps the content of its cells or arrays. */
public interface Storage {
  /**
   * Where an element is.
   *
   * @param address which of the place's cells or arrays it is in, if they have addresses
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

  /** The address of the next cell or array to be made. */
  default Term nextAddress(Symbolic content) {
    return Term.of(0);
  }

  /** The content once a cell has been made, or an array that has one element at every index. */
  Symbolic make(Path path, Symbolic content, Term length, Symbolic element);

  /** Reads an element. The real one must be among those that the path then allows. */
  Found read(Path path, Symbolic content, Spot spot, Target target);

  /**
   * The content after one of several alternatives, of whose tests exactly one holds, if this
   * storage can say it better than by a disjunction.
   */
  default Optional<Symbolic> merge(Path path, List<Formula> tests, List<Symbolic> contents) {
    return Optional.empty();
  }

  /** The content after a write. */
  Symbolic write(Path path, Symbolic content, Spot spot, Symbolic element);
}
