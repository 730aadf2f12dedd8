package org.hochc.frontend.trusted.harness;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Interface.Export;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.RaiseContract;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Rewrite;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * Makes the {@linkplain Task tasks} of one program: for its entries, its top level, and each
 * export.
 */
public final class Harness {
  /** The code of each task has to be prepared, so in a larger module it gets only the nearest. */
  private static final int MOST_OTHER_CALLS = 48;

  private final Program program;
  private final BoundValues definitions;
  private final Slice.Slicer slicer;
  private final SharedState state;
  private final ExportCalls calls;
  private final List<Call> all;
  private final Set<Program.Specification> unmonitored;
  private final Models models;
  private final Map<External, Monitor> monitors;
  private final Set<Variable> unwritable = new HashSet<>();

  public Harness(Program source) {
    Interface outside = source.exported();

    List<Binding> bindings =
        outside.checked() ? Tolerance.passingOn(source.bindings()) : source.bindings();
    List<Binding> relevant = outside.exports().isEmpty() ? List.of() : bindings;
    SharedState before = new SharedState(bindings, !outside.applications().isEmpty());
    Admission admission = new Admission(source);
    Emitter emitter = new Emitter(source);
    Monitors inside =
        new Monitors(emitter, new BoundValues(relevant), admission, outside.checked());
    if (!outside.exports().isEmpty()) {
      bindings =
          inside.insert(
              bindings, source.specifications(), code -> before.storeOf(code).isPresent());
    }
    program = emitter.finish(bindings, source.entries(), source.specifications());
    monitors = inside.asked();
    unmonitored = inside.unchecked();
    definitions = new BoundValues(bindings);
    slicer = new Slice.Slicer(definitions);
    state =
        monitors.isEmpty() ? before : new SharedState(bindings, !outside.applications().isEmpty());
    calls = new ExportCalls(program, definitions, state);
    all = calls.all();
    models = new Models(program, definitions, state, admission, all);
    outside.exports().stream()
        .filter(export -> export.obstacle().isPresent())
        .forEach(export -> unwritable.add(export.entry().variable()));
  }

  /** The entries, each called once, and the specifications, each after any history. */
  public Task whole() {
    List<Task.Scenario> scenarios = new ArrayList<>();
    for (Program.Entry entry : program.entries()) {
      Call call = Call.of(entry, Refined.plain(entry.variable().type()), entry.span());
      boolean takesFunctions =
          entry.parameters().stream()
              .anyMatch(parameter -> TypeContents.holdsFunctions(parameter.type()));
      // A proof lets such a function do anything to the state, but a run only calls some exports.
      scenarios.add(
          new Task.Scenario(
              call,
              takesFunctions ? afterHistory(call, false).history() : List.of(),
              List.of(),
              takesFunctions && state.exists(),
              false));
    }
    List<Call> specified = program.specifications().stream().map(calls::of).toList();
    specified.forEach(call -> scenarios.add(afterHistory(call, true)));
    return new Task(
        program, scenarios, Optional.empty(), monitors, () -> models.ofWhole(specified));
  }

  /** The top level alone. */
  public Task topLevel() {
    Program alone =
        program
            .withCode(runnable(List.of()), List.of(), List.of())
            .withDefinitions(definition -> false);
    return new Task(alone, List.of(), Optional.empty(), monitors, () -> alone);
  }

  /** Whether any code that the top level can run might raise an exception. */
  public boolean topLevelMayFail() {
    return Walks.any(new Expr.Block(runnable(List.of()), Constant.UNIT), SideEffect.RAISES::isIn);
  }

  /** The exports that have no specification, and can run no code that raises. */
  public Set<Export> silentAmong(List<Export> exports) {
    Inspection inspection =
        new Inspection(
            program.bindings(), program.exported(), definitions, RaiseContract.DELIBERATE);
    return exports.stream()
        .filter(
            export ->
                !calls.isSpecified(export)
                    && inspection.ofUsing(export.entry().variable(), export.outer())
                        == Inspection.Raises.NOTHING)
        .collect(Collectors.toSet());
  }

  /** The specifications that are not checked at some call inside the program. */
  public Set<Program.Specification> unmonitored() {
    return unmonitored;
  }

  /** Whether two top-level values may reach the same cell. */
  public boolean shareState(Variable one, Variable other) {
    return state.storeOf(one).isPresent() && state.storeOf(one).equals(state.storeOf(other));
  }

  /** Whether using a top-level value may write any cell. */
  public boolean mayWrite(Variable value) {
    return state.writes(value);
  }

  /** The code that a call, or one of its history, may execute. */
  public List<Binding> reachedBy(Task.Scenario scenario) {
    List<Variable> roots =
        Stream.concat(Stream.of(scenario.call()), scenario.history().stream())
            .flatMap(Call::code)
            .toList();
    return slicer.of(program.bindings(), roots, statement -> false);
  }

  /** The code that calls of some exports may execute. */
  public List<Binding> reachedBy(Collection<Export> exports) {
    return slicer.of(
        program.bindings(),
        exports.stream().map(export -> export.entry().variable()).toList(),
        statement -> false);
  }

  /**
   * An export after any history: on the arguments that its specifications allow, or else on any.
   */
  public Task export(Export export) {
    return task(calls.of(export), export.contract(), UnaryOperator.identity(), false);
  }

  /**
   * An export, in a program without the statements that do not concern it, which need not return.
   */
  public Task exportAlone(Export export) {
    return task(calls.of(export), export.contract(), UnaryOperator.identity(), true);
  }

  /** An export, as if its contract did not allow one exception. */
  public Task exportNotRaising(Export export, String exception) {
    UnaryOperator<Expr> blame =
        expr ->
            expr instanceof Expr.Raise raise
                    && raise.cause() == Expr.Cause.DELIBERATE
                    && nameOf(definitions.constructorOf(raise)).equals(exception)
                ? new Expr.Raise(raise.exception(), Expr.Cause.EXPLICIT, raise.type(), raise.span())
                : expr;
    return task(
        calls.of(export),
        export.contract().without(exception),
        code -> Rewrite.everywhere(code, blame),
        false);
  }

  /**
   * The names of the exceptions that an export may raise within its contract, for all that its text
   * shows.
   */
  public Set<String> deliberateExceptions(Export export) {
    List<Binding> code = provable(rootsOf(calls.of(export)));
    return new Escapes(code, definitions, program)
        .ofUsing(export.entry().variable()).stream()
            .filter(thrown -> thrown.mayBeAllowedBy(export.contract()))
            .flatMap(
                thrown ->
                    export
                        .contract()
                        .listed()
                        .map(
                            all ->
                                all.stream()
                                    .filter(thrown::mayBe)
                                    .map(Variant.Constructor::name)
                                    .sorted())
                        .orElseGet(() -> Stream.of(nameOf(thrown.constructor()))))
            .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static String nameOf(Optional<Variant.Constructor> exception) {
    return exception.map(Variant.Constructor::name).orElse("_");
  }

  /** The code that a run of a task may execute, leaving aside the calls of its histories. */
  public List<Binding> reachedBy(Task task) {
    List<Variable> called =
        task.scenarios().stream().flatMap(scenario -> scenario.call().code()).toList();
    return slicer.of(task.program().bindings(), called, statement -> !task.ofExport());
  }

  /**
   * Where a closure may come to an export from other code of the program, the code that may have
   * made it, with that of the export.
   */
  public Optional<List<Binding>> withSuppliersOf(Export export) {
    if (!models.mayRunOthersCode(export.entry().variable(), export.outer())) {
      return Optional.empty();
    }
    List<Call> made = calls.of(export);
    return Optional.of(
        made.stream().anyMatch(call -> models.gapOf(call).isPresent())
            ? program.bindings()
            : provable(rootsOf(made)));
  }

  /** Whether a handler may catch the failure of an assertion in some code. */
  public boolean mayCatchAssertions(List<Binding> code) {
    return new Escapes(code, definitions, program).handles(Expr.Cause.ASSERTION);
  }

  private Task task(
      List<Call> made, RaiseContract contract, UnaryOperator<List<Binding>> change, boolean alone) {
    List<Variable> roots = rootsOf(made);
    List<Task.Scenario> scenarios = made.stream().map(call -> afterHistory(call, true)).toList();
    List<Variable> called =
        Stream.concat(
                roots.stream(),
                scenarios.stream().flatMap(Task.Scenario::calls).flatMap(Call::code))
            .toList();
    return new Task(
        program.withCode(
            change.apply(alone ? provable(called) : runnable(called)), List.of(), List.of()),
        scenarios,
        Optional.of(contract),
        monitors,
        () -> models.ofExport(made, contract, change.apply(provable(roots))));
  }

  /** A call, after any calls that can be written as OCaml. */
  private Task.Scenario afterHistory(Call last, boolean claimed) {
    Set<Call> related = new HashSet<>(models.historyOf(last).calls());
    models.relatedTo(last).forEach(related::add);
    List<Call> history =
        related.isEmpty() ? List.of() : all.stream().filter(related::contains).toList();
    boolean partial =
        !history.stream().allMatch(this::isWritable)
            || models.libraryStateOf(last).findAny().isPresent()
            || (claimed && TypeContents.holdsFunctions(program.exceptions()));
    return new Task.Scenario(
        last,
        history.stream().filter(this::isWritable).toList(),
        claimed && (!history.isEmpty() || state.exists())
            ? all.stream()
                .filter(call -> !related.contains(call) && isWritable(call))
                .sorted(
                    Comparator.comparingInt(
                        call -> Math.abs(call.span().start() - last.span().start())))
                .limit(MOST_OTHER_CALLS)
                .toList()
            : List.of(),
        partial,
        claimed);
  }

  private boolean isWritable(Call call) {
    return !unwritable.contains(call.function())
        && (call.stages().size() == 1 || call.conditions().requires().isEmpty());
  }

  /**
   * Something that a caller can do before a call of a task, and that neither its model nor its runs
   * cover. If there is any, the task is safe only if an inspection shows it.
   */
  public Optional<Interface.Omitted> gapOf(Task task) {
    return task.scenarios().stream()
        .filter(Task.Scenario::claimed)
        .flatMap(scenario -> models.gapOf(scenario.call()).stream())
        .findFirst();
  }

  private List<Variable> rootsOf(List<Call> made) {
    return Stream.concat(
            made.stream(), made.stream().flatMap(call -> models.historyOf(call).calls().stream()))
        .flatMap(Call::code)
        .toList();
  }

  /** What a real run needs: every statement of the top level. */
  private List<Binding> runnable(List<Variable> roots) {
    return slicer.of(program.bindings(), roots, statement -> true);
  }

  /** What a proof needs: only the statements that may change the state of the roots. */
  private List<Binding> provable(List<Variable> roots) {
    Set<SharedState.Store> stores =
        roots.stream().flatMap(root -> state.storeOf(root).stream()).collect(Collectors.toSet());
    return slicer.of(
        program.bindings(),
        roots,
        statement -> state.storeOf(statement.variable()).filter(stores::contains).isPresent());
  }
}
