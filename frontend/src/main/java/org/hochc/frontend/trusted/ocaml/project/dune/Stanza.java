package org.hochc.frontend.trusted.ocaml.project.dune;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;

/** A library of a dune file, or one stanza of executables or tests. It equals only itself. */
public final class Stanza {
  static final String[] KINDS = {"library", "executable", "executables", "test", "tests"};

  private static final Set<String> FOLLOWED =
      Set.of(
          """
          flags libraries library_flags link_flags modules name names ocamlc_flags ocamlopt_flags
          preprocess private_modules public_name wrapped"""
              .split("\\s+"));

  /** These are about C, tests, installation, or whether and in what form the stanza is built. */
  private static final Set<String> HARMLESS =
      Set.of(
          """
          action allow_overlapping_dependencies bootstrap_info build_if c_flags c_library_flags
          c_names cxx_flags cxx_names deps empty_module_interface_if_absent enabled_if
          extra_objects forbidden_libraries foreign_archives foreign_stubs inline_tests
          install_c_headers instrumentation js_of_ocaml kind link_deps lint locks modes
          modules_without_implementation no_dynlink optional package ppx_runtime_libraries
          preprocessor_deps promote public_headers public_names synopsis virtual_deps"""
              .split("\\s+"));

  private static final Pattern SOURCE = Pattern.compile("([A-Za-z][\\w']*)\\.(ml|re)(i?)");

  /** How to read the files of a module. */
  private record Files(
      Map<Boolean, Supplier<Optional<Source>>> byInterface, List<String> foreign) {}

  private final Sexp stanza;
  private final Path home;
  private final Folders folders;
  private final Map<String, Files> modules = new TreeMap<>();

  Stanza(Sexp stanza, Path home, Folders folders, Sources sources) {
    this.stanza = stanza;
    this.home = home;
    this.folders = folders;
    for (Path folder : folders.group(home)) {
      sources.in(folder).forEach(this::add);
    }
    stanza.field("modules").ifPresent(field -> modules.keySet().retainAll(set(field.arguments())));
  }

  private void add(String file, Supplier<Optional<Source>> text) {
    Matcher name = SOURCE.matcher(file);
    if (name.matches()) {
      Files files =
          modules.computeIfAbsent(
              moduleName(name.group(1)), key -> new Files(new TreeMap<>(), new ArrayList<>()));
      if (files.byInterface().put(!name.group(3).isEmpty(), text) != null
          || !name.group(2).equals("ml")) {
        files.foreign().add(file);
      }
    }
  }

  /** The module that a file or a library of this name makes. */
  public static String moduleName(String name) {
    return name.isEmpty()
        ? name
        : name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
  }

  private Set<String> set(List<Sexp> terms) {
    return Set.copyOf(
        new OrderedSet(List.copyOf(modules.keySet()), name -> List.of(moduleName(name.word())))
            .of(terms));
  }

  /** Fails unless each field is followed or harmless. */
  Stanza checked() {
    for (Sexp field : stanza.arguments()) {
      if (!FOLLOWED.contains(field.name()) && !HARMLESS.contains(field.name())) {
        throw field.unsupported("The field `" + field.name() + "`");
      }
    }
    folders
        .projectFile(home)
        .flatMap(project -> project.field("dialect"))
        .ifPresent(
            dialect -> {
              throw dialect.unsupported("The stanza `dialect`");
            });
    return this;
  }

  Sexp written() {
    return stanza;
  }

  Path home() {
    return home;
  }

  public List<Path> folders() {
    return folders.group(home);
  }

  public boolean isLibrary() {
    return stanza.is("library");
  }

  public Set<String> modules() {
    return Collections.unmodifiableSet(modules.keySet());
  }

  /** Whether other stanzas can name one of its modules. */
  public boolean shows(String module) {
    return stanza.fields("private_modules").noneMatch(it -> set(it.arguments()).contains(module));
  }

  /** The implementation or the interface of one of its modules. */
  public Optional<Source> read(String module, boolean isInterface) {
    Files files = Objects.requireNonNull(modules.get(module));
    if (!files.foreign().isEmpty()) {
      throw stanza.unsupported(
          "The file " + files.foreign().get(0) + ", which is Reason or repeats a module,");
    }
    return files.byInterface().getOrDefault(isInterface, Optional::empty).get();
  }

  /** The module inside which other stanzas find those of a wrapped library. */
  public Optional<String> wrapper() {
    return isLibrary() && stanza.flag("wrapped", true)
        ? stanza
            .field("name")
            .or(() -> stanza.field("public_name"))
            .map(name -> moduleName(name.argument(0).word()))
        : Optional.empty();
  }

  /**
   * Whether dune opens a module of aliases for its files after those of the flags, so that the
   * files shadow the modules which those hold.
   */
  public boolean opensItsModules() {
    return isLibrary()
        ? wrapper().isPresent()
        : folders
            .projectFile(home)
            .map(project -> project.flag("wrapped_executables", !isVersionOne(project)))
            .orElse(true);
  }

  private static boolean isVersionOne(Sexp project) {
    return project.fields("lang").anyMatch(lang -> lang.argument(1).word().startsWith("1."));
  }

  /** The {@code env} stanzas that apply are the workspace's, and those within its project. */
  public CompilerFlags flags() {
    Path project = folders.project(home);
    List<Sexp> environments = new ArrayList<>();
    folders
        .upwards(home)
        .takeWhile(folder -> folder.startsWith(project))
        .forEach(folder -> environments.addAll(0, folders.stanzas(folder, "env").toList()));
    List<Sexp> workspace = folders.workspaceFile().map(Sexp::items).orElse(List.of());
    for (Sexp setting : workspace) {
      if (setting.is("env")) {
        environments.add(0, setting);
      } else if (setting.all().anyMatch(inner -> inner.is("env"))) {
        throw setting.unsupported("An `env` for one context");
      }
    }
    return CompilerFlags.of(
        stanza,
        environments,
        Stream.concat(
                Stream.of("dev", "release"),
                workspace.stream()
                    .flatMap(Sexp::all)
                    .filter(setting -> setting.is("profile"))
                    .map(profile -> profile.argument(0).word()))
            .toList());
  }

  /**
   * Where the stanza says that ppx rewriters run on a module, if it does.
   *
   * @throws org.hochc.frontend.trusted.ocaml.syntax.Gap if any other preprocessor does
   */
  public Optional<Span> rewriters(String module) {
    Optional<Sexp> preprocessor = stanza.field("preprocess").map(field -> field.argument(0));
    if (preprocessor.isPresent() && preprocessor.get().is("per_module")) {
      preprocessor =
          preprocessor.get().arguments().stream()
              .filter(each -> set(each.arguments()).contains(module))
              .map(each -> each.items().get(0))
              .findFirst();
    }
    return preprocessor
        .filter(each -> !each.isAtom("no_preprocessing") && !each.isAtom("future_syntax"))
        .map(
            each -> {
              if (!each.is("pps", "staged_pps")) {
                throw each.unsupported("`preprocess` with anything but `pps`");
              }
              return each.span();
            });
  }
}
