package org.hochc.frontend.trusted.harness;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.harness.SharedState.Store;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * The calls that can make a difference to a later one: those that change the state that it uses,
 * and those that make or change the abstract values that it is given.
 *
 * @param changers those of the calls that change the state of the top level
 * @param pooled whether abstract values must be kept from the calls that gave them out. If not,
 *     each has a past of its own, and can be made afresh where it is needed
 */
record History(List<Call> calls, List<Call> changers, boolean pooled) {
  /** Whether the caller may get control in the middle of one of the calls. */
  boolean isInterruptible() {
    return calls.stream()
        .flatMap(call -> call.outerParameters().stream())
        .anyMatch(Type.Arrow.class::isInstance);
  }

  /** Finds the histories of the calls of one program. */
  static final class Finder {
    private final List<Call> exports;
    private final SharedState state;
    private final Abstraction abstraction;
    private final Map<Store, List<Call>> changers = new HashMap<>();
    private final Map<Type, List<Call>> users = new HashMap<>();

    Finder(List<Call> exports, SharedState state, Abstraction abstraction) {
      this.exports = exports;
      this.state = state;
      this.abstraction = abstraction;
      for (Call call : exports) {
        // A mutable value that comes from a store may be a part of it, for other calls to change.
        if (abstraction.mayChange(call) || abstraction.meetsMutable(call)) {
          state
              .storeOf(call.function())
              .ifPresent(
                  store -> changers.computeIfAbsent(store, key -> new ArrayList<>()).add(call));
        }
        abstraction
            .abstractIn(call.outer())
            .forEach(type -> users.computeIfAbsent(type, key -> new ArrayList<>()).add(call));
      }
    }

    History of(Call last) {
      Set<Call> found = new HashSet<>();
      Set<Call> changing = new HashSet<>();
      Deque<Call> pending = new ArrayDeque<>(List.of(last));
      while (!pending.isEmpty()) {
        Call call = pending.pop();
        changing.addAll(changersOf(call));
        Stream.concat(changersOf(call).stream(), sourcesOf(call))
            .filter(found::add)
            .forEach(pending::add);
      }
      List<Call> calls =
          found.isEmpty() ? List.of() : exports.stream().filter(found::contains).toList();
      return new History(
          calls,
          calls.stream().filter(changing::contains).toList(),
          !calls.isEmpty() && (entangles(last) || calls.stream().anyMatch(this::entangles)));
    }

    /** The calls that change the state of the top level that a call uses. */
    List<Call> changersOf(Call call) {
      return call.code()
          .flatMap(code -> state.storeOf(code).stream())
          .distinct()
          .flatMap(store -> changers.getOrDefault(store, List.of()).stream())
          .toList();
    }

    /** The calls that make or change the abstract values that matter to a call. */
    private Stream<Call> sourcesOf(Call call) {
      Set<Type> matter = new LinkedHashSet<>();
      Type.parametersOf(call.outer()).forEach(type -> matter.addAll(abstraction.abstractIn(type)));
      if (state.storeOf(call.function()).isPresent()) {
        matter.addAll(TypeContents.within(call.outer(), abstraction::isMutable));
      }
      return matter.stream()
          .flatMap(
              type ->
                  users.getOrDefault(type, List.of()).stream()
                      .filter(
                          user ->
                              !abstraction.isKept(type)
                                  || (abstraction.isMutable(type) && abstraction.mayChange(user))
                                  || abstraction.keptIn(user.outerResult()).contains(type)));
    }

    /**
     * Whether a call may make the past of one abstract value depend on another, or on the state.
     */
    private boolean entangles(Call call) {
      Set<Type> objects = TypeContents.within(call.outer(), abstraction::isMutable);
      if (objects.isEmpty()) {
        return abstraction.hides(call.outerResult()) && !changersOf(call).isEmpty();
      }
      int count = objectsIn(call.outerResult());
      for (Type parameter : call.outerParameters()) {
        count += abstraction.isMutable(parameter) ? 1 : 2 * objectsIn(parameter);
      }
      return count > 1
          || call.stages().size() > 1
          || state.storeOf(call.function()).isPresent()
          || objects.stream()
              .anyMatch(type -> TypeContents.holdsFunctions(abstraction.representationOf(type)));
    }

    /** At least as many as there can be mutable abstract values in one value, or else two. */
    private int objectsIn(Type outer) {
      if (abstraction.isMutable(outer)) {
        return 1;
      }
      if (!TypeContents.mentions(outer, abstraction::isMutable)) {
        return 0;
      }
      if (outer instanceof Variant variant && !TypeContents.isRecursive(variant)) {
        return variant.constructors().stream()
            .mapToInt(constructor -> objectsIn(new Type.Tuple(constructor.fields())))
            .max()
            .orElse(0);
      }
      return outer instanceof Type.Tuple tuple
          ? tuple.components().stream().mapToInt(this::objectsIn).sum()
          : 2;
    }
  }
}
