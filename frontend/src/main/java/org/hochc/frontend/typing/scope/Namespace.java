package org.hochc.frontend.typing.scope;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.hochc.frontend.syntax.Item;
import org.hochc.frontend.syntax.Name;
import org.hochc.frontend.typing.tree.Binder;
import org.hochc.frontend.typing.types.DataConstructor;
import org.hochc.frontend.typing.types.TypeConstructor;

/** The names that a module exports, or that one layer of an environment holds. */
public final class Namespace {
  /** A value, which the library only reads and checks when it is first used. */
  public interface Value {
    Binder resolve(Name use);
  }

  public final Map<String, Value> values = new LinkedHashMap<>();
  public final Map<String, TypeConstructor> types = new LinkedHashMap<>();
  public final Map<String, DataConstructor> constructors = new LinkedHashMap<>();

  /** All the fields of a name, the latest first, since other fields of a record tell them apart. */
  public final Map<String, Deque<TypeConstructor.Field>> fields = new LinkedHashMap<>();

  public final Map<String, Function<Name, Namespace>> modules = new LinkedHashMap<>();
  public final Map<String, Item.Declarations> signatures = new LinkedHashMap<>();

  /** Adds a type with its constructors or fields. */
  public void addType(String name, TypeConstructor type) {
    types.put(name, type);
    for (DataConstructor constructor : type.constructors()) {
      addConstructor(constructor);
    }
    for (TypeConstructor.Field field : type.fields()) {
      addField(field);
    }
  }

  public void addConstructor(DataConstructor constructor) {
    constructors.put(constructor.name(), constructor);
  }

  private void addField(TypeConstructor.Field field) {
    fields.putIfAbsent(field.name(), new ArrayDeque<>());
    Objects.requireNonNull(fields.get(field.name())).push(field);
  }

  public void include(Namespace other) {
    values.putAll(other.values);
    types.putAll(other.types);
    constructors.putAll(other.constructors);
    modules.putAll(other.modules);
    signatures.putAll(other.signatures);
    for (Deque<TypeConstructor.Field> named : other.fields.values()) {
      for (Iterator<TypeConstructor.Field> oldest = named.descendingIterator();
          oldest.hasNext(); ) {
        addField(oldest.next());
      }
    }
  }
}
