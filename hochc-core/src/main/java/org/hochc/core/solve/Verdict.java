package org.hochc.core.solve;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.logic.Derivation;
import org.hochc.core.portfolio.Certificate;
import org.hochc.core.portfolio.Outcome;

/** The answer for a clause file. Names and terms are text in the language of clause files. */
public sealed interface Verdict {
  /**
   * The checker accepted a type environment.
   *
   * @param types the type of each relation of the program that is typed
   * @param typeFile the types as a file that {@link Solver#checkTypes} accepts
   * @param certificate the proof as the search found it; none if the user gave the types
   */
  record Solvable(Map<String, String> types, String typeFile, Optional<Certificate> certificate)
      implements Verdict {}

  /**
   * The checker accepted a derivation of the goal.
   *
   * @param values the values of the goal's variables
   * @param steps what the derivation establishes, starting with the goal
   */
  record Unsolvable(Derivation derivation, Map<String, String> values, List<Step> steps)
      implements Verdict {}

  /** A fact, and the indices of the steps that it follows from. */
  record Step(String fact, List<Integer> premises) {}

  /** There is no answer: why not, and what to try. */
  record Unknown(Outcome.Reason kind, String reason, String advice) implements Verdict {}

  /**
   * The user's types prove nothing, so the answer is unknown.
   *
   * @param definition the relation whose definition lacks its type, or "the goal"
   * @param values values that break the rule that {@code reason} names
   */
  record TypesRejected(String definition, String reason, Map<String, String> values)
      implements Verdict {}
}
