package org.hochc.frontend.trusted.run.machine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Walks;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a call that is made again, in the same state, before it has returned. A run that makes
 * no choice then makes that call inside itself for ever. The state of a call is all that its
 * closure, its arguments and the top level can reach, up to the renaming of addresses.
 */
public final class Recurrence implements Choices {
  /** A value without its parts, or the number of one that was met before. */
  private record Node(
      Value.Kind kind,
      int number,
      @Nullable Value scalar,
      @Nullable Routine routine,
      @Nullable Origin origin) {}

  private final Map<List<Node>, Continuation> calls = new HashMap<>();
  private final Meter meter;
  private boolean found;

  private Recurrence(Meter meter) {
    this.meter = meter;
  }

  /** Runs the top level of a program, and says whether a call recurs within a budget. */
  public static boolean isFound(Program program, Meter.Budget budget, Deadline deadline) {
    Recurrence search =
        new Recurrence(new Meter(budget, deadline, program.integers() == IntegerKind.OCAML));
    List<Expr> all = new ArrayList<>();
    Walks.visit(Walks.topLevel(program), all::add);
    // What the interpreter remembers of the keys of hash tables is state that no value holds.
    if (all.stream()
        .anyMatch(
            expr -> expr instanceof Expr.Operation op && op.primitive() == Primitive.INTACT)) {
      return false;
    }
    Machine machine =
        new Machine(Code.of(program), search, search.meter, new PathCondition(), false);
    machine.recurrence = search;
    try {
      machine.runTopLevel();
      return false;
    } catch (Halt | Raised ended) {
      return search.found;
    }
  }

  /** Notes a call, whose result goes to a continuation. */
  void note(Value callee, Value[] arguments, Value[] globals, Continuation then) {
    List<Value> roots = new ArrayList<>(List.of(callee));
    Collections.addAll(roots, arguments);
    Arrays.stream(globals).filter(Objects::nonNull).forEach(roots::add);
    Continuation earlier = calls.put(state(roots), then);
    if (earlier != null && isWaiting(earlier, then)) {
      found = true;
      throw halt();
    }
  }

  /** A continuation leaves the stack when it is given a result, or an exception passes it. */
  @SuppressWarnings("ReferenceEquality")
  private boolean isWaiting(Continuation earlier, Continuation top) {
    Continuation next = top;
    while (next != earlier && next.words() > earlier.words()) {
      meter.spend(1);
      next =
          next instanceof Continuation.Resume resume
              ? resume.frame().then
              : ((Continuation.ApplyTo) next).then();
    }
    return next == earlier;
  }

  private List<Node> state(List<Value> pending) {
    List<Node> nodes = new ArrayList<>();
    IdentityHashMap<Value, Integer> met = new IdentityHashMap<>();
    for (int i = 0; i < pending.size(); i++) {
      Value value = pending.get(i);
      Integer earlier = value instanceof Value.Int ? null : met.putIfAbsent(value, i);
      nodes.add(
          earlier == null
              ? open(value, pending)
              : new Node(value.kind(), -1 - earlier, null, null, null));
    }
    meter.allocate(nodes.size());
    return nodes;
  }

  /** The node of a value, whose parts are added to a list. */
  private static Node open(Value value, List<Value> parts) {
    Value.Kind kind = value.kind();
    return switch (kind) {
      case INT, REAL, TEXT, OPEN -> new Node(kind, 0, value, null, null);
      case BLOCK -> {
        Value.Block block = (Value.Block) value;
        Collections.addAll(parts, block.fields);
        yield new Node(
            kind,
            block.constructor == null ? 0 : block.constructor.index(),
            null,
            null,
            block.origin);
      }
      case CELL -> {
        parts.add(((Value.Cell) value).content);
        yield new Node(kind, 0, null, null, null);
      }
      case ARRAY -> {
        Value[] elements = ((Value.Array) value).elements;
        Collections.addAll(parts, elements);
        yield new Node(kind, elements.length, null, null, null);
      }
      case CLOSURE -> {
        Value.Closure closure = (Value.Closure) value;
        Collections.addAll(parts, closure.captured);
        yield new Node(kind, 0, null, closure.routine, null);
      }
      case PARTIAL -> {
        Value.Partial partial = (Value.Partial) value;
        parts.add(partial.function);
        Collections.addAll(parts, partial.arguments);
        yield new Node(kind, partial.arguments.length, null, null, null);
      }
      case FOREIGN -> throw halt();
    };
  }

  private static Halt halt() {
    return new Halt(Halt.Reason.NO_INPUT, "the end of the search for a call that recurs");
  }

  @Override
  public Value integer() {
    throw halt();
  }

  @Override
  public Value below(Value.Int bound) {
    throw halt();
  }

  @Override
  public Value truth() {
    throw halt();
  }

  @Override
  public Value external(Expr.CallExternal call, List<Value> arguments) {
    throw halt();
  }
}
