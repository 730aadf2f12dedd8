package org.hochc.frontend.search.termination;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;
import org.jspecify.annotations.Nullable;

/**
 * Finds the claims that hold only because a function never returns, where its text shows that:
 * every path through it makes a call that never returns.
 */
public final class NeverReturns {
  private final Map<Variable, Expr.Lambda> stuck = new LinkedHashMap<>();

  private NeverReturns(Program program) {
    Walks.visit(
        Walks.topLevel(program),
        expr -> {
          if (expr instanceof Expr.Block block) {
            for (Binding binding : block.bindings()) {
              Variable first = Walks.boundBy(binding).get(0);
              for (int i = 0; !first.name().isEmpty() && i < Walks.boundBy(binding).size(); i++) {
                if (Walks.valuesOf(binding).get(i) instanceof Expr.Lambda lambda
                    && !program.inLibrary(lambda.span())) {
                  stuck.put(Walks.boundBy(binding).get(i), lambda);
                }
              }
            }
          }
        });
    for (int before = -1; before != stuck.size(); ) {
      before = stuck.size();
      List.copyOf(stuck.keySet())
          .forEach(
              function -> {
                if (blockerOf(Objects.requireNonNull(stuck.get(function)).body()).isEmpty()) {
                  stuck.remove(function);
                }
              });
    }
  }

  /**
   * A warning at each such function that has a claim on its result, or comes before an assertion.
   */
  public static List<Notice> in(Program program) {
    NeverReturns functions = new NeverReturns(program);
    Map<Variable, String> claims = new LinkedHashMap<>();
    for (Program.Specification claim : program.specifications()) {
      Refined result = claim.type().after(claim.type().parameters().size());
      if (functions.stuck.containsKey(claim.subject().variable())
          && (Refined.saysSomething(result) || claim.conditions().ensures().isPresent())) {
        claims.putIfAbsent(claim.subject().variable(), "its specification");
      }
    }
    Walks.visit(
        functions.stuck.isEmpty() ? Constant.UNIT : Walks.topLevel(program),
        expr -> {
          List<Expr> steps = expr instanceof Expr.Block ? Parts.of(expr) : List.of();
          for (int i = 0; i < steps.size(); i++) {
            List<Expr> rest = steps.subList(i + 1, steps.size());
            functions
                .blockerOf(steps.get(i))
                .ifPresent(
                    function ->
                        assertionIn(rest, program)
                            .ifPresent(
                                place ->
                                    claims.putIfAbsent(
                                        function, "the assertion at line " + place.line())));
          }
        });
    return claims.keySet().stream()
        .map(
            function ->
                notice(
                    function,
                    Objects.requireNonNull(functions.stuck.get(function)),
                    claims.get(function)))
        .distinct()
        .toList();
  }

  private static Notice notice(Variable function, Expr.Lambda lambda, @Nullable String claim) {
    return new Notice(
        Notice.Kind.NEVER_RETURNS,
        lambda.span(),
        (UserCode.isLoop(function.name()) ? "This loop" : "The function " + function.name())
            + " never returns, so "
            + claim
            + " holds for no other reason. Check with --termination.");
  }

  private static Optional<Span> assertionIn(List<Expr> code, Program program) {
    List<Span> found = new ArrayList<>();
    code.forEach(
        step ->
            Walks.visit(
                step,
                expr -> {
                  if (expr instanceof Expr.Raise raise
                      && raise.cause() == Expr.Cause.ASSERTION
                      && !program.inLibrary(raise.span())) {
                    found.add(raise.span());
                  }
                }));
    // An `assert false` after an endless loop only gives the loop a type.
    return found.stream()
        .filter(place -> !place.text().matches("\\(?assert\\s+false\\)?"))
        .findFirst();
  }

  /** A function that keeps an expression from returning, if every path through it calls one. */
  private Optional<Variable> blockerOf(Expr expr) {
    return switch (expr.kind()) {
      case APPLY -> {
        Expr.Apply call = (Expr.Apply) expr;
        Expr.Lambda callee = stuck.get(call.function());
        yield callee != null && callee.parameters().size() <= call.arguments().size()
            ? Optional.of(call.function())
            : Optional.empty();
      }
      case BLOCK -> Parts.of(expr).stream().flatMap(step -> blockerOf(step).stream()).findFirst();
      case IF -> {
        Expr.If test = (Expr.If) expr;
        yield test.condition().equals(Constant.TRUE)
            ? blockerOf(test.then())
            : ofAll(List.of(test.then(), test.otherwise()));
      }
      case SWITCH -> ofAll(Parts.of(expr).subList(1, Parts.of(expr).size()));
      case TRY -> {
        Expr.Try attempt = (Expr.Try) expr;
        yield blockerOf(attempt.handler())
            .flatMap(any -> blockerOf(attempt.body()).or(() -> blockerOf(attempt.returned())));
      }
      case VARIABLE, CONSTANT, LAMBDA, TUPLE, PROJECT, CONSTRUCT, OPERATION, RAISE, CALL_EXTERNAL ->
          Optional.empty();
    };
  }

  private Optional<Variable> ofAll(List<Expr> branches) {
    List<Variable> blockers =
        branches.stream().flatMap(branch -> blockerOf(branch).stream()).toList();
    return blockers.size() == branches.size() ? blockers.stream().findFirst() : Optional.empty();
  }
}
