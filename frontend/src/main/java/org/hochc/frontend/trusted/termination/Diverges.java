package org.hochc.frontend.trusted.termination;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Rewrite;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.run.machine.Meter;
import org.hochc.frontend.trusted.run.machine.Recurrence;
import org.hochc.frontend.trusted.verdict.Safe;
import org.hochc.frontend.trusted.verdict.Ties;

/** Evidence that one run never ends, given all the stack and memory that it asks for. */
public final class Diverges {
  private final PinnedRun run;

  private Diverges(PinnedRun run) {
    Ties.require(run.isOfQuestion());
    this.run = run;
  }

  /** By a proof that the run neither returns, nor raises, nor exits. */
  public static Diverges byProof(PinnedRun run, Safe evidence) {
    Ties.require(evidence.question().equals(run.ends()));
    return new Diverges(run);
  }

  /**
   * If the run comes to a call inside which it makes the same call in the same state. The values of
   * some variables are {@linkplain #forgetting forgotten}, so that a counter need not repeat.
   */
  public static Optional<Diverges> byRepetition(
      PinnedRun run, Set<Variable> forgotten, Meter.Budget budget, Deadline deadline) {
    Program program = forgetting(run.ends().agenda().program(), forgotten);
    return Recurrence.isFound(program, budget, deadline)
        ? Optional.of(new Diverges(run))
        : Optional.empty();
  }

  /**
   * A program in which some results are left open. The interpreter halts when it needs to know an
   * open value, so a run that goes on does so whatever the real values are.
   */
  public static Program forgetting(Program program, Set<Variable> forgotten) {
    UnaryOperator<Binding> forget =
        binding ->
            binding instanceof Binding.Let let
                    && forgotten.contains(let.variable())
                    && canForget(let.value())
                ? new Binding.Let(
                    let.variable(),
                    Emitter.operation(Primitive.OPEN, let.value().type(), new Constant.Text("")))
                : binding;
    List<Binding> code =
        Rewrite.everywhere(
            program.bindings(),
            expr ->
                expr instanceof Expr.Block block
                    ? new Expr.Block(block.bindings().stream().map(forget).toList(), block.result())
                    : expr);
    return program.withCode(code, List.of(), List.of());
  }

  /** Whether an expression only computes a value that holds no function and is no exception. */
  public static boolean canForget(Expr expr) {
    boolean data =
        expr instanceof Expr.Construct
            ? TypeContents.isPlainData(expr.type())
            : expr instanceof Expr.Operation && expr.type() instanceof Type.Base;
    return data && SideEffect.of(expr).isEmpty();
  }

  public PinnedRun run() {
    return run;
  }
}
