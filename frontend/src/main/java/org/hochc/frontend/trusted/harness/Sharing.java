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
 * Which calls may affect which. Between two calls, a cell is held only by the top level, by a kept
 * abstract value, or by the caller, and a cell that the caller holds may have any content. So calls
 * are grouped by the stores and the kept types that they have in common, directly or through other
 * calls, and no call affects one of another group.
 */
final class Sharing {
  private final SharedState state;
  private final Abstraction abstraction;
  private final Map<Store, List<Call>> byStore = new HashMap<>();
  private final Map<Type, List<Call>> byType = new HashMap<>();

  /** For each store and each kept type that may hold cells, the calls that may change them. */
  private final Map<Store, List<Call>> storeChangers = new HashMap<>();

  private final Map<Type, List<Call>> typeChangers = new HashMap<>();
  private final Set<Call> changers = new HashSet<>();

  Sharing(List<Call> calls, SharedState state, Abstraction abstraction) {
    this.state = state;
    this.abstraction = abstraction;
    for (Call call : calls) {
      storesOf(call)
          .forEach(store -> byStore.computeIfAbsent(store, key -> new ArrayList<>()).add(call));
      typesOf(call)
          .forEach(type -> byType.computeIfAbsent(type, key -> new ArrayList<>()).add(call));
    }
    calls.forEach(this::formGroup);
  }

  /** Finds the group of a call, unless that is done. */
  private void formGroup(Call first) {
    List<Call> changing = new ArrayList<>();
    Set<Call> group = new LinkedHashSet<>();
    Deque<Call> pending = new ArrayDeque<>(List.of(first));
    while (!pending.isEmpty()) {
      Call call = pending.pop();
      for (Store store : storesOf(call)) {
        if (storeChangers.putIfAbsent(store, changing) == null) {
          byStore.getOrDefault(store, List.of()).stream().filter(group::add).forEach(pending::add);
        }
      }
      for (Type type : typesOf(call)) {
        if (typeChangers.putIfAbsent(type, changing) == null) {
          byType.getOrDefault(type, List.of()).stream().filter(group::add).forEach(pending::add);
        }
      }
    }
    if (group.stream().anyMatch(this::writesOrLeaks)) {
      group.stream()
          .filter(call -> writesOrLeaks(call) || takesClosures(call))
          .forEach(changing::add);
    }
    changers.addAll(changing);
  }

  private boolean writesOrLeaks(Call call) {
    return call.code().anyMatch(state::writes) || abstraction.leaks(call);
  }

  /** A closure in a kept value runs the code of the call that made it, which is in the group. */
  private boolean takesClosures(Call call) {
    return abstraction.keptIn(new Type.Tuple(call.outerParameters())).stream()
        .anyMatch(type -> TypeContents.holdsFunctions(abstraction.representationOf(type)));
  }

  List<Store> storesOf(Call call) {
    return call.code().flatMap(code -> state.storeOf(code).stream()).distinct().toList();
  }

  private List<Type> typesOf(Call call) {
    return abstraction.keptIn(call.outer()).stream()
        .filter(type -> TypeContents.mayHoldCells(abstraction.representationOf(type)))
        .toList();
  }

  /** Whether a call may change what another can see. */
  boolean mayChange(Call call) {
    return changers.contains(call);
  }

  /** Whether some call may change the values of a kept type. */
  boolean isMutable(Type outer) {
    return outer instanceof Variant && !typeChangers.getOrDefault(outer, List.of()).isEmpty();
  }

  /** The calls that may change what a call sees of the top level. */
  List<Call> changersOfTopLevel(Call call) {
    return storesOf(call).stream()
        .flatMap(store -> storeChangers.getOrDefault(store, List.of()).stream())
        .toList();
  }

  /**
   * Those, and the calls that may change its arguments. A value that it only returns is new, or
   * else comes from one or the other.
   */
  Stream<Call> changersOf(Call call) {
    return Stream.concat(
        changersOfTopLevel(call).stream(),
        abstraction.keptIn(new Type.Tuple(Type.parametersOf(call.outer()))).stream()
            .flatMap(type -> typeChangers.getOrDefault(type, List.of()).stream()));
  }
}
