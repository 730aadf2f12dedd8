package org.hochc.frontend.lower;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Operand;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.typing.tree.Binder;
import org.hochc.frontend.typing.types.TypeVariable;
import org.jspecify.annotations.Nullable;

/** What the names and type variables stand for in one copy of a definition. */
final class Frame {
  private final @Nullable Frame parent;
  private final Optional<Span> site;
  private final Map<TypeVariable, Type> types = new HashMap<>();
  private final Map<Binder, Operand> values = new HashMap<>();
  private final Map<Binder, Template> templates = new HashMap<>();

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

  boolean isExpansion() {
    return site.isPresent();
  }

  /** Where code counts as being: expanded code is at its call. */
  Span at(Span span) {
    return site.orElse(span);
  }

  /** A variable that nothing constrains stands for {@code int}. */
  Type type(TypeVariable variable) {
    Type type = types.get(variable);
    return type != null ? type : parent != null ? parent.type(variable) : Type.INT;
  }

  void bind(Binder binder, Operand value) {
    values.put(binder, value);
  }

  void bind(Binder binder, Template template) {
    templates.put(binder, template);
  }

  /** The value of a name, unless it is polymorphic here or belongs to no scope. */
  Optional<Operand> value(Binder binder) {
    Operand value = values.get(binder);
    return value != null || parent == null ? Optional.ofNullable(value) : parent.value(binder);
  }

  Template template(Binder binder) {
    Template template = templates.get(binder);
    return template != null ? template : Objects.requireNonNull(parent).template(binder);
  }

  /** All the values that a name has been given so far. */
  List<Operand> instancesOf(Binder binder) {
    Optional<Operand> value = value(binder);
    return value.isPresent() ? List.of(value.get()) : template(binder).instancesOf(binder);
  }
}
