package org.hochc.frontend.encode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Term;

/**
 * A stretch of evaluation: what holds along it, in order, the ways to leave it, and the state at
 * its end. Its variables are bound later, by {@link Scoping}.
 */
final class Path {
  private static final int REMEMBERED = 32;

  private sealed interface Step {}

  private record Holds(Goal goal) implements Step {}

  /** Steps that may be taken from here, and do not come back. */
  private record Side(List<Step> steps) implements Step {}

  /** A return or a raise. It equals only itself. */
  static final class Exit implements Step {
    final boolean raises;
    final Value value;
    final Map<Place, Value> store;

    private Exit(boolean raises, Value value, Map<Place, Value> store) {
      this.raises = raises;
      this.value = value;
      this.store = store;
    }
  }

  /** The outcome of looking into a value, which a second look has to agree with. */
  private static final class Look {
    final Value subject;
    final Term where;
    final Value found;
    final boolean mutable;

    Look(Value subject, Term where, Value found, boolean mutable) {
      this.subject = subject;
      this.where = where;
      this.found = found;
      this.mutable = mutable;
    }
  }

  /** The content of the places; one that is missing has not been made yet. */
  final Map<Place, Value> store = new LinkedHashMap<>();

  private final List<Step> steps = new ArrayList<>();
  private final List<Look> looks = new ArrayList<>();
  private boolean ended;

  /** A path that starts where this one now is. */
  Path branch() {
    Path branch = new Path();
    branch.takeState(this);
    return branch;
  }

  private void takeState(Path other) {
    store.clear();
    store.putAll(other.store);
    looks.clear();
    looks.addAll(other.looks);
    ended = other.ended;
  }

  /** Whether no run gets this far. */
  boolean ended() {
    return ended;
  }

  void assume(Formula formula) {
    assume(Goal.of(formula));
  }

  void assume(Goal goal) {
    if (!ended) {
      steps.add(new Holds(goal));
      ended = goal.equals(Goal.FALSE);
    }
  }

  void giveBack(Value value) {
    exit(new Exit(false, value, new LinkedHashMap<>(store)));
  }

  void raise(Value exception) {
    exit(new Exit(true, exception, new LinkedHashMap<>(store)));
  }

  private void exit(Exit exit) {
    if (!ended) {
      steps.add(exit);
      ended = true;
    }
  }

  /** Keeps the exits of a branch, and goes on from where it started. */
  void keepExits(Path branch) {
    steps.add(new Side(List.copyOf(branch.steps)));
  }

  /** Goes on from the end of a branch. */
  void follow(Path branch) {
    steps.addAll(branch.steps);
    takeState(branch);
  }

  /** The goal under which the end is reached. */
  Goal through() {
    List<Goal> goals = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Holds holds) {
        goals.add(holds.goal());
      }
    }
    return ended ? Goal.FALSE : Goal.and(goals);
  }

  /** The goal under which some exit is reached, and the goal given for it holds. */
  Goal leaving(Function<Exit, Goal> at) {
    return leaving(steps, at);
  }

  private static Goal leaving(List<Step> steps, Function<Exit, Goal> at) {
    Deque<Goal> rest = new ArrayDeque<>(List.of(Goal.FALSE));
    for (int i = steps.size() - 1; i >= 0; i--) {
      Step step = steps.get(i);
      if (step instanceof Holds holds) {
        rest.addFirst(holds.goal());
      } else {
        Goal here = step instanceof Side side ? leaving(side.steps(), at) : at.apply((Exit) step);
        if (!here.equals(Goal.FALSE)) {
          Goal either = Goal.or(here, Goal.and(List.copyOf(rest)));
          rest.clear();
          rest.add(either);
        }
      }
    }
    return Goal.and(List.copyOf(rest));
  }

  /** The exits, last first. */
  List<Exit> exits() {
    List<Exit> exits = new ArrayList<>();
    leaving(
        exit -> {
          exits.add(exit);
          return Goal.FALSE;
        });
    return exits;
  }

  /** What an earlier look at the same part of the same value found, or else a new look. */
  Value look(Value subject, Term where, boolean mutable, Supplier<Value> anew) {
    for (Look look : looks) {
      if (look.subject == subject && look.where.equals(where)) {
        return look.found;
      }
    }
    Value found = anew.get();
    remember(subject, where, mutable, found);
    return found;
  }

  void remember(Value subject, Term where, boolean mutable, Value found) {
    if (looks.size() == REMEMBERED) {
      looks.remove(0);
    }
    looks.add(new Look(subject, where, found, mutable));
  }

  /** Forgets what was read from memory, which may have changed. */
  void forgetReads() {
    looks.removeIf(look -> look.mutable);
  }

  /** Forgets what a branch has forgotten. */
  void forgetWith(Path branch) {
    looks.retainAll(branch.looks);
  }
}
