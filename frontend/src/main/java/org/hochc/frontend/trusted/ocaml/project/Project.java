package org.hochc.frontend.trusted.ocaml.project;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Script;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Item;
import org.hochc.frontend.trusted.ocaml.syntax.Limit;
import org.hochc.frontend.trusted.ocaml.syntax.Syntax;

/** The files around the one that is checked. Each is read when it is first named. */
public final class Project {
  private static final String IMPLEMENTATION = ".ml";
  private static final String INTERFACE = ".mli";

  /** What a text that is at no file lacks. */
  private record Surroundings(Disk disk, Workspace workspace, List<Component> includes) {}

  private final Unit main;
  private final Optional<Surroundings> surroundings;
  private final Map<Source, Path> places = new HashMap<>();
  private final Map<Path, Unit> units = new HashMap<>();
  private final Map<Source, List<Span>> stretches = new HashMap<>();

  private Project(Unit main, Optional<Surroundings> surroundings) {
    this.main = main;
    this.surroundings = surroundings;
  }

  /** A text that names no other file. Nothing is read for it. */
  public static Project alone(Source source) {
    return new Project(
        new Unit(
            "",
            new Component(List.of(), Optional.empty(), List.of(), List.of(), false),
            source,
            Optional.empty()),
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
    Optional<Source> signature =
        fileName.endsWith(IMPLEMENTATION)
            ? disk.read(folder.resolve(fileName + "i"))
            : Optional.empty();
    Project project =
        new Project(
            new Unit(Unit.moduleName(stem(fileName)), workspace.around(folder), source, signature),
            Optional.of(
                new Surroundings(
                    disk,
                    workspace,
                    includes.stream().map(Disk::absolute).map(Component::plain).toList())));
    project.places.put(source, folder.resolve(fileName));
    project.units.put(folder.resolve(fileName), project.main);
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
                    .filter(other -> other.wrapper().isEmpty())
                    .map(other -> member(module, other))
                    .flatMap(Optional::stream)
                    .findFirst());
  }

  private List<Component> searched(Component from) {
    return surroundings
        .map(
            around ->
                Stream.concat(
                        around.workspace().dependencies(from).stream(), around.includes().stream())
                    .toList())
        .orElse(List.of());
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
    for (Path folder : component.folders()) {
      for (String stem :
          List.of(module.substring(0, 1).toLowerCase(Locale.ROOT) + module.substring(1), module)) {
        Path file = folder.resolve(stem + IMPLEMENTATION);
        if (units.containsKey(file)) {
          return Optional.of(units.get(file));
        }
        if (stem.equals(module) && !disk().has(file)) {
          continue;
        }
        Optional<Source> implementation = disk().read(file);
        Optional<Source> signature =
            implementation.isPresent() || disk().has(folder.resolve(stem + INTERFACE))
                ? disk().read(folder.resolve(stem + INTERFACE))
                : Optional.empty();
        if (implementation.isPresent() || signature.isPresent()) {
          Unit unit =
              new Unit(
                  module,
                  component,
                  implementation.or(() -> signature).orElseThrow(),
                  implementation.flatMap(present -> signature));
          units.put(file, unit);
          places.put(unit.implementation(), file);
          return Optional.of(unit);
        }
      }
    }
    return Optional.empty();
  }

  private Disk disk() {
    return surroundings.orElseThrow().disk();
  }

  /** The names of all the modules of a component. */
  public List<String> members(Component component) {
    return component.folders().stream()
        .flatMap(folder -> disk().list(folder).stream())
        .map(file -> file.getFileName().toString())
        .filter(name -> name.endsWith(IMPLEMENTATION) || name.endsWith(INTERFACE))
        .map(name -> Unit.moduleName(stem(name)))
        .distinct()
        .toList();
  }

  /**
   * Whether the files of a component are the sources of the standard library itself, and so do not
   * shadow it.
   */
  public boolean isStandardLibrary(Component component) {
    return component.folders().stream()
        .anyMatch(folder -> disk().has(folder.resolve("stdlib" + IMPLEMENTATION)));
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
        from.libraries().stream()
            .filter(name -> !surroundings.get().workspace().hasLibrary(name))
            .toList();
    return " hochc looked for "
        + module.substring(0, 1).toLowerCase(Locale.ROOT)
        + module.substring(1)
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
  public List<Item> items(Unit unit) {
    List<Span> text = new ArrayList<>();
    List<Item> items = new ArrayList<>();
    read(unit.implementation(), new ArrayDeque<>(), items, text);
    stretches.put(unit.implementation(), text);
    return items;
  }

  private void read(Source source, Deque<Path> open, List<Item> items, List<Span> text) {
    int from = source.text().startsWith("#!") ? source.line(1).length() : 0;
    for (Item item : Syntax.parse(source)) {
      if (item instanceof Item.Use use && surroundings.isPresent()) {
        text.add(new Span(source, from, use.span().start()));
        from = use.span().end();
        Limit.NESTING.check(text.size(), use.span());
        Path file = used(use, Objects.requireNonNull(places.get(source)));
        if (open.contains(file) || file.equals(places.get(source))) {
          throw Faults.type(use.span(), "The file " + use.file() + " takes itself in with #use.");
        }
        Source other = disk().read(file).orElseThrow();
        places.put(other, file);
        open.push(file);
        read(other, open, items, text);
        open.pop();
      } else {
        items.add(item);
      }
    }
    text.add(new Span(source, from, source.text().length()));
  }

  private Path used(Item.Use use, Path user) {
    List<Path> folders =
        Stream.concat(
                Stream.of(user.resolveSibling(".").normalize(), Disk.absolute(Path.of(""))),
                surroundings.orElseThrow().includes().stream()
                    .flatMap(each -> each.folders().stream()))
            .distinct()
            .toList();
    try {
      for (Path folder : folders) {
        Path file = folder.resolve(use.file()).normalize();
        if (disk().read(file).isPresent()) {
          return file;
        }
      }
    } catch (InvalidPathException e) {
      throw Faults.type(use.span(), "This is not the name of a file.");
    }
    throw Faults.type(
        use.span(),
        "There is no file "
            + use.file()
            + ". hochc looked in: "
            + folders.stream().map(disk()::name).collect(Collectors.joining(", "))
            + ".");
  }

  /**
   * Some files, each after those that it names, in the order in which they are linked: libraries
   * come first.
   */
  public List<Unit> linked(List<Unit> used) {
    List<Component> libraries =
        used.stream().anyMatch(unit -> !unit.component().equals(main.component()))
            ? surroundings.orElseThrow().workspace().dependencies(main.component())
            : List.of();
    return used.stream()
        .sorted(
            Comparator.comparingInt(
                unit ->
                    libraries.contains(unit.component())
                        ? libraries.indexOf(unit.component())
                        : libraries.size()))
        .toList();
  }

  /** One text for the files that are linked, and then the main one. */
  public Script script(List<Unit> linked) {
    return Joiner.join(linked, main, stretches);
  }
}
