package org.hochc.frontend.trusted.ocaml.project;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ir.Script;
import org.hochc.frontend.trusted.ocaml.project.dune.Stanza;
import org.hochc.frontend.trusted.ocaml.project.dune.Workspace;
import org.hochc.frontend.trusted.ocaml.project.files.Disk;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;
import org.hochc.frontend.trusted.ocaml.syntax.Item;
import org.hochc.frontend.trusted.ocaml.syntax.Limit;
import org.hochc.frontend.trusted.ocaml.syntax.ModuleNames;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.syntax.Signature;
import org.hochc.frontend.trusted.ocaml.syntax.Syntax;

/** The files around the one that is checked. Each is read when it is first named. */
public final class Project {
  private static final String IMPLEMENTATION = ".ml";
  private static final String INTERFACE = ".mli";

  /** What a text that is at no file lacks. */
  private record Surroundings(Disk disk, Workspace workspace, List<Component> includes) {}

  /** The phrases of a file, and the modules that each of its texts names. */
  public record Text(List<Item> items, List<ModuleNames> modules) {
    public boolean names(String module) {
      return modules.stream().anyMatch(each -> each.has(module));
    }
  }

  private final ParseCache trees = new ParseCache();
  private final Unit main;
  private final Optional<Surroundings> surroundings;
  private final Map<Source, Path> places = new HashMap<>();
  private final Map<Component, Map<String, Optional<Unit>>> units = new HashMap<>();
  private final Map<Stanza, Component> components = new HashMap<>();
  private final Map<Component, List<Component>> searched = new HashMap<>();
  private final Map<Component, List<Component>> libraries = new HashMap<>();
  private final Set<Diagnostic> missing = new HashSet<>();
  private final Set<String> missingModules = new HashSet<>();
  private final Map<Span, Notice> notices = new LinkedHashMap<>();
  private final Map<Source, List<Span>> stretches = new HashMap<>();

  private Project(Unit main, Optional<Surroundings> surroundings) {
    this.main = main;
    this.surroundings = surroundings;
  }

  /** A text that names no other file. Nothing is read for it. */
  public static Project alone(Source source) {
    return new Project(
        new Unit("", new Component(List.of(), Optional.empty()), source, Optional.empty()),
        Optional.empty());
  }

  /**
   * The text of a file, among the files around it.
   *
   * @param includes more folders to look in
   * @param unsaved texts that stand in for those of some files
   * @param listener is told of each other file that is read, or looked for
   */
  public static Project around(
      Source source,
      Path file,
      List<Path> includes,
      Map<Path, String> unsaved,
      Consumer<Path> listener) {
    Disk disk = new Disk(unsaved, listener, !file.isAbsolute());
    Path given = Disk.absolute(file);
    String fileName = String.valueOf(given.getFileName());
    Path folder = Disk.sourceOf(Objects.requireNonNullElse(given.getParent(), given));
    Workspace workspace = new Workspace(disk, folder);
    String name = Stanza.moduleName(stem(fileName));
    boolean isModule = fileName.endsWith(IMPLEMENTATION);
    Optional<Stanza> owner = isModule ? workspace.owner(folder, name) : Optional.empty();
    Optional<Source> saved =
        isModule ? disk.read(folder.resolve(fileName + "i")) : Optional.empty();
    Component component = owner.map(Component::of).orElse(Component.plain(folder));
    Project project =
        new Project(
            new Unit(
                name, component, source, owner.isPresent() ? owner.get().read(name, true) : saved),
            Optional.of(
                new Surroundings(
                    disk,
                    workspace,
                    includes.stream().map(Disk::absolute).map(Component::plain).toList())));
    project.places.put(source, folder.resolve(fileName));
    if (isModule) {
      project.unitsOf(component).put(name, Optional.of(project.main));
    }
    return project;
  }

  private static String stem(String fileName) {
    return fileName.replaceFirst("\\.[^.]*$", "");
  }

  public Unit main() {
    return main;
  }

  /**
   * The file that a module's name means in a component: its own, one of a library without a
   * wrapper, or one in the given folders.
   */
  public Optional<Unit> find(String module, Component from) {
    return member(module, from)
        .or(
            () ->
                searched(from).stream()
                    .filter(other -> other.wrapper().isEmpty() && shows(other, module))
                    .map(other -> member(module, other))
                    .flatMap(Optional::stream)
                    .findFirst());
  }

  private static boolean shows(Component component, String module) {
    return component.stanza().map(stanza -> stanza.shows(module)).orElse(true);
  }

  private List<Component> searched(Component from) {
    return searched.computeIfAbsent(
        from,
        key ->
            Stream.concat(
                    components(from, Workspace::visible).stream(),
                    surroundings.stream().flatMap(around -> around.includes().stream()))
                .toList());
  }

  /** The libraries that are linked with a component, each after those that it uses. */
  List<Component> libraries(Component from) {
    return libraries.computeIfAbsent(from, key -> components(from, Workspace::linked));
  }

  private List<Component> components(
      Component from, BiFunction<Workspace, Stanza, List<Stanza>> choice) {
    return from.stanza().stream()
        .flatMap(stanza -> choice.apply(surroundings.orElseThrow().workspace(), stanza).stream())
        .map(stanza -> components.computeIfAbsent(stanza, Component::of))
        .toList();
  }

  /** The files of libraries that {@code -linkall} links, even if nothing names them. */
  public List<Unit> alwaysLinked() {
    Component own = main.component();
    return libraries(own).stream()
        .filter(each -> each.flags().linksAll() || (!own.isLibrary() && own.flags().linksAll()))
        .flatMap(each -> members(each).stream().flatMap(module -> member(module, each).stream()))
        .toList();
  }

  /** The library that a module's name means in a component. */
  public Optional<Component> library(String module, Component from) {
    return searched(from).stream()
        .filter(other -> other.wrapper().filter(module::equals).isPresent())
        .findFirst();
  }

  /**
   * The file of a module among those of one component. An interface without an implementation can
   * stand for both.
   */
  public Optional<Unit> member(String module, Component component) {
    return unitsOf(component).computeIfAbsent(module, key -> lookFor(module, component));
  }

  private Map<String, Optional<Unit>> unitsOf(Component component) {
    return units.computeIfAbsent(component, key -> new HashMap<>());
  }

  private Optional<Unit> lookFor(String module, Component component) {
    if (component.folders().isEmpty()) {
      return Optional.empty();
    }
    Path folder = component.folders().get(0);
    String stem =
        Stream.of(IMPLEMENTATION, INTERFACE)
                .anyMatch(ending -> disk().has(folder.resolve(module + ending)))
            ? module
            : uncapitalised(module);
    Path file = folder.resolve(stem + IMPLEMENTATION);
    disk().watch(file);
    Optional<Stanza> stanza = component.stanza();
    if (stanza.isPresent() && !stanza.get().modules().contains(module)) {
      return Optional.empty();
    }
    Optional<Source> implementation =
        stanza.isPresent() ? stanza.get().read(module, false) : disk().read(file);
    Path declarations = folder.resolve(stem + INTERFACE);
    Optional<Source> beside =
        implementation.isPresent() || disk().has(declarations)
            ? disk().read(declarations)
            : Optional.empty();
    Optional<Source> signature =
        (stanza.isPresent() ? stanza.get().read(module, true) : beside).map(trees::intern);
    Optional<Source> text = implementation.map(trees::intern).or(() -> signature);
    text.ifPresent(source -> places.put(source, file));
    return text.map(
        source -> new Unit(module, component, source, implementation.flatMap(it -> signature)));
  }

  private static String uncapitalised(String module) {
    return module.substring(0, 1).toLowerCase(Locale.ROOT) + module.substring(1);
  }

  private Disk disk() {
    return surroundings.orElseThrow().disk();
  }

  /** The names of all the modules of a stanza. */
  public List<String> members(Component component) {
    return component.stanza().map(stanza -> List.copyOf(stanza.modules())).orElse(List.of());
  }

  /**
   * Whether a plain folder holds the sources of the standard library itself, which do not shadow
   * it.
   */
  public boolean isStandardLibrary(Component component) {
    return !component.inDune()
        && component.folders().stream()
            .anyMatch(
                folder ->
                    disk().has(folder.resolve("stdlib.ml"))
                        && disk().has(folder.resolve("camlinternalFormatBasics.ml")));
  }

  /**
   * The modules of a file's library through which other components reach it, each with a dot after
   * it.
   */
  public String path(Unit unit) {
    return unit.isFace()
        ? unit.name() + "."
        : unit.component()
                .wrapper()
                .map(
                    wrapper ->
                        wrapper + (member(wrapper, unit.component()).isPresent() ? "__." : "."))
                .orElse("")
            + unit.name()
            + ".";
  }

  /** Says where a module was looked for. */
  public String whereLooked(String module, Component from) {
    if (surroundings.isEmpty()) {
      return "";
    }
    String folders =
        Stream.concat(Stream.of(from), searched(from).stream())
            .flatMap(component -> component.folders().stream())
            .distinct()
            .map(disk()::name)
            .collect(Collectors.joining(", "));
    List<String> foreign =
        from.stanza().map(surroundings.get().workspace()::outside).orElse(List.of());
    return " hochc looked for "
        + uncapitalised(module)
        + IMPLEMENTATION
        + " in: "
        + folders
        + " (-I adds a folder)."
        + (foreign.isEmpty()
            ? ""
            : " It does not read libraries from outside the project: "
                + String.join(", ", foreign)
                + ".");
  }

  /** The phrases of a file, with those of each file that it takes in with {@code #use}. */
  public Text text(Unit unit) {
    unit.component()
        .stanza()
        .flatMap(stanza -> stanza.rewriters(unit.name()))
        .ifPresent(place -> notices.putIfAbsent(place, rewritten(place)));
    List<Span> text = new ArrayList<>();
    Text phrases = new Text(new ArrayList<>(), new ArrayList<>());
    read(unit.implementation(), new ArrayDeque<>(), phrases, text);
    stretches.put(unit.implementation(), text);
    return phrases;
  }

  /** What the interface of a file declares. */
  public Signature declarations(Source signature) {
    return trees.signature(signature);
  }

  private static Notice rewritten(Span place) {
    return new Notice(
        Notice.Kind.PREPROCESSED,
        place,
        "hochc does not run ppx rewriters. The verdict is about the source as it is written.");
  }

  /**
   * Refuses a use of a module that is nowhere to be found, and notes one warning for all its uses.
   */
  public Gap missing(Name module, Component from) {
    Gap gap =
        new Gap(module.span(), "Using the module " + module.last() + ", which was not found,");
    missing.add(gap.diagnostic());
    if (missingModules.add(module.last())) {
      notices.put(
          module.span(),
          new Notice(
              Notice.Kind.SET_ASIDE,
              module.span(),
              "The module "
                  + module.last()
                  + " was not found, so what depends on it is not checked."
                  + whereLooked(module.last(), from)));
    }
    return gap;
  }

  /** Notes that a specification was typed, but is no claim of the program. */
  public void leaveUnchecked(Span specification) {
    notices.put(
        specification,
        new Notice(
            Notice.Kind.SET_ASIDE,
            specification,
            "This specification is not checked, since its functor is never applied."));
  }

  /** Whether the {@linkplain #notices notices} already tell of a refusal. */
  public boolean hasNoted(Diagnostic refusal) {
    return missing.contains(refusal);
  }

  /** What the user should know of the build of the files that were read. */
  public List<Notice> notices() {
    return Stream.concat(
            notices.values().stream(),
            surroundings.stream().flatMap(around -> around.workspace().notices().stream()))
        .toList();
  }

  private void read(Source source, Deque<Path> open, Text phrases, List<Span> text) {
    int from = source.text().startsWith("#!") ? source.line(1).length() : 0;
    Syntax.Parsed parsed = trees.phrases(source);
    phrases.modules().add(parsed.modules());
    for (Item item : parsed.items()) {
      if (item instanceof Item.Use use && surroundings.isPresent()) {
        text.add(new Span(source, from, use.span().start()));
        from = use.span().end();
        Limit.NESTING.check(text.size(), use.span());
        Path file =
            UsedFiles.find(
                use,
                Objects.requireNonNull(places.get(source)),
                surroundings.get().includes(),
                disk());
        if (open.contains(file) || file.equals(places.get(source))) {
          throw Faults.type(use.span(), "The file " + use.file() + " takes itself in with #use.");
        }
        Source other = disk().read(file).orElseThrow();
        places.put(other, file);
        open.push(file);
        read(other, open, phrases, text);
        open.pop();
      } else {
        phrases.items().add(item);
      }
    }
    text.add(new Span(source, from, source.text().length()));
  }

  /** One text for the files that are linked, and then the main one. */
  public Script script(List<Unit> linked) {
    return Joiner.join(linked, main, stretches);
  }
}
