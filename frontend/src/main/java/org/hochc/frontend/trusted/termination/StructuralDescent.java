package org.hochc.frontend.trusted.termination;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * Finds which arguments of each recursive call are subterms of the caller's parameters. It
 * evaluates the caller's body abstractly, and follows a closure into the known functions that it is
 * passed to, such as {@code List.map}. A closure that goes anywhere else may be called on anything.
 */
public final class StructuralDescent {
  private static final int MOST_CALLS_FOLLOWED = 400;

  /** What is known of a value. */
  private sealed interface Known permits Subterm, Partial, Nothing {}

  /**
   * A subterm of the caller's parameter at a position. Unless it is proper, it may be all of it.
   */
  public record Subterm(int position, boolean proper) implements Known {}

  /** A function, and the arguments that it has so far. */
  private record Partial(Closure closure, List<Known> arguments) implements Known {}

  private enum Nothing implements Known {
    KNOWN
  }

  /** A recursive call, with those of its arguments that are subterms, by position. */
  public record Call(Variable caller, Variable callee, Map<Integer, Subterm> arguments) {}

  /** It equals only itself. */
  private static final class Closure {
    final Expr.Lambda lambda;
    final Map<Variable, Known> scope;

    Closure(Expr.Lambda lambda, Map<Variable, Known> scope) {
      this.lambda = lambda;
      this.scope = scope;
    }
  }

  private final CallGraph graph;
  private final Variable caller;
  private final Set<Call> calls;
  private final Map<Closure, Variable> members = new HashMap<>();
  private final Map<Variable, Known> outside = new HashMap<>();
  private final Set<Partial> followed = new HashSet<>();

  private StructuralDescent(CallGraph graph, Variable caller, Set<Call> calls) {
    this.graph = graph;
    this.caller = caller;
    this.calls = calls;
  }

  /** All the recursive calls of a group, unless there is too much to follow. */
  static Optional<Set<Call>> of(Recursion recursion, CallGraph graph) {
    Set<Call> calls = new LinkedHashSet<>();
    for (Binding.Member caller : recursion.members()) {
      StructuralDescent walk = new StructuralDescent(graph, caller.variable(), calls);
      Map<Variable, Known> scope = new HashMap<>();
      for (Binding.Member member : recursion.members()) {
        Partial function = close(member.lambda(), scope);
        walk.members.put(function.closure(), member.variable());
        scope.put(member.variable(), function);
      }
      List<Variable> parameters = caller.lambda().parameters();
      parameters.forEach(
          parameter -> scope.put(parameter, new Subterm(parameters.indexOf(parameter), false)));
      walk.escape(walk.evaluate(caller.lambda().body(), scope));
      if (walk.followed.size() > MOST_CALLS_FOLLOWED) {
        return Optional.empty();
      }
    }
    return Optional.of(Collections.unmodifiableSet(calls));
  }

  private static Partial close(Expr.Lambda lambda, Map<Variable, Known> scope) {
    return new Partial(new Closure(lambda, scope), List.of());
  }

  private Known evaluate(Expr expr, Map<Variable, Known> scope) {
    return switch (expr.kind()) {
      case VARIABLE -> scope.getOrDefault((Variable) expr, Nothing.KNOWN);
      case LAMBDA -> close((Expr.Lambda) expr, scope);
      case PROJECT -> evaluate(((Expr.Project) expr).tuple(), scope);
      case BLOCK -> block((Expr.Block) expr, scope);
      case APPLY -> apply((Expr.Apply) expr, scope);
      case SWITCH, CONSTANT, IF, TUPLE, CONSTRUCT, OPERATION, RAISE, TRY, CALL_EXTERNAL -> {
        if (expr instanceof Expr.Switch choice
            && scope.get(choice.subject()) instanceof Subterm whole) {
          Parts.boundBy(choice)
              .forEach(field -> scope.put(field, new Subterm(whole.position(), true)));
        }
        Parts.of(expr).forEach(part -> escape(evaluate(part, scope)));
        yield Nothing.KNOWN;
      }
    };
  }

  private Known block(Expr.Block block, Map<Variable, Known> scope) {
    for (Binding binding : block.bindings()) {
      List<? extends Expr> values = Walks.valuesOf(binding);
      if (values.get(0) instanceof Expr.Operation operation
          && operation.primitive() == Primitive.EXIT) {
        return Nothing.KNOWN;
      }
      for (int i = 0; i < values.size(); i++) {
        scope.put(Walks.boundBy(binding).get(i), evaluate(values.get(i), scope));
      }
    }
    return evaluate(block.result(), scope);
  }

  private Known apply(Expr.Apply apply, Map<Variable, Known> scope) {
    List<Known> arguments =
        apply.arguments().stream().map(argument -> evaluate(argument, scope)).toList();
    Known function = evaluate(apply.function(), scope);
    if (function instanceof Nothing && arguments.stream().anyMatch(Partial.class::isInstance)) {
      function =
          outside.computeIfAbsent(
              apply.function(),
              name ->
                  graph
                      .definitionOf(name)
                      .<Known>map(lambda -> close(lambda, Map.of()))
                      .orElse(Nothing.KNOWN));
    }
    if (function instanceof Partial partial) {
      return supply(partial, arguments);
    }
    arguments.forEach(this::escape);
    return apply.type() instanceof Variant && graph.isInductive(apply.type())
        ? function
        : Nothing.KNOWN;
  }

  private Known supply(Partial function, List<Known> more) {
    Closure closure = function.closure();
    List<Variable> parameters = closure.lambda.parameters();
    List<Known> all = Stream.concat(function.arguments().stream(), more.stream()).toList();
    if (all.size() < parameters.size()) {
      return new Partial(closure, all);
    }
    Variable callee = members.get(closure);
    if (callee != null) {
      Map<Integer, Subterm> subterms = new HashMap<>();
      for (int i = 0; i < parameters.size(); i++) {
        if (all.get(i) instanceof Subterm subterm) {
          subterms.put(i, subterm);
        }
      }
      calls.add(new Call(caller, callee, Map.copyOf(subterms)));
    } else if (followed.size() <= MOST_CALLS_FOLLOWED && followed.add(new Partial(closure, all))) {
      Map<Variable, Known> scope = new HashMap<>(closure.scope);
      IntStream.range(0, parameters.size()).forEach(i -> scope.put(parameters.get(i), all.get(i)));
      escape(evaluate(closure.lambda.body(), scope));
    }
    all.subList(callee != null ? 0 : parameters.size(), all.size()).forEach(this::escape);
    return Nothing.KNOWN;
  }

  private void escape(Known value) {
    if (value instanceof Partial partial) {
      int missing = partial.closure().lambda.parameters().size() - partial.arguments().size();
      supply(partial, Collections.nCopies(missing, Nothing.KNOWN));
    }
  }
}
