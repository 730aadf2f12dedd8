package org.hochc.frontend.trusted.ocaml.typing.scope;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.syntax.Spelling;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.jspecify.annotations.Nullable;

/** The names in scope, as layers: one for each open module, and one for what was defined since. */
public final class Environment {
  /** A point to which {@link #restore} can go back. */
  public record Mark(int layers, int shadowed, int unfinished) {}

  private record Shadowed(int depth, String name, @Nullable Meaning<Binder> value) {}

  private static final String TYPE = "type constructor";
  private static final String VALUE = "value";
  private static final Set<String> OTHER_TYPES = Set.of("extension_constructor");

  private final Deque<Namespace> layers = new ArrayDeque<>();
  private final Deque<Shadowed> shadowed = new ArrayDeque<>();

  /** The functions whose definitions, without {@code rec}, are being checked. */
  private final Deque<Binder> unfinished = new ArrayDeque<>();

  private final Units units;

  /** How many layers, from the bottom, a snapshot shares. No definition goes into those. */
  private int shared;

  public Environment(List<Namespace> opened) {
    this(opened, Units.NONE);
  }

  /** The first module is the standard library, whose modules the units may shadow. */
  public Environment(List<Namespace> opened, Units units) {
    this.units = units;
    opened.forEach(layers::push);
    layers.push(new Namespace());
  }

  /** The layer that takes new definitions. */
  public Namespace top() {
    if (layers.size() <= shared) {
      layers.push(new Namespace());
    }
    return layers.getFirst();
  }

  public void open(Namespace module) {
    layers.push(module);
    layers.push(new Namespace());
  }

  /** The names that are in scope now, whatever is defined later. */
  public Environment snapshot() {
    shared = layers.size();
    return copy();
  }

  /** A scope that starts as this one, which must not change any more. */
  public Environment copy() {
    List<Namespace> all = new ArrayList<>(layers);
    Collections.reverse(all);
    return new Environment(all, units);
  }

  /** Adds names that shadow only those of the standard library. */
  public void fallBackOn(Namespace names) {
    Namespace library = layers.removeLast();
    layers.addLast(names);
    layers.addLast(library);
    shared++;
  }

  public void bind(List<Binder> binders) {
    for (Binder binder : binders) {
      Meaning<Binder> old = top().values.put(binder.name(), Meaning.of(binder));
      shadowed.push(new Shadowed(layers.size(), binder.name(), old));
    }
  }

  /**
   * Notes that a function is being defined without {@code rec}, for the message if it calls itself.
   */
  public void startDefining(Binder function) {
    unfinished.push(function);
  }

  public Mark mark() {
    return new Mark(layers.size(), shadowed.size(), unfinished.size());
  }

  /** A snapshot keeps what it saw: a layer that one shares is dropped or copied, never changed. */
  public void restore(Mark mark) {
    while (layers.size() > mark.layers()) {
      layers.pop();
    }
    shared = Math.min(shared, layers.size());
    while (shadowed.size() > mark.shadowed()) {
      Shadowed old = shadowed.pop();
      if (old.depth() > layers.size()) {
        continue;
      }
      if (shared == layers.size()) {
        layers.push(Namespace.with(copy -> copy.include(layers.pop())));
        shared--;
      }
      if (old.value() == null) {
        top().values.remove(old.name());
      } else {
        top().values.put(old.name(), old.value());
      }
    }
    while (unfinished.size() > mark.unfinished()) {
      unfinished.pop();
    }
  }

  public Binder value(Name name) {
    Binder binder = find(name, VALUE, layer -> layer.values);
    binder.markUsed();
    return binder;
  }

  /** What the name of a value means, if anything. */
  public Optional<Meaning<Binder>> lookUp(Name name) {
    return lookUp(searched(name), name.last(), layer -> layer.values);
  }

  public TypeConstructor type(Name name) {
    return find(name, TYPE, layer -> layer.types);
  }

  public DataConstructor constructor(Name name) {
    return find(name, "constructor", layer -> layer.constructors);
  }

  /** The latest exception of a name, or if there is none the latest constructor. */
  public DataConstructor exception(Name name) {
    Optional<Meaning<DataConstructor>> found = lookUpException(name);
    return found.isPresent() ? found.get().resolve(name) : constructor(name);
  }

  public Optional<Meaning<DataConstructor>> lookUpException(Name name) {
    return lookUp(searched(name), name.last(), layer -> layer.exceptions);
  }

  public ModuleType signature(Name name) {
    return find(name, "module type", layer -> layer.signatures);
  }

  public MlModule module(Name name) {
    return lookUpModule(name)
        .orElseThrow(() -> unbound(name, "module", layer -> layer.modules))
        .resolve(name);
  }

  /**
   * What the name of a module means, if anything. Other files come after all that the program has
   * defined or opened, and before the standard library.
   */
  public Optional<Meaning<MlModule>> lookUpModule(Name name) {
    Optional<Meaning<MlModule>> found = Optional.empty();
    Iterator<Namespace> rest = searched(name).iterator();
    while (found.isEmpty() && rest.hasNext()) {
      found = rest.next().find(layer -> layer.modules, name.last());
    }
    Optional<Meaning<MlModule>> inScope = found;
    return name.modules().isEmpty() && !rest.hasNext()
        ? units.find(name, found.isPresent()).or(() -> inScope)
        : found;
  }

  /** All the fields of a name, the latest first; there is at least one. */
  public List<TypeConstructor.Field> fields(Name name) {
    List<Meaning<TypeConstructor.Field>> fields = new ArrayList<>();
    for (Namespace layer : searched(name)) {
      fields.addAll(layer.fields.getOrDefault(name.last(), new ArrayDeque<>()));
      layer.<TypeConstructor.Field>anyOtherName().ifPresent(fields::add);
    }
    if (fields.isEmpty()) {
      throw unbound(name, "record field", layer -> layer.fields);
    }
    return fields.stream().map(field -> field.resolve(name)).toList();
  }

  private Collection<Namespace> searched(Name name) {
    List<String> path = name.modules();
    if (path.isEmpty()) {
      return layers;
    }
    int last = path.size() - 1;
    return List.of(
        module(new Name(path.subList(0, last), path.get(last), name.span()))
            .asStructure(name.span()));
  }

  private <T> T find(Name name, String kind, Function<Namespace, Map<String, Meaning<T>>> table) {
    return lookUp(searched(name), name.last(), table)
        .orElseThrow(() -> unbound(name, kind, table))
        .resolve(name);
  }

  private static <T> Optional<Meaning<T>> lookUp(
      Collection<Namespace> searched,
      String name,
      Function<Namespace, Map<String, Meaning<T>>> table) {
    for (Namespace layer : searched) {
      Optional<Meaning<T>> found = layer.find(table, name);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private <T> BadInput unbound(Name name, String kind, Function<Namespace, Map<String, T>> table) {
    boolean bare = name.modules().isEmpty();
    if (kind.equals(TYPE) && bare && OTHER_TYPES.contains(name.last())) {
      return new Gap(name.span(), "The type " + name);
    }
    String hint =
        unfinished.stream()
            .filter(function -> kind.equals(VALUE) && bare && function.name().equals(name.last()))
            .findFirst()
            .map(
                function ->
                    " If this is a recursive definition, add the `rec` keyword on line "
                        + function.span().line()
                        + ".")
            .or(
                () ->
                    searched(name).stream()
                        .flatMap(layer -> table.apply(layer).keySet().stream())
                        .filter(other -> Spelling.isSlipFor(name.last(), other))
                        .findFirst()
                        .map(other -> " Did you mean " + other + "?"))
            .orElse("");
    return Faults.type(
        name.span(),
        "Unbound "
            + kind
            + " "
            + name
            + "."
            + hint
            + (kind.equals("module") && bare ? units.whereLooked(name) : ""));
  }
}
