package org.hochc.frontend.trusted.termination;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Rewrite;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;
import org.hochc.frontend.trusted.verdict.Ties;

/**
 * Adds a check of the rank to each recursive call. The body of {@code f x} first evaluates its
 * rank, and in it each use of a function {@code g} of the same group becomes {@code fun y -> check
 * (rank of g y) (that rank); g y}.
 *
 * <p>If the check is that the rank goes down in a well-founded order, and no run breaks it, then
 * the group is defined by well-founded recursion. That holds wherever the closure is passed and
 * whenever it is called. The rank that is checked is the one with which the call starts, since
 * terms have no effects and nothing runs in between.
 */
public final class Guards {
  /** Writes the statement that comes before a recursive call. */
  public interface Check {
    Expr of(
        Emitter emitter,
        Variable caller,
        List<Operand> before,
        Variable callee,
        List<Operand> after);
  }

  private final Emitter emitter;
  private final RankCode code;
  private final TerminationProblem problem;
  private final Map<Variable, List<RankTerm>> ranks;
  private final Check check;

  private Guards(TerminationProblem problem, Map<Variable, List<RankTerm>> ranks, Check check) {
    this.emitter = new Emitter(problem.program());
    this.code = new RankCode(emitter, problem.calls());
    this.problem = problem;
    this.ranks = ranks;
    this.check = check;
  }

  /** The program with guards in each group all of whose members have a rank. */
  public static Program insert(
      TerminationProblem problem, Map<Variable, List<RankTerm>> ranks, Check check) {
    Program program = problem.program();
    Guards guards = new Guards(problem, ranks, check);
    List<Binding> guarded =
        guards.guard(
            Rewrite.everywhere(
                program.bindings(),
                expr ->
                    expr instanceof Expr.Block block
                        ? new Expr.Block(guards.guard(block.bindings()), block.result())
                        : expr));
    return guards.emitter.finish(
        Stream.concat(guards.code.helpers().stream(), guarded.stream()).toList(),
        program.entries(),
        program.specifications());
  }

  /**
   * The lexicographic order: some component goes down from a value that is not negative, and none
   * before it goes up. Integers that wrap are finitely many, so they need no such bound. A call
   * that breaks it fails at a place, and passes every handler.
   */
  static Check descending(Program program, Span place) {
    return (emitter, caller, before, callee, after) -> {
      Expr rest = abort(emitter, program, Type.UNIT, place);
      for (int i = Math.min(before.size(), after.size()) - 1; i >= 0; i--) {
        Expr stays =
            test(
                emitter,
                Primitive.LESS_EQUAL,
                after.get(i),
                before.get(i),
                rest,
                abort(emitter, program, Type.UNIT, place));
        Expr bounded =
            program.integers() == IntegerKind.OCAML
                ? Constant.TRUE
                : Emitter.operation(
                    Primitive.GREATER_EQUAL, Type.BOOL, before.get(i), Constant.of(0));
        rest =
            emitter.let(
                test(emitter, Primitive.LESS, after.get(i), before.get(i), bounded, Constant.FALSE),
                drops -> new Expr.If(drops, Constant.UNIT, stays, Type.UNIT));
      }
      return rest;
    };
  }

  static Expr test(
      Emitter emitter,
      Primitive comparison,
      Operand left,
      Operand right,
      Expr then,
      Expr otherwise) {
    return emitter.let(
        Emitter.operation(comparison, Type.BOOL, left, right),
        holds -> new Expr.If(holds, then, otherwise, then.type()));
  }

  /** A failure that passes every handler, so its exception may be any that the program has. */
  static Expr abort(Emitter emitter, Program program, Type type, Span place) {
    return emitter.let(
        new Expr.Construct(
            program.exceptions().constructors().get(0), List.of(new Constant.Text(""))),
        exception -> new Expr.Raise(exception, Expr.Cause.CONTRACT, type, place));
  }

  private List<Binding> guard(List<Binding> bindings) {
    return bindings.stream()
        .map(
            binding ->
                binding instanceof Binding.Rec group
                        && ranks.keySet().containsAll(Walks.boundBy(group))
                    ? new Binding.Rec(
                        group.members().stream().map(member -> guard(member, group)).toList())
                    : binding)
        .toList();
  }

  private Binding.Member guard(Binding.Member caller, Binding.Rec group) {
    Map<Expr, Variable> wrappers = new HashMap<>();
    group
        .members()
        .forEach(
            callee ->
                wrappers.put(callee.variable(), emitter.variable("", callee.variable().type())));
    Expr.Lambda lambda = caller.lambda();
    Expr renamed =
        Rewrite.everywhere(
            lambda.body(),
            expr -> expr instanceof Variable use ? wrappers.getOrDefault(use, use) : expr);
    Expr body =
        emitter.letAll(
            rank(caller, lambda.parameters()),
            before ->
                Emitter.block(
                    group.members().stream()
                        .<Binding>map(
                            callee ->
                                new Binding.Let(
                                    Objects.requireNonNull(wrappers.get(callee.variable())),
                                    wrapper(caller, before, callee)))
                        .toList(),
                    renamed));
    return new Binding.Member(
        caller.variable(),
        new Expr.Lambda(lambda.parameters(), body, lambda.type(), lambda.span()));
  }

  private Expr wrapper(Binding.Member caller, List<Operand> before, Binding.Member callee) {
    List<Variable> arguments =
        emitter.variables(callee.lambda().parameters().stream().map(Variable::type).toList());
    return Emitter.lambda(
        arguments,
        emitter.letAll(
            rank(callee, arguments),
            after ->
                emitter.then(
                    check.of(emitter, caller.variable(), before, callee.variable(), after),
                    Emitter.apply(callee.variable(), arguments))));
  }

  private List<Expr> rank(Binding.Member member, List<Variable> arguments) {
    UnaryOperator<Variable> meaning =
        variable -> {
          int index = member.lambda().parameters().indexOf(variable);
          Ties.require(
              index >= 0
                  || problem.recursionOf(member.variable()).scope().anyMatch(variable::equals));
          return index >= 0 ? arguments.get(index) : variable;
        };
    List<RankTerm> terms = Objects.requireNonNull(ranks.get(member.variable()));
    Ties.require(terms.stream().allMatch(term -> term.type().equals(Type.INT)));
    return terms.stream().map(term -> code.of(term, meaning)).toList();
  }
}
