package org.hochc.frontend.trusted.harness;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.flow.EntryCall;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Rewrite;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * A program for asking whether any of some raises can be reached. They are all given one source
 * position, so that the encoding can count a failure at that position alone.
 */
public record Focus(Program program, Span place) {
  /**
   * A {@code narrow} focus also leaves out the statements that can do nothing but end a run before
   * it gets there. That allows more runs, and may be much smaller.
   */
  public static Focus on(Program whole, Set<Span> places, boolean narrow) {
    Span place = places.iterator().next();
    List<Binding> bindings = narrow ? new Narrowing(whole, places).bindings() : whole.bindings();
    bindings =
        Rewrite.everywhere(
            bindings,
            expr -> expr instanceof Expr.Raise raise ? moved(raise, places, place) : expr);
    return new Focus(whole.withCode(bindings, whole.entries(), whole.specifications()), place);
  }

  /** Under OCaml a run goes on after a call that breaks a specification, so here it does too. */
  private static Expr moved(Expr.Raise raise, Set<Span> places, Span place) {
    if (raise.cause() == Expr.Cause.CONTRACT && raise.span().equals(Emitter.PLACE)) {
      return Constant.UNIT;
    }
    return places.contains(raise.span())
        ? new Expr.Raise(raise.exception(), raise.cause(), raise.type(), place)
        : raise;
  }

  /**
   * Finds the statements that matter: those that may reach a place, write, or call unknown code.
   */
  private static final class Narrowing {
    private final Program program;
    private final Set<Span> places;
    private final BoundValues definitions;
    private final Map<Variable, Boolean> known = new HashMap<>();

    Narrowing(Program program, Set<Span> places) {
      this.program = program;
      this.places = places;
      this.definitions = new BoundValues(program.bindings());
    }

    /** With a handler, an exception may lead to a place and not just end the run. */
    List<Binding> bindings() {
      AtomicBoolean handlers = new AtomicBoolean();
      Walks.visit(
          Walks.topLevel(program), expr -> handlers.compareAndSet(false, expr instanceof Expr.Try));
      List<Variable> roots =
          EntryCall.of(program).stream().map(call -> call.entry().variable()).toList();
      Predicate<Binding.Let> wanted = statement -> handlers.get() || matters(statement.value());
      return Slice.of(program.bindings(), definitions, roots, wanted, wanted);
    }

    private boolean matters(Expr expr) {
      boolean itself =
          switch (expr.kind()) {
            case RAISE -> places.contains(((Expr.Raise) expr).span());
            case OPERATION -> !SideEffect.of(expr).stream().allMatch(Narrowing::isUnobservable);
            case CALL_EXTERNAL -> true;
            case VARIABLE ->
                TypeContents.holdsFunctions(expr.type()) && mattersWhenCalled((Variable) expr);
            case CONSTANT, BLOCK, LAMBDA, APPLY, IF, TUPLE, PROJECT, CONSTRUCT, SWITCH, TRY ->
                false;
          };
      return itself || Parts.of(expr).stream().anyMatch(this::matters);
    }

    /** Whether no later statement can tell that a step with this effect was left out. */
    private static boolean isUnobservable(SideEffect effect) {
      return switch (effect) {
        case RAISES, ENDS_RUN, ALLOCATES, READS, CHOOSES, UNSPECIFIED -> true;
        case WRITES, CALLS -> false;
      };
    }

    /** A function that is met again on the way is taken to matter, as is one that is not known. */
    private boolean mattersWhenCalled(Variable function) {
      Boolean answer = known.putIfAbsent(function, true);
      if (answer == null) {
        answer = !(definitions.of(function) instanceof Expr.Lambda lambda) || matters(lambda);
        known.put(function, answer);
      }
      return answer;
    }
  }
}
