package org.hochc.frontend.trusted.encode.value;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.encode.clause.Relations;
import org.hochc.frontend.trusted.encode.clause.Scoping;
import org.hochc.frontend.trusted.ir.Type;
import org.jspecify.annotations.Nullable;

/**
 * A path of the symbolic evaluation: the conditions that hold along it, in order; the returns and
 * raises that leave it; and the state at its end. Its variables are bound later, by {@link
 * Scoping}.
 */
public final class Path {
  private static final int REMEMBERED = 32;

  /** What happens along a path. */
  sealed interface Step {
    /** The cases. */
    enum Kind {
      HOLDS,
      SIDE,
      EXIT
    }

    Kind kind();
  }

  private record Holds(Goal goal) implements Step {
    @Override
    public Kind kind() {
      return Kind.HOLDS;
    }
  }

  /** Steps that may be taken from here, and do not come back. */
  private record Side(List<Step> steps) implements Step {
    @Override
    public Kind kind() {
      return Kind.SIDE;
    }
  }

  /** A return or a raise. It equals only itself. */
  public static final class Exit implements Step {
    private final boolean raises;
    private final Symbolic value;
    private final Map<Location, Symbolic> store;

    private Exit(boolean raises, Symbolic value, Map<Location, Symbolic> store) {
      this.raises = raises;
      this.value = value;
      this.store = store;
    }

    public boolean raises() {
      return raises;
    }

    public Symbolic value() {
      return value;
    }

    public Map<Location, Symbolic> store() {
      return store;
    }

    @Override
    public Kind kind() {
      return Kind.EXIT;
    }
  }

  /** The outcome of looking into a value, which a second look has to agree with. */
  private static final class Look {
    final Symbolic subject;
    final Term where;
    final Symbolic found;
    final Optional<Type> memory;

    Look(Symbolic subject, Term where, Symbolic found, Optional<Type> memory) {
      this.subject = subject;
      this.where = where;
      this.found = found;
      this.memory = memory;
    }
  }

  private final Relations relations;
  private final @Nullable Path start;
  private final boolean outermost;
  private final Map<Location, Symbolic> store = new LinkedHashMap<>();

  private final List<Step> steps = new ArrayList<>();
  private final List<Look> looks = new ArrayList<>();

  /** The terms that were last given their ranges. */
  private final List<Term> bounded = new ArrayList<>();

  private boolean ended;

  /** The start of a body, in a program that has these definitions. */
  public Path(Relations relations) {
    this(relations, null, false);
  }

  private Path(Relations relations, @Nullable Path start, boolean outermost) {
    this.relations = relations;
    this.start = start;
    this.outermost = outermost;
  }

  /** The start of the whole program. */
  public static Path outermost(Relations relations) {
    return new Path(relations, null, true);
  }

  /** Whether this is part of the goal, where a run passes each step at most once. */
  public boolean isOutermost() {
    return outermost;
  }

  /** The path from which all those of the same body branch. */
  public Path start() {
    return start == null ? this : start;
  }

  public Relations relations() {
    return relations;
  }

  /** The content of the locations, to read or change; one that is missing has not been made yet. */
  public Map<Location, Symbolic> store() {
    return store;
  }

  /** A path that starts where this one now is. */
  public Path branch() {
    Path branch = new Path(relations, start(), outermost);
    branch.takeState(this);
    return branch;
  }

  private void takeState(Path other) {
    store.clear();
    store.putAll(other.store);
    looks.clear();
    looks.addAll(other.looks);
    bounded.clear();
    bounded.addAll(other.bounded);
    ended = other.ended;
  }

  /** Whether no run gets this far. */
  public boolean ended() {
    return ended;
  }

  public void assume(Formula formula) {
    assume(Goal.of(formula));
  }

  public void assume(Goal goal) {
    if (!ended) {
      steps.add(new Holds(goal));
      ended = goal.equals(Goal.FALSE);
    }
  }

  /** The value of something that a run along this path has, whose condition is then assumed. */
  public <T> T take(Drawn<T> drawn) {
    assume(drawn.condition());
    return drawn.value();
  }

  /** Assumes the range that a term is sure to be in, unless it was given one lately. */
  public void bound(Term term, Formula range) {
    if (!bounded.contains(term)) {
      if (bounded.size() == REMEMBERED) {
        bounded.remove(0);
      }
      bounded.add(term);
      assume(range);
    }
  }

  public void giveBack(Symbolic value) {
    exit(new Exit(false, value, new LinkedHashMap<>(store)));
  }

  public void raise(Symbolic exception) {
    exit(new Exit(true, exception, new LinkedHashMap<>(store)));
  }

  private void exit(Exit exit) {
    if (!ended) {
      steps.add(exit);
      ended = true;
    }
  }

  /** Keeps the exits of a branch, and goes on from where it started. */
  public void keepExits(Path branch) {
    steps.add(new Side(List.copyOf(branch.steps)));
  }

  /** Goes on from the end of a branch. */
  public void follow(Path branch) {
    steps.addAll(branch.steps);
    takeState(branch);
  }

  /** The goal under which the end is reached. */
  public Goal through() {
    List<Goal> goals = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Holds holds) {
        goals.add(holds.goal());
      }
    }
    return ended ? Goal.FALSE : Goal.and(goals);
  }

  /** The goal under which some exit is reached, and the goal given for it holds. */
  public Goal leaving(Function<Exit, Goal> at) {
    return leaving(steps, at);
  }

  private static Goal leaving(List<Step> steps, Function<Exit, Goal> at) {
    Deque<Goal> rest = new ArrayDeque<>(List.of(Goal.FALSE));
    for (int i = steps.size() - 1; i >= 0; i--) {
      Step step = steps.get(i);
      switch (step.kind()) {
        case HOLDS -> rest.addFirst(((Holds) step).goal());
        case SIDE -> addAlternative(leaving(((Side) step).steps(), at), rest);
        case EXIT -> addAlternative(at.apply((Exit) step), rest);
      }
    }
    return Goal.and(List.copyOf(rest));
  }

  private static void addAlternative(Goal alternative, Deque<Goal> conjuncts) {
    if (!alternative.equals(Goal.FALSE)) {
      Goal either = Goal.or(alternative, Goal.and(List.copyOf(conjuncts)));
      conjuncts.clear();
      conjuncts.add(either);
    }
  }

  /** The exits, last first. */
  public List<Exit> exits() {
    List<Exit> exits = new ArrayList<>();
    leaving(
        exit -> {
          exits.add(exit);
          return Goal.FALSE;
        });
    return exits;
  }

  /**
   * What an earlier look at the same part of the same value found, or else a new look.
   *
   * @param memory the type of the value, if it is a cell or an array
   */
  public Symbolic look(
      Symbolic subject, Term where, Optional<Type> memory, Supplier<Symbolic> anew) {
    for (Look look : looks) {
      if (look.subject == subject && look.where.equals(where)) {
        return look.found;
      }
    }
    Symbolic found = anew.get();
    remember(subject, where, memory, found);
    return found;
  }

  public void remember(Symbolic subject, Term where, Optional<Type> memory, Symbolic found) {
    if (looks.size() == REMEMBERED) {
      looks.remove(0);
    }
    looks.add(new Look(subject, where, found, memory));
  }

  /** Forgets what was read from memory, which may have changed. */
  public void forgetReads() {
    looks.removeIf(look -> look.memory.isPresent());
  }

  /** Forgets what was read from the cells or arrays of one type. */
  public void forgetReads(Type type) {
    looks.removeIf(look -> look.memory.equals(Optional.of(type)));
  }

  /** Forgets what a branch has forgotten. */
  public void forgetWith(Path branch) {
    looks.retainAll(branch.looks);
  }
}
