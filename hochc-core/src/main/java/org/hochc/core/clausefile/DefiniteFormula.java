package org.hochc.core.clausefile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.source.BadInput;
import org.hochc.core.source.Span;

/**
 * The clauses of a file, and their logic program: the bodies of the clauses for a relation are the
 * disjuncts of its definition. A clause whose head is a constraint is a query, and joins the goal.
 */
final class DefiniteFormula {
  private record Clause(List<Argument> head, Goal body) {}

  private final Signature signature;
  private final Map<Var, List<Clause>> clauses = new LinkedHashMap<>();
  private final Set<Var> defined = new HashSet<>();
  private final List<Goal> queries = new ArrayList<>();

  DefiniteFormula(Signature signature) {
    this.signature = signature;
    signature.relations().forEach(relation -> clauses.put(relation, new ArrayList<>()));
  }

  void addClause(Phrase written) {
    Phrase clause = regrouped(written);
    split(
        clause,
        Optional.empty(),
        new Translation(signature, SortInference.ofClause(signature, clause)));
  }

  /** Adds {@code name := term}, which says as much as the clause {@code term xs => name xs}. */
  void addDefinition(Phrase.Name name, Phrase term) {
    Var relation = signature.relation(name).orElseThrow(() -> undeclared(name));
    if (!defined.add(relation)) {
      throw Signature.illSorted(name.span(), name.text() + " is defined twice");
    }
    String place = "the definition of " + name.text();
    Goal value =
        new Translation(signature, SortInference.ofClosed(signature, term, relation.sort(), place))
            .goal(term);
    List<Var> parameters =
        new ArrayList<>(value instanceof Goal.Lambda lambda ? lambda.parameters() : List.of());
    List<Sort> sorts = Sort.parametersOf(relation.sort());
    sorts
        .subList(parameters.size(), sorts.size())
        .forEach(sort -> parameters.add(new Var("x", sort)));
    List<Argument> head = Argument.of(parameters);
    clausesOf(relation).add(new Clause(head, Goal.apply(value, head)));
  }

  void addQuery(Phrase query) {
    queries.add(
        new Translation(signature, SortInference.ofClosed(signature, query, Sort.PROP, "the goal"))
            .query(query));
  }

  boolean hasQuery() {
    return !queries.isEmpty();
  }

  LogicProgram logicProgram() {
    return new LogicProgram(
        clauses.keySet().stream().map(this::definition).toList(), Goal.or(queries));
  }

  private List<Clause> clausesOf(Var relation) {
    return Objects.requireNonNull(clauses.get(relation));
  }

  private static BadInput undeclared(Phrase.Name name) {
    return Signature.illSorted(
        name.span(),
        name.text()
            + " is not declared in the environment; the head of a clause must be a declared"
            + " relation");
  }

  /** In a clause, {@code E x. G => H} means {@code (E x. G) => H}, as it does for Horus. */
  private static Phrase regrouped(Phrase written) {
    Phrase phrase = written.bare();
    Optional<Phrase.Implies> implication = implication(phrase);
    if (implication.isPresent()) {
      return new Phrase.Implies(
          phrase.span(), implication.get().premise(), regrouped(implication.get().conclusion()));
    }
    if (phrase instanceof Phrase.Bind bind && bind.binding() == Phrase.Binding.FORALL) {
      return new Phrase.Bind(bind.span(), bind.binding(), bind.binders(), regrouped(bind.body()));
    }
    if (phrase instanceof Phrase.Junction and && and.conjunction()) {
      return new Phrase.Junction(
          and.span(), true, and.operands().stream().map(DefiniteFormula::regrouped).toList());
    }
    return phrase;
  }

  /**
   * The expression split at its first arrow outside brackets, unless a universal quantifier covers
   * it.
   */
  private static Optional<Phrase.Implies> implication(Phrase phrase) {
    if (phrase instanceof Phrase.Implies implies) {
      // `a && E x. b => c` has no arrow at its root, so this one is the first.
      return Optional.of(implies);
    }
    if (phrase instanceof Phrase.Bind bind && bind.binding() == Phrase.Binding.EXISTS) {
      return around(
          bind,
          bind.body(),
          (span, body) -> new Phrase.Bind(span, bind.binding(), bind.binders(), body));
    }
    if (phrase instanceof Phrase.Not not) {
      return around(not, not.operand(), Phrase.Not::new);
    }
    if (phrase instanceof Phrase.Junction junction) {
      int last = junction.operands().size() - 1;
      return around(
          junction,
          junction.operands().get(last),
          (span, operand) -> {
            List<Phrase> operands = new ArrayList<>(junction.operands());
            operands.set(last, operand);
            return new Phrase.Junction(span, junction.conjunction(), operands);
          });
    }
    return Optional.empty();
  }

  private static Optional<Phrase.Implies> around(
      Phrase whole, Phrase last, BiFunction<Span, Phrase, Phrase> rebuild) {
    return implication(last)
        .map(
            inner ->
                new Phrase.Implies(
                    whole.span(),
                    rebuild.apply(whole.span().to(inner.premise().span()), inner.premise()),
                    inner.conclusion()));
  }

  private void split(Phrase phrase, Optional<Goal> premise, Translation translation) {
    if (phrase instanceof Phrase.Implies implies) {
      Goal body = Goal.and(premise.orElse(Goal.TRUE), translation.goal(implies.premise()));
      split(implies.conclusion(), Optional.of(body), translation);
    } else if (phrase instanceof Phrase.Bind bind && bind.binding() == Phrase.Binding.FORALL) {
      split(bind.body(), premise, translation);
    } else if (phrase instanceof Phrase.Junction and && and.conjunction()) {
      and.operands().forEach(operand -> split(operand, premise, translation));
    } else if (translation.isAtom(phrase)) {
      conclude(phrase, premise.orElse(Goal.TRUE), translation);
    } else {
      String place =
          phrase instanceof Phrase.Junction
              ? "under a disjunction in a head: a clause concludes one atom"
              : "under a quantifier or an abstraction in a head: a clause concludes one atom";
      Formula conclusion = translation.formula(phrase, place);
      if (conclusion.equals(Formula.TRUE)) {
        return;
      }
      Goal body =
          premise.orElseThrow(
              () ->
                  Translation.notHorn(
                      phrase.span(),
                      "this constraint is no clause; a clause is `body => head`, or a fact"));
      queries.add(closed(Goal.and(body, Goal.of(Formula.not(conclusion))), Map.of()));
    }
  }

  private void conclude(Phrase atom, Goal body, Translation translation) {
    Phrase.Name name = (Phrase.Name) (atom instanceof Phrase.Apply apply ? apply.head() : atom);
    List<Phrase> written = atom instanceof Phrase.Apply apply ? apply.arguments() : List.of();
    Var relation =
        translation.variable(name).filter(clauses::containsKey).orElseThrow(() -> undeclared(name));
    List<Argument> head = translation.arguments(relation.sort(), written);
    Set<Var> seen = new HashSet<>();
    for (int i = 0; i < head.size(); i++) {
      if (head.get(i) instanceof Goal argument
          && !(argument instanceof Goal.Ref ref
              && !clauses.containsKey(ref.variable())
              && seen.add(ref.variable()))) {
        throw Translation.notHorn(
            written.get(i).span(),
            "the relational arguments of a head must be distinct variables, none of them declared"
                + " in the environment");
      }
    }
    clausesOf(relation).add(new Clause(head, body));
  }

  private LogicProgram.Definition definition(Var relation) {
    List<Clause> cases = clausesOf(relation);
    List<Var> parameters = new ArrayList<>();
    for (Sort sort : Sort.parametersOf(relation.sort())) {
      int position = parameters.size();
      Optional<Var> named =
          cases.stream()
              .map(Clause::head)
              .filter(head -> head.indexOf(head.get(position)) == position)
              .flatMap(head -> asVariable(head.get(position)).stream())
              .findFirst();
      parameters.add(new Var(named.map(Var::name).orElse("x"), sort));
    }
    return new LogicProgram.Definition(
        relation,
        List.copyOf(parameters),
        Goal.or(cases.stream().map(clause -> body(clause, parameters)).toList()));
  }

  private static Optional<Var> asVariable(Argument argument) {
    if (argument instanceof Goal.Ref ref) {
      return Optional.of(ref.variable());
    }
    return argument instanceof Var variable ? Optional.of(variable) : Optional.empty();
  }

  /** A variable of the head becomes a parameter; a term or a repetition becomes an equation. */
  private Goal body(Clause clause, List<Var> parameters) {
    Map<Var, Argument> renaming = new HashMap<>();
    List<Goal> conjuncts = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      Var parameter = parameters.get(i);
      Optional<Var> variable =
          asVariable(clause.head().get(i)).filter(v -> !renaming.containsKey(v));
      if (variable.isPresent()) {
        renaming.put(variable.get(), Argument.of(parameter));
      } else {
        renaming.put(parameter, parameter);
        conjuncts.add(Goal.of(Formula.equal(parameter, (Term) clause.head().get(i))));
      }
    }
    conjuncts.add(clause.body());
    return closed(Goal.and(conjuncts), renaming);
  }

  /** A variable that occurs in the body alone is existential there. */
  private Goal closed(Goal body, Map<Var, Argument> renaming) {
    List<Var> local =
        FreeVariables.of(body).stream()
            .filter(v -> !clauses.containsKey(v) && !renaming.containsKey(v))
            .toList();
    return Substitution.of(renaming).apply(Goal.exists(local, body));
  }
}
