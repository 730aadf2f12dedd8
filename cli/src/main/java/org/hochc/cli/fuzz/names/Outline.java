package org.hochc.cli.fuzz.names;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Roughly which names a module, a signature or a scope has. Each name always has the same kind and
 * type, so that any definition of it can stand in for any other.
 *
 * @param names with the outline of each module, signature or functor's result
 * @param parameters the outline that each functor requires
 */
record Outline(Map<String, Outline> names, Map<String, Outline> parameters) {
  /** A name with the modules before it, each followed by a dot. */
  record Path(String prefix, String name, Outline holder) {
    Outline outline() {
      return holder.names.getOrDefault(name, new Outline());
    }

    @Override
    public String toString() {
      return prefix + name;
    }
  }

  Outline() {
    this(new LinkedHashMap<>(), new LinkedHashMap<>());
  }

  static Outline of(String... names) {
    Outline outline = new Outline();
    List.of(names).forEach(name -> outline.with(name, new Outline()));
    return outline;
  }

  Outline with(String name, Outline inside) {
    names.put(name, inside);
    return this;
  }

  Outline include(Outline other) {
    names.putAll(other.names);
    parameters.putAll(other.parameters);
    return this;
  }

  Outline copy() {
    return new Outline().include(this);
  }

  boolean covers(Outline wanted) {
    return wanted.names.entrySet().stream()
        .allMatch(
            each ->
                names.containsKey(each.getKey())
                    && names.getOrDefault(each.getKey(), this).covers(each.getValue()));
  }

  /** The paths to some names, through at most two of the given modules. */
  List<Path> paths(Predicate<String> wanted, List<String> modules) {
    List<Path> paths = new ArrayList<>();
    collect("", 2, wanted, modules, paths);
    return paths;
  }

  private void collect(
      String prefix, int depth, Predicate<String> wanted, List<String> modules, List<Path> paths) {
    names.forEach(
        (name, inside) -> {
          if (wanted.test(name)) {
            paths.add(new Path(prefix, name, this));
          }
          if (depth > 0 && modules.contains(name)) {
            inside.collect(prefix + name + ".", depth - 1, wanted, modules, paths);
          }
        });
  }
}
