package org.hochc.frontend.trusted.termination;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Outside;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Rewrite;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.hochc.frontend.trusted.run.caller.Trial;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.Picker;
import org.hochc.frontend.trusted.verdict.Agenda;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Ties;

/**
 * One run of a question, as a program without inputs that fails if the run ends in any way. The
 * call is the simulated caller's, compiled from the very text that the user is shown. The free
 * choices are some numbers, and then some more in turn for ever. There is nothing to read from any
 * file.
 */
public final class PinnedRun {
  private final Question question;
  private final Trial start;
  private final List<Trial.Chosen> choices;
  private final List<Trial.Chosen> repeated;
  private final Program compiled;
  private final Emitter emitter;
  private final Variable next;
  private final Question ends;

  /**
   * Pins the call that a question's run makes on some inputs, within a number of steps.
   *
   * @param request how the question's program was compiled
   * @throws BadInput if the call cannot be compiled
   */
  public PinnedRun(
      Question question,
      Request request,
      Draw inputs,
      long steps,
      List<Trial.Chosen> choices,
      List<Trial.Chosen> repeated,
      Deadline deadline) {
    Program program = question.agenda().program();
    Source source = program.source();
    Ties.require(
        question.agenda().all().contains(question) && request.integers() == program.integers());
    this.question = question;
    this.start =
        new Trial(
            question.testbed().unmonitored(),
            inputs.copy(),
            Picker.simplest(),
            Trial.Mode.PLAIN,
            steps,
            deadline);
    this.choices = List.copyOf(choices);
    this.repeated = List.copyOf(repeated);
    this.compiled =
        call()
            .map(
                call ->
                    Compiler.compile(
                        new Source(source.name(), source.text() + "\n;;\nlet _ = " + call),
                        request))
            .orElse(program);
    this.emitter = new Emitter(compiled);
    this.next = emitter.variable("", new Type.Arrow(Type.UNIT, Type.INT));
    List<Binding> code = new ArrayList<>(chooser());
    code.addAll(DeadCases.blocked(Rewrite.everywhere(compiled.bindings(), this::pin), emitter));
    code.add(new Binding.Let(emitter.variable("", Type.UNIT), end(Type.UNIT)));
    this.ends = new Agenda(emitter.finish(code, List.of(), List.of()).withoutExports()).main();
  }

  private Expr end(Type type) {
    return Guards.abort(emitter, compiled, type, Emitter.PLACE);
  }

  /** Defines {@link #next}, with a cell that counts the choices. */
  private List<Binding> chooser() {
    List<Long> all =
        Stream.concat(choices.stream(), repeated.stream()).map(Trial.Chosen::value).toList();
    Ties.require(
        all.stream().allMatch(number -> BigInteger.valueOf(number).bitLength() < Long.SIZE - 1));
    Variable cell = emitter.variable("", new Type.Cell(Type.INT));
    Expr body =
        emitter.let(
            Emitter.operation(Primitive.CELL_GET, Type.INT, cell),
            position -> {
              Expr rest = end(Type.INT);
              for (int i = all.size() - 1; i >= 0; i--) {
                int following = i + 1 == all.size() && !repeated.isEmpty() ? choices.size() : i + 1;
                Expr take =
                    emitter.then(
                        Emitter.operation(
                            Primitive.CELL_SET, Type.UNIT, cell, Constant.of(following)),
                        Constant.of(all.get(i)));
                rest = Guards.test(emitter, Primitive.EQUAL, position, Constant.of(i), take, rest);
              }
              return rest;
            });
    return List.of(
        new Binding.Let(cell, Emitter.operation(Primitive.CELL_NEW, cell.type(), Constant.of(0))),
        new Binding.Let(next, Emitter.lambda(emitter.variables(List.of(Type.UNIT)), body)));
  }

  /** What could block a run in a proof, such as {@code exit} or a contract, counts as its end. */
  private Expr pin(Expr expr) {
    if (expr instanceof Expr.CallExternal call) {
      Optional<Outside> source = Outside.of(call.external());
      if (source.isPresent()) {
        return call.type() instanceof Variant none
            ? new Expr.Construct(none.constructors().get(0), List.of())
            : new Constant.Text("");
      }
      boolean free =
          call.external().contract().isEmpty()
              && call.arguments().stream().map(Expr::type).noneMatch(TypeContents::mayHoldCells);
      return free ? choice(call.type()) : end(call.type());
    }
    if (expr instanceof Expr.Operation operation && operation.primitive() == Primitive.RANDOM_INT) {
      return emitter.let(
          choice(Type.INT),
          number ->
              Guards.test(
                  emitter,
                  Primitive.LESS,
                  number,
                  Constant.of(0),
                  end(Type.INT),
                  Guards.test(
                      emitter,
                      Primitive.LESS,
                      number,
                      operation.operands().get(0),
                      number,
                      end(Type.INT))));
    }
    return SideEffect.CHOOSES.isIn(expr)
        ? choice(expr.type())
        : SideEffect.ENDS_RUN.isIn(expr) ? end(expr.type()) : expr;
  }

  private Expr choice(Type type) {
    Expr number = Emitter.apply(next, List.of(Constant.UNIT));
    if (type.equals(Type.BOOL)) {
      return emitter.let(
          number, taken -> Emitter.operation(Primitive.NOT_EQUAL, type, taken, Constant.of(0)));
    }
    return type.equals(Type.INT) ? number : type.equals(Type.UNIT) ? Constant.UNIT : end(type);
  }

  /** The question that it is a run of. */
  public Question question() {
    return question;
  }

  /**
   * Whether it comes to the call that the question is about, or else stays in a top level that is.
   */
  public boolean isOfQuestion() {
    return call().isPresent() ? start.madeLastCall() : question.export().isEmpty();
  }

  /** The first steps of the run whose call it makes. */
  public Trial start() {
    return start;
  }

  /** OCaml that can follow the program; absent if the run stays in the top level. */
  public Optional<String> call() {
    return start.call();
  }

  public List<Trial.Chosen> choices() {
    return choices;
  }

  public List<Trial.Chosen> repeated() {
    return repeated;
  }

  /** Whether the run can end. */
  public Question ends() {
    return ends;
  }
}
