package org.hochc.eldarica.trusted.princess;

import ap.Signature;
import ap.parameters.GoalSettings;
import ap.parameters.Param;
import ap.parameters.PreprocessingSettings;
import ap.parameters.ReducerSettings;
import ap.parser.FunctionEncoder;
import ap.parser.IBoolLit;
import ap.parser.IFormula;
import ap.parser.INamedPart;
import ap.parser.INot;
import ap.parser.InputAbsy2Internal;
import ap.parser.Preprocessing;
import ap.proof.theoryPlugins.Plugin;
import ap.proof.theoryPlugins.PluginSequence;
import ap.terfor.TermOrder;
import ap.terfor.conjunctions.Conjunction;
import ap.terfor.conjunctions.Conjunction$;
import ap.terfor.conjunctions.IterativeClauseMatcher;
import ap.terfor.conjunctions.ReduceWithConjunction$;
import ap.terfor.conjunctions.SeqReducerPluginFactory$;
import ap.terfor.preds.Predicate;
import ap.theories.Theory;
import ap.theories.Theory$;
import ap.theories.TheoryCollector;
import ap.types.TypeTheory$;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The theories that some formulas need beyond linear arithmetic, and the settings for them. */
final class Theories {
  private static final int SEED = 1234567;

  private final List<Theory> theories;
  private final scala.collection.immutable.Map<Predicate, scala.Enumeration.Value> matching;
  private final ReducerSettings reducing;
  private final GoalSettings proving;

  Theories(List<Theory> theories) {
    this.theories = theories;
    List<Predicate> functional = new ArrayList<>();
    List<Predicate> instantiatedOnce = new ArrayList<>();
    List<Plugin> plugins = new ArrayList<>();
    List<scala.Tuple2<Predicate, scala.Enumeration.Value>> config = new ArrayList<>();
    for (Theory theory : theories) {
      functional.addAll(Scala.elements(theory.functionalPredicates()));
      instantiatedOnce.addAll(Scala.elements(theory.singleInstantiationPredicates()));
      plugins.addAll(Scala.elements(theory.plugin()));
      config.addAll(Scala.elements(theory.predicateMatchConfig()));
    }
    matching = scala.collection.immutable.Map.from(Scala.list(config));
    ReducerSettings reducer =
        Param.FUNCTIONAL_PREDICATES$.MODULE$.set(ReducerSettings.DEFAULT(), Scala.set(functional));
    reducing =
        Param.REDUCER_PLUGIN$.MODULE$.set(
            reducer,
            SeqReducerPluginFactory$.MODULE$.apply(
                Scala.list(theories.stream().map(Theory::reducerPlugin).toList())));
    GoalSettings goal =
        Param.FUNCTIONAL_PREDICATES$.MODULE$.set(GoalSettings.DEFAULT(), Scala.set(functional));
    goal = Param.SINGLE_INSTANTIATION_PREDICATES$.MODULE$.set(goal, Scala.set(instantiatedOnce));
    goal = Param.PREDICATE_MATCH_CONFIG$.MODULE$.set(goal, matching);
    goal = Param.THEORY_PLUGIN$.MODULE$.set(goal, PluginSequence.apply(Scala.list(plugins)));
    goal =
        Param.RANDOM_DATA_SOURCE$.MODULE$.set(goal, new ap.proof.tree.SeededRandomDataSource(SEED));
    proving = Param.REDUCER_SETTINGS$.MODULE$.set(goal, reducing);
  }

  /** These theories and the formula's, which speaks of data types if one is given. */
  Theories with(IFormula formula, Optional<Theory> data) {
    TheoryCollector collector = new TheoryCollector();
    theories.forEach(collector::addTheory);
    collector.apply(formula);
    data.ifPresent(
        theory -> {
          collector.addTheoryFront(TypeTheory$.MODULE$);
          collector.addTheory(theory);
        });
    return collector.theories().size() == theories.size()
        ? this
        : new Theories(Scala.elements(collector.theories()));
  }

  GoalSettings settings() {
    return proving;
  }

  /** The order, with the theories' predicates. */
  TermOrder extend(TermOrder order) {
    TermOrder extended = order;
    for (Theory theory : theories) {
      List<Predicate> missing =
          Scala.elements(theory.predicates()).stream()
              .filter(p -> !order.orderedPredicates().contains(p))
              .toList();
      extended = extended.extendPred(Scala.list(missing));
    }
    return extended;
  }

  /** The negations of the theories' axioms. */
  List<Conjunction> denials(TermOrder order) {
    return theories.stream()
        .map(theory -> Conjunction$.MODULE$.negate(theory.axioms(), order))
        .toList();
  }

  /** The formula's negation in internal form: Princess proves a disjunction of these. */
  Conjunction denial(IFormula formula, TermOrder order) {
    if (theories.isEmpty()) {
      return reduced(new INot(formula), order);
    }
    Signature signature =
        Signature.apply(
            Scala.set(List.of()),
            Scala.set(List.of()),
            order.orderedConstants(),
            matching,
            order,
            Scala.list(theories));
    PreprocessingSettings settings =
        Param.TRIGGER_GENERATION$.MODULE$.set(
            PreprocessingSettings.DEFAULT(), Param.TriggerGenerationOptions$.MODULE$.All());
    FunctionEncoder encoder = new FunctionEncoder(true, false);
    theories.forEach(encoder::addTheory);
    IFormula encoded = new IBoolLit(false);
    for (INamedPart part :
        Scala.elements(
            Preprocessing.apply(
                    new INot(formula), Scala.list(List.of()), signature, settings, encoder)
                ._1())) {
      encoded = encoded.$bar$bar$bar(part.subformula());
    }
    return Theory$.MODULE$.preprocess(reduced(encoded, order), Scala.list(theories), signature);
  }

  private Conjunction reduced(IFormula formula, TermOrder order) {
    return ReduceWithConjunction$.MODULE$
        .apply(Conjunction.TRUE(), order, reducing)
        .apply(Conjunction.conj(InputAbsy2Internal.apply(formula, order), order));
  }

  /** Whether a search for a model can deal with the quantifiers of a denial. */
  boolean searchable(Conjunction denial) {
    return IterativeClauseMatcher.isMatchableRec(denial, matching);
  }
}
