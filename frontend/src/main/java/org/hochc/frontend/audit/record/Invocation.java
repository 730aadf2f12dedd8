package org.hochc.frontend.audit.record;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.run.machine.Value;
import org.jspecify.annotations.Nullable;

/** One call of a function in a recorded run, or the top level, with all that it computed. */
public final class Invocation {
  /** The passing of one argument. It invokes a function if that then has all of them. */
  public static final class Call {
    final Value argument;
    final int time;
    @Nullable Invocation callee;

    Call(Value argument, int time) {
      this.argument = argument;
      this.time = time;
    }

    public Value argument() {
      return argument;
    }

    /** A number that grows as the run goes on, and that no other call of the run has. */
    public int time() {
      return time;
    }

    public Optional<Invocation> callee() {
      return Optional.ofNullable(callee);
    }
  }

  /** A value of a variable, with the time at which it was bound. */
  public record Bound(Value value, int time) {}

  private final Expr.@Nullable Lambda function;
  private final @Nullable Invocation enclosing;
  private final @Nullable Invocation caller;
  final Map<Variable, Bound> values = new HashMap<>();
  final IdentityHashMap<Expr, List<Call>> calls = new IdentityHashMap<>();

  /** The times at which it began its applications and its reads of arrays. */
  final IdentityHashMap<Expr, Integer> began = new IdentityHashMap<>();

  @Nullable Bound result;

  /** The enclosing invocation is the one that made the closure. */
  Invocation(
      Expr.@Nullable Lambda function, @Nullable Invocation enclosing, @Nullable Invocation caller) {
    this.function = function;
    this.enclosing = enclosing;
    this.caller = caller;
  }

  /** The function; none at the top level. */
  public Optional<Expr.Lambda> function() {
    return Optional.ofNullable(function);
  }

  @SuppressWarnings("ReferenceEquality") // Lambdas are told apart by identity.
  public boolean isOf(Expr.Lambda lambda) {
    return function == lambda;
  }

  public Optional<Invocation> caller() {
    return Optional.ofNullable(caller);
  }

  /** What it returned; nothing if an exception ended it. */
  public Optional<Bound> result() {
    return Optional.ofNullable(result);
  }

  /** The value of a variable of its own or of one that it captured, if the run got that far. */
  public Optional<Bound> valueOf(Variable variable) {
    Bound own = values.get(variable);
    return own != null || enclosing == null
        ? Optional.ofNullable(own)
        : enclosing.valueOf(variable);
  }

  /** The passing of the argument at a position, if the run got that far. */
  public Optional<Call> call(Expr site, int position) {
    return calls.getOrDefault(site, List.of()).stream().skip(position).findFirst();
  }

  /** The time at which it began an application or a read of an array, if it did. */
  public Optional<Integer> timeOf(Expr expr) {
    return Optional.ofNullable(began.get(expr));
  }
}
