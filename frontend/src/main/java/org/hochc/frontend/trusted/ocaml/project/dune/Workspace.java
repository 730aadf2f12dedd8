package org.hochc.frontend.trusted.ocaml.project.dune;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ocaml.project.files.Disk;
import org.jspecify.annotations.Nullable;

/**
 * The stanzas of a dune workspace, and the libraries that each uses. The other folders are searched
 * only when a library is needed.
 */
public final class Workspace {
  /** A library, or another name for one, and the folder of its dune file. */
  private record Definition(Sexp stanza, Path folder, boolean isPublic) {}

  private final Folders folders;
  private final Sources sources;
  private final IdentityHashMap<Sexp, Stanza> stanzas = new IdentityHashMap<>();
  private final List<BadInput> unread = new ArrayList<>();
  private @Nullable Map<String, List<Definition>> libraries;

  /** The workspace that a folder is in. */
  public Workspace(Disk disk, Path folder) {
    this.folders = new Folders(disk, folder);
    this.sources = new Sources(disk, folders);
  }

  /** A warning for each generated file that was read and may be out of date. */
  public List<Notice> notices() {
    return sources.notices().toList();
  }

  /** The stanza that builds a module of a folder, if one does. */
  public Optional<Stanza> owner(Path folder, String module) {
    Path home = folders.home(folder);
    // A stanza that is not known may be the one that builds it, and is refused here.
    if (!folders.stanzas(folder).isEmpty()) {
      sources.in(folder);
    }
    List<Stanza> owners =
        folders
            .stanzas(home, Stanza.KINDS)
            .map(stanza -> stanza(stanza, home))
            .filter(stanza -> stanza.modules().contains(module))
            .toList();
    if (owners.size() > 1) {
      throw owners.get(1).written().unsupported("A second stanza with the module " + module);
    }
    return owners.stream().findFirst().map(Stanza::checked);
  }

  private Stanza stanza(Sexp written, Path home) {
    return stanzas.computeIfAbsent(written, key -> new Stanza(written, home, folders, sources));
  }

  /** The libraries of the workspace that are linked with a stanza, each after those it uses. */
  public List<Stanza> linked(Stanza stanza) {
    List<Stanza> ordered = new ArrayList<>();
    visit(stanza, entry -> true, entry -> true, new HashSet<>(Set.of(stanza)), ordered);
    return ordered;
  }

  /** Those of them whose modules it can name. */
  public List<Stanza> visible(Stanza stanza) {
    boolean transitive =
        folders
            .projectFile(stanza.home())
            .map(project -> project.flag("implicit_transitive_deps", true))
            .orElse(true);
    List<Stanza> ordered = new ArrayList<>();
    visit(
        stanza,
        entry -> true,
        entry -> transitive || entry.is("re_export"),
        new HashSet<>(Set.of(stanza)),
        ordered);
    return ordered;
  }

  /** The names of the libraries that a stanza lists, and that are not in the workspace. */
  public List<String> outside(Stanza stanza) {
    return entries(stanza).stream()
        .map(Workspace::name)
        .filter(name -> library(name, stanza.home()).isEmpty())
        .map(Sexp::word)
        .toList();
  }

  private void visit(
      Stanza stanza,
      Predicate<Sexp> here,
      Predicate<Sexp> further,
      Set<Stanza> seen,
      List<Stanza> ordered) {
    for (Sexp entry : entries(stanza).stream().filter(here).toList()) {
      Optional<Stanza> library = library(name(entry), stanza.home());
      if (library.isPresent() && seen.add(library.get())) {
        visit(library.get().checked(), further, further, seen, ordered);
        ordered.add(library.get());
      }
    }
  }

  private static List<Sexp> entries(Stanza stanza) {
    return stanza.written().field("libraries").map(Sexp::arguments).orElse(List.of());
  }

  private static Sexp name(Sexp entry) {
    if (entry.isList() && !entry.is("re_export")) {
      throw entry.unsupported("`" + entry.name() + "` among the libraries");
    }
    return entry.isList() ? entry.argument(0) : entry;
  }

  /** A library's own name holds within its project, and its public name everywhere. */
  private Optional<Stanza> library(Sexp name, Path user) {
    List<Definition> named = libraries().getOrDefault(name.word(), List.of());
    List<Definition> near =
        named.stream()
            .filter(each -> folders.project(each.folder()).equals(folders.project(user)))
            .toList();
    List<Definition> found =
        near.isEmpty() ? named.stream().filter(Definition::isPublic).toList() : near;
    if (found.isEmpty() && !unread.isEmpty()) {
      throw unread.get(0);
    }
    if (found.stream().anyMatch(each -> !each.stanza().equals(found.get(0).stanza()))) {
      throw name.unsupported("A library that is defined twice, such as " + name.word() + ",");
    }
    if (found.stream().anyMatch(each -> !each.stanza().is("library"))) {
      throw name.unsupported("A `deprecated_library_name`, such as " + name.word() + ",");
    }
    return found.stream().findFirst().map(each -> stanza(each.stanza(), each.folder()));
  }

  private Map<String, List<Definition>> libraries() {
    if (libraries == null) {
      libraries = new HashMap<>();
      for (Path folder : folders.all(this::isReadable)) {
        for (Sexp stanza : folders.stanzas(folder, "library", "deprecated_library_name").toList()) {
          for (Sexp name : stanza.fields("name", "public_name", "old_public_name").toList()) {
            libraries
                .computeIfAbsent(name.argument(0).word(), key -> new ArrayList<>())
                .add(new Definition(stanza, folder, !name.is("name")));
          }
        }
      }
    }
    return libraries;
  }

  /** A dune file that cannot be read matters only if a library is found in no other. */
  private boolean isReadable(Path folder) {
    try {
      folders.stanzas(folder);
      return true;
    } catch (BadInput bad) {
      unread.add(bad);
      return false;
    }
  }
}
