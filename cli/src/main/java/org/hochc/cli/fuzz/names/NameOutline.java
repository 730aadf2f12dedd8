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
record NameOutline(Map<String, NameOutline> names, Map<String, NameOutline> parameters) {
  /** A name with the modules before it, each followed by a dot. */
  record Path(String prefix, String name, NameOutline holder) {
    NameOutline outline() {
      return holder.names.getOrDefault(name, new NameOutline());
    }

    @Override
    public String toString() {
      return prefix + name;
    }
  }

  NameOutline() {
    this(new LinkedHashMap<>(), new LinkedHashMap<>());
  }

  static NameOutline of(String... names) {
    NameOutline outline = new NameOutline();
    List.of(names).forEach(name -> outline.with(name, new NameOutline()));
    return outline;
  }

  NameOutline with(String name, NameOutline inside) {
    names.put(name, inside);
    return this;
  }

  NameOutline include(NameOutline other) {
    names.putAll(other.names);
    parameters.putAll(other.parameters);
    return this;
  }

  NameOutline copy() {
    return new NameOutline().include(this);
  }

  boolean covers(NameOutline wanted) {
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
