package org.hochc.frontend.trusted.run.caller;

import java.util.Optional;
import org.hochc.frontend.trusted.run.machine.Raised;

/**
 * The first check of a written type that failed in a run. It is a failure even if a handler of the
 * program catches it, and then the counterexample has to be written so that it still shows.
 */
final class Breach {
  private Optional<Raised> first = Optional.empty();
  private Optional<BrokenType> cause = Optional.empty();
  private boolean caught;

  /** Notes a failure, for the caller to throw. */
  Raised note(Raised failure, BrokenType broken) {
    if (first.isEmpty()) {
      first = Optional.of(failure);
      cause = Optional.of(broken);
    }
    return failure;
  }

  /** What broke which type, if a failure is this breach. */
  Optional<BrokenType> causeOf(Raised failure) {
    return first.filter(noted -> noted.origin().equals(failure.origin())).flatMap(noted -> cause);
  }

  /** Forgets it, and says whether there was one. */
  boolean clear() {
    boolean any = first.isPresent();
    first = Optional.empty();
    return any;
  }

  /** The breach, if there was one, given the exception in which the run ended. */
  Optional<Raised> conclude(Optional<Raised> ending) {
    caught =
        first.isPresent() && !first.map(Raised::exception).equals(ending.map(Raised::exception));
    return first;
  }

  /**
   * A statement that asserts a condition, and leaves a mark if a handler would hide its failure.
   */
  String assertion(String condition) {
    return caught
        ? "(match "
            + condition
            + " with true -> () | false -> kept.contents <- false; assert false); "
        : "assert (" + condition + "); ";
  }

  /** The caller's code, which fails on the breach whatever the program's handlers do. */
  String shownBy(String code) {
    return caught
        ? "let kept = { contents = true } in (try let _ = "
            + code
            + " in () with _ -> ()); assert kept.contents"
        : code;
  }
}
