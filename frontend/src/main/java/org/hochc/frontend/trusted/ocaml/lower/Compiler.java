package org.hochc.frontend.trusted.ocaml.lower;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ocaml.project.Project;
import org.hochc.frontend.trusted.ocaml.syntax.Survey;
import org.hochc.frontend.trusted.ocaml.typing.Typer;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;

/** Compiles OCaml text to the core language. */
public final class Compiler {
  private final TypedProgram typed;
  private final Compilation compilation;
  private final Lowering top;
  private final Steps steps;
  private final Entries callees;
  private final Exports exports;
  private final Map<Binder, Program.Entry> entries = new LinkedHashMap<>();
  private final List<Program.Specification> specifications = new ArrayList<>();

  private Compiler(Source source, TypedProgram typed, Request request) {
    this.typed = typed;
    this.compilation = new Compilation(source, typed, request);
    this.top = new Lowering(compilation, Frame.root(Optional.empty()));
    this.steps = new Steps(compilation);
    this.callees = new Entries(top, steps, typed.groups());
    this.exports = new Exports(callees, typed.exports(), request.raiseTagsBind());
  }

  /**
   * Parses, checks and lowers a program. One that is nested nearly as deep as the limit needs a
   * thread with a large stack.
   *
   * @throws BadInput if it is not OCaml, is ill-typed, is not supported, or is past a limit
   */
  public static Program compile(Source source, Request request) {
    return compile(source, request, file -> {});
  }

  /** Compiles, and tells a listener of each other file that is read or looked for. */
  public static Program compile(Source source, Request request, Consumer<Path> files) {
    return compile(source, request, files, typed -> List.of());
  }

  /** The same, with the warnings that a reviewer has about the typed program. */
  public static Program compile(
      Source source,
      Request request,
      Consumer<Path> files,
      Function<TypedProgram, List<Notice>> reviewer) {
    Project project =
        request
            .file()
            .map(file -> Project.around(source, file, request.includes(), request.unsaved(), files))
            .orElseGet(() -> Project.alone(source));
    Typer typer = Typer.check(project, request.missingModulesSetAside());
    boolean all =
        switch (request.scope()) {
          case ENTRIES -> false;
          case EXPORTS -> true;
          case MAIN_OR_EXPORTS -> request.entries().isEmpty() && !typer.hasMain();
        };
    TypedProgram typed =
        all ? typer.withExports(request.lawfulArguments()) : typer.withEntries(request.entries());
    List<Notice> warnings = new ArrayList<>(project.notices());
    project.main().signature().ifPresent(text -> warnings.addAll(Survey.of(text).notices()));
    warnings.addAll(reviewer.apply(typed));
    warnings.addAll(typed.exports().notices());
    return new Compiler(source, typed, request).program(project, all, warnings);
  }

  /** Compiles a source that stands alone, with the entry of that name or else the default one. */
  public static Program compile(Source source, Optional<String> entry) {
    return compile(source, Request.of(entry.stream().toList(), Request.Scope.ENTRIES));
  }

  private Program program(Project project, boolean all, List<Notice> earlier) {
    Source source = project.main().implementation();
    List<TypedProgram.SetAside> setAside = new ArrayList<>(typed.setAside());
    for (Group group : typed.groups()) {
      new Lets(top)
          .defineAtTop(group, steps)
          .filter(aside -> aside.span().source().equals(source))
          .ifPresent(setAside::add);
    }
    boolean histories = all || specificationsNeedExports();
    if (histories) {
      exports.lowerAll();
    }
    lowerCalls();
    if (!histories && !specifications.isEmpty() && !compilation.libraryState().isEmpty()) {
      exports.lowerAll();
    }
    exports.separateFromSubjects();
    boolean intrudes =
        specifications.isEmpty()
            && entries.values().stream().anyMatch(Compiler::takesCellsOrFunctions)
            && hasState();
    if (intrudes) {
      exports.lowerMonomorphic();
    }
    if (all || !specifications.isEmpty()) {
      top.constructor(Builtins.ASSERT_FAILURE, compilation.grounding().exceptions());
      compilation.grounding().exceptions().declare(Interface.INTERRUPTION, List.of(), List.of());
      compilation.grounding().exceptions().markLastAsStandard();
    }
    List<Binding> own = steps.finish();
    List<External> externals = compilation.externals().all();
    Survey survey = Survey.of(source);
    return new Program(
        source,
        typed.script(),
        compilation.finish(own),
        List.copyOf(entries.values()),
        List.copyOf(specifications),
        callees.definitions(typed.values()),
        externals,
        compilation.grounding().exceptions(),
        compilation.integers(),
        Stream.of(
                earlier.stream(),
                survey.notices().stream(),
                setAside.stream()
                    .filter(aside -> !project.hasNoted(aside.cause()))
                    .map(TypedProgram.SetAside::notice))
            .flatMap(notices -> notices)
            .toList(),
        assertions(survey.assertKeywords()),
        all || intrudes || !specifications.isEmpty()
            ? exports.finish(all, compilation.libraryState())
            : Interface.NONE,
        compilation.variableCount());
  }

  /**
   * Calls of the exports may change the state that a subject sees, and one may be its only name.
   */
  private boolean specificationsNeedExports() {
    return !typed.specifications().isEmpty()
        && (hasState()
            || typed.specifications().stream()
                .anyMatch(claim -> exports.nameOf(claim.subject().use().binder()).isEmpty()));
  }

  /** Whether the top level computes a value that may hold a cell. */
  private boolean hasState() {
    return typed.groups().stream()
        .filter(group -> !group.isEffortless())
        .flatMap(group -> group.binders().stream())
        .anyMatch(binder -> TypeContents.mayHoldCells(top.type(binder.type())));
  }

  private static boolean takesCellsOrFunctions(Program.Entry entry) {
    return entry.parameters().stream()
        .map(Program.Parameter::type)
        .anyMatch(TypeContents::mayHoldCells);
  }

  private void lowerCalls() {
    Set<Binder> specified = new HashSet<>();
    for (TypedProgram.Specification claim : typed.specifications()) {
      Program.Entry subject = callees.lower(claim.subject());
      Binder binder = claim.subject().use().binder();
      boolean aboutEntry =
          typed.entries().stream().anyMatch(entry -> entry.use().binder().equals(binder));
      specified.add(binder);
      // A specification without predicates only says at which type to call the entry, unless there
      // is
      // state, in all of which it must hold, or the result holds functions, which must not fail.
      Type result = Type.resultOf(subject.variable().type(), subject.parameters().size());
      if (aboutEntry
          && !entries.containsKey(binder)
          && Refinements.isTrivial(claim.type())
          && !hasState()
          && compilation.libraryState().isEmpty()
          && !TypeContents.holds(result, Type.Arrow.class::isInstance)) {
        entries.put(binder, subject);
      } else {
        specifications.add(
            new ClaimLowering(top, steps, claim).lower(exports.subject(claim.subject(), subject)));
      }
    }
    for (TypedProgram.Callee entry : typed.entries()) {
      if (specified.add(entry.use().binder())) {
        entries.put(entry.use().binder(), callees.lower(entry));
      }
    }
  }

  /** The assertions of the user's files. One in code that was never typed has just its keyword. */
  private List<Span> assertions(List<Span> keywords) {
    Set<Span> found = new HashSet<>();
    Deque<Typed> pending = new ArrayDeque<>();
    typed.groups().forEach(group -> group.members().forEach(member -> pending.add(member.value())));
    while (!pending.isEmpty()) {
      Typed next = pending.pop();
      if (next instanceof Typed.Assert assertion && typed.script().holds(assertion.span())) {
        found.add(assertion.span());
      }
      pending.addAll(next.parts());
    }
    TreeMap<Integer, Span> untyped = new TreeMap<>();
    keywords.forEach(keyword -> untyped.put(keyword.start(), keyword));
    for (Span place : found) {
      Optional.ofNullable(untyped.ceilingEntry(place.start()))
          .map(Map.Entry::getValue)
          .filter(
              keyword -> keyword.source().equals(place.source()) && keyword.end() <= place.end())
          .ifPresent(keyword -> untyped.remove(keyword.start()));
    }
    return Stream.concat(found.stream(), untyped.values().stream())
        .sorted(
            Comparator.comparing((Span place) -> place.source().name())
                .thenComparingInt(Span::start))
        .toList();
  }
}
