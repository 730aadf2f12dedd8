package org.hochc.eldarica.trusted.princess;

import ap.parser.IFormula;
import ap.proof.ExhaustiveProver;
import ap.proof.ModelSearchProver;
import ap.proof.certificates.Certificate;
import ap.terfor.ConstantTerm;
import ap.terfor.TermOrder;
import ap.terfor.conjunctions.Conjunction;
import ap.terfor.conjunctions.Quantifier;
import ap.theories.Theory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import scala.util.Either;

/**
 * Assumptions in Princess's internal form. It is immutable, so going back to fewer assumptions
 * costs nothing, and it is searched on the caller's thread.
 *
 * @param search empty if the quantifiers are beyond a search for a model
 * @param exact whether a model that the search finds is truly one
 */
record Sequent(
    Theories theories,
    TermOrder order,
    scala.collection.immutable.List<Conjunction> denials,
    Optional<ModelSearchProver.IncProver> search,
    boolean exact) {

  static Sequent empty() {
    Theories none = new Theories(List.of());
    return new Sequent(
        none,
        TermOrder.EMPTY(),
        Scala.list(List.of()),
        Optional.of(ModelSearchProver.emptyIncProver(none.settings())),
        true);
  }

  /** These assumptions and one more, which has these constants and may speak of data types. */
  Sequent and(
      IFormula formula,
      Collection<ConstantTerm> constants,
      Optional<Theory> data,
      boolean quantified) {
    List<ConstantTerm> fresh =
        constants.stream().filter(c -> !order.orderedConstants().contains(c)).toList();
    Theories needed = theories.with(formula, data);
    TermOrder withConstants = fresh.isEmpty() ? order : order.extend(Scala.list(fresh));
    TermOrder extended = needed.equals(theories) ? withConstants : needed.extend(withConstants);
    Conjunction denial = needed.denial(formula, extended);
    scala.collection.immutable.List<Conjunction> all = denials.$colon$colon(denial);
    Optional<ModelSearchProver.IncProver> next =
        search
            .filter(prover -> needed.searchable(denial))
            .map(
                prover ->
                    needed.equals(theories)
                        ? prover.conclude(denial, extended)
                        : ModelSearchProver.emptyIncProver(needed.settings())
                            .conclude(Scala.list(needed.denials(extended)), extended)
                            .conclude(all, extended));
    return new Sequent(needed, extended, all, next, exact && !quantified);
  }

  /** Whether a model was found. */
  boolean hasModel() {
    if (search.isEmpty()) {
      return false;
    }
    ModelSearchProver.IncProver prover = search.get();
    return !prover.isObviouslyValid()
        && (prover.isObviouslyUnprovable() || !outcome(prover.checkValidity(false)).isFalse());
  }

  /** Equations that give the constants values; false if no model was found. */
  Conjunction model() {
    return search.map(prover -> outcome(prover.checkValidity(true))).orElse(Conjunction.FALSE());
  }

  private static Conjunction outcome(Either<Conjunction, Certificate> result) {
    return result.fold(model -> model, proof -> Conjunction.FALSE());
  }

  /**
   * Whether the assumptions are shown to be unsatisfiable, by a slower prover of any quantifiers.
   */
  boolean refutedExhaustively() {
    List<Conjunction> disjuncts = new ArrayList<>(theories.denials(order));
    disjuncts.addAll(Scala.elements(denials));
    Conjunction goal = Conjunction.disj(Scala.list(disjuncts), order);
    Conjunction closed =
        Conjunction.quantify(Quantifier.ALL$.MODULE$, order.sort(goal.constants()), goal, order);
    return new ExhaustiveProver(true, theories.settings())
        .apply(closed, order)
        .closingConstraint()
        .isTrue();
  }
}
