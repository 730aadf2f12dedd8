package org.hochc.frontend.lower;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.hochc.core.source.BadInput;
import org.hochc.core.source.Source;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Binding;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.External;
import org.hochc.frontend.ir.IntegerKind;
import org.hochc.frontend.ir.Label;
import org.hochc.frontend.ir.Operand;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.ir.Variable;
import org.hochc.frontend.project.Project;
import org.hochc.frontend.typing.Typer;
import org.hochc.frontend.typing.tree.Binder;
import org.hochc.frontend.typing.tree.Group;
import org.hochc.frontend.typing.tree.TypedProgram;

/** Compiles OCaml text to the core language. */
public final class Compiler {
  private final TypedProgram typed;
  private final Compilation compilation;
  private final Lowering top;
  private final Steps steps;

  private Compiler(Source source, TypedProgram typed, IntegerKind integers) {
    this.typed = typed;
    this.compilation = new Compilation(source, typed, integers);
    this.top = new Lowering(compilation, Frame.root(Optional.empty()));
    this.steps = new Steps(compilation);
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
    Project project =
        request
            .file()
            .map(file -> Project.around(source, file, request.includes(), request.unsaved(), files))
            .orElseGet(() -> Project.alone(source));
    TypedProgram typed = Typer.check(project).withEntries(request.entries());
    return new Compiler(source, typed, request.integers()).program(source, request.integers());
  }

  /** Compiles a source that stands alone, with the entry of that name or else the default one. */
  public static Program compile(Source source, Optional<String> entry) {
    return compile(source, Request.of(entry.stream().toList(), Request.Scope.ENTRIES));
  }

  private Program program(Source source, IntegerKind integers) {
    List<TypedProgram.SetAside> setAside = new ArrayList<>(typed.setAside());
    for (Group group : typed.groups()) {
      new Lets(top)
          .defineAtTop(group, steps)
          .filter(aside -> aside.span().source().equals(source))
          .ifPresent(setAside::add);
    }
    List<Program.Specification> specifications = new ArrayList<>();
    Map<Binder, Program.Entry> entries = new LinkedHashMap<>();
    Set<Binder> specified = new HashSet<>();
    for (TypedProgram.Specification claim : typed.specifications()) {
      Program.Entry subject = entry(claim.subject());

      Binder binder = claim.subject().use().binder();
      boolean aboutEntry =
          typed.entries().stream().anyMatch(entry -> entry.use().binder().equals(binder));
      specified.add(binder);
      // A specification without predicates only says at which type to call the entry, unless the
      // result holds functions, of which it says that they do not fail.
      Type result = Type.resultOf(subject.variable().type(), subject.parameters().size());
      if (aboutEntry
          && !entries.containsKey(binder)
          && Refinements.isTrivial(claim.type())
          && !Grounding.holds(result, Type.Arrow.class::isInstance)) {
        entries.put(binder, subject);
      } else {
        specifications.add(
            new Program.Specification(
                subject, compilation.refinements().convert(claim.type()), claim.span()));
      }
    }
    for (TypedProgram.Callee entry : typed.entries()) {
      if (specified.add(entry.use().binder())) {
        entries.put(entry.use().binder(), entry(entry));
      }
    }
    List<Binding> own = steps.finish();
    List<External> externals = compilation.externals().all();
    return new Program(
        source,
        typed.script(),
        compilation.finish(own),
        List.copyOf(entries.values()),
        List.copyOf(specifications),
        definitions(),
        externals,
        compilation.grounding().exceptions(),
        integers,
        setAside.stream().map(TypedProgram.SetAside::notice).toList(),
        compilation.variableCount());
  }

  private Program.Entry entry(TypedProgram.Callee callee) {
    Operand value = top.operand(callee.use(), steps);
    return entry(
        value instanceof Variable variable
            ? variable
            : steps.bind(callee.use().binder().name(), value),
        callee.text(),
        callee.labels(),
        callee.use().span());
  }

  private Program.Entry entry(Variable variable, String text, List<Label> labels, Span span) {
    List<String> names = new ArrayList<>();
    Expr value = compilation.definitionOf(variable).orElse(variable);
    while (value instanceof Expr.Lambda lambda) {
      for (Variable parameter : lambda.parameters()) {
        names.add(parameter.name());
      }
      value = lambda.body() instanceof Expr.Block block ? block.result() : lambda.body();
    }
    List<Program.Parameter> parameters = new ArrayList<>();
    for (Type type : Type.parametersOf(variable.type())) {
      int index = parameters.size();
      parameters.add(
          new Program.Parameter(
              index < labels.size() ? labels.get(index) : Label.NONE,
              index < names.size() ? names.get(index) : "",
              type));
    }
    return new Program.Entry(variable, text, List.copyOf(parameters), span);
  }

  private List<Program.Definition> definitions() {
    List<Program.Definition> definitions = new ArrayList<>();
    for (Binder binder : typed.values()) {
      List<Label> labels = binder.type().labels();
      if (labels.isEmpty()) {
        continue;
      }
      List<Program.Entry> instances = new ArrayList<>();
      for (Operand instance : top.frame().instancesOf(binder)) {
        instances.add(entry((Variable) instance, binder.qualifiedName(), labels, binder.span()));
      }
      definitions.add(
          new Program.Definition(binder.qualifiedName(), List.copyOf(instances), binder.span()));
    }
    return List.copyOf(definitions);
  }
}
