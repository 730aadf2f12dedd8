package org.hochc.frontend.trusted.ocaml.project.dune;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ocaml.project.files.Disk;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;

/** The files that dune sees in a folder: those that are there, copied there, or generated. */
final class Sources {
  /** The stanzas that make no module, or are read elsewhere. */
  private static final Set<String> WITHOUT_MODULES =
      Set.of(
          """
          alias cinaps cram data_only_dirs dirs documentation env executable executables
          foreign_library ignored_subdirs include_subdirs install jbuild_version library mdx
          subdir test tests toplevel vendored_dirs deprecated_library_name"""
              .split("\\s+"));

  private static final Pattern OTHER_ENDING =
      Pattern.compile("(?:\\.(?!(?:ml|re)i?$)\\w+|%\\{(?:null|ext_(?:obj|asm|lib|dll))})$");

  /** What stands before the last slash of a path, which may be inside a variable or a command. */
  private static final Pattern FOLDER = Pattern.compile("(?<![\\w./}-])[\\w.][\\w./-]*(?=/)");

  private final Disk disk;
  private final Folders folders;
  private final Map<Path, Map<String, Supplier<Optional<Source>>>> known = new HashMap<>();
  private final Map<Path, Optional<Notice>> doubts = new LinkedHashMap<>();

  Sources(Disk disk, Folders folders) {
    this.disk = disk;
    this.folders = folders;
  }

  /** How to read each file, by its name. */
  Map<String, Supplier<Optional<Source>>> in(Path folder) {
    Map<String, Supplier<Optional<Source>>> files = known.get(folder);
    if (files == null) {
      files = new TreeMap<>();
      known.put(folder, files);
      for (String name : disk.files(folder)) {
        files.put(name, () -> disk.read(folder.resolve(name)));
      }
      for (Sexp stanza : folders.stanzas(folder)) {
        add(stanza, folder, files);
      }
    }
    return files;
  }

  private void add(Sexp stanza, Path folder, Map<String, Supplier<Optional<Source>>> files) {
    if (stanza.is("copy_files", "copy_files#")) {
      copy(stanza, folder, files);
      return;
    }
    boolean fallback =
        stanza.fields("mode", "fallback").flatMap(Sexp::all).anyMatch(Sources::falls);
    for (String target : targets(stanza).toList()) {
      if (!(fallback && files.containsKey(target))) {
        files.put(target, () -> Optional.of(generated(folder.resolve(target), stanza)));
      }
    }
  }

  private static boolean falls(Sexp mode) {
    return mode.isAtom("fallback");
  }

  private void copy(Sexp stanza, Path folder, Map<String, Supplier<Optional<Source>>> files) {
    Sexp glob = stanza.field("files").orElse(stanza).argument(0);
    if (!mayBeModule(glob)) {
      return;
    }
    stanza
        .field("enabled_if", "only_sources")
        .ifPresent(
            field -> {
              throw field.unsupported("`" + field.name() + "` in `copy_files`");
            });
    Path pattern = Folders.resolve(folder, glob);
    Map<String, Supplier<Optional<Source>>> others =
        in(Objects.requireNonNullElse(pattern.getParent(), pattern));
    OrderedSet.matching(String.valueOf(pattern.getFileName()), glob, others.keySet())
        .forEach(name -> files.put(name, Objects.requireNonNull(others.get(name))));
  }

  /** Whether a name, which may have wildcards and variables, can be that of a module's file. */
  private static boolean mayBeModule(Sexp name) {
    return !OTHER_ENDING.matcher(name.text()).find();
  }

  /** The files that a stanza generates. */
  private static Stream<String> targets(Sexp stanza) {
    if (stanza.is("rule")) {
      return stanza
          .field("targets", "target")
          .map(field -> field.arguments().stream())
          .orElseGet(() -> stanza.all().flatMap(Sources::written))
          .filter(Sources::mayBeModule)
          .map(Sexp::word)
          // A path may start anywhere, after `chdir`, but it must end in the rule's folder.
          .map(target -> target.substring(target.lastIndexOf('/') + 1));
    }
    if (stanza.is("ocamllex", "ocamlyacc", "menhir")) {
      return stanza
          .field("merge_into")
          .or(() -> stanza.field("modules"))
          .orElse(stanza)
          .words()
          .stream()
          .flatMap(
              stem ->
                  stanza.is("ocamllex")
                      ? Stream.of(stem + ".ml")
                      : Stream.of(stem + ".ml", stem + ".mli"));
    }
    if (!WITHOUT_MODULES.contains(stanza.name())) {
      throw stanza.unsupported("The stanza `" + stanza.name() + "`");
    }
    return Stream.empty();
  }

  /** The file that an action writes, from which dune infers the targets of a rule. */
  private static Stream<Sexp> written(Sexp action) {
    if (action.is("with-stdout-to", "with-stderr-to", "with-outputs-to", "write-file")) {
      return Stream.of(action.argument(0));
    }
    return action.is("copy", "copy#", "copy-and-add-line-directive", "format-dune-file")
        ? Stream.of(action.argument(1))
        : Stream.empty();
  }

  /**
   * Dune copies the sources that a rule reads into its build folder. If a dune file, a file that
   * the rule names, or any file in another folder that it names differs from its copy, then what
   * was generated is out of date.
   */
  private Source generated(Path file, Sexp rule) {
    Path folder = Objects.requireNonNull(file.getParent());
    List<String> named = rule.all().map(Sexp::text).toList();
    boolean stale =
        Stream.concat(
                disk.files(folder).stream()
                    .filter(name -> name.startsWith("dune") || isNamed(name, named))
                    .map(folder::resolve),
                named.stream()
                    .flatMap(word -> FOLDER.matcher(word).results())
                    .map(path -> folder.resolve(path.group()).normalize())
                    .filter(other -> !other.equals(folder))
                    .flatMap(other -> disk.files(other).stream().map(other::resolve)))
            .anyMatch(input -> disk.differ(input, folders.built(input)));
    Optional<Source> text = disk.read(folders.built(file)).filter(built -> !stale);
    if (text.isPresent()) {
      doubts.computeIfAbsent(file, key -> doubt(file, rule));
    }
    return text.orElseThrow(
        () ->
            new Gap(
                rule.span(),
                "Reading " + file.getFileName() + " before `dune build` has generated it anew"));
  }

  /** A generator may be built from any file of the workspace. Dune does not copy its own files. */
  private Optional<Notice> doubt(Path file, Sexp rule) {
    return folders
        .files()
        .filter(
            input ->
                String.valueOf(input.getFileName()).startsWith("dune")
                    ? disk.isNewer(input, folders.built(file))
                    : rule.is("rule") && disk.differ(input, folders.built(input)))
        .findFirst()
        .map(
            input ->
                new Notice(
                    Notice.Kind.ASSUMPTION,
                    rule.span(),
                    file.getFileName()
                        + " is read as dune last generated it, but "
                        + disk.name(input)
                        + " has changed since. If that could affect it, run `dune build`."));
  }

  /** A warning for each generated file that was read and may be out of date. */
  Stream<Notice> notices() {
    return doubts.values().stream().flatMap(Optional::stream);
  }

  /** A generator such as gen.ml is named gen.exe, and lexer.mll just lexer. */
  private static boolean isNamed(String file, List<String> words) {
    String stem = file.split("\\.", -1)[0];
    return words.stream().anyMatch(word -> word.contains(stem));
  }
}
