package org.hochc.api;

import java.util.List;
import java.util.Optional;

/**
 * Whether every run ends, which {@link Options#withTermination} asks. Raising an exception and
 * {@code exit} are ends; filling the stack or the memory is not.
 */
public sealed interface Termination {
  /** The cases, to switch on. */
  enum Kind {
    TERMINATES,
    DIVERGES,
    UNKNOWN
  }

  Kind kind();

  /**
   * Every run ends, if the functions that the caller gives do.
   *
   * @param ranks one for each recursive function and loop of the user's that is reached, in source
   *     order
   * @param proof has no types; its method is {@code INSPECTION} if no solver was needed
   */
  record Terminates(List<Rank> ranks, Proof proof) implements Termination {
    public Terminates {
      ranks = List.copyOf(ranks);
    }

    @Override
    public Kind kind() {
      return Kind.TERMINATES;
    }
  }

  /**
   * A run never ends.
   *
   * @param call OCaml that can follow the program; absent if the top level never ends
   * @param choices the first free choices
   * @param repeatedChoices those that follow them, in turn and for ever
   * @param function the function, or the keyword of the loop, in which the run stays; it may be
   *     empty
   * @param witness a whole program that does not end under {@code ocaml FILE}, unless the stack
   *     fills
   */
  record Diverges(
      Optional<String> call,
      List<Counterexample.Choice> choices,
      List<Counterexample.Choice> repeatedChoices,
      String function,
      Place place,
      String witness)
      implements Termination {
    public Diverges {
      choices = List.copyOf(choices);
      repeatedChoices = List.copyOf(repeatedChoices);
    }

    @Override
    public Kind kind() {
      return Kind.DIVERGES;
    }
  }

  /**
   * Neither was shown. The explanation and the advice are for a person to read.
   *
   * @param place the recursion or loop that stood in the way, if one did
   */
  record Unknown(Reason reason, String explanation, String advice, Optional<Place> place)
      implements Termination {
    @Override
    public Kind kind() {
      return Kind.UNKNOWN;
    }
  }

  /**
   * What goes down at each recursive call, or in each round of a loop.
   *
   * @param function its name, or the keyword of the loop
   * @param text OCaml over its variables; a tuple is ordered lexicographically, and {@code ()} says
   *     that no call of it runs inside another
   * @param structural whether the text names arguments of which each call takes a part
   */
  record Rank(String function, Place place, String text, boolean structural) {}

  /** Why there is no answer. */
  enum Reason {
    TIMEOUT,
    /** No rank was found and proved for a recursion. */
    NO_RANK,
    /** The rank that an attribute gives is broken, or was not proved. */
    RANK_REJECTED,
    /** A function may call itself by way of data, without {@code let rec}. */
    INDIRECT_RECURSION,
    NOT_SUPPORTED
  }
}
