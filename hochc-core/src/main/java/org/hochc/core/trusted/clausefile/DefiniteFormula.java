package org.hochc.core.trusted.clausefile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Span;

/** Takes the items of a file apart into clauses. One whose head is a constraint is a query. */
final class DefiniteFormula {
  private final Signature signature;
  private final ClauseSet clauses;
  private final Set<Var> defined = new HashSet<>();

  DefiniteFormula(Signature signature, ClauseSet clauses) {
    this.clauses = clauses;
    this.signature = signature;
    signature.relations().forEach(clauses::declare);
  }

  void addClause(Phrase written) {
    Phrase clause = regrouped(written);
    split(
        clause,
        Optional.empty(),
        new Translation(signature, SortInference.ofClause(signature, clause)));
  }

  void addDefinition(Phrase.Name name, Phrase term) {
    Var relation = signature.relation(name).orElseThrow(() -> undeclared(name));
    if (!defined.add(relation)) {
      throw Signature.illSorted(name.span(), name.text() + " is defined twice");
    }
    String place = "the definition of " + name.text();
    Goal value =
        new Translation(signature, SortInference.ofClosed(signature, term, relation.sort(), place))
            .goal(term);
    clauses.define(relation, value);
  }

  void addQuery(Phrase query) {
    clauses.addQuery(
        new Translation(signature, SortInference.ofClosed(signature, query, Sort.PROP, "the goal"))
            .query(query));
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
      clauses.addQuery(Goal.and(body, Goal.of(Formula.not(conclusion))));
    }
  }

  private void conclude(Phrase atom, Goal body, Translation translation) {
    Phrase.Name name = (Phrase.Name) (atom instanceof Phrase.Apply apply ? apply.head() : atom);
    List<Phrase> written = atom instanceof Phrase.Apply apply ? apply.arguments() : List.of();
    Var relation =
        translation.variable(name).filter(clauses::declares).orElseThrow(() -> undeclared(name));
    List<Argument> head = translation.arguments(relation.sort(), written);
    Set<Var> seen = new HashSet<>();
    for (int i = 0; i < head.size(); i++) {
      if (head.get(i) instanceof Goal argument
          && !(argument instanceof Goal.Ref ref
              && !clauses.declares(ref.variable())
              && seen.add(ref.variable()))) {
        throw Translation.notHorn(
            written.get(i).span(),
            "the relational arguments of a head must be distinct variables, none of them declared"
                + " in the environment");
      }
    }
    clauses.add(relation, head, body);
  }
}
