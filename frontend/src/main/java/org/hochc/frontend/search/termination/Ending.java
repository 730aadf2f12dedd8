package org.hochc.frontend.search.termination;

import java.util.List;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.termination.Diverges;
import org.hochc.frontend.trusted.termination.Terminates;
import org.hochc.frontend.trusted.verdict.Safe;

/** The answer on termination for one question, with its evidence. */
public sealed interface Ending {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    ENDS,
    ENDLESS,
    OPEN
  }

  Kind kind();

  /** What goes down in one of the user's recursive functions or loops, as OCaml. */
  record Decrease(String name, Span place, String rank, boolean structural) {}

  /**
   * Every run ends.
   *
   * @param proofs the proofs of safety on which that rests, or which repeat a structural argument
   */
  record Ends(Terminates evidence, List<Decrease> ranks, List<Safe> proofs) implements Ending {
    @Override
    public Kind kind() {
      return Kind.ENDS;
    }
  }

  /**
   * A run does not end.
   *
   * @param name that of the function or the keyword of the loop in which it stays; it may be empty
   */
  record Endless(Diverges evidence, String name, Span place) implements Ending {
    @Override
    public Kind kind() {
      return Kind.ENDLESS;
    }
  }

  /** Neither was shown: why, and what the user can try. */
  record Open(Obstacle obstacle, String explanation, String advice, Optional<Span> place)
      implements Ending {
    public static final Open OUT_OF_TIME =
        new Open(
            Obstacle.TIMEOUT, "out of time", "allow more time with --timeout", Optional.empty());

    @Override
    public Kind kind() {
      return Kind.OPEN;
    }
  }

  /** Why there is no answer. */
  enum Obstacle {
    TIMEOUT,
    NO_RANK,
    RANK_REJECTED,
    INDIRECT_RECURSION,
    NOT_SUPPORTED
  }
}
