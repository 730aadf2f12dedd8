package org.hochc.frontend.encode;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Term;
import org.hochc.core.source.Span;

/**
 * Raising and handling. A failure that no handler may catch, such as a broken specification, is an
 * exception with a negative tag.
 */
final class Exceptions {
  private final Encoder encoder;
  private final Optional<Span> focus;

  /** With a focus, only a failure of the assertion at that place counts. */
  Exceptions(Encoder encoder, Optional<Span> focus) {
    this.encoder = encoder;
    this.focus = focus;
  }

  boolean isFocused() {
    return focus.isPresent();
  }

  private Layout layout() {
    return encoder.layouts.of(encoder.flow.exceptions());
  }

  void raise(Path path, Value exception, Span place) {
    if (focus.equals(Optional.of(place))) {
      abort(path);
    } else if (focus.isPresent() && !encoder.flow.hasHandlers()) {
      path.assume(Goal.FALSE);
    } else {
      path.raise(exception);
    }
  }

  /** Ends a path with a failure that no handler catches. */
  void abort(Path path) {
    if (encoder.flow.hasHandlers()) {
      Value.Packed tag = Value.Packed.of(List.of(Term.of(-1)));
      path.raise(Value.Packed.join(List.of(tag, Packing.blank(layout()).after(1))));
    } else {
      path.raise(Value.UNKNOWN);
    }
  }

  /** The goal under which leaving the whole program by an exit is a failure that counts. */
  Goal counts(Path.Exit exit) {
    if (!exit.raises) {
      return Goal.FALSE;
    }
    return focus.isPresent() && encoder.flow.hasHandlers()
        ? Goal.of(isAbort(exit.value))
        : Goal.TRUE;
  }

  private Formula isAbort(Value exception) {
    return Formula.not(Ranges.natural(encoder.packing.pack(exception, layout()).terms().get(0)));
  }

  /** Evaluates a {@code try} whose body went along {@code body}, a branch of the path. */
  Value handle(
      Path path,
      Path body,
      Target target,
      Function<Path, Value> returned,
      BiFunction<Path, Value, Value> handler) {
    List<Path.Exit> exits = body.exits();
    if (exits.isEmpty()) {
      path.follow(body);
      return path.ended() ? Value.UNKNOWN : returned.apply(path);
    }
    Formula raised = body.ended() ? Formula.TRUE : Comparisons.choice();
    Fork fork = new Fork(encoder, path, target);
    fork.arm(
        Formula.not(raised),
        arm -> {
          resume(arm, body.through(), body.store);
          return returned.apply(arm);
        });
    fork.arm(
        raised,
        arm -> {
          Merge merge = Merge.blind(encoder, arm, exits.size());
          Value exception =
              merge.values(exits.stream().map(exit -> exit.value).toList(), layout(), "exn");
          Map<Place, Value> store = merge.stores(exits.stream().map(exit -> exit.store).toList());
          resume(arm, body.leaving(exit -> merge.labelled(exits.indexOf(exit))), store);
          letAbortsPass(arm, exception);
          return arm.ended() ? Value.UNKNOWN : handler.apply(arm, exception);
        });
    return fork.join();
  }

  private void resume(Path arm, Goal way, Map<Place, Value> store) {
    arm.assume(encoder.relations.small(way));
    arm.store.putAll(store);
    arm.forgetReads();
  }

  private void letAbortsPass(Path arm, Value exception) {
    if (focus.isPresent() || encoder.flow.hasDemandingStrangers()) {
      Path passing = arm.branch();
      passing.assume(isAbort(exception));
      abort(passing);
      arm.keepExits(passing);
      arm.assume(Formula.not(isAbort(exception)));
    }
  }
}
