package org.hochc.frontend.trusted.ocaml.typing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Script;
import org.hochc.frontend.trusted.ocaml.project.Project;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.typing.modules.Linker;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.scope.Findings;
import org.hochc.frontend.trusted.ocaml.typing.scope.Meaning;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedRefinement;

/** Infers the types of a whole program, phrase by phrase, and finds its entries and exports. */
public final class Typer {
  private final Project project;
  private final Linker linker;
  private final Environment environment;
  private final Site site;
  private final Span start;

  private Typer(Project project, boolean missingSetAside) {
    this.project = project;
    this.linker = Linker.link(project, missingSetAside);
    this.environment = linker.main().scope();
    this.site = linker.main().site();
    this.start = new Span(project.main().implementation(), 0, 0);
  }

  /**
   * Checks the phrases of a program.
   *
   * @throws BadInput if it is not OCaml, is ill-typed, runs what is not supported, or is past a
   *     limit
   */
  public static Typer check(Project project) {
    return check(project, false);
  }

  /** The same, where a module that is not found may be set aside. */
  public static Typer check(Project project, boolean missingSetAside) {
    return new Typer(project, missingSetAside);
  }

  /** Whether the file defines {@code main}. */
  public boolean hasMain() {
    return main().isPresent();
  }

  /**
   * The program with some entries, or with the default one if there are no names. It has its
   * exports too, which the caller of an entry or of a specification may use, but no functor is
   * applied.
   *
   * @throws BadInput if an entry is not defined, or needs what is not supported
   */
  public TypedProgram withEntries(List<String> names) {
    linker.others().forEach(file -> file.site().findings().requireWhole());
    site.findings().requireWhole();
    return program(
        names.isEmpty()
            ? defaultEntry().stream().toList()
            : names.stream().distinct().map(this::namedEntry).toList(),
        Exporter.of(linker, Exporter.Functors.LEFT));
  }

  /** The program with its exports, and no entry. */
  public TypedProgram withExports() {
    return withExports(false);
  }

  /** The same, where the arguments of functors may be taken to be {@linkplain Laws lawful}. */
  public TypedProgram withExports(boolean lawful) {
    return program(
        List.of(),
        Exporter.of(linker, lawful ? Exporter.Functors.LAWFUL : Exporter.Functors.APPLIED));
  }

  /** Only the main file's specifications are claims of this check, but all contracts hold. */
  private TypedProgram program(List<TypedProgram.Callee> entries, TypedProgram.Exports exports) {
    Findings found = site.findings();
    List<Linker.Checked> others = linker.others();
    List<Group> groups = new ArrayList<>();
    Map<Binder, Optional<TypedRefinement>> externals = new LinkedHashMap<>();
    for (Linker.Checked file : Stream.concat(others.stream(), Stream.of(linker.main())).toList()) {
      groups.addAll(file.site().groups());
      externals.putAll(file.site().findings().externals);
    }
    List<TypedProgram.Specification> specifications =
        found.claims.stream()
            .map(
                claim ->
                    new TypedProgram.Specification(
                        Callees.of(
                            claim.subject(),
                            claim.type(),
                            claim.subject().binder().qualifiedName()),
                        claim.refinement(),
                        claim.span()))
            .toList();
    found.claimsInFunctors.stream()
        .filter(span -> found.claims.stream().noneMatch(claim -> claim.span().equals(span)))
        .forEach(project::leaveUnchecked);
    Script script = project.script(linker.scriptOrder());
    for (Source application : exports.applications().keySet()) {
      script = script.followedBy(application);
    }
    return new TypedProgram(
        groups,
        found.values,
        externals,
        entries,
        specifications,
        exports,
        List.copyOf(found.setAside.values()),
        script);
  }

  private Optional<Meaning<Binder>> main() {
    return environment
        .lookUp(Name.of("main", start))
        .filter(
            meaning ->
                !(meaning instanceof Meaning.Known<Binder> known
                    && known.value().global().isPresent()));
  }

  private Optional<TypedProgram.Callee> defaultEntry() {
    Name main = Name.of("main", start);
    Optional<Findings.Last> entry =
        main().map(meaning -> new Findings.Last(meaning, "main")).or(site.findings()::last);
    return entry
        .filter(last -> !last.value().resolve(main).type().labels().isEmpty())
        .map(last -> callee(last.value().resolve(main), last.text()));
  }

  private TypedProgram.Callee namedEntry(String written) {
    List<String> parts = new ArrayList<>(List.of(written.split("(?<=[A-Za-z0-9_'])\\.", -1)));
    String bare = parts.remove(parts.size() - 1).replaceAll("[() ]", "");
    Name name = new Name(parts, bare.isEmpty() ? "_" : bare, start);
    Binder binder;
    try {
      binder = environment.value(name);
    } catch (BadInput e) {
      throw e.diagnostic().kind() == Diagnostic.Kind.TYPE
          ? Faults.type(start, "The entry is not defined. " + e.getMessage())
          : e;
    }
    if (binder.global().isPresent()) {
      throw Faults.type(start, "The entry " + name + " is not defined in this program.");
    }
    if (binder.type().labels().isEmpty()) {
      throw Faults.type(binder.span(), "The entry " + name + " is not a function.");
    }
    return callee(binder, name.toString());
  }

  private TypedProgram.Callee callee(Binder binder, String text) {
    site.unifier().measure(binder.type(), binder.span());
    return Callees.of(
        new Typed.Use(binder, site.unifier().instanceOf(binder.quantified()), binder.span()),
        binder.type(),
        text);
  }
}
