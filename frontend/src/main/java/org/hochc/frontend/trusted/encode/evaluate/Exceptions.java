package org.hochc.frontend.trusted.encode.evaluate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Term;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.value.Fork;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Location;
import org.hochc.frontend.trusted.encode.value.Merge;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Ranges;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.ir.Expr;

/**
 * Raising and handling. A failure that no handler may catch, such as a broken specification, is an
 * exception with a negative tag.
 */
final class Exceptions {
  private final Flow flow;
  private final Layouts layouts;
  private final Optional<Span> focus;

  /** With a focus, only a failure of the assertion at that span counts. */
  Exceptions(Flow flow, Layouts layouts, Optional<Span> focus) {
    this.flow = flow;
    this.layouts = layouts;
    this.focus = focus;
  }

  boolean isFocused() {
    return focus.isPresent();
  }

  private Layout layout() {
    return layouts.of(flow.exceptions());
  }

  void raise(Path path, Symbolic exception, Expr.Cause cause, Span span) {
    boolean passesHandlers = cause == Expr.Cause.CONTRACT;
    if (focus.map(span::equals).orElse(passesHandlers)) {
      abort(path);
    } else if (focus.isPresent() && (passesHandlers || !flow.hasHandlers())) {
      path.assume(Goal.FALSE);
    } else {
      path.raise(exception);
    }
  }

  /** Ends a path with a failure that no handler catches. */
  void abort(Path path) {
    if (flow.hasHandlers()) {
      Packed tag = Packed.of(List.of(Term.of(-1)));
      path.raise(Packed.join(List.of(tag, layout().slots().blank().after(1))));
    } else {
      path.raise(Symbolic.UNKNOWN);
    }
  }

  /** The goal under which leaving the whole program by an exit is a failure that counts. */
  Goal counts(Path.Exit exit) {
    if (!exit.raises()) {
      return Goal.FALSE;
    }
    return focus.isPresent() && flow.hasHandlers() ? Goal.of(isAbort(exit.value())) : Goal.TRUE;
  }

  private Formula isAbort(Symbolic exception) {
    return Formula.not(Ranges.natural(layout().pack(exception).terms().get(0)));
  }

  /** Evaluates a {@code try} whose body went along {@code body}, a branch of the path. */
  Symbolic handle(
      Path path,
      Path body,
      Target target,
      Function<Path, Symbolic> returned,
      BiFunction<Path, Symbolic, Symbolic> handler) {
    List<Path.Exit> exits = body.exits();
    if (exits.isEmpty()) {
      path.follow(body);
      return path.ended() ? Symbolic.UNKNOWN : returned.apply(path);
    }
    Formula raised = body.ended() ? Formula.TRUE : Symbolic.choice();
    Fork fork = new Fork(path, target);
    fork.arm(
        Formula.not(raised),
        arm -> {
          resume(arm, body.through(), body.store());
          return returned.apply(arm);
        });
    fork.arm(
        raised,
        arm -> {
          Merge merge = Merge.blind(arm, exits.size());
          Symbolic exception =
              merge.values(exits.stream().map(Path.Exit::value).toList(), layout(), "exn");
          Map<Location, Symbolic> store =
              merge.stores(exits.stream().map(Path.Exit::store).toList());
          resume(arm, body.leaving(exit -> merge.labelled(exits.indexOf(exit))), store);
          letAbortsPass(arm, exception);
          return arm.ended() ? Symbolic.UNKNOWN : handler.apply(arm, exception);
        });
    return fork.join();
  }

  private static void resume(Path arm, Goal reached, Map<Location, Symbolic> store) {
    arm.assume(arm.relations().small(reached));
    arm.store().putAll(store);
    arm.forgetReads();
  }

  private void letAbortsPass(Path arm, Symbolic exception) {
    if (focus.isPresent() || flow.hasAborts()) {
      Path passing = arm.branch();
      passing.assume(isAbort(exception));
      abort(passing);
      arm.keepExits(passing);
      arm.assume(Formula.not(isAbort(exception)));
    }
  }
}
