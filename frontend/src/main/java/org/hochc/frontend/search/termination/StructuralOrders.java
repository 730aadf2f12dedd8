package org.hochc.frontend.search.termination;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.termination.RankTerm;
import org.hochc.frontend.trusted.termination.Recursion;
import org.hochc.frontend.trusted.termination.StructuralDescent;
import org.hochc.frontend.trusted.termination.StructuralDescent.Call;
import org.hochc.frontend.trusted.termination.TerminationProblem;
import org.hochc.frontend.trusted.termination.WellFounded;

/** Finds an order of the parameters of a group under which each recursive call takes a subterm. */
final class StructuralOrders {
  private static final int MOST_TRIES = 20_000;

  private final Map<Variable, Integer> arities = new HashMap<>();
  private final Map<Variable, List<WellFounded.Key>> order = new LinkedHashMap<>();
  private int tries;

  private StructuralOrders(Recursion recursion) {
    for (Binding.Member member : recursion.members()) {
      arities.put(member.variable(), member.lambda().parameters().size());
      order.put(member.variable(), new ArrayList<>());
    }
  }

  static Optional<Map<Variable, List<WellFounded.Key>>> of(
      Recursion recursion, Collection<Call> calls) {
    StructuralOrders search = new StructuralOrders(recursion);
    return search.accountsFor(calls) ? Optional.of(search.order) : Optional.empty();
  }

  private boolean accountsFor(Collection<Call> calls) {
    Map<Variable, Integer> levels = Levels.of(calls, Call::caller, Call::callee);
    levels.forEach((function, level) -> append(function, new WellFounded.Key(false, level)));
    Collection<List<Call>> cycles =
        calls.stream()
            .filter(call -> Objects.equals(levels.get(call.caller()), levels.get(call.callee())))
            .collect(
                Collectors.groupingBy(call -> Objects.requireNonNull(levels.get(call.caller()))))
            .values();
    for (List<Call> cycle : cycles) {
      Map<Variable, Integer> positions = new HashMap<>();
      if (!choose(cycle.stream().map(Call::caller).distinct().toList(), positions, cycle)) {
        return false;
      }
      positions.forEach(
          (function, position) -> append(function, new WellFounded.Key(true, position)));
      if (!accountsFor(cycle.stream().filter(call -> !isProper(call, positions)).toList())) {
        return false;
      }
    }
    return true;
  }

  private void append(Variable function, WellFounded.Key key) {
    Objects.requireNonNull(order.get(function)).add(key);
  }

  /**
   * Chooses a position for each function, at which every call passes a subterm and some a proper
   * one.
   */
  private boolean choose(
      List<Variable> functions, Map<Variable, Integer> positions, List<Call> calls) {
    if (positions.size() == functions.size()) {
      return calls.stream().anyMatch(call -> isProper(call, positions));
    }
    Variable next = functions.get(positions.size());
    for (int position = 0;
        position < arities.getOrDefault(next, 0) && ++tries < MOST_TRIES;
        position++) {
      positions.put(next, position);
      if (calls.stream()
              .filter(
                  call ->
                      positions.containsKey(call.caller()) && positions.containsKey(call.callee()))
              .allMatch(call -> passed(call, positions).isPresent())
          && choose(functions, positions, calls)) {
        return true;
      }
    }
    positions.remove(next);
    return false;
  }

  private static Optional<StructuralDescent.Subterm> passed(
      Call call, Map<Variable, Integer> positions) {
    return Optional.ofNullable(call.arguments().get(positions.getOrDefault(call.callee(), -1)))
        .filter(subterm -> subterm.position() == positions.getOrDefault(call.caller(), -1));
  }

  private static boolean isProper(Call call, Map<Variable, Integer> positions) {
    return passed(call, positions).filter(StructuralDescent.Subterm::proper).isPresent();
  }

  /**
   * An order as ranks over the sizes of the arguments, for a group of the user's whose arguments
   * have sizes.
   */
  static Optional<Map<Variable, List<RankTerm>>> asRanks(
      Recursion recursion, Map<Variable, List<WellFounded.Key>> order, TerminationProblem problem) {
    Map<Variable, List<RankTerm>> ranks = new HashMap<>();
    for (Binding.Member member : recursion.members()) {
      List<RankTerm> rank = new ArrayList<>();
      for (WellFounded.Key key : order.getOrDefault(member.variable(), List.of())) {
        Optional<RankTerm> term =
            key.isPosition()
                ? Features.of(
                        new RankTerm.Read(member.lambda().parameters().get(key.number())),
                        problem.calls())
                    .stream()
                    .filter(RankTerm.Size.class::isInstance)
                    .findFirst()
                : Optional.of(RankTerm.of(key.number()));
        if (term.isEmpty() || !UserCode.isWritten(problem.program(), member)) {
          return Optional.empty();
        }
        rank.add(term.get());
      }
      ranks.put(member.variable(), rank);
    }
    return Optional.of(ranks);
  }
}
