package org.hochc.frontend.trusted.harness;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;

/** Makes the programs that are encoded, in which one call stands for a call and its history. */
final class Models {
  private final Program program;
  private final BoundValues definitions;
  private final SharedState state;
  private final Abstraction abstraction;
  private final History.Finder histories;
  private final Admission admission;

  /** The stores that an exported value shows a cell of. */
  private final Set<SharedState.Store> nameable = new HashSet<>();

  Models(
      Program program,
      BoundValues definitions,
      SharedState state,
      Admission admission,
      List<Call> calls) {
    this.program = program;
    this.definitions = definitions;
    this.state = state;
    this.admission = admission;
    this.abstraction = new Abstraction(program.exported(), program.exceptions(), calls, state);
    this.histories = new History.Finder(calls, state, abstraction);
    calls.stream()
        .filter(call -> call.arity() == 0 && abstraction.showsState(call.outer()))
        .forEach(call -> state.storeOf(call.function()).ifPresent(nameable::add));
  }

  History historyOf(Call call) {
    return histories.of(call);
  }

  /** The whole program, with its entries and some specifications. */
  Program ofWhole(List<Call> specified) {
    Emitter emitter = new Emitter(program);
    Stream<Type> entered = program.entries().stream().map(entry -> entry.variable().type());
    List<Binding> code =
        withoutReentry(program.bindings(), Stream.concat(entered, typesOf(specified)), emitter);
    List<Binding> bindings = beforeDrivers(code, specified, emitter);
    List<Program.Specification> driven =
        specified.stream().map(call -> drive(emitter, call, Optional.empty(), bindings)).toList();
    return emitter.finish(bindings, program.entries(), driven);
  }

  /** The calls of one export in the code that they need. It has no call if none can fail. */
  Program ofExport(List<Call> calls, List<Binding> needed) {
    Call first = calls.get(0);
    History history = histories.of(first);
    boolean observed =
        history.pooled()
            || first.stages().size() > 1
            || history.calls().stream().anyMatch(abstraction::mayChange);
    Emitter emitter = new Emitter(program);
    List<Binding> code = withoutReentry(needed, typesOf(calls), emitter);
    Tolerance tolerance =
        new Tolerance(emitter, new Escapes(code, definitions, program), calls, observed);
    List<Binding> bindings = beforeDrivers(tolerance.rewrite(code), calls, emitter);
    boolean asked = tolerance.mayFail() || calls.stream().anyMatch(Call::isRefined);
    List<Program.Specification> driven =
        asked
            ? calls.stream()
                .map(call -> drive(emitter, call, Optional.of(tolerance), bindings))
                .toList()
            : List.of();
    boolean plain =
        driven.size() == 1
            && !Refined.saysSomething(driven.get(0).type())
            && !TypeContents.holdsFunctions(
                driven.get(0).type().after(driven.get(0).subject().parameters().size()).type());
    return emitter
        .finish(
            bindings,
            plain ? List.of(driven.get(0).subject()) : List.of(),
            plain ? List.of() : driven)
        .withDefinitions(
            definition ->
                definition.instances().stream()
                    .anyMatch(instance -> instance.variable().equals(first.function())));
  }

  private List<Binding> beforeDrivers(List<Binding> code, List<Call> calls, Emitter emitter) {
    boolean interruptible = calls.stream().map(histories::of).anyMatch(History::isInterruptible);
    return new ArrayList<>(interruptible ? Interruptions.passingOn(code, emitter) : code);
  }

  /** The types at which a caller sees some calls, and those that may come before them. */
  private Stream<Type> typesOf(List<Call> calls) {
    return Stream.concat(
            calls.stream(), calls.stream().flatMap(call -> histories.of(call).calls().stream()))
        .map(Call::outer);
  }

  private List<Binding> withoutReentry(List<Binding> code, Stream<Type> seen, Emitter emitter) {
    return new Suspensions(definitions, program.exported(), abstraction)
        .withoutReentry(code, program.exceptions(), seen, emitter);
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
                    Type.parametersOf(each.outer()).stream().anyMatch(TypeContents::holdsFunctions)
                        && state.storeOf(each.function()).filter(nameable::contains).isPresent());
    Driver.Written driver =
        new Driver(emitter, abstraction, call, history, admission)
            .write(code -> tolerance.map(each -> each.around(code)).orElse(code), intrusive);
    bindings.add(driver.binding());
    return driver.claim();
  }
}
