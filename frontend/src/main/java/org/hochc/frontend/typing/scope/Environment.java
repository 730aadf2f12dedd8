package org.hochc.frontend.typing.scope;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.hochc.core.source.BadInput;
import org.hochc.frontend.syntax.Faults;
import org.hochc.frontend.syntax.Item;
import org.hochc.frontend.syntax.Name;
import org.hochc.frontend.typing.tree.Binder;
import org.hochc.frontend.typing.types.DataConstructor;
import org.hochc.frontend.typing.types.TypeConstructor;
import org.jspecify.annotations.Nullable;

/** The names in scope, as layers: one for each open module, and one for what was defined since. */
public final class Environment {
  /** A point to which {@link #restore} can go back. */
  public record Mark(int layers, int shadowed) {}

  private record Shadowed(Namespace layer, String name, Namespace.@Nullable Value value) {}

  private static final String TYPE = "type constructor";

  private static final Set<String> OTHER_TYPES =
      Set.of(
          "bytes",
          "int32",
          "int64",
          "nativeint",
          "lazy_t",
          "in_channel",
          "format",
          "format4",
          "format6",
          "floatarray");

  private final Deque<Namespace> layers = new ArrayDeque<>();
  private final Deque<Shadowed> shadowed = new ArrayDeque<>();

  public Environment(List<Namespace> opened) {
    for (Namespace module : opened) {
      open(module);
    }
  }

  /** The layer that takes new definitions. */
  public Namespace top() {
    return layers.getFirst();
  }

  public void open(Namespace module) {
    layers.push(module);
    layers.push(new Namespace());
  }

  public void bind(List<Binder> binders) {
    for (Binder binder : binders) {
      shadowed.push(
          new Shadowed(top(), binder.name(), top().values.put(binder.name(), use -> binder)));
    }
  }

  public Mark mark() {
    return new Mark(layers.size(), shadowed.size());
  }

  public void restore(Mark mark) {
    while (shadowed.size() > mark.shadowed()) {
      Shadowed old = shadowed.pop();
      if (old.value() == null) {
        old.layer().values.remove(old.name());
      } else {
        old.layer().values.put(old.name(), old.value());
      }
    }
    while (layers.size() > mark.layers()) {
      layers.pop();
    }
  }

  public Binder value(Name name) {
    Binder binder = find(name, "value", layer -> layer.values).resolve(name);
    binder.markUsed();
    return binder;
  }

  public Namespace.@Nullable Value lookUp(String name) {
    for (Namespace layer : layers) {
      if (layer.values.containsKey(name)) {
        return layer.values.get(name);
      }
    }
    return null;
  }

  public TypeConstructor type(Name name) {
    return find(name, TYPE, layer -> layer.types);
  }

  public DataConstructor constructor(Name name) {
    return find(name, "constructor", layer -> layer.constructors);
  }

  public Item.Declarations signature(Name name) {
    return find(name, "module type", layer -> layer.signatures);
  }

  public Namespace module(Name name) {
    return find(name, "module", layer -> layer.modules).apply(name);
  }

  /** All the fields of a name, the latest first; there is at least one. */
  public List<TypeConstructor.Field> fields(Name name) {
    List<TypeConstructor.Field> fields = new ArrayList<>();
    for (Namespace layer : searched(name)) {
      fields.addAll(layer.fields.getOrDefault(name.last(), new ArrayDeque<>()));
    }
    if (fields.isEmpty()) {
      throw unbound(name, "record field", layer -> layer.fields);
    }
    return fields;
  }

  private Collection<Namespace> searched(Name name) {
    Collection<Namespace> searched = layers;
    for (int i = 0; i < name.modules().size(); i++) {
      Name module = new Name(name.modules().subList(0, i), name.modules().get(i), name.span());
      searched = List.of(find(searched, module, "module", layer -> layer.modules).apply(module));
    }
    return searched;
  }

  private <T> T find(Name name, String kind, Function<Namespace, Map<String, T>> table) {
    return find(searched(name), name, kind, table);
  }

  private <T> T find(
      Collection<Namespace> searched,
      Name name,
      String kind,
      Function<Namespace, Map<String, T>> table) {
    for (Namespace layer : searched) {
      T found = table.apply(layer).get(name.last());
      if (found != null) {
        return found;
      }
    }
    throw unbound(name, kind, table);
  }

  private <T> BadInput unbound(Name name, String kind, Function<Namespace, Map<String, T>> table) {
    if (kind.equals(TYPE) && name.modules().isEmpty() && OTHER_TYPES.contains(name.last())) {
      return Faults.unsupported(name.span(), "The type " + name);
    }
    List<String> known =
        searched(name).stream().flatMap(layer -> table.apply(layer).keySet().stream()).toList();
    String hint =
        known.stream()
            .filter(other -> isSlipFor(name.last(), other))
            .findFirst()
            .map(other -> " Did you mean " + other + "?")
            .orElse("");
    return Faults.type(name.span(), "Unbound " + kind + " " + name + "." + hint);
  }

  /** Whether one letter is missing, added or wrong, or two neighbours are exchanged. */
  private static boolean isSlipFor(String typed, String known) {
    int same = Arrays.mismatch(typed.toCharArray(), known.toCharArray());
    if (typed.length() < 3 || same < 0) {
      return false;
    }
    String left = typed.substring(same);
    String right = known.substring(same);
    return after(left, 1).equals(right)
        || left.equals(after(right, 1))
        || after(left, 1).equals(after(right, 1))
        || (left.length() > 1
            && right.equals("" + left.charAt(1) + left.charAt(0) + after(left, 2)));
  }

  private static String after(String text, int count) {
    return text.substring(Math.min(count, text.length()));
  }
}
