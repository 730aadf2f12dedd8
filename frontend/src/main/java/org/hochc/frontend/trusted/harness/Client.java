package org.hochc.frontend.trusted.harness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.jspecify.annotations.Nullable;

/**
 * Writes a most general client: code that uses the exports in every way that a history allows. It
 * ignores their exceptions, and goes on in the state that they leave.
 */
final class Client {
  private final Emitter emitter;
  private final UnknownCode environment;
  private final Abstraction abstraction;
  private final Sharing sharing;
  private final History history;
  private final Admission admission;
  private final Wrappers structures;
  private final List<Binding.Member> functions = new ArrayList<>();
  private final Map<Type, Variable> makers = new HashMap<>();
  private final Map<Type, Variable> operators = new HashMap<>();
  private final Map<Type, Variable> pools = new LinkedHashMap<>();
  private @Nullable Variable loop;

  Client(
      Emitter emitter,
      UnknownCode environment,
      Abstraction abstraction,
      Sharing sharing,
      History history,
      Admission admission) {
    this.admission = admission;
    this.emitter = emitter;
    this.environment = environment;
    this.abstraction = abstraction;
    this.sharing = sharing;
    this.history = history;
    this.structures =
        new Wrappers(emitter, type -> abstraction.isKept(type) || !abstraction.hides(type));
  }

  /** Some code, after the definitions that it needs of this client. */
  Expr around(Expr code) {
    Expr body =
        functions.isEmpty() ? code : Emitter.block(new Binding.Rec(List.copyOf(functions)), code);
    List<Binding> empty = new ArrayList<>();
    for (Variable pool : pools.values()) {
      Expr none = new Expr.Construct(listIn(pool).constructors().get(0), List.of());
      empty.add(
          new Binding.Let(
              pool,
              emitter.let(none, list -> Emitter.operation(Primitive.CELL_NEW, pool.type(), list))));
    }
    return Emitter.block(empty, body);
  }

  /** Any sequence of the calls that change what a later call can see. */
  Expr anyCalls() {
    List<Call> calls = history.pooled() ? history.calls() : history.changers();
    if (calls.isEmpty()) {
      return Constant.UNIT;
    }
    if (loop == null) {
      loop = emitter.variable("history", new Type.Arrow(Type.UNIT, Type.UNIT));
      define(
          loop,
          unit ->
              emitter.repeat(calls.stream().map(call -> step(call, Optional.empty())).toList()));
    }
    return Emitter.apply(loop, List.of(Constant.UNIT));
  }

  /** Any value of a type that holds abstract values, each of which some call gave out. */
  Expr anyValue(Type outer, Type inner) {
    return structures.build(
        outer,
        inner,
        (leaf, type) ->
            abstraction.isKept(leaf) ? anyAbstract(leaf) : environment.any(Refined.plain(type)));
  }

  /**
   * The arguments of a call, in which each function may call the exports before it answers. Where
   * that cannot be written out, the caller is given the means to call them at any time.
   *
   * @param pause what a function does after those calls
   */
  Expr reentrant(
      Call call,
      List<Operand> arguments,
      Supplier<Expr> pause,
      Function<List<Operand>, Expr> rest) {
    Optional<Operand> object =
        IntStream.range(0, call.arity())
            .filter(i -> isObject(call.outerParameters().get(i)))
            .mapToObj(arguments::get)
            .findFirst();
    if (object.isEmpty() && !history.pooled() && history.changers().isEmpty()) {
      return rest.apply(arguments);
    }
    Supplier<Expr> calls =
        () ->
            emitter.then(
                anyCalls(),
                object.map(own -> anyOperations(objectTypeOf(call), own)).orElse(Constant.UNIT));
    Supplier<Expr> lend =
        () ->
            emitter.let(
                Emitter.lambda(List.of(emitter.variable("", Type.UNIT)), calls.get()),
                environment::give);
    List<Expr> wrapped = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Operand argument = arguments.get(i);
      Type outer = Type.parametersOf(call.outer()).get(i);
      if (isFirstOrderFunction(argument.type()) && outer instanceof Type.Arrow) {
        wrapped.add(calling((Variable) argument, () -> emitter.then(calls.get(), pause.get())));
      } else if (abstraction.showsFunctions(outer)) {
        wrapped.add(emitter.then(lend.get(), argument));
      } else {
        wrapped.add(argument);
      }
    }
    Expr made = emitter.letAll(wrapped, rest);
    return history.reentered() ? emitter.then(lend.get(), made) : made;
  }

  private static boolean isFirstOrderFunction(Type type) {
    return type instanceof Type.Arrow arrow
        && !TypeContents.holdsFunctions(arrow.parameter())
        && (!TypeContents.holdsFunctions(arrow.result()) || isFirstOrderFunction(arrow.result()));
  }

  private Expr calling(Variable function, Supplier<Expr> calls) {
    Type.Arrow type = (Type.Arrow) function.type();
    Variable argument = emitter.variable("", type.parameter());
    Expr result = Emitter.apply(function, List.of(argument));
    return Emitter.lambda(
        List.of(argument),
        emitter.then(
            calls.get(),
            type.result() instanceof Type.Arrow
                ? emitter.let(result, next -> calling(next, calls))
                : result));
  }

  /** Whether the values of a type are mutable, and yet each has a past of its own. */
  private boolean isObject(Type outer) {
    return !history.pooled() && sharing.isMutable(outer);
  }

  private Type objectTypeOf(Call call) {
    return call.outerParameters().stream().filter(this::isObject).findFirst().orElseThrow();
  }

  private Expr anyAbstract(Type type) {
    Type inner = abstraction.representationOf(type);
    if (history.pooled()) {
      Variable pool = poolOf(type);
      return emitter.let(
          Emitter.operation(Primitive.CELL_GET, listIn(pool), pool),
          all -> structures.pick(all, listOf(type), type));
    }
    Variable maker = makers.get(type);
    if (maker == null) {
      maker = emitter.variable("make", new Type.Arrow(Type.UNIT, inner));
      makers.put(type, maker);
      define(
          maker,
          unit ->
              emitter.either(
                  history.calls().stream()
                      .filter(call -> abstraction.keptIn(call.outerResult()).contains(type))
                      .map(call -> made(call, type))
                      .toList(),
                  inner));
    }
    Expr made = Emitter.apply(maker, List.of(Constant.UNIT));
    return isObject(type)
        ? emitter.let(made, object -> emitter.then(anyOperations(type, object), object))
        : made;
  }

  /** A value of an abstract type that one call gives out. */
  private Expr made(Call call, Type type) {
    return attempt(
        call,
        Optional.empty(),
        result -> structures.pick(result, call.outerResult(), type),
        () -> emitter.stop(abstraction.representationOf(type)));
  }

  /** Any sequence of calls on one mutable value. */
  private Expr anyOperations(Type type, Operand object) {
    Variable operator = operators.get(type);
    if (operator == null) {
      operator = emitter.variable("operate", new Type.Arrow(object.type(), Type.UNIT));
      operators.put(type, operator);
      define(
          operator,
          own ->
              emitter.repeat(
                  history.calls().stream()
                      .filter(
                          call -> call.outerParameters().contains(type) && sharing.mayChange(call))
                      .map(call -> step(call, Optional.of(own)))
                      .toList()));
    }
    return Emitter.apply(operator, List.of(object));
  }

  private Expr step(Call call, Optional<Variable> object) {
    return attempt(call, object, result -> Constant.UNIT, () -> Constant.UNIT);
  }

  /** One call on any arguments, but for a mutable abstract value that may be given. */
  private Expr attempt(
      Call call,
      Optional<Variable> object,
      Function<Variable, Expr> returned,
      Supplier<Expr> raised) {
    List<Refined> types = call.type().parameters();
    List<Integer> open =
        IntStream.range(0, call.arity())
            .filter(
                i ->
                    !abstraction.hides(call.outerParameters().get(i))
                        && !(types.get(i).type() instanceof Type.Arrow))
            .boxed()
            .toList();
    Expr body =
        environment.anyOf(
            open.stream().map(types::get).toList(),
            chosen -> {
              List<Expr> arguments = new ArrayList<>();
              for (int i = 0; i < call.arity(); i++) {
                arguments.add(
                    open.contains(i)
                        ? chosen.get(open.indexOf(i))
                        : argument(call.outerParameters().get(i), types.get(i), object));
              }
              return emitter.letAll(
                  arguments,
                  all ->
                      ifAdmitted(
                          call,
                          all,
                          reentrant(
                              call,
                              all,
                              () -> Interruptions.maybe(emitter),
                              wrapped -> Emitter.apply(call.function(), wrapped))));
            });
    return emitter.attempt(
        body,
        result -> emitter.then(keep(call, result), returned.apply(result)),
        exception ->
            TypeContents.mayHoldCells(exception.type())
                ? emitter.then(environment.give(exception), raised.get())
                : raised.get());
  }

  /** Goes on only if the arguments of a call meet its conditions, or are too few to tell. */
  Expr ifAdmitted(Call call, List<Operand> arguments, Expr rest) {
    return call.conditions()
        .requires()
        .filter(check -> arguments.size() == call.type().parameters().size())
        .map(
            check ->
                emitter.let(
                    admission.holds(emitter, check, arguments),
                    admitted ->
                        new Expr.If(admitted, rest, emitter.stop(rest.type()), rest.type())))
        .orElse(rest);
  }

  private Expr argument(Type outer, Refined type, Optional<Variable> object) {
    if (object.isPresent() && isObject(outer)) {
      return object.get();
    }
    return abstraction.hides(outer) ? anyValue(outer, type.type()) : environment.any(type);
  }

  /** Puts the abstract values of a result in their pools, and gives the caller the rest. */
  private Expr keep(Call call, Variable result) {
    Type outer = call.outerResult();
    List<Expr> ways = new ArrayList<>();
    for (Type leaf : structures.leavesOf(outer, result.type()).keySet()) {
      if (abstraction.isKept(leaf) && history.pooled()) {
        ways.add(
            emitter.let(structures.pick(result, outer, leaf), value -> push(value, poolOf(leaf))));
      } else if (!abstraction.isKept(leaf)
          && abstraction.showsState(leaf)
          && abstraction.leaks(call)) {
        ways.add(emitter.let(structures.pick(result, outer, leaf), environment::give));
      }
    }
    return ways.size() == 1 && structures.leavesOf(outer, result.type()).containsKey(outer)
        ? ways.get(0)
        : emitter.repeat(ways);
  }

  private Expr push(Variable value, Variable pool) {
    Variant list = listIn(pool);
    return emitter.let(
        Emitter.operation(Primitive.CELL_GET, list, pool),
        old ->
            emitter.let(
                new Expr.Construct(list.constructors().get(1), List.of(value, old)),
                more -> Emitter.operation(Primitive.CELL_SET, Type.UNIT, pool, more)));
  }

  private Variable poolOf(Type type) {
    return pools.computeIfAbsent(
        type,
        key -> emitter.variable("pool", new Type.Cell(listOf(abstraction.representationOf(type)))));
  }

  private static Variant listIn(Variable pool) {
    return (Variant) ((Type.Cell) pool.type()).content();
  }

  private static Variant listOf(Type element) {
    Variant list = new Variant(Variant.Style.LIST, "list", List.of(element));
    list.declare("[]", List.of(), List.of());
    list.declare("::", List.of(element, list), List.of());
    return list;
  }

  private void define(Variable function, Function<Variable, Expr> body) {
    Variable parameter = emitter.variable("", ((Type.Arrow) function.type()).parameter());
    Expr.Lambda lambda = Emitter.lambda(List.of(parameter), body.apply(parameter));
    functions.add(new Binding.Member(function, lambda));
  }
}
