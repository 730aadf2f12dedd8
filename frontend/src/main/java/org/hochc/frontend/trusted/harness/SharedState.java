package org.hochc.frontend.trusted.harness;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;
import org.jspecify.annotations.Nullable;

/**
 * An alias analysis of the top level. A value can reach a top-level cell only through the names
 * that it mentions. So values are put in one <em>store</em> if they mention a common holder of
 * cells, directly or by way of others, and values of different stores share no cell.
 */
final class SharedState {
  /** Holders of cells that some value mentions together. */
  static final class Store {
    private Store merged = this;
    private boolean holdsFunctions;

    private Store root() {
      while (merged != merged.merged) {
        merged = merged.merged;
      }
      return merged;
    }

    /** If it does, then any of its users may run code that it does not mention. */
    boolean holdsFunctions() {
      return holdsFunctions;
    }
  }

  /** What a value and all that it mentions may do. */
  private static final class Reach {
    @Nullable Store store;
    boolean allocates;
    boolean writes;
    boolean callsArgument;

    void join(Store other) {
      Store root = other.root();
      if (store != null) {
        root.holdsFunctions |= store.root().holdsFunctions;
        store.root().merged = root;
      }
      store = root;
    }
  }

  private final Map<Variable, Reach> reaches = new HashMap<>();

  private final boolean hasFunctors;
  private boolean exists;

  SharedState(List<Binding> bindings, boolean hasFunctors) {
    this.hasFunctors = hasFunctors;
    for (Binding binding : bindings) {
      Reach reach = new Reach();
      Walks.valuesOf(binding).forEach(value -> Walks.visit(value, expr -> note(expr, reach)));
      if (binding instanceof Binding.Let let
          && !(let.value() instanceof Expr.Lambda)
          && reach.allocates
          && TypeContents.mayHoldCells(let.variable().type())) {
        Store own = new Store();
        own.holdsFunctions = TypeContents.holdsFunctions(let.variable().type());
        reach.join(own);
        exists = true;
      }
      Walks.boundBy(binding).forEach(variable -> reaches.put(variable, reach));
    }
  }

  private void note(Expr expr, Reach reach) {
    Reach other = expr instanceof Variable variable ? reaches.get(variable) : null;
    if (other != null) {
      reach.allocates |= other.allocates;
      reach.writes |= other.writes;
      reach.callsArgument |= other.callsArgument && TypeContents.holdsFunctions(expr.type());
      if (other.store != null) {
        reach.join(other.store);
      }
    }
    reach.callsArgument |=
        expr instanceof Expr.CallExternal call && call.external().kind() == External.Kind.ARGUMENT;
    Set<SideEffect> effects = SideEffect.of(expr);
    reach.allocates |= effects.contains(SideEffect.ALLOCATES);
    reach.writes |= effects.contains(SideEffect.WRITES);
  }

  Optional<Store> storeOf(Variable value) {
    return Optional.ofNullable(reachOf(value).store).map(Store::root);
  }

  /** Whether any value of the top level may hold a cell. */
  boolean exists() {
    return exists;
  }

  /** Whether using a value may run a function of a functor's argument. */
  boolean callsFunctorArgument(Variable value) {
    return reachOf(value).callsArgument
        || (hasFunctors && storeOf(value).filter(Store::holdsFunctions).isPresent());
  }

  /** Whether using a value may change some cell, of the top level or not. */
  boolean writes(Variable value) {
    return reachOf(value).writes || storeOf(value).filter(Store::holdsFunctions).isPresent();
  }

  /**
   * Whether it may matter what happens between the call of a function and that of a closure which
   * it returns: the closure may have cells of its own, or depend on what others held at the time.
   */
  boolean dependsOnTime(Variable function) {
    return (reachOf(function).allocates && writes(function))
        || storeOf(function).isPresent()
        || Type.parametersOf(function.type()).stream()
            .anyMatch(parameter -> TypeContents.mentions(parameter, TypeContents::isMutable));
  }

  private Reach reachOf(Variable value) {
    return Objects.requireNonNull(reaches.get(value));
  }
}
