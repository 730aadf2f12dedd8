package org.hochc.frontend.trusted.ocaml.lower;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ocaml.lower.types.TypeScope;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;
import org.jspecify.annotations.Nullable;

/** What the names and type variables stand for in one copy of a definition. */
final class Frame implements TypeScope {
  /** A definition that is lowered when it is used, once for each type. */
  interface Deferred {
    Group group();

    /** The frame in which it is defined. */
    Frame frame();

    /** The value of one of its names at some types. */
    Operand instance(Binder binder, List<Type> types);

    /** All the values that a name has been given so far. */
    List<Operand> instancesOf(Binder binder);
  }

  private final @Nullable Frame parent;
  private final Optional<Span> site;
  private final Map<TypeVariable, Type> types = new HashMap<>();
  private final Map<Binder, Operand> values = new HashMap<>();
  private final Map<Binder, Deferred> deferred = new HashMap<>();
  private final Map<Binder, BadInput> refusals = new HashMap<>();
  private final Map<Binder, Variable> cells = new HashMap<>();
  private final Map<DataConstructor, Operand> stamps = new HashMap<>();

  private Frame(@Nullable Frame parent, Optional<Span> site) {
    this.parent = parent;
    this.site = site;
  }

  /** An empty frame; with a site if it is for code that is expanded at a call. */
  static Frame root(Optional<Span> site) {
    return new Frame(null, site);
  }

  Frame with(List<TypeVariable> variables, List<Type> instance) {
    Frame child = new Frame(this, site);
    for (int i = 0; i < variables.size(); i++) {
      child.types.put(variables.get(i), instance.get(i));
    }
    return child;
  }

  /** A frame for code of this one that is expanded at a call. */
  Frame expandedAt(Span call) {
    return new Frame(this, Optional.of(call));
  }

  boolean isExpansion() {
    return site.isPresent();
  }

  /** Where code counts as being: expanded code is at its call. */
  Span at(Span span) {
    return site.orElse(span);
  }

  /** The type of a variable that was generalised around here. */
  @Override
  public Optional<Type> type(TypeVariable variable) {
    return find(frame -> frame.types, variable);
  }

  private <K, V> Optional<V> find(Function<Frame, Map<K, V>> table, K key) {
    for (Frame frame = this; frame != null; frame = frame.parent) {
      V found = table.apply(frame).get(key);
      if (found != null) {
        return Optional.of(found);
      }
    }
    return Optional.empty();
  }

  void bind(Binder binder, Operand value) {
    values.put(binder, value);
  }

  void bind(Binder binder, Deferred definition) {
    deferred.put(binder, definition);
  }

  /** The value of a name, unless it is polymorphic here or belongs to no scope. */
  Optional<Operand> value(Binder binder) {
    return find(frame -> frame.values, binder);
  }

  /** The definition of a name that has no value here. */
  Deferred definition(Binder binder) {
    return find(frame -> frame.deferred, binder)
        .orElseThrow(() -> find(frame -> frame.refusals, binder).orElseThrow());
  }

  /** Makes each use of a name repeat the refusal of its definition. */
  void refuse(Binder binder, BadInput refusal) {
    values.remove(binder);
    refusals.put(binder, refusal);
  }

  /** Gives a name of a {@code let rec} the cell that will hold {@code Some} of its value. */
  void bindLater(Binder binder, Variable cell) {
    cells.put(binder, cell);
  }

  Optional<Variable> cell(Binder binder) {
    return find(frame -> frame.cells, binder);
  }

  /**
   * Gives a local exception the number that tells this evaluation of its definition from others.
   */
  void stamp(DataConstructor exception, Operand number) {
    stamps.put(exception, number);
  }

  Operand stampOf(DataConstructor exception) {
    return find(frame -> frame.stamps, exception.original()).orElseThrow();
  }

  /** All the values that a name has been given so far. */
  List<Operand> instancesOf(Binder binder) {
    Optional<Operand> value = value(binder);
    return value.isPresent()
        ? List.of(value.get())
        : find(frame -> frame.deferred, binder)
            .map(definition -> definition.instancesOf(binder))
            .orElse(List.of());
  }
}
