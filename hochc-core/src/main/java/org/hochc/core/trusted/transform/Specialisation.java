package org.hochc.core.trusted.transform;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Call;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.LogicProgram.Definition;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subgoals;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * Copies a relation for each shape of its relational arguments, and passes what they capture as
 * parameters. A parameter whose shapes keep growing, as in {@code f (f g)}, stays relational.
 */
final class Specialisation {
  /** How often a shape may grow along one chain of calls before it counts as unbounded. */
  private static final int GROWTH_LIMIT = 2;

  private static final int BASE_BUDGET = 4000;
  private static final int BUDGET_PER_NODE = 12;

  private record Key(Var relation, Shape shape) {}

  private record Copy(Key key, Var relation, List<Var> parameters, @Nullable Copy caller) {}

  private final Map<Var, Definition> definitions;
  private final Map<Var, BitSet> generic;
  private final Shape.Cutter cutter;
  private final Map<Key, Copy> copies = new LinkedHashMap<>();
  private final Deque<Copy> pending = new ArrayDeque<>();
  private boolean generalised;
  private int budget;

  private Specialisation(LogicProgram program, Map<Var, BitSet> generic) {
    this.definitions = program.byRelation();
    this.generic = generic;
    this.cutter = new Shape.Cutter(definitions.keySet());
    this.budget = BASE_BUDGET + BUDGET_PER_NODE * program.size();
  }

  static Optional<Rewritten> apply(LogicProgram program) {
    if (program.isFirstOrder()) {
      return Optional.empty();
    }
    Map<Var, BitSet> generic = new HashMap<>();
    // Each round that is thrown away makes one more parameter generic, so the rounds end.
    while (true) {
      Specialisation round = new Specialisation(program, generic);
      Rewritten result = round.run(program.goal());
      if (!round.generalised) {
        return Optional.of(result);
      }
    }
  }

  private Rewritten run(Goal goal) {
    Goal specialised = rewrite(goal, null);
    List<Definition> result = new ArrayList<>();
    Map<Var, Origin> origins = new LinkedHashMap<>();
    while (!pending.isEmpty() && !(budget < 0 && generaliseMostCopied())) {
      Copy copy = pending.remove();
      Shape shape = copy.key().shape();
      Origin origin =
          new Origin(copy.key().relation(), shape.arguments())
              .substitute(Substitution.of(shape.holes(), Argument.of(copy.parameters())));
      Goal body = definition(origin.relation()).unfold(origin.arguments());
      budget -= Subgoals.size(body);
      result.add(new Definition(copy.relation(), copy.parameters(), rewrite(body, copy)));
      origins.put(copy.relation(), origin);
    }
    return new Rewritten(new LogicProgram(result, specialised), origins);
  }

  private Goal rewrite(Goal goal, @Nullable Copy caller) {
    return Subgoals.mapCalls(
        goal,
        call ->
            (definitions.containsKey(call.relation()) ? specialise(call, caller) : call)
                .mapRelational(argument -> rewrite(argument, caller))
                .goal());
  }

  private Call specialise(Call call, @Nullable Copy caller) {
    List<Var> parameters = definition(call.relation()).parameters();
    BitSet whole = genericPositions(call.relation());
    Shape.Cut cut = cutter.cut(call, parameters, whole);
    Key key = new Key(call.relation(), cut.shape());
    Copy copy = copies.get(key);
    if (copy == null) {
      for (int i = 0; i < parameters.size(); i++) {
        if (!whole.get(i) && keepsGrowing(key, i, caller)) {
          whole.set(i);
          generalised = true;
          return specialise(call, caller);
        }
      }
      copy = newCopy(key, cut, caller);
    }
    return new Call(copy.relation(), cut.fillings());
  }

  private Copy newCopy(Key key, Shape.Cut cut, @Nullable Copy caller) {
    List<Var> original = definition(key.relation()).parameters();
    List<Var> parameters = new ArrayList<>();
    for (int i = 0; i < cut.fillings().size(); i++) {
      Var hole = key.shape().holes().get(i);
      int position = key.shape().arguments().indexOf(Argument.of(hole));
      String name =
          position >= 0
              ? original.get(position).name()
              : cut.fillings().get(i) instanceof Var v ? v.name() : hole.isIndividual() ? "c" : "p";
      parameters.add(new Var(name, hole.sort()));
    }
    Copy copy =
        new Copy(
            key,
            new Var(key.relation().name(), Sort.relation(Var.sorts(parameters))),
            List.copyOf(parameters),
            caller);
    copies.put(key, copy);
    pending.add(copy);
    return copy;
  }

  private static boolean keepsGrowing(Key key, int position, @Nullable Copy caller) {
    int size = key.shape().sizeAt(position);
    int growths = 0;
    for (Copy earlier = caller; earlier != null; earlier = earlier.caller()) {
      if (earlier.key().relation().equals(key.relation())
          && earlier.key().shape().sizeAt(position) < size) {
        size = earlier.key().shape().sizeAt(position);
        growths++;
      }
    }
    return growths > GROWTH_LIMIT;
  }

  private boolean generaliseMostCopied() {
    Map<Var, Integer> counts = new LinkedHashMap<>();
    copies.keySet().forEach(key -> counts.merge(key.relation(), 1, Integer::sum));
    counts
        .keySet()
        .removeIf(
            r ->
                genericPositions(r).cardinality() == definition(r).parameters().size()
                    || definition(r).parameters().stream().allMatch(Var::isIndividual));
    if (counts.isEmpty()) {
      return false;
    }
    Var most = Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    genericPositions(most).set(0, definition(most).parameters().size());
    generalised = true;
    return true;
  }

  private BitSet genericPositions(Var relation) {
    return generic.computeIfAbsent(relation, r -> new BitSet());
  }

  private Definition definition(Var relation) {
    return Objects.requireNonNull(definitions.get(relation));
  }
}
