package org.hochc.core.portfolio;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.search.guess.Trimming;
import org.hochc.core.search.infer.Inference;
import org.hochc.core.search.infer.Rules;
import org.hochc.core.search.infer.Typing;
import org.hochc.core.search.simplify.Simplified;
import org.hochc.core.search.simplify.Simplifier;
import org.hochc.core.search.simplify.Slices;
import org.hochc.core.trusted.transform.Transformed;

/**
 * The first-order Horn clauses that type inference leaves of one program under one set of rules.
 * All the engines that try them share them, and their solved parts.
 */
final class Residue {
  /** Up to so many parts, a preferred search tries each itself, so that types do not vary. */
  private static final int FEW_PARTS = 8;

  private final Transformed problem;
  private final Typing typing;
  private final Optional<Simplified> simplified;
  private final List<HornSystem> slices;
  private final Map<Integer, Solution> solved = new ConcurrentHashMap<>();
  private final Set<Integer> begun = ConcurrentHashMap.newKeySet();
  private final Contents contents;
  private volatile boolean refuted;

  Residue(Transformed problem, Rules rules, boolean simplify, Deadline deadline) {
    this.problem = problem;
    this.typing = Inference.infer(problem, rules, deadline);
    this.simplified =
        simplify
            ? Optional.of(Simplifier.simplify(typing.clauses(), Set.of(), deadline))
            : Optional.empty();
    this.slices = simplified.map(s -> Slices.of(s.system())).orElse(List.of(typing.clauses()));
    this.contents = Contents.of(simplified.map(Simplified::system).orElse(typing.clauses()));
  }

  Transformed problem() {
    return problem;
  }

  Contents contents() {
    return contents;
  }

  /** Whether some engine found that the clauses have no solution. */
  boolean refuted() {
    return refuted;
  }

  /**
   * Solves each independent part that no other engine has solved. It takes first those that none
   * has begun, so engines that run side by side share the work.
   */
  Optional<HornSolver.Answer> solve(
      Engine engine, boolean preferred, Backend backend, Deadline deadline) {
    boolean insists = preferred && slices.size() <= FEW_PARTS;
    Optional<HornSolver.Answer> failure = Optional.empty();
    List<Integer> order = new ArrayList<>(IntStream.range(0, slices.size()).boxed().toList());
    for (int next = 0; next < order.size(); next++) {
      int i = order.get(next);
      if (next < slices.size() && !begun.add(i)) {
        order.add(i);
      } else if (insists || !solved.containsKey(i)) {
        Optional<HornSolver.Answer> answer = engine.solve(slices.get(i), backend, deadline);
        if (answer.orElse(null) instanceof HornSolver.Solved part) {
          solved.merge(i, part.solution(), (earlier, later) -> insists ? later : earlier);
        } else if (answer.orElse(null) instanceof HornSolver.Refuted) {
          return answer;
        } else {
          failure = answer;
        }
      }
    }
    return solved.size() < slices.size()
        ? failure
        : Optional.of(
            new HornSolver.Solved(Slices.combine(List.copyOf(new TreeMap<>(solved).values()))));
  }

  void markRefuted() {
    refuted = true;
  }

  /** A solution of the slices, without what the proof does not need. */
  Solution trimmed(Solution solution, Prover prover) {
    return Trimming.apply(
        simplified.map(Simplified::system).orElse(typing.clauses()), solution, prover);
  }

  /** The types that a solution of the slices gives. They are not checked yet. */
  Certificate certificate(Solution solution, Prover prover) {
    Solution model = simplified.map(s -> s.restore(solution, prover)).orElse(solution);
    return new Certificate(problem, typing.types(model), typing.clauses(), model);
  }
}
