package org.hochc.frontend.trusted.verdict;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;
import org.hochc.frontend.trusted.run.caller.Trial;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.Picker;

/**
 * Evidence that the top level of a module always returns. A failure of an export that was found
 * without running the top level is real only then.
 */
public final class Returns {
  private final Question question;
  private final boolean run;

  private Returns(Question question, boolean run) {
    this.question = question;
    this.run = run;
  }

  /**
   * Runs the top level, and gives evidence if that returns, makes no choice and takes no input.
   *
   * @throws Deadline.Expired if the run is not over in time
   */
  public static Optional<Returns> byRunning(Agenda agenda, Deadline deadline) {
    Ties.require(agenda.program().exported().checked());
    Trial only =
        new Trial(
            agenda.main().testbed(),
            new Draw(),
            Picker.simplest(),
            Trial.Mode.PLAIN,
            Long.MAX_VALUE / 2,
            deadline);
    return only.returned()
            && only.isDetermined()
            && only.draw().nodes().stream().noneMatch(Draw::isSet)
        ? Optional.of(new Returns(agenda.main(), true))
        : Optional.empty();
  }

  /**
   * For a top level that is too slow to run: it neither fails nor runs for ever, and {@link
   * #hasNoOtherEnd}. That a run is real depends on OCaml's integers, so both proofs are about the
   * same sources, read with those.
   */
  public static Optional<Returns> byProof(Agenda agenda, Safe safe, Ends ends) {
    Agenda wrapping = ends.question().agenda();
    Program program = wrapping.program();
    Ties.require(
        ends.question().equals(wrapping.main())
            && safe.question().settles().contains(wrapping.main())
            && program.integers() == IntegerKind.OCAML
            && program.exported().checked()
            && agenda.program().exported().checked()
            && textOf(program).equals(textOf(agenda.program())));
    return hasNoOtherEnd(wrapping)
        ? Optional.of(new Returns(agenda.main(), false))
        : Optional.empty();
  }

  private static List<String> textOf(Program program) {
    return program.script().parts().stream().map(part -> part.span().text()).toList();
  }

  /**
   * Whether the top level cannot exit, takes no input, and cannot fill OCaml's stack: a recursive
   * function is mentioned inside its own group only as the callee of a tail call. Evidence that it
   * ends rules out any other recursion.
   */
  public static boolean hasNoOtherEnd(Agenda agenda) {
    return !Walks.any(
        new Expr.Block(agenda.main().reached(), Constant.UNIT),
        expr ->
            SideEffect.ENDS_RUN.isIn(expr)
                || SideEffect.CHOOSES.isIn(expr)
                || (expr instanceof Expr.Block block
                    && block.bindings().stream()
                        .anyMatch(
                            binding -> binding instanceof Binding.Rec group && !isLoop(group))));
  }

  private static boolean isLoop(Binding.Rec group) {
    return group.members().stream()
        .allMatch(
            member ->
                onlyTailCalls(member.lambda().body(), true, Set.copyOf(Walks.boundBy(group))));
  }

  private static boolean onlyTailCalls(Expr expr, boolean tail, Set<Variable> group) {
    List<Expr> parts = Parts.of(expr);
    for (int i = 0; i < parts.size(); i++) {
      boolean callee = tail && expr instanceof Expr.Apply && i == 0;
      boolean last =
          switch (expr.kind()) {
            case BLOCK -> i == parts.size() - 1;
            case IF, SWITCH, TRY -> i > 0;
            case VARIABLE,
                CONSTANT,
                LAMBDA,
                APPLY,
                TUPLE,
                PROJECT,
                CONSTRUCT,
                OPERATION,
                RAISE,
                CALL_EXTERNAL ->
                false;
          };
      if (!callee && !onlyTailCalls(parts.get(i), tail && last, group)) {
        return false;
      }
    }
    return !(expr instanceof Variable variable && group.contains(variable));
  }

  /** Whether the interpreter made its one run, with the integers of the question. */
  boolean wasRun() {
    return run;
  }

  Question question() {
    return question;
  }
}
