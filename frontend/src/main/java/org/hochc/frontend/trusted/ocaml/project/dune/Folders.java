package org.hochc.frontend.trusted.ocaml.project.dune;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ocaml.project.files.Disk;

/** The folders of a dune workspace, and the stanzas that apply in each. */
final class Folders {
  private static final String PROJECT = "dune-project";
  private static final String WORKSPACE = "dune-workspace";

  private final Disk disk;
  private final Path root;
  private final Map<Path, List<Sexp>> stanzas = new HashMap<>();

  /**
   * As for dune, the root is the outermost folder with a dune-workspace file, or else a
   * dune-project file. With neither, it is the given folder.
   */
  Folders(Disk disk, Path folder) {
    this.disk = disk;
    this.root =
        Stream.of(WORKSPACE, PROJECT)
            .flatMap(
                marker ->
                    Stream.iterate(folder, Objects::nonNull, Path::getParent)
                        .filter(each -> disk.has(each.resolve(marker)))
                        .reduce((inner, outer) -> outer)
                        .stream())
            .findFirst()
            .orElse(folder);
  }

  /** Where dune puts what it makes for a path among the sources. */
  Path built(Path source) {
    return root.resolve("_build").resolve("default").resolve(root.relativize(source));
  }

  /** Every file of the workspace outside hidden folders, whatever its dune files say. */
  Stream<Path> files() {
    return filesUnder(root);
  }

  private Stream<Path> filesUnder(Path folder) {
    return Stream.concat(
        disk.files(folder).stream().map(folder::resolve),
        disk.folders(folder).stream()
            .filter(name -> !name.startsWith(".") && !name.startsWith("_"))
            .flatMap(name -> filesUnder(folder.resolve(name))));
  }

  /** A folder and those around it, as far as the root. */
  Stream<Path> upwards(Path folder) {
    return Stream.iterate(folder, each -> each != null && each.startsWith(root), Path::getParent);
  }

  /** The folder of the nearest dune-project file. */
  Path project(Path folder) {
    return upwards(folder).filter(each -> disk.has(each.resolve(PROJECT))).findFirst().orElse(root);
  }

  Optional<Sexp> projectFile(Path folder) {
    return disk.read(project(folder).resolve(PROJECT)).map(SexpReader::read);
  }

  Optional<Sexp> workspaceFile() {
    Path file = root.resolve(WORKSPACE);
    return disk.has(file) ? disk.read(file).map(SexpReader::read) : Optional.empty();
  }

  Stream<Sexp> stanzas(Path folder, String... names) {
    return stanzas(folder).stream().filter(stanza -> stanza.is(names));
  }

  /** Those of its dune file and what that includes, and those that a {@code subdir} gives it. */
  List<Sexp> stanzas(Path folder) {
    List<Sexp> known = stanzas.get(folder);
    if (known == null) {
      known = new ArrayList<>();
      for (Path outer : upwards(folder).skip(1).toList()) {
        for (Sexp subdir : stanzas(outer, "subdir").toList()) {
          if (resolve(outer, subdir.argument(0)).equals(folder)) {
            expand(subdir.items().subList(2, subdir.items().size()), folder, List.of(), known);
          }
        }
      }
      Path file = folder.resolve(disk.has(folder.resolve("dune-file")) ? "dune-file" : "dune");
      expand(
          disk.read(file).map(text -> SexpReader.read(text).items()).orElse(List.of()),
          folder,
          List.of(file),
          known);
      stanzas.put(folder, known);
    }
    return known;
  }

  private void expand(List<Sexp> written, Path folder, List<Path> open, List<Sexp> all) {
    for (Sexp stanza : written) {
      if (!stanza.is("include")) {
        all.add(stanza);
        continue;
      }
      Path file = resolve(folder, stanza.argument(0));
      expand(
          SexpReader.read(
                  disk.read(file)
                      .filter(text -> !open.contains(file))
                      .orElseThrow(
                          () ->
                              stanza.unsupported("An `include` of a missing file, or of itself,")))
              .items(),
          Objects.requireNonNull(file.getParent()),
          Stream.concat(open.stream(), Stream.of(file)).toList(),
          all);
    }
  }

  static Path resolve(Path folder, Sexp path) {
    try {
      return folder.resolve(path.word()).normalize();
    } catch (InvalidPathException e) {
      throw path.unsupported("This name of a file");
    }
  }

  /** The folders directly inside one in which dune looks for sources, and those it makes there. */
  private List<Path> children(Path folder) {
    List<String> names = disk.folders(folder);
    List<String> standard =
        names.stream().filter(name -> !name.startsWith(".") && !name.startsWith("_")).toList();
    OrderedSet sets = OrderedSet.ofGlobs(standard, names);
    Set<String> kept =
        new TreeSet<>(
            stanzas(folder, "dirs")
                .findFirst()
                .map(dirs -> sets.of(dirs.arguments()))
                .orElse(standard));
    stanzas(folder, "data_only_dirs", "ignored_subdirs")
        .forEach(data -> sets.of(data.arguments()).forEach(kept::remove));
    return Stream.concat(
            kept.stream().map(folder::resolve),
            stanzas(folder, "subdir")
                .map(subdir -> resolve(folder, subdir.argument(0)))
                .filter(inner -> inner.startsWith(folder) && !inner.equals(folder))
                .map(inner -> folder.resolve(folder.relativize(inner).getName(0)))
                .filter(inner -> !names.contains(String.valueOf(inner.getFileName()))))
        .distinct()
        .toList();
  }

  /** All the folders whose dune files pass a test, with none under one that fails it. */
  List<Path> all(Predicate<Path> test) {
    return test.test(root) ? tree(root, test) : List.of();
  }

  private List<Path> tree(Path folder, Predicate<Path> test) {
    List<Path> all = new ArrayList<>(List.of(folder));
    for (int i = 0; i < all.size(); i++) {
      children(all.get(i)).stream().filter(test).forEach(all::add);
    }
    return all;
  }

  /** The folder whose stanzas take the files of this one, by {@code include_subdirs}. */
  Path home(Path folder) {
    return upwards(folder)
        .filter(this::startsGroup)
        .findFirst()
        .filter(this::takesSubfolders)
        .orElse(folder);
  }

  /** The folders whose files the stanzas of this one take. */
  List<Path> group(Path home) {
    return takesSubfolders(home) ? tree(home, inner -> !startsGroup(inner)) : List.of(home);
  }

  private boolean startsGroup(Path folder) {
    return stanzas(folder, "include_subdirs").findAny().isPresent();
  }

  private boolean takesSubfolders(Path folder) {
    Optional<Sexp> mode = stanzas(folder, "include_subdirs").findFirst().map(it -> it.argument(0));
    if (mode.isPresent() && !mode.get().isAtom("no") && !mode.get().isAtom("unqualified")) {
      throw mode.get().unsupported("`(include_subdirs " + mode.get().word() + ")`");
    }
    return mode.isPresent() && mode.get().isAtom("unqualified");
  }
}
