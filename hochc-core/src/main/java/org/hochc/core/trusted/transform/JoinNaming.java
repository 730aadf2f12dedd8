package org.hochc.core.trusted.transform;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.LogicProgram.Definition;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subgoals;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Var;

/**
 * Names join points: the rest of a conjunction gets a relation of its own once too many paths lead
 * to it, or too many calls stand before it. Without that, {@code n} conditionals in a row would
 * make 2^n clauses, and {@code n} assertions in a row would make clauses of total size n^2.
 */
final class JoinNaming {
  private static final int MAX_WAYS = 16;
  private static final int MAX_STEPS = 24;

  /**
   * The cost of reaching a place in its definition, and the individuals that types there may see.
   */
  private record Place(String owner, List<Var> scope, int ways, int steps) {
    Place entry(List<Var> parameters) {
      return new Place(
          owner,
          Stream.concat(scope.stream(), parameters.stream().filter(Var::isIndividual)).toList(),
          1,
          0);
    }
  }

  private final Set<Var> defined;
  private final IdentityHashMap<Goal, Set<Var>> locals = new IdentityHashMap<>();
  private final Paths paths;
  private final List<Definition> joins = new ArrayList<>();

  private JoinNaming(LogicProgram program, Paths paths) {
    this.paths = paths;
    this.defined = new HashSet<>(program.byRelation().keySet());
  }

  static Optional<Rewritten> apply(LogicProgram program, Paths paths) {
    return new JoinNaming(program, paths).run(program);
  }

  private Optional<Rewritten> run(LogicProgram program) {
    List<Definition> result = new ArrayList<>();
    Map<Var, Origin> origins = new LinkedHashMap<>();
    for (Definition d : program.definitions()) {
      result.add(
          d.withBody(
              walk(
                  d.body(),
                  Set.of(),
                  new Place(d.relation().name(), List.of(), 1, 0).entry(d.parameters()))));
      origins.put(d.relation(), new Origin(d.relation(), Argument.of(d.parameters())));
    }
    Place top = new Place("Goal", List.of(), 1, 0);
    // The inputs stay bound where they are.
    Goal goal =
        program.goal() instanceof Goal.Exists e
            ? new Goal.Exists(e.variables(), walk(e.body(), Set.of(), top))
            : walk(program.goal(), Set.of(), top);
    result.addAll(joins);
    return joins.isEmpty()
        ? Optional.empty()
        : Optional.of(new Rewritten(new LogicProgram(result, goal), origins));
  }

  /**
   * The {@code local} variables are existential, and no conjunct outside the goal mentions them.
   */
  private Goal walk(Goal goal, Set<Var> local, Place place) {
    return switch (goal.kind()) {
      case EXISTS -> {
        Goal.Exists e = (Goal.Exists) goal;
        Set<Var> more = new HashSet<>(local);
        more.addAll(e.variables());
        yield new Goal.Exists(e.variables(), walk(e.body(), more, place));
      }
      case AND -> conjunction(Subgoals.of(goal), local, place);
      case OR -> Subgoals.map(goal, part -> walk(part, local, place));
      case LAMBDA -> {
        Goal.Lambda l = (Goal.Lambda) goal;
        yield new Goal.Lambda(
            l.parameters(), walk(l.body(), Set.of(), place.entry(l.parameters())));
      }
      case REF, CONSTRAINT, GUARDED, APPLY ->
          Subgoals.map(goal, part -> walk(part, Set.of(), place));
    };
  }

  private Goal conjunction(List<Goal> conjuncts, Set<Var> local, Place start) {
    Set<Var> unseen = new HashSet<>(local);
    List<Goal> done = new ArrayList<>();
    Place place = start;
    for (int i = 0; i < conjuncts.size(); i++) {
      Goal next = conjuncts.get(i);
      boolean last = i == conjuncts.size() - 1;
      int ways = paths.of(next);
      boolean tooMany = place.ways() > 1 && ways > 1 && place.ways() * ways > MAX_WAYS;
      if (tooMany || (place.steps() >= MAX_STEPS && !(last && Subgoals.of(next).isEmpty()))) {
        done.add(name(Goal.and(conjuncts.subList(i, conjuncts.size())), unseen, place));
        break;
      }
      if (last) {
        done.add(walk(next, unseen, place));
        break;
      }
      boolean named = ways > MAX_WAYS && !Subgoals.of(next).isEmpty();
      done.add(named ? name(next, Set.of(), place) : walk(next, Set.of(), place));
      localsOf(next).forEach(unseen::remove);
      place =
          new Place(
              place.owner(),
              place.scope(),
              place.ways() * (named ? 1 : ways),
              place.steps() + (next instanceof Goal.Constraint ? 0 : 2));
    }
    return Goal.and(done);
  }

  /** The free variables other than defined relations, each part's worked out once. */
  private Set<Var> localsOf(Goal goal) {
    Set<Var> free = locals.get(goal);
    if (free == null) {
      free = new LinkedHashSet<>();
      switch (goal.kind()) {
        case AND, OR -> {
          for (Goal part : Subgoals.of(goal)) {
            free.addAll(localsOf(part));
          }
        }
        case EXISTS -> {
          Goal.Exists exists = (Goal.Exists) goal;
          free.addAll(localsOf(exists.body()));
          exists.variables().forEach(free::remove);
        }
        case REF, CONSTRAINT, GUARDED, LAMBDA, APPLY -> {
          free.addAll(FreeVariables.of(goal));
          free.removeIf(defined::contains);
        }
      }
      locals.put(goal, free);
    }
    return free;
  }

  private Goal name(Goal goal, Set<Var> local, Place place) {
    Set<Var> free = new LinkedHashSet<>(localsOf(goal));
    List<Var> inner = free.stream().filter(local::contains).toList();
    inner.forEach(free::remove);
    if (!free.stream().allMatch(Var::isIndividual)) {
      free.addAll(place.scope());
    }
    // Individuals first, so that the types of the relational parameters may mention them.
    List<Var> outer = free.stream().sorted(Comparator.comparing(v -> !v.isIndividual())).toList();
    Var relation = new Var(place.owner() + "_join", Sort.relation(Var.sorts(outer)));
    defined.add(relation);
    Goal body =
        walk(
            Goal.exists(inner, goal),
            Set.of(),
            new Place(place.owner(), List.of(), 1, 0).entry(outer));
    List<Var> parameters = Var.fresh(outer);
    joins.add(
        new Definition(
            relation, parameters, Substitution.of(outer, Argument.of(parameters)).apply(body)));
    return Goal.call(relation, EtaLong.arguments(outer));
  }
}
