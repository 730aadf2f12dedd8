package org.hochc.frontend.trusted.run.caller;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.DrawLayout;
import org.hochc.frontend.trusted.run.machine.Halt;
import org.hochc.frontend.trusted.run.predicate.NamingPattern;
import org.hochc.frontend.trusted.run.predicate.PredicateText;
import org.hochc.frontend.trusted.run.predicate.Predicates;
import org.hochc.frontend.trusted.run.predicate.Valuation;

/**
 * Writes a made-up function as OCaml: a case for each call that needs one, and then an answer that
 * has the result's type on all other arguments.
 */
final class FunctionText {
  /** A function that does not return has every refinement type. */
  private static final String DIVERGE = "let rec never () = never () in never ()";

  /** The answer to the calls without a case, and whether it does what a call did. */
  private record Fallback(String text, Predicate<MadeFunction.Call> covers) {}

  /** What the text of a function needs of its run. */
  record Context(Program program, Inputs inputs, Offers offers, Breach breach) {}

  private final Context context;
  private final Valuation scope;
  private final List<NamingPattern> parameters;
  private final Refined result;
  private final List<MadeFunction.Call> calls;

  /** How the variables of the parameters are written. */
  private final Map<Var, String> measures = new LinkedHashMap<>();

  private final Set<Var> dependencies = new LinkedHashSet<>();
  private final IdentityHashMap<MadeFunction.Call, String> bodies = new IdentityHashMap<>();

  FunctionText(
      Context context,
      Valuation scope,
      List<NamingPattern> parameters,
      Refined result,
      List<MadeFunction.Call> calls) {
    this.context = context;
    this.scope = scope;
    this.parameters = parameters;
    this.result = result;
    this.calls = calls;
    parameters.forEach(parameter -> measures.putAll(parameter.measures()));
    result.mentioned().filter(measures::containsKey).forEach(dependencies::add);
    for (MadeFunction.Call call : calls) {
      bodies.put(
          call,
          call.script().text() + context.inputs().printer().source(call.result(), result.type()));
    }
  }

  String text() {
    Fallback fallback = fallback();
    boolean counts = !isTable() && !calls.stream().allMatch(fallback.covers());
    Set<String> cases = new LinkedHashSet<>();
    for (int i = 0; i < calls.size(); i++) {
      MadeFunction.Call call = calls.get(i);
      if (!fallback.covers().test(call)) {
        String body = call.script().isEmpty() ? body(call) : "(" + body(call) + ")";
        cases.add("if " + (counts ? isCall(i) : hasArguments(call)) + " then " + body + " else ");
      }
    }
    Formula precondition = Formula.and(parameters.stream().map(NamingPattern::predicate).toList());
    String body =
        (precondition.equals(Formula.TRUE)
                ? ""
                : context.breach().assertion(writer().formula(precondition)))
            + (counts ? "calls := !calls + 1; " : "")
            + String.join("", cases)
            + (cases.isEmpty() || !fallback.text().contains("; ")
                ? fallback.text()
                : "(" + fallback.text() + ")");
    List<String> words = List.of(body.split("\\W+", -1));
    String patterns =
        parameters.stream()
            .map(
                p ->
                    p.leaves().stream().anyMatch(leaf -> words.contains(leaf.name()))
                        ? p.text()
                        : "_")
            .collect(Collectors.joining(" "));
    return "("
        + PredicateText.hygienic(
            (counts ? "let calls = ref 0 in " : "") + "fun " + patterns + " -> " + body,
            context.program())
        + ")";
  }

  private String body(MadeFunction.Call call) {
    return Objects.requireNonNull(bodies.get(call));
  }

  /** Whether the arguments alone tell what it did. */
  private boolean isTable() {
    Map<String, String> table = new HashMap<>();
    return parameters.stream().allMatch(parameter -> DrawLayout.isPlain(parameter.type().type()))
        && calls.stream()
            .allMatch(
                call ->
                    table
                        .computeIfAbsent(hasArguments(call), key -> body(call))
                        .equals(body(call)));
  }

  private String hasArguments(MadeFunction.Call call) {
    StringJoiner tests = new StringJoiner(" && ");
    for (int i = 0; i < parameters.size(); i++) {
      NamingPattern parameter = parameters.get(i);
      tests.add(
          parameter.text()
              + " = "
              + context
                  .inputs()
                  .printer()
                  .source(call.arguments().get(i), parameter.type().type()));
    }
    return tests.toString();
  }

  /** The result has its type only for the measures that it was made for, so they are tested too. */
  private String isCall(int index) {
    StringBuilder test = new StringBuilder("!calls = " + (index + 1));
    Predicates.numerals(dependencies, calls.get(index).scope())
        .forEach(
            (variable, numeral) ->
                test.append(" && ").append(writer().formula(Formula.equal(variable, numeral))));
    return test.toString();
  }

  private PredicateText writer() {
    return new PredicateText(
        variable ->
            measures.containsKey(variable)
                ? measures.get(variable)
                : PredicateText.in(scope).term(variable));
  }

  private Fallback fallback() {
    if (dependencies.isEmpty()) {
      String text = calls.isEmpty() ? anyResult() : body(calls.get(calls.size() - 1));
      return new Fallback(text, call -> body(call).equals(text));
    }
    if (result instanceof Refined.Value refined
        && (refined.type() == Type.INT || refined.type() == Type.BOOL)) {
      return candidates(refined)
          .filter(term -> Simplify.formula(at(refined, term)).equals(Formula.TRUE))
          .findFirst()
          .map(
              term ->
                  new Fallback(
                      refined.type() == Type.INT
                          ? writer().term(term)
                          : writer().formula(Simplify.formula(Formula.equal(term, Term.of(1)))),
                      call -> gives(term, call)))
          .orElseGet(
              () ->
                  new Fallback(
                      refined.type() == Type.INT ? search(refined) : DIVERGE, call -> false));
    }
    return new Fallback(DIVERGE, call -> false);
  }

  /**
   * A result such as a stream holds a function that would need a result of its own, without end.
   */
  private String anyResult() {
    if (TypeContents.mentions(result.type(), FunctionText::leadsBackToItself)) {
      return DIVERGE;
    }
    try {
      return context
          .inputs()
          .printer()
          .source(context.offers().give(result, scope, new Draw()).value(), result.type());
    } catch (Halt none) {
      return DIVERGE;
    }
  }

  private static boolean leadsBackToItself(Type type) {
    return type instanceof Type.Arrow arrow && TypeContents.mentions(arrow.result(), arrow::equals);
  }

  /** Terms in the parameters that might always satisfy the refinement: its boundaries. */
  private static Stream<Term> candidates(Refined.Value refined) {
    if (refined.type() == Type.BOOL) {
      return Stream.of(Term.ite(at(refined, Term.of(1)), Term.of(1), Term.of(0)));
    }
    return Predicates.comparisons(refined.predicate()).stream()
        .flatMap(comparison -> Linear.difference(comparison).solveFor(refined.variable()).stream())
        .flatMap(
            bound ->
                Stream.of(0, 1, -1).map(offset -> Linear.of(bound.plus(Term.of(offset))).toTerm()));
  }

  private static Formula at(Refined.Value refined, Term term) {
    return Substitution.of(Map.of(refined.variable(), term)).apply(refined.predicate());
  }

  private static boolean gives(Term term, MadeFunction.Call call) {
    Optional<Term> value =
        Evaluation.with(Predicates.numerals(FreeVariables.of(term), call.scope())).value(term);
    return call.script().isEmpty()
        && value.equals(Optional.of(new Term.Num(Predicates.measure(call.result()))));
  }

  /** Tries 0, 1, -1, 2 and so on, until one satisfies the refinement. */
  private String search(Refined.Value refined) {
    measures.put(refined.variable(), "y");
    return "let rec find y = if "
        + writer().formula(refined.predicate())
        + " then y else find (if y > 0 then 0 - y else 1 - y) in find 0";
  }
}
