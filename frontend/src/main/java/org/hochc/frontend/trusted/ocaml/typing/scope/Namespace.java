package org.hochc.frontend.trusted.ocaml.typing.scope;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;

/** The names that a structure exports, or that one layer of an environment holds. */
public final class Namespace implements MlModule {
  public final Map<String, Meaning<Binder>> values = new LinkedHashMap<>();
  public final Map<String, Meaning<TypeConstructor>> types = new LinkedHashMap<>();
  public final Map<String, Meaning<DataConstructor>> constructors = new LinkedHashMap<>();

  /** The exceptions among the constructors, also those that a later variant has shadowed. */
  public final Map<String, Meaning<DataConstructor>> exceptions = new LinkedHashMap<>();

  /** All the fields of a name, the latest first, since other fields of a record tell them apart. */
  final Map<String, Deque<Meaning<TypeConstructor.Field>>> fields = new LinkedHashMap<>();

  public final Map<String, Meaning<MlModule>> modules = new LinkedHashMap<>();
  public final Map<String, Meaning<ModuleType>> signatures = new LinkedHashMap<>();

  /** In a signature, where each name is declared. */
  public final Map<String, Span> declarations = new HashMap<>();

  /** The types that were made for this module, and are not other names for older ones. */
  public final Set<TypeConstructor> introduced = new HashSet<>();

  /**
   * In the signature {@code module type of M}, the meaning in {@code M} of each that was copied.
   */
  private final Map<Meaning<?>, Meaning<?>> copies = new HashMap<>();

  private MlModule original = this;

  /** Present if a module that was set aside is included, which may have defined any other name. */
  private Optional<Meaning.Refused<?>> unknown = Optional.empty();

  /** A new namespace, after some names are added to it. */
  public static Namespace with(Consumer<Namespace> adding) {
    Namespace names = new Namespace();
    adding.accept(names);
    return names;
  }

  @Override
  public MlModule original() {
    return original;
  }

  public void showPartOf(MlModule whole) {
    original = whole.original();
  }

  /** Stands for a module that was set aside. */
  public static Namespace refused(BadInput refusal, Span definition) {
    Namespace all = new Namespace();
    all.unknown = Optional.of(new Meaning.Refused<>(refusal, definition));
    return all;
  }

  /** What a name means in one of the tables. */
  public <T> Optional<Meaning<T>> find(
      Function<Namespace, Map<String, Meaning<T>>> table, String name) {
    Meaning<T> found = table.apply(this).get(name);
    return found != null ? Optional.of(found) : anyOtherName();
  }

  public <T> Optional<Meaning<T>> anyOtherName() {
    return unknown.map(all -> new Meaning.Refused<>(all.refusal(), all.definition()));
  }

  /** A meaning for the copy of another. */
  public <T> Meaning<T> copied(Meaning<T> old, T copy) {
    return copiedLazily(old, Meaning.of(copy));
  }

  public <T> Meaning<T> copiedLazily(Meaning<T> old, Meaning<T> copy) {
    copies.put(copy, old);
    return copy;
  }

  /** Whether a meaning in this signature is the same as a module's, or was copied from it. */
  public boolean repeats(Meaning<?> own, Meaning<?> theirs) {
    return own.equals(theirs) || theirs.equals(copies.get(own));
  }

  public void addValue(Binder binder) {
    values.put(binder.name(), Meaning.of(binder));
  }

  /** Adds a type with its constructors or fields. */
  public void addType(String name, TypeConstructor type) {
    types.put(name, Meaning.of(type));
    addParts(type);
  }

  public void addParts(TypeConstructor type) {
    for (DataConstructor constructor : type.constructors()) {
      addConstructor(constructor);
    }
    for (TypeConstructor.Field field : type.fields()) {
      addField(field.name(), Meaning.of(field));
    }
  }

  public void addConstructor(DataConstructor constructor) {
    if (constructor.owner().equals(Builtins.EXN)) {
      addException(constructor.name(), Meaning.of(constructor));
    } else {
      constructors.put(constructor.name(), Meaning.of(constructor));
    }
  }

  public void addException(String name, Meaning<DataConstructor> exception) {
    constructors.put(name, exception);
    exceptions.put(name, exception);
  }

  public void addField(String name, Meaning<TypeConstructor.Field> field) {
    fields.putIfAbsent(name, new ArrayDeque<>());
    Objects.requireNonNull(fields.get(name)).push(field);
  }

  public void include(Namespace other) {
    if (other.unknown.isPresent()) {
      unknown = other.unknown;
      Stream.of(values, types, constructors, exceptions, fields, modules, signatures)
          .forEach(Map::clear);
    }
    declarations.putAll(other.declarations);
    copies.putAll(other.copies);
    values.putAll(other.values);
    types.putAll(other.types);
    constructors.putAll(other.constructors);
    exceptions.putAll(other.exceptions);
    modules.putAll(other.modules);
    signatures.putAll(other.signatures);
    other.fields.forEach(
        (name, named) ->
            named.descendingIterator().forEachRemaining(field -> addField(name, field)));
  }
}
