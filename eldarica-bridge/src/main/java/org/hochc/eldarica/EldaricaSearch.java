package org.hochc.eldarica;

import ap.parser.IAtom;
import ap.parser.IExpression;
import ap.parser.IFormula;
import ap.terfor.preds.Predicate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lazabs.GlobalParameters;
import lazabs.horn.Util;
import lazabs.horn.abstractions.EmptyVerificationHints$;
import lazabs.horn.abstractions.StaticAbstractionBuilder;
import lazabs.horn.bottomup.CEGAR;
import lazabs.horn.bottomup.HornClauses;
import lazabs.horn.bottomup.HornPredAbs;
import lazabs.horn.predgen.Interpolators;
import lazabs.horn.preprocessor.BooleanClauseSplitter;
import lazabs.horn.preprocessor.ClauseShortener;
import lazabs.horn.preprocessor.DefaultPreprocessor;
import lazabs.horn.preprocessor.HornPreprocessor;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;
import org.hochc.core.horn.UsedTypes;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.search.guess.Dimensions;
import org.hochc.eldarica.trusted.princess.Scala;
import org.hochc.eldarica.trusted.princess.Supervision;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.runtime.BoxedUnit;

/** One run of Eldarica, with parameters of its own. It must be under {@link Supervision}. */
final class EldaricaSearch {
  /** Eldarica's own bound: its search tries every combination of facts for a body. */
  private static final int LONGEST_BODY = 3;

  private final EldaricaClauses problem;
  private final Deque<HornPreprocessor.BackTranslator> translators = new ArrayDeque<>();
  private Seq<HornClauses.Clause> clauses;

  private EldaricaSearch(EldaricaClauses problem) {
    this.problem = problem;
    this.clauses = problem.clauses();
  }

  static HornSolver.Answer run(HornSystem system, HornSolver.Templates templates) {
    try (EldaricaClauses problem = EldaricaClauses.of(system)) {
      return GlobalParameters.withValue(
          parameters(templates),
          () -> new EldaricaSearch(problem).search(stages(system), flagTests(system, problem)));
    }
  }

  private static GlobalParameters parameters(HornSolver.Templates templates) {
    GlobalParameters parameters = new GlobalParameters();
    parameters.timeoutChecker_$eq(
        () -> {
          Supervision.poll();
          return BoxedUnit.UNIT;
        });
    parameters.templateBasedInterpolation_$eq(templates != HornSolver.Templates.OFF);
    if (templates == HornSolver.Templates.OCTAGON) {
      parameters.templateBasedInterpolationType_$eq(
          StaticAbstractionBuilder.AbstractionType$.MODULE$.Octagon());
    }
    return parameters;
  }

  /**
   * On integers, the rest of Eldarica's preprocessing repeats the simplifier's work, and loads
   * theories that take longer to set up than most problems take to solve.
   */
  private static List<HornPreprocessor> stages(HornSystem system) {
    if (!UsedTypes.of(system).types().isEmpty()) {
      return List.of(new DefaultPreprocessor());
    }
    List<HornPreprocessor> stages = new ArrayList<>();
    if (system.clauses().stream().anyMatch(EldaricaSearch::hasCases)) {
      stages.add(new BooleanClauseSplitter());
    }
    if (system.clauses().stream().anyMatch(clause -> clause.body().size() > LONGEST_BODY)) {
      stages.add(new ClauseShortener());
    }
    return stages;
  }

  private static boolean hasCases(HornClause clause) {
    return !Formula.conjuncts(clause.constraint()).stream()
            .allMatch(Formula.Compare.class::isInstance)
        || Subterms.any(clause.constraint(), Term.Ite.class::isInstance)
        || clause.atoms().stream()
            .flatMap(atom -> atom.arguments().stream())
            .anyMatch(term -> Subterms.any(term, Term.Ite.class::isInstance));
  }

  /** Eldarica starts by telling the cases of each flag apart, which it would learn only slowly. */
  private static Map<Predicate, Seq<IFormula>> flagTests(
      HornSystem system, EldaricaClauses problem) {
    Map<Predicate, Seq<IFormula>> tests = new HashMap<>();
    if (UsedTypes.of(system).types().isEmpty()) {
      Dimensions dimensions = new Dimensions(system);
      for (Unknown unknown : system.unknowns()) {
        List<IFormula> own = new ArrayList<>();
        for (int flag : dimensions.flags(unknown)) {
          own.add(IExpression.v(flag).$eq$eq$eq(IExpression.i(0)));
          own.add(IExpression.v(flag).$eq$eq$eq(IExpression.i(1)));
        }
        tests.put(problem.predicate(unknown), Scala.<IFormula>list(own));
      }
    }
    return tests;
  }

  private HornSolver.Answer search(
      List<HornPreprocessor> stages, Map<Predicate, Seq<IFormula>> hints) {
    for (HornPreprocessor stage : stages) {
      var processed = stage.process(clauses, EmptyVerificationHints$.MODULE$);
      clauses = processed._1();
      translators.push(processed._3());
    }
    // Eldarica fails on a hint for a predicate that its stages have dropped.
    hints.keySet().retainAll(Scala.elements(HornClauses.allPredicates(clauses)));
    return new HornPredAbs<HornClauses.Clause>(
            clauses,
            Scala.map(hints),
            Interpolators.constructPredGen(GlobalParameters.get(), clauses),
            CEGAR.CounterexampleMethod$.MODULE$.FirstBestShortest(),
            HornClauses::clause2ConstraintClause)
        .result()
        .fold(this::solved, this::refuted);
  }

  private HornSolver.Answer solved(scala.collection.immutable.Map<Predicate, IFormula> found) {
    var formulas = found;
    for (HornPreprocessor.BackTranslator translator : translators) {
      formulas = translator.translate(formulas);
    }
    return new HornSolver.Solved(problem.solution(formulas));
  }

  private HornSolver.Answer refuted(Util.Dag<Tuple2<IAtom, HornClauses.Clause>> found) {
    var derivation = found;
    for (HornPreprocessor.BackTranslator translator : translators) {
      derivation = translator.translate(derivation);
    }
    return new HornSolver.Refuted(
        Scala.elements(derivation.iterator()).stream()
            .flatMap(step -> problem.fact(step._1()).stream())
            .toList());
  }
}
