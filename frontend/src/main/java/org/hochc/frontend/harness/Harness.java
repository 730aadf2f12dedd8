package org.hochc.frontend.harness;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.source.Span;
import org.hochc.frontend.flow.Types;
import org.hochc.frontend.ir.Binding;
import org.hochc.frontend.ir.Conditions;
import org.hochc.frontend.ir.Constant;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.External;
import org.hochc.frontend.ir.Interface;
import org.hochc.frontend.ir.Interface.Export;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.ir.Refined;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.ir.Variable;
import org.hochc.frontend.ir.Variant;

/** The questions that can be asked of one program. */
public final class Harness {
  private final Program program;
  private final Definitions definitions;
  private final SharedState state;
  private final Abstraction abstraction;
  private final Admission admission;
  private final History.Finder histories;
  private final Map<External, Monitor> monitors;
  private final Map<Variable, List<Program.Specification>> claims;
  private final Set<Variable> unwritable = new HashSet<>();
  private final Set<SharedState.Store> nameable = new HashSet<>();

  public Harness(Program source) {
    Interface outside = source.exported();
    claims =
        source.specifications().stream()
            .collect(Collectors.groupingBy(claim -> claim.subject().variable()));
    List<Binding> bindings =
        outside.checked() ? Tolerance.passingOn(source.bindings()) : source.bindings();
    List<Binding> relevant = outside.exports().isEmpty() ? List.of() : bindings;
    SharedState before = new SharedState(relevant);
    admission = new Admission(source);
    Emitter emitter = new Emitter(source);
    Monitors inside =
        new Monitors(emitter, new Definitions(relevant), admission, outside.checked());
    if (!outside.exports().isEmpty()) {
      bindings =
          inside.insert(
              bindings, source.specifications(), code -> before.storeOf(code).isPresent());
    }
    program = emitter.finish(bindings, source.entries(), source.specifications());
    monitors = inside.asked();
    definitions = new Definitions(bindings);
    state = monitors.isEmpty() ? before : new SharedState(bindings);
    List<Call> calls =
        outside.exports().stream()
            .filter(export -> !outside.checked() || export.role() != Interface.Role.HIDDEN)
            .flatMap(export -> callsOf(export).stream())
            .toList();
    outside.exports().stream()
        .filter(export -> export.obstacle().isPresent())
        .forEach(export -> unwritable.add(export.entry().variable()));
    abstraction = new Abstraction(outside, program.exceptions(), calls, state);
    histories = new History.Finder(calls, state, abstraction);
    calls.stream()
        .filter(call -> call.arity() == 0 && abstraction.showsState(call.outer()))
        .forEach(call -> state.storeOf(call.function()).ifPresent(nameable::add));
  }

  /** The entries, each called once, and the specifications, each after any history. */
  public Task whole() {
    List<Task.Scenario> scenarios = new ArrayList<>();
    for (Program.Entry entry : program.entries()) {
      scenarios.add(
          new Task.Scenario(
              Call.of(entry, Refined.plain(entry.variable().type()), entry.span()),
              List.of(),
              false));
    }
    List<Call> specified = program.specifications().stream().map(this::callOf).toList();
    specified.forEach(
        call -> scenarios.add(new Task.Scenario(call, writable(histories.of(call)), true)));
    return new Task(program, scenarios, false, monitors, () -> wholeModel(specified));
  }

  /** The top level alone. */
  public Task topLevel() {
    Program alone =
        program
            .withCode(runnable(List.of()), List.of(), List.of())
            .withDefinitions(definition -> false);
    return new Task(alone, List.of(), false, monitors, () -> alone);
  }

  /** Whether anything that the top level does might raise an exception. */
  public boolean topLevelMayFail() {
    List<Binding> code = runnable(List.of());
    return !new Escapes(code, definitions, program.exceptions())
        .of(new Expr.Block(code, Constant.UNIT))
        .isEmpty();
  }

  /**
   * The exports that have no specification, and that one look at all the code shows never to raise.
   */
  public Set<Export> silentAmong(List<Export> exports) {
    Escapes escapes = new Escapes(program.bindings(), definitions, program.exceptions());
    return exports.stream()
        .filter(
            export ->
                !claims.containsKey(export.entry().variable())
                    && escapes.ofUsing(export.entry().variable()).isEmpty())
        .collect(Collectors.toSet());
  }

  /** The code that calls of some exports may execute. */
  public List<Binding> reachedBy(Collection<Export> exports) {
    return Slice.of(
        program.bindings(),
        definitions,
        exports.stream().map(export -> export.entry().variable()).toList(),
        statement -> false);
  }

  /**
   * An export after any history: on the arguments that its specifications allow, or else on any.
   */
  public Task export(Export export) {
    return task(callsOf(export), UnaryOperator.identity());
  }

  /** An export, as if it had just one specification. */
  public Task export(Export export, Refined type) {
    return task(
        List.of(call(export, type, Conditions.NONE, export.entry().span())),
        UnaryOperator.identity());
  }

  /** An export, as if it were a fault to raise one exception on purpose. */
  public Task exportNotRaising(Export export, String exception) {
    UnaryOperator<Expr> blame =
        expr ->
            expr instanceof Expr.Raise raise
                    && raise.cause() == Expr.Cause.DELIBERATE
                    && nameOf(definitions.constructorOf(raise)).equals(exception)
                ? new Expr.Raise(raise.exception(), Expr.Cause.EXPLICIT, raise.type(), raise.span())
                : expr;
    return task(callsOf(export), code -> Rewrite.everywhere(code, blame));
  }

  /**
   * The names of the exceptions that an export may raise on purpose, for all that its text shows.
   */
  public Set<String> deliberateExceptions(Export export) {
    List<Binding> code = provable(rootsOf(callsOf(export)));
    return new Escapes(code, definitions, program.exceptions())
        .ofUsing(export.entry().variable()).stream()
            .filter(Escapes.Thrown::isDeliberate)
            .map(thrown -> nameOf(thrown.constructor()))
            .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static String nameOf(Optional<Variant.Constructor> exception) {
    return exception.map(Variant.Constructor::name).orElse("_");
  }

  /** The code that a run of a task may execute, leaving aside the calls of its histories. */
  public List<Binding> reachedBy(Task task) {
    List<Variable> called =
        task.scenarios().stream().flatMap(scenario -> scenario.call().code()).toList();
    return Slice.of(task.program().bindings(), definitions, called, statement -> !task.ofExport());
  }

  /** Whether a handler may catch the failure of an assertion in some code. */
  public boolean mayCatchAssertions(List<Binding> code) {
    return new Escapes(code, definitions, program.exceptions()).handles(Expr.Cause.ASSERTION);
  }

  private List<Call> callsOf(Export export) {
    List<Program.Specification> own = claims.getOrDefault(export.entry().variable(), List.of());
    return own.isEmpty()
        ? List.of(
            call(
                export,
                Refined.plain(export.entry().variable().type()),
                Conditions.NONE,
                export.entry().span()))
        : own.stream()
            .map(
                claim ->
                    export.role() == Interface.Role.HIDDEN
                        ? callOf(claim)
                        : call(export, claim.type(), claim.conditions(), claim.span()))
            .toList();
  }

  private Call call(Export export, Refined type, Conditions conditions, Span span) {
    Variable function = export.entry().variable();
    List<Integer> stages = state.makesState(function) ? definitions.stagesOf(function) : List.of();
    return new Call(
        export.entry(),
        type,
        conditions,
        export.outer(),
        span,
        stages.isEmpty() ? List.of(type.parameters().size()) : stages);
  }

  /** A specification is a claim about all arguments, whether or not the exports can make them. */
  private Call callOf(Program.Specification claim) {
    Export export = program.exported().exportOf(claim.subject());
    Call call = call(export, claim.type(), claim.conditions(), claim.span());
    List<Type> parameters = Type.parametersOf(claim.type().type());
    return new Call(
        call.entry(),
        call.type(),
        call.conditions(),
        Type.function(parameters, Type.resultOf(export.outer(), parameters.size())),
        call.span(),
        call.stages());
  }

  private Program wholeModel(List<Call> specified) {
    Emitter emitter = new Emitter(program);
    List<Binding> bindings = new ArrayList<>(program.bindings());
    List<Program.Specification> driven =
        specified.stream().map(call -> drive(emitter, call, Optional.empty(), bindings)).toList();
    return emitter.finish(bindings, program.entries(), driven);
  }

  private Task task(List<Call> calls, UnaryOperator<List<Binding>> change) {
    List<Variable> roots = rootsOf(calls);
    return new Task(
        program.withCode(change.apply(runnable(roots)), List.of(), List.of()),
        calls.stream()
            .map(call -> new Task.Scenario(call, writable(histories.of(call)), true))
            .toList(),
        true,
        monitors,
        () -> exportModel(calls, change.apply(provable(roots))));
  }

  /** The calls of a history that can be written as OCaml. */
  private List<Call> writable(History history) {
    return history.calls().stream()
        .filter(
            call ->
                !unwritable.contains(call.function())
                    && (call.stages().size() == 1 || call.conditions().requires().isEmpty()))
        .toList();
  }

  /** Whether a function that has no code here might change what a task's calls do. */
  public boolean dependsOnOmitted(Task task) {
    return !program.exported().omitted().isEmpty()
        && task.scenarios().stream()
            .anyMatch(
                scenario ->
                    scenario.claimed()
                        && rootsOf(List.of(scenario.call())).stream()
                            .anyMatch(root -> state.storeOf(root).isPresent()));
  }

  private List<Variable> rootsOf(List<Call> calls) {
    return Stream.concat(
            calls.stream(), calls.stream().flatMap(call -> histories.of(call).calls().stream()))
        .flatMap(Call::code)
        .toList();
  }

  /** What a real run needs: every statement of the top level. */
  private List<Binding> runnable(List<Variable> roots) {
    return Slice.of(program.bindings(), definitions, roots, statement -> true);
  }

  /** What a proof needs: only the statements that may change the state of the roots. */
  private List<Binding> provable(List<Variable> roots) {
    Set<SharedState.Store> stores =
        roots.stream().flatMap(root -> state.storeOf(root).stream()).collect(Collectors.toSet());
    return Slice.of(
        program.bindings(),
        definitions,
        roots,
        statement -> state.storeOf(statement.variable()).filter(stores::contains).isPresent());
  }

  private Program exportModel(List<Call> calls, List<Binding> code) {
    Call first = calls.get(0);
    History history = histories.of(first);
    boolean observed =
        history.pooled()
            || first.stages().size() > 1
            || history.calls().stream().anyMatch(abstraction::mayChange);
    Emitter emitter = new Emitter(program);
    Tolerance tolerance =
        new Tolerance(
            emitter, new Escapes(code, definitions, program.exceptions()), calls, observed);
    List<Binding> bindings = new ArrayList<>(tolerance.rewrite(code));
    boolean asked = tolerance.mayFail() || calls.stream().anyMatch(Call::isRefined);
    List<Program.Specification> driven =
        asked
            ? calls.stream()
                .map(call -> drive(emitter, call, Optional.of(tolerance), bindings))
                .toList()
            : List.of();
    return emitter
        .finish(bindings, List.of(), driven)
        .withDefinitions(
            definition ->
                definition.instances().stream()
                    .anyMatch(instance -> instance.variable().equals(first.function())));
  }

  /** The claim that stands for a call: its own if it can be made as it is, or else its driver's. */
  private Program.Specification drive(
      Emitter emitter, Call call, Optional<Tolerance> tolerance, List<Binding> bindings) {
    History history = histories.of(call);
    if (history.calls().isEmpty()
        && call.conditions().isEmpty()
        && call.stages().size() == 1
        && !abstraction.hides(call.outer())
        && tolerance.filter(Tolerance::needsHandler).isEmpty()) {
      return new Program.Specification(call.entry(), call.type(), call.span());
    }
    List<Call> all = Stream.concat(Stream.of(call), history.calls().stream()).toList();
    boolean intrusive =
        all.stream()
            .anyMatch(
                each ->
                    Type.parametersOf(each.outer()).stream().anyMatch(Types::holdsFunctions)
                        && state.storeOf(each.function()).filter(nameable::contains).isPresent());
    Driver.Written driver =
        new Driver(emitter, abstraction, call, history, admission)
            .write(code -> tolerance.map(each -> each.around(code)).orElse(code), intrusive);
    bindings.add(driver.binding());
    return driver.claim();
  }
}
