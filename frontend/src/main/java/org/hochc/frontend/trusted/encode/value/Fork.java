package org.hochc.frontend.trusted.encode.value;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;

/** Evaluates the arms of a conditional, a switch or a handler, and joins them into one path. */
public final class Fork {
  private record Arm(Formula test, Path path, Symbolic value) {}

  private final Path trunk;
  private final Target target;
  private final List<Arm> live = new ArrayList<>();
  private boolean complete = true;

  public Fork(Path trunk, Target target) {

    this.trunk = trunk;
    this.target = target;
  }

  /** Adds an arm. The tests of the arms exclude each other, and one of them holds. */
  public void arm(Formula test, Function<Path, Symbolic> body) {
    if (test.equals(Formula.FALSE)) {
      return;
    }
    Path path = trunk.branch();
    path.assume(test);
    Symbolic value = body.apply(path);
    if (target.tail()) {
      path.giveBack(value);
    }
    if (path.ended()) {
      trunk.keepExits(path);
      complete = false;
    } else {
      live.add(new Arm(test, path, value));
    }
  }

  /** Goes on along the trunk with the value of whichever arm was taken. */
  public Symbolic join() {
    if (live.isEmpty()) {
      trunk.assume(Goal.FALSE);
      return Symbolic.UNKNOWN;
    }
    if (live.size() == 1) {
      trunk.follow(live.get(0).path());
      return live.get(0).value();
    }
    for (Arm arm : live) {
      trunk.keepExits(arm.path());
      trunk.forgetWith(arm.path());
    }
    List<Goal> conditions = live.stream().map(arm -> arm.path().through()).toList();
    List<Formula> tests = live.stream().map(Arm::test).toList();
    boolean pure = conditions.equals(tests.stream().map(Goal::of).toList());
    if (pure && !complete) {
      trunk.assume(Formula.or(tests));
    }
    Merge merge = new Merge(trunk, tests, pure);
    Symbolic value =
        merge.values(live.stream().map(Arm::value).toList(), target.layout(), target.name());
    Map<Location, Symbolic> store =
        merge.stores(live.stream().map(arm -> arm.path().store()).toList());
    trunk.store().clear();
    trunk.store().putAll(store);
    if (!pure) {
      trunk.assume(
          Goal.or(
              IntStream.range(0, conditions.size())
                  .mapToObj(i -> Goal.and(conditions.get(i), merge.equations(i)))
                  .toList()));
    }
    return value;
  }
}
