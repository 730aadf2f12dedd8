package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.project.Component;
import org.hochc.frontend.trusted.ocaml.project.Project;
import org.hochc.frontend.trusted.ocaml.project.Unit;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Item;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.syntax.Syntax;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.scope.MlModule;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.scope.Units;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;

/** Checks the files of a program. Another file is checked when its module is first named. */
public final class Linker {
  /**
   * A file after inference.
   *
   * @param scope the names at its end, also those that its interface hides
   * @param shown what other files see of it
   */
  public record Checked(Unit unit, Site site, Environment scope, Namespace shown) {}

  private final Project project;
  private final Library library;
  private final Structures structures;
  private final boolean neighboursShadow;
  private final Map<Unit, Checked> checked = new LinkedHashMap<>();
  private final Map<Component, Namespace> wrappers = new HashMap<>();
  private final List<Unit> open = new ArrayList<>();
  private boolean shadowed;

  /**
   * A fault in another file ends the check, even if the phrase that named that file could be set
   * aside.
   */
  private Optional<BadInput> fault = Optional.empty();

  private Linker(Project project, boolean neighboursShadow) {
    this.project = project;
    this.library = new Library();
    this.structures = new Structures(library);
    this.neighboursShadow = neighboursShadow;
  }

  /**
   * Checks the main file and all that it names. Outside dune, a file such as list.ml may lie beside
   * a program without being part of it. So it shadows the library's module only if the program then
   * checks.
   */
  public static Linker link(Project project) {
    Linker linker = new Linker(project, true);
    try {
      linker.checkMain();
      return linker;
    } catch (BadInput first) {
      if (!linker.shadowed) {
        throw first;
      }
      try {
        Linker without = new Linker(project, false);
        without.checkMain();
        return without;
      } catch (BadInput second) {
        throw first;
      }
    }
  }

  private void checkMain() {
    try {
      check(project.main());
    } catch (BadInput bad) {
      throw fault.orElse(bad);
    }
    if (fault.isPresent()) {
      throw fault.get();
    }
  }

  public Checked main() {
    return Objects.requireNonNull(checked.get(project.main()));
  }

  /** The other files, in the order in which they run. */
  public List<Checked> others() {
    return project
        .linked(checked.keySet().stream().filter(unit -> !unit.equals(project.main())).toList())
        .stream()
        .map(checked::get)
        .toList();
  }

  /** Checks more phrases, as if they followed the main file and saw only what it shows. */
  public Namespace follow(List<Item> items, Namespace earlier, Site site) {
    Environment scope = main().scope().copy();
    scope.open(main().shown());
    scope.open(earlier);
    return structures.structure(items, scope, site);
  }

  private Checked check(Unit unit) {
    open.add(unit);
    Site site =
        unit.equals(project.main())
            ? Site.top("", new Unifier())
            : Site.top(project.path(unit), new Unifier());
    Environment scope = start(unit);
    Namespace shown = structures.structure(project.items(unit), scope, site);
    if (!unit.equals(project.main())) {
      site.findings().requireWhole();
    }
    if (unit.signature().isPresent()) {
      Source signature = unit.signature().get();
      shown =
          structures.seal(
              shown,
              Syntax.parseInterface(signature),
              start(unit),
              site,
              new Span(signature, 0, 0));
    }
    open.remove(unit);
    Checked done = new Checked(unit, site, scope, shown);
    checked.put(unit, done);
    return done;
  }

  private Environment start(Unit unit) {
    Environment scope = library.environment(new Neighbours(unit));
    Span top = new Span(unit.implementation(), 0, 0);
    for (String module : unit.component().opened()) {
      List<String> path = List.of(module.split("\\.", -1));
      scope.open(
          scope
              .module(new Name(path.subList(0, path.size() - 1), path.get(path.size() - 1), top))
              .asStructure(top));
    }
    return scope;
  }

  private Namespace load(Unit unit, Name use) {
    if (fault.isPresent()) {
      throw fault.get();
    }
    if (open.contains(unit)) {
      throw Faults.type(
          use.span(),
          "These files name each other in a cycle: "
              + Stream.concat(open.stream().skip(open.indexOf(unit)), Stream.of(unit))
                  .map(each -> each.implementation().name())
                  .collect(Collectors.joining(" -> "))
              + ".");
    }
    try {
      return (checked.containsKey(unit) ? checked.get(unit) : check(unit)).shown();
    } catch (BadInput bad) {
      fault = fault.or(() -> Optional.of(bad));
      throw fault.get();
    }
  }

  /** A library is its file of the same name, or else has each of its files as a module. */
  private Namespace wrapper(Component component, Name use) {
    Optional<Unit> face = project.member(use.last(), component);
    return face.isPresent()
        ? load(face.get(), use)
        : wrappers.computeIfAbsent(
            component,
            key ->
                Namespace.with(
                    names ->
                        project
                            .members(component)
                            .forEach(
                                module ->
                                    names.modules.put(
                                        module,
                                        name ->
                                            load(
                                                project
                                                    .member(module, component)
                                                    .orElseThrow(
                                                        () ->
                                                            Faults.type(
                                                                name.span(),
                                                                "Unbound module " + name + ".")),
                                                name)))));
  }

  /** The other files, as one file sees them. */
  private final class Neighbours implements Units {
    private final Unit from;
    private final Map<String, Optional<MlModule>> found = new HashMap<>();

    Neighbours(Unit from) {
      this.from = from;
    }

    @Override
    public Optional<MlModule> find(Name module, boolean standard) {
      Optional<MlModule> known = found.get(module.last());
      if (known == null) {
        known = search(module, standard);
        found.put(module.last(), known);
      }
      return known;
    }

    private Optional<MlModule> search(Name module, boolean standard) {
      Component component = from.component();
      Optional<Unit> unit =
          project
              .find(module.last(), component)
              .filter(other -> !other.equals(from) && !(standard && !mayShadow(other)));
      if (unit.isPresent()) {
        shadowed |= standard && !unit.get().component().inDune();
        return Optional.of(load(unit.get(), module));
      }
      return project.library(module.last(), component).map(other -> wrapper(other, module));
    }

    private boolean mayShadow(Unit unit) {
      return !open.contains(unit)
          && (neighboursShadow || unit.component().inDune())
          && !project.isStandardLibrary(unit.component());
    }

    @Override
    public String whereLooked(Name module) {
      return module.last().equals(from.name())
          ? " A file cannot name its own module."
          : project.whereLooked(module.last(), from.component());
    }
  }
}
