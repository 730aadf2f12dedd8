package org.hochc.core.smtlib;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Projection;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** Reads the definitions that a solver prints for {@code (get-model)}. */
final class ModelReader {
  private final Symbols symbols;
  private final Functions functions;
  private final Map<String, SExpression> definitions = new HashMap<>();
  private final Set<String> unfolding = new HashSet<>();

  /** The definitions may stand alone, in brackets, or after the word {@code model}. */
  ModelReader(Symbols symbols, List<SExpression> responses) {
    this.symbols = symbols;
    this.functions = new Functions(symbols);
    responses.forEach(this::collect);
  }

  private void collect(SExpression response) {
    if (response.startsWith("define-fun")) {
      definitions.put(response.item(1).text(), response);
    } else if (response instanceof SExpression.Sequence group) {
      group.items().forEach(this::collect);
    }
  }

  boolean isEmpty() {
    return definitions.isEmpty();
  }

  /** An unknown that the solver leaves out holds everywhere. */
  Solution solution() {
    Map<Unknown, Solution.Relation> relations = new LinkedHashMap<>();
    for (Unknown unknown : symbols.unknowns()) {
      List<Var> parameters = unknown.freshParameters();
      String name = symbols.unknown(unknown);
      Formula formula =
          definitions.containsKey(name)
              ? call(name, parameters.stream().<Meaning>map(Meaning.Individual::new).toList())
                  .formula()
              : Formula.TRUE;
      relations.put(unknown, new Solution.Relation(parameters, Simplify.formula(formula)));
    }
    return new Solution(relations);
  }

  private Meaning call(String name, List<Meaning> arguments) {
    SExpression definition = definitions.get(name);
    if (definition == null) {
      return functions.apply(name, arguments);
    }
    List<SExpression> parameters = definition.item(2).items();
    if (parameters.size() != arguments.size()) {
      throw Functions.arity();
    }
    if (!unfolding.add(name)) {
      throw new SExpression.Malformed(name + " is defined by itself");
    }
    Map<String, Meaning> scope = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      scope.put(parameters.get(i).item(0).text(), arguments.get(i));
    }
    Meaning result = value(definition.item(4), scope);
    unfolding.remove(name);
    return result;
  }

  private Meaning value(SExpression expression, Map<String, Meaning> scope) {
    if (expression instanceof SExpression.Word word) {
      Meaning local = scope.get(word.text());
      return local != null
          ? local
          : word.text().matches("-?[0-9]+")
              ? new Meaning.Individual(new Term.Num(new BigInteger(word.text())))
              : call(word.text(), List.of());
    }
    if (expression.startsWith("let")) {
      Map<String, Meaning> inner = new HashMap<>(scope);
      expression
          .item(1)
          .items()
          .forEach(binding -> inner.put(binding.item(0).text(), value(binding.item(1), scope)));
      return value(expression.item(2), inner);
    }
    if (expression.startsWith("exists") || expression.startsWith("forall")) {
      return quantified(expression, scope);
    }
    if (expression.startsWith("!") || expression.startsWith("as")) {
      return value(expression.item(1), scope);
    }
    return application(
        expression.item(0),
        expression.items().stream().skip(1).map(argument -> value(argument, scope)).toList());
  }

  private Meaning application(SExpression function, List<Meaning> arguments) {
    if (function.startsWith("_") && function.item(1).is("is")) {
      SExpression constructor = function.item(2);
      return call(
          "is-"
              + (constructor instanceof SExpression.Sequence ? constructor.item(0) : constructor)
                  .text(),
          arguments);
    }
    if (function.startsWith("_") && function.item(1).is("divisible")) {
      Meaning remainder =
          functions.apply(
              "mod", List.of(Functions.only(arguments), value(function.item(2), Map.of())));
      return new Meaning.Truth(Formula.equal(remainder.term(), Term.of(0)));
    }
    return call((function.startsWith("as") ? function.item(1) : function).text(), arguments);
  }

  private Meaning quantified(SExpression expression, Map<String, Meaning> scope) {
    Map<String, Meaning> inner = new HashMap<>(scope);
    List<Var> variables = new ArrayList<>();
    for (SExpression binder : expression.item(1).items()) {
      boolean truth = binder.item(1).is("Bool");
      Var variable = new Var("v", truth ? Sort.INT : sort(binder.item(1)));
      variables.add(variable);
      inner.put(
          binder.item(0).text(),
          truth
              ? new Meaning.Truth(Formula.compare(Formula.Rel.GT, variable, Term.of(0)))
              : new Meaning.Individual(variable));
    }
    Formula body = value(expression.item(2), inner).formula();
    return new Meaning.Truth(
        expression.startsWith("exists")
            ? Projection.exists(variables, body)
            : Formula.not(Projection.exists(variables, Formula.not(body))));
  }

  private Sort sort(SExpression name) {
    return name.is("Int")
        ? Sort.INT
        : symbols.types().stream()
            .filter(type -> name.is(symbols.sort(type)))
            .findFirst()
            .orElseThrow(name::unexpected);
  }
}
