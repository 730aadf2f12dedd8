package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.project.Component;
import org.hochc.frontend.trusted.ocaml.project.Dependencies;
import org.hochc.frontend.trusted.ocaml.project.Dependencies.Tie;
import org.hochc.frontend.trusted.ocaml.project.Project;
import org.hochc.frontend.trusted.ocaml.project.Unit;
import org.hochc.frontend.trusted.ocaml.project.dune.Stanza;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;
import org.hochc.frontend.trusted.ocaml.syntax.Item;
import org.hochc.frontend.trusted.ocaml.syntax.ModuleNames;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.scope.Meaning;
import org.hochc.frontend.trusted.ocaml.typing.scope.MlModule;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.scope.Units;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;
import org.jspecify.annotations.Nullable;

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
  private final boolean missingSetAside;
  private final Map<Unit, Checked> checked = new LinkedHashMap<>();
  private final Map<Component, Namespace> wrappers = new HashMap<>();
  private final ValueUses uses;
  private final Dependencies dependencies;
  private final Initialisers initialisers;

  /** The files that are being checked, each with a test for the modules that its code names. */
  private final Map<Unit, Predicate<String>> open = new HashMap<>();

  private final Deque<Unit> stack = new ArrayDeque<>();
  private List<Checked> others = List.of();
  private boolean shadowed;

  /**
   * A fault in another file ends the check, even if the phrase that named that file could be set
   * aside.
   */
  private Optional<BadInput> fault = Optional.empty();

  private Linker(Project project, boolean neighboursShadow, boolean missingSetAside) {
    this.missingSetAside = missingSetAside;
    this.project = project;
    this.library = new Library();
    this.structures = new Structures(library);
    this.neighboursShadow = neighboursShadow;
    this.dependencies = new Dependencies(project);
    this.uses = new ValueUses(dependencies);
    this.initialisers = new Initialisers(dependencies, library);
  }

  /**
   * Checks the main file and all that it names. Outside dune, a file such as list.ml may lie beside
   * a program without being part of it. So it shadows the library's module only if the program then
   * checks.
   *
   * @param missingSetAside whether a module that is not found is set aside, and is not an error
   */
  public static Linker link(Project project, boolean missingSetAside) {
    Linker linker = new Linker(project, true, missingSetAside);
    try {
      linker.checkMain();
      return linker;
    } catch (BadInput first) {
      if (!linker.shadowed || first.diagnostic().kind() == Diagnostic.Kind.NOT_SUPPORTED) {
        throw first;
      }
      try {
        Linker without = new Linker(project, false, missingSetAside);
        without.checkMain();
        return without;
      } catch (BadInput second) {
        throw first;
      }
    }
  }

  private void checkMain() {
    try {
      project.alwaysLinked().forEach(unit -> load(unit, new Span(unit.implementation(), 0, 0)));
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

  /**
   * The other files, in the order in which they run.
   *
   * @throws Gap if a verdict might depend on how they are linked
   */
  public List<Checked> others() {
    if (others.size() < checked.size() - 1) {
      List<Checked> ordered =
          scriptOrder().stream().filter(checked::containsKey).map(checked::get).toList();
      Map<Unit, Site> sites = new LinkedHashMap<>();
      ordered.forEach(file -> sites.put(file.unit(), file.site()));
      initialisers.settle(sites);
      others = ordered;
    }
    return others;
  }

  /** The other files, with those that only an alias names. */
  public List<Unit> scriptOrder() {
    return dependencies.inOrder(checked.keySet());
  }

  /** Whether phrases after the main file can give a module this name without hiding another. */
  public boolean isFree(Name module) {
    return main()
        .scope()
        .lookUpModule(module)
        .filter(it -> !(it instanceof Meaning.Missing))
        .isEmpty();
  }

  /** Checks more phrases, as if they followed the main file and saw only what it shows. */
  public Namespace follow(List<Item> items, Namespace earlier, Site site) {
    Environment scope = main().scope().copy();
    scope.open(main().shown());
    scope.open(earlier);
    return structures.structure(items, scope, site);
  }

  private Checked check(Unit unit) {
    stack.push(unit);
    open.put(unit, module -> false);
    Site site = Site.top(unit.equals(project.main()) ? "" : project.path(unit), new Unifier());
    Project.Text text = project.text(unit);
    Environment scope = start(unit);
    // Dune does not see the names inside a specification.
    open.put(unit, module -> !unit.component().inDune() || text.names(module));
    Set<TypeConstructor> introduced = new HashSet<>();
    Namespace shown = structures.structure(text.items(), scope, site.alsoTelling(introduced::add));
    shown.introduced.addAll(introduced);
    open.put(unit, module -> false);
    if (unit.signature().isPresent()) {
      Source signature = unit.signature().get();
      shown =
          structures.seal(
              shown, project.declarations(signature), start(unit), site, new Span(signature, 0, 0));
    }
    Checked done = new Checked(unit, site, scope, shown);
    text.modules().forEach(names -> loadUntyped(done, names));
    uses.note(unit, site);
    open.remove(stack.pop());
    checked.put(unit, done);
    return done;
  }

  /** Dune opens the modules of the flags, and then one with an alias for each file. */
  private Environment start(Unit unit) {
    Component component = unit.component();
    Environment scope = library.environment(new Neighbours(unit));
    Span top = new Span(unit.implementation(), 0, 0);
    List<String> opened = component.flags().opened();
    for (String module : opened) {
      Name name = Name.ofPath(module, top);
      try {
        scope.open(scope.module(name).asStructure(top));
      } catch (Gap gap) {
        scope.open(Namespace.refused(gap, top));
      }
    }
    if (!opened.isEmpty() && component.stanza().filter(Stanza::opensItsModules).isPresent()) {
      Namespace siblings = Namespace.with(names -> names.include(aliases(component)));
      siblings.modules.remove(unit.name());
      scope.open(siblings);
    }
    return scope;
  }

  /**
   * Reads the files that may be linked although typing did not come to them. Dune links a file of
   * an executable wherever its name starts a path, even if an {@code open} gives that name another
   * meaning.
   */
  private void loadUntyped(Checked file, ModuleNames names) {
    Unit unit = file.unit();
    if (!file.site().findings().setAside.isEmpty()) {
      UntypedNames.read(names, start(unit), file.scope());
    }
    if (unit.component().inDune() && !unit.component().isLibrary()) {
      for (Name name : names.free()) {
        project
            .member(name.last(), unit.component())
            .filter(other -> !other.equals(unit))
            .ifPresent(other -> load(other, name.span()));
      }
    }
  }

  private Namespace load(Unit unit, Span use) {
    if (fault.isPresent()) {
      throw fault.get();
    }
    if (open.containsKey(unit)) {
      List<Unit> cycle = new ArrayList<>(stack);
      Collections.reverse(cycle);
      throw Faults.type(
          use,
          "These files name each other in a cycle: "
              + Stream.concat(cycle.stream().skip(cycle.indexOf(unit)), Stream.of(unit))
                  .map(each -> each.implementation().name())
                  .collect(Collectors.joining(" -> "))
              + ".");
    }
    Unit user = Objects.requireNonNullElse(stack.peek(), project.main());
    dependencies.add(
        user,
        unit,
        open.getOrDefault(user, module -> false).test(unit.name()) ? Tie.NAMED : Tie.POSSIBLE);
    return faulting(() -> checked.containsKey(unit) ? checked.get(unit) : check(unit)).shown();
  }

  private <T> T faulting(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInput bad) {
      fault = fault.or(() -> Optional.of(bad));
      throw fault.get();
    }
  }

  /** The module that dune generates, with an alias for each file of a component. */
  private Namespace aliases(Component component) {
    return wrappers.computeIfAbsent(
        component,
        key ->
            Namespace.with(
                names ->
                    project
                        .members(component)
                        .forEach(name -> names.modules.put(name, new File(name, component)))));
  }

  /** The module of a file. */
  private final class File implements Meaning.OfFile {
    private final String name;
    private final Component component;

    File(String name, Component component) {
      this.name = name;
      this.component = component;
    }

    private Unit unit(Name use) {
      return faulting(
          () ->
              project
                  .member(name, component)
                  .orElseThrow(() -> Faults.type(use.span(), "Unbound module " + use + ".")));
    }

    @Override
    public MlModule resolve(Name use) {
      return load(unit(use), use.span());
    }

    @Override
    public Optional<MlModule> ifRead() {
      return project.member(name, component).map(checked::get).map(Checked::shown);
    }

    /** What the main file has an alias for is among its exports, and so is read. */
    @Override
    public Meaning<MlModule> alias(Name use) {
      Unit user = Objects.requireNonNullElse(stack.peek(), project.main());
      if (!component.isLibrary() || user.equals(project.main())) {
        return Meaning.of(resolve(use));
      }
      dependencies.add(user, unit(use), Tie.ALIAS);
      return this;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof File file
          && name.equals(file.name)
          && component.equals(file.component);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }
  }

  /** The other files, as one file sees them. */
  private final class Neighbours implements Units {
    private final Unit from;
    private final Map<String, Optional<Meaning<MlModule>>> found = new HashMap<>();

    Neighbours(Unit from) {
      this.from = from;
    }

    @Override
    public Optional<Meaning<MlModule>> find(Name module, boolean standard) {
      Meaning.Missing missing =
          use -> {
            throw project.missing(use, from.component());
          };
      return found
          .computeIfAbsent(module.last(), name -> faulting(() -> search(name, standard)))
          .or(
              () ->
                  (missingSetAside && !standard && !module.last().equals(from.name()))
                      ? Optional.of(missing)
                      : Optional.empty());
    }

    /** A library is its file of the same name, or else has each of its files as a module. */
    private Optional<Meaning<MlModule>> search(String module, boolean standard) {
      Optional<Unit> unit =
          project
              .find(module, from.component())
              .filter(other -> !other.equals(from) && !(standard && !mayShadow(other)));
      if (unit.isPresent()) {
        shadowed |= standard && !unit.get().component().inDune();
        return Optional.of(new File(module, unit.get().component()));
      }
      return project
          .library(module, from.component())
          .map(
              other ->
                  project.members(other).contains(module)
                      ? new File(module, other)
                      : Meaning.of(aliases(other)));
    }

    private boolean mayShadow(Unit unit) {
      return !open.containsKey(unit)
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
