package org.hochc.frontend.trusted.ocaml.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * What the dune files around a program say. The folders of the project are searched only for a
 * library.
 */
final class Workspace {
  private static final String[] STANZAS = {"library", "executable", "executables", "test", "tests"};

  private final Disk disk;
  private final Optional<Path> root;
  private @Nullable Map<String, Component> libraries;

  Workspace(Disk disk, Path folder) {
    this.disk = disk;
    this.root = rootOf(folder, disk);
  }

  /**
   * As for dune, the root is the outermost folder with a dune-workspace file, or else a
   * dune-project file.
   */
  private static Optional<Path> rootOf(Path folder, Disk disk) {
    return Stream.of("dune-workspace", "dune-project")
        .flatMap(
            marker ->
                upwards(folder)
                    .filter(each -> disk.has(each.resolve(marker)))
                    .reduce((inner, outer) -> outer)
                    .stream())
        .findFirst();
  }

  private static Stream<Path> upwards(Path folder) {
    return Stream.iterate(folder, Objects::nonNull, Path::getParent);
  }

  /**
   * The component of the files in a folder. Where its dune file has several stanzas, they count as
   * one.
   */
  Component around(Path folder) {
    Path home =
        upwards(folder)
            .takeWhile(each -> root.filter(each::startsWith).isPresent())
            .filter(each -> !dune(each).words("include_subdirs").isEmpty())
            .findFirst()
            .filter(this::takesSubfolders)
            .orElse(folder);
    List<Sexp> stanzas = dune(home).fields(STANZAS);
    return stanzas.isEmpty() ? Component.plain(folder) : component(home, stanzas, Optional.empty());
  }

  private Sexp dune(Path folder) {
    return Sexp.parse(disk.read(folder.resolve("dune")).map(Source::text).orElse(""));
  }

  private boolean takesSubfolders(Path folder) {
    return dune(folder).words("include_subdirs").contains("unqualified");
  }

  private Component component(Path folder, List<Sexp> stanzas, Optional<String> wrapper) {
    List<String> flags =
        stanzas.stream().flatMap(stanza -> stanza.words("flags").stream()).toList();
    return new Component(
        takesSubfolders(folder) ? disk.tree(folder) : List.of(folder),
        wrapper,
        stanzas.stream().flatMap(stanza -> stanza.words("libraries").stream()).distinct().toList(),
        IntStream.range(1, flags.size())
            .filter(i -> flags.get(i - 1).equals("-open"))
            .mapToObj(flags::get)
            .distinct()
            .toList(),
        true);
  }

  /**
   * The libraries of the project that a component uses, directly or not, each after those that it
   * uses.
   */
  List<Component> dependencies(Component component) {
    List<Component> ordered = new ArrayList<>();
    visit(component, new HashSet<>(), ordered);
    return ordered;
  }

  private void visit(Component component, Set<Component> seen, List<Component> ordered) {
    for (String name : component.libraries()) {
      Component library = libraries().get(name);
      if (library != null && seen.add(library)) {
        visit(library, seen, ordered);
        ordered.add(library);
      }
    }
  }

  boolean hasLibrary(String name) {
    return libraries().containsKey(name);
  }

  private Map<String, Component> libraries() {
    if (libraries == null) {
      libraries = new HashMap<>();
      for (Path folder : root.map(disk::tree).orElse(List.of())) {
        if (disk.has(folder.resolve("dune"))) {
          for (Sexp stanza : dune(folder).fields("library")) {
            add(folder, stanza, libraries);
          }
        }
      }
    }
    return libraries;
  }

  private void add(Path folder, Sexp stanza, Map<String, Component> all) {
    List<String> names =
        Stream.concat(stanza.words("name").stream(), stanza.words("public_name").stream()).toList();
    Component library =
        component(
            folder,
            List.of(stanza),
            stanza.words("wrapped").contains("false")
                ? Optional.empty()
                : names.stream().findFirst().map(Unit::moduleName));
    names.forEach(name -> all.putIfAbsent(name, library));
  }
}
