package org.hochc.frontend.trusted.harness;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.RaiseContract;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * Makes the model of a task: the program that is encoded for a proof, in which one call of a {@link
 * Driver} stands for a call and all its histories.
 */
final class Models {
  private final Program program;
  private final BoundValues definitions;
  private final SharedState state;
  private final Abstraction abstraction;
  private final Sharing sharing;
  private final History.Finder histories;
  private final Admission admission;
  private final Map<Type, List<Call>> users = new HashMap<>();

  private final Map<Variable, Interface.Signature> tellingArgumentsApart = new HashMap<>();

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
    this.abstraction = new Abstraction(program.exported(), program.exceptions(), calls);
    this.sharing = new Sharing(calls, state, abstraction);
    this.histories = new History.Finder(calls, state, abstraction, sharing);
    for (Call call : calls) {
      abstraction
          .abstractIn(call.outer())
          .forEach(type -> users.computeIfAbsent(type, key -> new ArrayList<>()).add(call));
    }
    program.exported().exports().stream()
        .filter(export -> export.traits().contains(Interface.Trait.TELLS_ARGUMENTS_APART))
        .forEach(
            export -> tellingArgumentsApart.put(export.entry().variable(), export.signature()));
    calls.stream()
        .filter(call -> call.arity() == 0 && abstraction.showsState(call.outer()))
        .forEach(call -> state.storeOf(call.function()).ifPresent(nameable::add));
  }

  History historyOf(Call call) {
    return histories.of(call);
  }

  /** The calls by which a run can make the abstract arguments that a proof takes to be any. */
  Stream<Call> relatedTo(Call last) {
    Set<Call> found = new LinkedHashSet<>();
    Set<Type> seen = new HashSet<>();
    Deque<Call> pending = new ArrayDeque<>(withHistory(last).toList());
    while (!pending.isEmpty()) {
      abstraction.abstractIn(new Type.Tuple(Type.parametersOf(pending.pop().outer()))).stream()
          .filter(type -> !abstraction.isKept(type) && !isMadeByCaller(type) && seen.add(type))
          .flatMap(type -> users.getOrDefault(type, List.of()).stream())
          .filter(found::add)
          .forEach(pending::add);
    }
    return found.stream().flatMap(this::withHistory);
  }

  private boolean isMadeByCaller(Type type) {
    return program.exported().isFormatter(type)
        || (program.exported().originOf(type) == Interface.Abstract.Origin.LIBRARY
            && OpenChannels.isChannel(abstraction.representationOf(type)));
  }

  private Stream<Call> withHistory(Call call) {
    return Stream.concat(Stream.of(call), histories.of(call).calls().stream());
  }

  /** The state of the top level that a call or its history may use. */
  private Set<SharedState.Store> storesOf(Call call) {
    return withHistory(call)
        .flatMap(each -> sharing.storesOf(each).stream())
        .collect(Collectors.toSet());
  }

  /** The values of the library that are a part of that state. */
  Stream<Variable> libraryStateOf(Call call) {
    return among(program.exported().surroundings().libraryState(), storesOf(call));
  }

  private Stream<Variable> among(List<Variable> values, Set<SharedState.Store> stores) {
    return values.stream()
        .filter(value -> state.storeOf(value).filter(stores::contains).isPresent());
  }

  /** Something that a caller can do before a call, and that its model leaves out. */
  Optional<Interface.Omitted> gapOf(Call call) {
    Interface.Surroundings around = program.exported().surroundings();
    Set<SharedState.Store> stores = storesOf(call);
    if (!stores.isEmpty() && !around.local().isEmpty()) {
      return Optional.of(changingState(around.local().get(0)));
    }
    if (!around.foreign().isEmpty() && among(around.foreignState(), stores).findAny().isPresent()) {
      return Optional.of(changingState(around.foreign().get(0)));
    }
    Optional<Interface.Omitted> particular =
        withHistory(call).flatMap(this::ofOneArgument).findFirst();
    if (particular.isPresent()) {
      return particular;
    }
    // An earlier call may have stored such a closure, or put it in an abstract value.
    return (mayRunOthersCode(call.function(), call.outer()) ? withHistory(call) : Stream.of(call))
        .flatMap(each -> abstraction.takesUnknownClosures(each).stream())
        .findFirst()
        .map(
            type ->
                new Interface.Omitted(
                    new Interface.Signature("the functions inside " + type, "", call.span()),
                    "It may be given a value of the abstract type "
                        + type
                        + ", which holds functions of the program. Not all"
                        + " its values can be made from the exports, so those functions are not known."));
  }

  /** A call that may go otherwise for another argument of its functor than the one that is used. */
  private Stream<Interface.Omitted> ofOneArgument(Call call) {
    return Stream.ofNullable(tellingArgumentsApart.get(call.function()))
        .map(
            signature ->
                new Interface.Omitted(
                    signature,
                    signature.name()
                        + " compares values of an abstract type of the functor's argument, which may hold functions or floats, or uses an exception of it, which may be another name for one."));
  }

  /**
   * Whether using an export may run a closure that it does not mention, and that other code of the
   * program has stored or has put in an abstract value.
   */
  boolean mayRunOthersCode(Variable export, Type outer) {
    return state.storeOf(export).filter(SharedState.Store::holdsFunctions).isPresent()
        || abstraction.abstractIn(outer).stream()
            .map(abstraction::representationOf)
            .anyMatch(TypeContents::holdsFunctions);
  }

  private static Interface.Omitted changingState(Interface.Omitted code) {
    return new Interface.Omitted(
        code.signature(),
        "It uses state that "
            + code.signature().name()
            + " might change, which is not checked. "
            + code.reason());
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
  Program ofExport(List<Call> calls, RaiseContract contract, List<Binding> needed) {
    Call first = calls.get(0);
    History history = histories.of(first);
    boolean observed =
        history.pooled()
            || first.stages().size() > 1
            || history.calls().stream().anyMatch(sharing::mayChange);
    Emitter emitter = new Emitter(program);
    // Code that is left out may have closed a channel of the top level, or one in an abstract
    // value.
    boolean seesAllChannels =
        gapOf(first).isEmpty()
            && typesOf(calls).noneMatch(type -> abstraction.mayHide(type, OpenChannels::isChannel));
    List<Binding> code =
        withoutReentry(
            seesAllChannels ? OpenChannels.withoutClosed(needed) : needed, typesOf(calls), emitter);
    Tolerance tolerance =
        new Tolerance(emitter, new Escapes(code, definitions, program), calls, contract, observed);
    Inspection inspection = new Inspection(code, program.exported(), definitions, contract);
    List<Binding> bindings = beforeDrivers(tolerance.rewrite(code), calls, emitter);
    // The code has all that the call and its history can run, unless there is a gap.
    boolean faultless =
        (gapOf(first).isEmpty() && inspection.isFaultless())
            || inspection.ofUsing(first.function(), first.outer()) != Inspection.Raises.ANYTHING;
    boolean asked = !faultless || calls.stream().anyMatch(Call::isRefined);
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
    return calls.stream().flatMap(this::withHistory).map(Call::outer);
  }

  private List<Binding> withoutReentry(List<Binding> code, Stream<Type> seen, Emitter emitter) {
    return new Suspensions(definitions, program.exported(), abstraction)
        .withoutReentry(code, program.exceptions(), seen, emitter);
  }

  /** Whether a cell or a closure goes to or from an external, such as a functor's argument. */
  private static boolean passesStateToExternals(List<Binding> code) {
    return Walks.any(
        new Expr.Block(code, Constant.UNIT),
        expr -> expr instanceof Expr.CallExternal && !SideEffect.atMost(expr, SideEffect.CHOOSES));
  }

  /** The claim that stands for a call: its own if it can be made as it is, or else its driver's. */
  private Program.Specification drive(
      Emitter emitter, Call call, Optional<Tolerance> tolerance, List<Binding> bindings) {
    History history = histories.of(call);
    LibraryArguments library =
        LibraryArguments.of(program.exported(), call, !storesOf(call).isEmpty());
    Set<Variable> bound = Set.copyOf(Parts.boundBy(new Expr.Block(bindings, Constant.UNIT)));
    List<Variable> libraryState = libraryStateOf(call).filter(bound::contains).toList();
    boolean sharedWithExternals = !storesOf(call).isEmpty() && passesStateToExternals(bindings);
    if (history.calls().isEmpty()
        && libraryState.isEmpty()
        && !sharedWithExternals
        && call.conditions().isEmpty()
        && call.stages().size() == 1
        && !abstraction.hides(call.outer())
        && call.outerParameters().stream().noneMatch(library::makes)
        && tolerance.filter(Tolerance::needsHandler).isEmpty()) {
      return new Program.Specification(call.entry(), call.type(), call.span());
    }
    boolean intrusive =
        withHistory(call)
                .flatMap(each -> Type.parametersOf(each.outer()).stream())
                .anyMatch(abstraction::showsFunctions)
            && storesOf(call).stream().anyMatch(nameable::contains);
    Driver.Written driver =
        new Driver(emitter, abstraction, sharing, call, history, admission, library)
            .write(
                code -> tolerance.map(each -> each.around(code)).orElse(code),
                intrusive,
                libraryState,
                sharedWithExternals,
                definitions.argumentsBeforeWork(call.function()));
    bindings.add(driver.binding());
    return driver.claim();
  }
}
