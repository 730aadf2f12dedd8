package org.hochc.frontend.search.driver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.present.warnings.PartialCalls;
import org.hochc.frontend.present.warnings.PredicateAssumptions;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Conditions;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Label;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.TopLevel;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;
import org.hochc.frontend.trusted.verdict.Agenda;

/** Finds the preconditions and contracts that nothing meets, under which every claim would hold. */
final class Vacuity {
  private static final int GUESSES = 200;
  private static final int LARGEST_GUESS = 12;
  private static final Duration TIME = Duration.ofSeconds(2);

  private final Program program;
  private final VerifyOptions options;
  private final Deadline deadline;

  Vacuity(Program program, VerifyOptions options, Deadline deadline) {
    this.program = program;
    this.options = options;
    this.deadline = deadline;
  }

  List<Notice> notices() {
    Set<Notice> notices = new LinkedHashSet<>();
    for (Program.Specification claim : program.specifications()) {
      if (isEmptySomewhere(claim.type(), false, new ArrayList<>())
          || claim.conditions().requires().filter(this::neverHolds).isPresent()) {
        notices.add(
            new Notice(
                Notice.Kind.VACUOUS,
                claim.span(),
                "No argument meets this precondition, so the specification says nothing of "
                    + claim.subject().text()
                    + "."));
      }
    }
    for (External external : program.externals()) {
      if (!program.inLibrary(external.span())
          && external
              .contract()
              .filter(
                  contract ->
                      isEmptySomewhere(contract, true, new ArrayList<>())
                          || isEmptySomewhere(contract, false, new ArrayList<>()))
              .isPresent()) {
        notices.add(
            new Notice(
                Notice.Kind.VACUOUS,
                external.span(),
                "No value meets the contract of "
                    + external.name()
                    + ", so nothing after a call of it is checked."));
      }
    }
    PredicateAssumptions.of(program, this::isUnsatisfiable).forEach(notices::add);
    PartialCalls.of(program, this::isUnsatisfiable).forEach(notices::add);
    return List.copyOf(notices);
  }

  /**
   * Whether a condition that is code is true of no arguments. That is so if a program which fails
   * when it is true is safe. Runs show at once of most conditions that they can be met.
   */
  private boolean neverHolds(Conditions.Check condition) {
    Emitter emitter = new Emitter(program);
    List<Variable> arguments = emitter.variables(Type.parametersOf(condition.function().type()));
    Expr.Lambda probe =
        Emitter.lambda(
            arguments,
            emitter.attempt(
                Emitter.apply(condition.function(), arguments),
                holds ->
                    new Expr.If(
                        holds,
                        emitter.fail(Expr.Cause.ASSERTION, Type.UNIT, Emitter.PLACE),
                        Constant.UNIT,
                        Type.UNIT),
                raised -> Constant.UNIT));
    Program.Entry entry =
        new Program.Entry(
            emitter.variable("probe", probe.type()),
            "probe",
            arguments.stream()
                .map(each -> new Program.Parameter(Label.NONE, "", each.type()))
                .toList(),
            Emitter.PLACE);
    List<Binding> code = neededBy(new Binding.Let(entry.variable(), probe));
    // Other calls could change the state that it reads.
    boolean stateless =
        code.stream()
            .noneMatch(
                binding ->
                    binding instanceof Binding.Let let
                        && !(let.value() instanceof Expr.Lambda)
                        && TypeContents.mayHoldCells(let.variable().type()));
    Program probing = emitter.finish(code, List.of(entry), List.of()).withExported(Interface.NONE);
    return stateless
        && Inquiry.of(new Agenda(probing).main(), options).decide(deadline.within(TIME)).isSafe();
  }

  /** A binding, after those of the top level that it mentions, directly or not. */
  private List<Binding> neededBy(Binding last) {
    List<Binding> all = Stream.concat(program.bindings().stream(), Stream.of(last)).toList();
    return TopLevel.neededBy(all, Walks.boundBy(last), binding -> false);
  }

  /**
   * Whether some value that is {@code assumed} to exist cannot, given what is known to its left.
   */
  private boolean isEmptySomewhere(Refined type, boolean assumed, List<Formula> known) {
    return switch (type.kind()) {
      case VALUE -> {
        Refined.Value value = (Refined.Value) type;
        known.add(Formula.and(range(value), value.predicate()));
        yield assumed
            && !value.predicate().equals(Formula.TRUE)
            && isUnsatisfiable(Formula.and(known));
      }
      case TUPLE ->
          ((Refined.Tuple) type)
              .components().stream().anyMatch(part -> isEmptySomewhere(part, assumed, known));
      case ARROW -> {
        Refined.Arrow arrow = (Refined.Arrow) type;
        List<Formula> inner = new ArrayList<>(known);
        yield isEmptySomewhere(arrow.parameter(), !assumed, inner)
            || isEmptySomewhere(arrow.result(), assumed, inner);
      }
    };
  }

  private Formula range(Refined.Value value) {
    Type type = value.type();
    if (type == Type.INT && program.integers() == IntegerKind.UNBOUNDED) {
      return Formula.TRUE;
    }
    long greatest = type == Type.BOOL ? 1 : type == Type.CHAR ? 255 : Long.MAX_VALUE >> 1;
    return Formula.and(
        Formula.compare(
            Formula.Rel.GE, value.variable(), Term.of(type == Type.INT ? -greatest - 1 : 0)),
        Formula.compare(Formula.Rel.LE, value.variable(), Term.of(greatest)));
  }

  /** Most conditions are met by small numbers, which spares loading a prover. */
  private boolean isUnsatisfiable(Formula formula) {
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < GUESSES; i++) {
      Map<Var, Term> values = new HashMap<>();
      int size = 1 + i % LARGEST_GUESS;
      FreeVariables.of(formula)
          .forEach(variable -> values.put(variable, Term.of(random.nextInt(-size / 2, size + 1))));
      if (Evaluation.with(values).truth(formula).orElse(false)) {
        return false;
      }
    }
    try (Prover prover = options.search().backend().searchProver(deadline.within(TIME))) {
      return prover.check(formula) == Prover.Status.UNSAT;
    } catch (Deadline.Expired late) {
      return false;
    }
  }
}
