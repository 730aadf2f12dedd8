package org.hochc.frontend.trusted.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Label;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;

/**
 * Writes the function that a proof is about: it runs any history, and then makes the call that is
 * checked.
 */
final class Driver {
  /** The function's definition, and what is claimed of it. */
  record Written(Binding binding, Program.Specification claim) {}

  private final Emitter emitter;
  private final Abstraction abstraction;
  private final UnknownCode environment;
  private final Client client;
  private final Call call;
  private final LibraryArguments library;

  /** Whether the caller may get control in the middle of the call, or of one in its history. */
  private final boolean callsBack;

  Driver(
      Emitter emitter,
      Abstraction abstraction,
      Sharing sharing,
      Call call,
      History history,
      Admission admission,
      LibraryArguments library) {
    this.library = library;
    this.emitter = emitter;
    this.abstraction = abstraction;
    this.environment = new UnknownCode(emitter);
    this.client = new Client(emitter, environment, abstraction, sharing, history, admission);
    this.call = call;
    this.callsBack =
        history.reentered()
            || Stream.concat(Stream.of(call), history.calls().stream())
                .flatMap(each -> Type.parametersOf(each.outer()).stream())
                .anyMatch(abstraction::showsFunctions);
  }

  /**
   * The function takes the call's arguments, and then the unknown functions that the history needs.
   * An argument that holds abstract values is ignored, and one that the exports made is used.
   *
   * @param guard changes the call itself
   * @param intrusive whether a function among the arguments can name a cell of the top level
   * @param libraryState the values of the library that the caller may change at any time
   * @param sharedWithExternals whether externals may hold cells or closures, which the caller can
   *     then use before the call
   * @param firstStage how many arguments the function takes before it does any work
   */
  Written write(
      UnaryOperator<Expr> guard,
      boolean intrusive,
      List<Variable> libraryState,
      boolean sharedWithExternals,
      int firstStage) {
    List<Type> outer = Type.parametersOf(call.outer());
    List<Refined> types = new ArrayList<>(call.type().parameters().subList(0, outer.size()));
    List<Variable> parameters = new ArrayList<>();

    for (int i = 0; i < outer.size(); i++) {

      boolean made = abstraction.hides(outer.get(i));
      if (made) {
        types.set(i, Refined.plain(Type.UNIT));
      } else if (library.makes(outer.get(i))) {
        types.set(i, Refined.plain(library.sourceOf(outer.get(i))));
      }
      parameters.add(
          emitter.variable(call.entry().parameters().get(i).name(), types.get(i).type()));
    }
    Refined claimed = call.type().after(outer.size());
    Type result = Type.resultOf(call.outer(), outer.size());
    boolean checksResult = Refined.saysSomething(claimed) || abstraction.showsFunctions(result);
    Expr last =
        emitter.letAll(
            arguments(parameters),
            all ->
                client.ifAdmitted(
                    call,
                    all,
                    client.reentrant(
                        call,
                        all,
                        () -> Constant.UNIT,
                        wrapped ->
                            guard.apply(ensuring(all, inStages(call.function(), wrapped, 0, 0))))));
    List<Expr> endings =
        new ArrayList<>(List.of(checksResult ? last : emitter.then(last, Constant.UNIT)));
    Type type = endings.get(0).type();
    // The exports may make no value for an argument, and yet the work before it has to be checked.
    for (int count = firstStage; count < outer.size(); count++) {
      if (abstraction.hides(outer.get(count))) {
        endings.add(
            emitter.then(
                emitter.letAll(
                    arguments(parameters.subList(0, count)),
                    first -> guard.apply(Emitter.apply(call.function(), first))),
                emitter.stop(type)));
      }
    }
    Expr pause =
        sharedWithExternals ? emitter.let(Constant.UNIT, environment::give) : Constant.UNIT;
    Expr body =
        client.around(
            emitter.letAll(
                List.of(client.anyCalls(), pause), done -> emitter.either(endings, type)));
    for (Variable value : libraryState) {
      body = emitter.then(environment.give(value), body);
    }
    types.addAll(environment.functions().keySet());
    parameters.addAll(environment.functions().values());
    if (parameters.isEmpty()) {
      types.add(Refined.plain(Type.UNIT));
      parameters.add(emitter.variable("", Type.UNIT));
    }
    Expr.Lambda lambda = Emitter.lambda(parameters, body);
    Program.Entry entry =
        new Program.Entry(
            emitter.variable("driver", lambda.type()),
            call.entry().text(),
            described(parameters, lambda.type()),
            call.entry().span(),
            !intrusive);
    return new Written(
        new Binding.Let(entry.variable(), lambda),
        new Program.Specification(
            entry,
            Refined.function(types, checksResult ? claimed : Refined.plain(Type.UNIT)),
            call.span()));
  }

  /** One for each arrow, of which there are more if the result is an abstract function. */
  private static List<Program.Parameter> described(List<Variable> named, Type function) {
    List<Type> types = Type.parametersOf(function);
    return IntStream.range(0, types.size())
        .mapToObj(
            i ->
                new Program.Parameter(
                    Label.NONE, i < named.size() ? named.get(i).name() : "", types.get(i)))
        .toList();
  }

  /**
   * The first arguments: values that the exports made, or else made from the driver's parameters.
   */
  private List<Expr> arguments(List<Variable> parameters) {
    List<Type> outer = Type.parametersOf(call.outer());
    List<Refined> inner = call.type().parameters();
    return IntStream.range(0, parameters.size())
        .mapToObj(
            i ->
                abstraction.hides(outer.get(i))
                    ? client.anyValue(outer.get(i), inner.get(i).type())
                    : library.argument(emitter, outer.get(i), parameters.get(i)))
        .toList();
  }

  /** The result of a call, unless it does not meet the conditions on it. */
  private Expr ensuring(List<Operand> arguments, Expr made) {
    return call.conditions()
        .ensures()
        .map(
            check ->
                emitter.let(
                    made,
                    result ->
                        emitter.let(
                            Emitter.apply(
                                check.function(),
                                Stream.concat(arguments.stream(), Stream.of(result)).toList()),
                            kept ->
                                new Expr.If(
                                    kept,
                                    result,
                                    emitter.fail(
                                        Expr.Cause.ASSERTION, result.type(), Emitter.PLACE),
                                    result.type()))))
        .orElse(made);
  }

  /**
   * A closure that one stage returns may be called any number of times before the call that counts.
   * Meanwhile the caller may make other calls, and write the cells that it has passed. It may also
   * call the closure from inside a function that it has passed.
   */
  private Expr inStages(Variable function, List<Operand> arguments, int stage, int from) {
    int to = from + call.stages().get(stage);
    Expr applied = Emitter.apply(function, arguments.subList(from, to));
    if (to == arguments.size()) {
      return applied;
    }
    List<Refined> next = call.type().parameters().subList(to, to + call.stages().get(stage + 1));
    return emitter.let(
        applied,
        closure -> {
          Supplier<Expr> again =
              () ->
                  emitter.attempt(
                      environment.anyOf(next, others -> Emitter.apply(closure, others)),
                      result ->
                          TypeContents.mayHoldCells(result.type())
                              ? environment.give(result)
                              : Constant.UNIT,
                      exception -> Constant.UNIT);
          List<Expr> between = new ArrayList<>(List.of(again.get(), client.anyCalls()));
          if (callsBack) {
            Expr.Lambda reentry =
                Emitter.lambda(List.of(emitter.variable("", Type.UNIT)), again.get());
            between.add(emitter.let(reentry, environment::give));
          }
          for (int i = from; i < to; i++) {
            if (abstraction.showsCells(Type.parametersOf(call.outer()).get(i))) {
              between.add(emitter.let(arguments.get(i), environment::give));
            }
          }
          return emitter.then(emitter.repeat(between), inStages(closure, arguments, stage + 1, to));
        });
  }
}
