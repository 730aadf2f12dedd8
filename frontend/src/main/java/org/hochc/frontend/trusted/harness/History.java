package org.hochc.frontend.trusted.harness;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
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
 * @param reentered whether one of the calls, or the last, may run a function of a functor's
 *     argument, which may call the exports
 */
record History(List<Call> calls, List<Call> changers, boolean pooled, boolean reentered) {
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
    private final Sharing sharing;
    private final Map<Call, History> known = new ConcurrentHashMap<>();
    private final Map<Type, List<Call>> makers = new HashMap<>();

    Finder(List<Call> exports, SharedState state, Abstraction abstraction, Sharing sharing) {
      this.exports = exports;
      this.state = state;
      this.abstraction = abstraction;
      this.sharing = sharing;
      for (Call call : exports) {
        abstraction
            .keptIn(call.outerResult())
            .forEach(type -> makers.computeIfAbsent(type, key -> new ArrayList<>()).add(call));
      }
    }

    /**
     * Every export, except that one is left out if, for the last call and each that stays in, it
     * neither {@linkplain Sharing#changersOf may change} what that sees, nor returns a kept type
     * that it takes. No call has to make an argument of any other type, which may be any value.
     */
    History of(Call last) {
      return known.computeIfAbsent(last, this::find);
    }

    private History find(Call last) {
      Set<Call> found = new HashSet<>();
      Set<Call> changing = new HashSet<>();
      Deque<Call> pending = new ArrayDeque<>(List.of(last));
      while (!pending.isEmpty()) {
        Call call = pending.pop();
        changing.addAll(sharing.changersOfTopLevel(call));
        Stream.concat(sharing.changersOf(call), makersFor(call))
            .filter(found::add)
            .forEach(pending::add);
      }
      List<Call> calls =
          found.isEmpty() ? List.of() : exports.stream().filter(found::contains).toList();
      List<Call> all = Stream.concat(Stream.of(last), calls.stream()).toList();
      return new History(
          calls,
          calls.stream().filter(changing::contains).toList(),
          !calls.isEmpty() && all.stream().anyMatch(this::entangles),
          all.stream().flatMap(Call::code).anyMatch(state::callsFunctorArgument));
    }

    private Stream<Call> makersFor(Call call) {
      return abstraction.keptIn(new Type.Tuple(Type.parametersOf(call.outer()))).stream()
          .flatMap(type -> makers.getOrDefault(type, List.of()).stream());
    }

    /**
     * Whether a call may make the past of one abstract value depend on another, or on the state.
     */
    private boolean entangles(Call call) {
      Set<Type> objects = TypeContents.within(call.outer(), sharing::isMutable);
      if (objects.isEmpty()) {
        return abstraction.hides(call.outerResult()) && !sharing.changersOfTopLevel(call).isEmpty();
      }
      int count = objectsIn(call.outerResult());
      for (Type parameter : call.outerParameters()) {
        count += sharing.isMutable(parameter) ? 1 : 2 * objectsIn(parameter);
      }
      return count > 1
          || call.stages().size() > 1
          || !sharing.storesOf(call).isEmpty()
          || objects.stream()
              .anyMatch(type -> TypeContents.holdsFunctions(abstraction.representationOf(type)));
    }

    /** At least as many as there can be mutable abstract values in one value, or else two. */
    private int objectsIn(Type outer) {
      if (sharing.isMutable(outer)) {
        return 1;
      }
      if (!TypeContents.mentions(outer, sharing::isMutable)) {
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
