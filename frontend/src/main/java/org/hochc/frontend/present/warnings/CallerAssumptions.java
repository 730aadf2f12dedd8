package org.hochc.frontend.present.warnings;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.harness.BoundValues;
import org.hochc.frontend.trusted.harness.Call;
import org.hochc.frontend.trusted.harness.Harness;
import org.hochc.frontend.trusted.harness.Task;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Interface.Export;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.StandIn;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ir.Walks;
import org.hochc.frontend.trusted.verdict.AssertionEvidence;

/**
 * Warns where a proof comes near something that a caller is assumed not to do. Each test errs
 * towards a warning, but an ordinary proof gets none.
 */
public final class CallerAssumptions {
  private final Harness harness;
  private final Program program;
  private final Interface outside;
  private final Set<Notice> notices = new LinkedHashSet<>();

  private CallerAssumptions(Harness harness, Program program) {
    this.harness = harness;
    this.program = program;
    this.outside = program.exported();
  }

  /** The warnings for some tasks that were proved, other than by inspection. */
  public static List<Notice> of(Harness harness, Program program, List<Task> proved) {
    CallerAssumptions found = new CallerAssumptions(harness, program);
    for (Task task : proved) {
      for (Task.Scenario scenario : task.scenarios()) {
        found.exportedCells(scenario);
        found.raisingFunctions(scenario);
        found.cyclicArguments(scenario);
        found.typeVariables(scenario, found::claimsSomething);
      }
    }
    if (!proved.isEmpty()) {
      harness.unmonitored().forEach(found::unmonitored);
    }
    return List.copyOf(found.notices);
  }

  /** The warnings for some tasks whose termination rests on facts about the values in a run. */
  public static List<Notice> ofTermination(Harness harness, Program program, List<Task> proved) {
    CallerAssumptions found = new CallerAssumptions(harness, program);
    for (Task task : proved) {
      for (Task.Scenario scenario : task.scenarios()) {
        found.exportedCells(scenario);
        found.raisingFunctions(scenario);
        found.typeVariables(scenario, any -> true);
      }
    }
    return List.copyOf(found.notices);
  }

  private void warn(Span place, String message) {
    notices.add(new Notice(Notice.Kind.ASSUMPTION, place, message));
  }

  /**
   * A file without a signature exports every cell, whether or not it means to. So that alone is no
   * reason to warn.
   */
  private void exportedCells(Task.Scenario scenario) {
    for (Export cell : outside.exports()) {
      if (scenario.claimed()
          && cell.role() != Interface.Role.HIDDEN
          && TypeContents.holds(cell.outer(), TypeContents::isMutable)
          && callsOf(scenario)
              .anyMatch(
                  call -> harness.shareState(call.entry().variable(), cell.entry().variable()))) {
        String start = "The proof assumes that no caller changes " + cell.signature().name();
        Optional<Export> writer =
            outside.exports().stream().filter(other -> mayWrite(other, cell)).findFirst();
        if (writer.isPresent()) {
          warn(
              cell.signature().span(),
              start
                  + " by passing it to "
                  + writer.get().signature().name()
                  + ". Hide it behind a signature.");
        } else if (cell.role() == Interface.Role.BORROWED
            || cell.traits().contains(Interface.Trait.DECLARED)) {
          warn(
              cell.signature().span(),
              start + ", although its module exports it. Hide it, or make its type abstract.");
        }
      }
    }
  }

  private boolean mayWrite(Export function, Export cell) {
    Set<Type> cells = TypeContents.within(cell.outer(), TypeContents::isMutable);
    boolean polymorphic = function.traits().contains(Interface.Trait.POLYMORPHIC);
    return function.role() != Interface.Role.HIDDEN
        && (harness.mayWrite(function.entry().variable()) || mayWrap(function))
        && TypeContents.mentions(
            new Type.Tuple(Type.parametersOf(function.outer())),
            part ->
                cells.stream()
                    .anyMatch(own -> polymorphic ? own.kind() == part.kind() : own.equals(part)));
  }

  /** Whether an export may put a cell in an abstract value, through which another can write it. */
  private boolean mayWrap(Export function) {
    Type result = Type.resultOf(function.outer(), Type.parametersOf(function.outer()).size());
    return TypeContents.mentions(
        result,
        part ->
            outside.isAbstract(part) && TypeContents.mayHoldCells(outside.representationOf(part)));
  }

  /** An exception from the caller's function is the caller's own, until a handler acts on it. */
  private void raisingFunctions(Task.Scenario scenario) {
    boolean takesFunctions =
        callsOf(scenario)
            .flatMap(call -> Type.parametersOf(call.type().type()).stream())
            .anyMatch(type -> TypeContents.holdsFunctions(type) || StandIn.isFormatter(type));
    if (!takesFunctions && outside.applications().isEmpty()) {
      return;
    }
    List<Binding> code = harness.reachedBy(scenario);
    BoundValues definitions = new BoundValues(code);
    Predicate<Expr> foreign =
        expr ->
            (takesFunctions
                    && expr instanceof Expr.Apply call
                    && !(definitions.of(call.function()) instanceof Expr.Lambda))
                || (takesFunctions
                    && expr instanceof Expr.Switch output
                    && StandIn.isFormatter(output.subject().type()))
                || (expr instanceof Expr.CallExternal external
                    && external.external().kind() == External.Kind.ARGUMENT);
    if (Walks.any(
        new Expr.Block(code, Constant.UNIT),
        expr ->
            expr instanceof Expr.Try attempt
                && !isMonitor(attempt)
                && !isOfForcing(attempt)
                && reaches(attempt.body(), foreign, definitions, new HashSet<>()))) {
      warn(
          scenario.call().span(),
          "The proof assumes that the functions which a caller passes never raise. Here a handler may"
              + " catch an exception from one, and what it then does is not checked.");
    }
  }

  /** The handler in {@code Lazy.force} only notes the exception, and passes it on. */
  private static boolean isOfForcing(Expr.Try attempt) {
    return Walks.any(
            attempt.handler(),
            expr ->
                expr instanceof Expr.Construct built
                    && built.constructor().isStandard("Lazy.Lazy_raised"))
        && !Walks.any(attempt.handler(), SideEffect.CALLS::isIn);
  }

  private static boolean isMonitor(Expr.Try attempt) {
    return attempt.body() instanceof Expr.Apply call && call.span().equals(Emitter.PLACE);
  }

  private static boolean reaches(
      Expr start, Predicate<Expr> test, BoundValues definitions, Set<Variable> seen) {
    return Walks.any(
        start,
        expr ->
            test.test(expr)
                || (expr instanceof Variable name
                    && definitions.of(name) instanceof Expr.Lambda lambda
                    && seen.add(name)
                    && reaches(lambda, test, definitions, seen)));
  }

  /**
   * A run sees only a finite part of a cyclic value, which a finite value has too. Only a
   * comparison that stops at two parts with one address can tell them apart.
   */
  private void cyclicArguments(Task.Scenario scenario) {
    Set<Type> recursive = new HashSet<>();
    callsOf(scenario).forEach(call -> recursive.addAll(recursiveArgumentsOf(call)));
    if (recursive.isEmpty() && outside.applications().isEmpty()) {
      return;
    }
    Expr code = new Expr.Block(harness.reachedBy(scenario), Constant.UNIT);
    Walks.visit(
        code,
        expr -> {
          if (expr instanceof Expr.CallExternal call
              && call.external().kind() == External.Kind.ARGUMENT) {
            recursive.addAll(recursiveIn(call.type()));
          }
        });
    if (Walks.any(
        code,
        expr ->
            expr instanceof Expr.Operation test
                && stopsAtOneAddress(test)
                && TypeContents.holds(test.operands().get(0).type(), recursive::contains))) {
      warn(
          scenario.call().span(),
          "The proof assumes that no argument is cyclic, as let rec l = 1 :: l is. Here compare or =="
              + " could find such a value equal to a part of itself.");
    }
  }

  /**
   * The library's {@code mem} and {@code assoc} use {@code compare}, and are lowered to {@code =}.
   */
  private boolean stopsAtOneAddress(Expr.Operation test) {
    return test.primitive() == Primitive.SAME
        || test.primitive() == Primitive.COMPARE
        || (test.primitive() == Primitive.EQUAL && program.inLibrary(test.span()));
  }

  /** As the code has them, and without what is inside an abstract type, which no caller builds. */
  private Set<Type> recursiveArgumentsOf(Call call) {
    Set<Type> found = new HashSet<>();
    List<Type> outer = Type.parametersOf(call.outer());
    for (int i = 0; i < outer.size(); i++) {
      Set<Type> own = recursiveIn(Type.parametersOf(call.type().type()).get(i));
      TypeContents.within(outer.get(i), outside::isAbstract)
          .forEach(hidden -> own.removeAll(recursiveIn(outside.representationOf(hidden))));
      found.addAll(own);
    }
    return found;
  }

  private static Set<Type> recursiveIn(Type type) {
    return TypeContents.within(
        type, part -> part instanceof Variant variant && TypeContents.isRecursive(variant));
  }

  /** A comparison that goes otherwise may break an invariant, for a later call to find. */
  private void typeVariables(Task.Scenario scenario, Predicate<Task.Scenario> matters) {
    Set<Variable> called =
        callsOf(scenario)
            .filter(call -> !call.isRefined())
            .map(call -> call.entry().variable())
            .collect(Collectors.toSet());
    outside.exports().stream()
        .filter(export -> called.contains(export.entry().variable()))
        .filter(export -> export.traits().contains(Interface.Trait.COMPARES_TYPE_VARIABLE))
        .map(Export::signature)
        .filter(signature -> matters.test(scenario))
        .forEach(
            signature ->
                warn(
                    signature.span(),
                    "The proof takes each type variable of "
                        + signature.name()
                        + " to be int. It compares such values, which goes otherwise for nan and raises"
                        + " for functions. Annotate the type that is meant."));
  }

  /** Whether the last call has a specification, or can reach an assertion or a missing case. */
  private boolean claimsSomething(Task.Scenario scenario) {
    Task.Scenario alone = new Task.Scenario(scenario.call(), List.of(), List.of(), false, true);
    return scenario.call().isRefined()
        || !AssertionEvidence.raisesIn(
                program,
                harness.reachedBy(alone),
                cause -> cause == Expr.Cause.ASSERTION || cause == Expr.Cause.MATCH)
            .isEmpty();
  }

  private static Stream<Call> callsOf(Task.Scenario scenario) {
    return Stream.concat(Stream.of(scenario.call()), scenario.history().stream());
  }

  private void unmonitored(Program.Specification claim) {
    warn(
        claim.span(),
        "This specification is not checked at some of the program's own calls of "
            + claim.subject().text()
            + ": it has a predicate on a function, or one that cannot be run before those calls.");
  }
}
