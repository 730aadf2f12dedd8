package org.hochc.eldarica;

import ap.parser.IAtom;
import java.util.List;
import lazabs.GlobalParameters;
import lazabs.horn.Util;
import lazabs.horn.abstractions.StaticAbstractionBuilder;
import lazabs.horn.bottomup.HornClauses;
import lazabs.horn.bottomup.SimpleWrapper;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornSystem;
import scala.Function0;
import scala.Tuple2;
import scala.runtime.BoxedUnit;

/** One run of Eldarica, with parameters of its own. It must be under {@link Supervision}. */
final class EldaricaSearch {
  private EldaricaSearch() {}

  static HornSolver.Answer run(HornSystem system, HornSolver.Templates templates) {
    try (EldaricaClauses clauses = EldaricaClauses.of(system)) {
      return GlobalParameters.withValue(
          parameters(templates), () -> search(clauses, templates != HornSolver.Templates.OFF));
    }
  }

  private static GlobalParameters parameters(HornSolver.Templates templates) {
    GlobalParameters parameters = new GlobalParameters();
    parameters.timeoutChecker_$eq(
        () -> {
          Supervision.poll();
          return BoxedUnit.UNIT;
        });
    if (templates == HornSolver.Templates.OCTAGON) {
      parameters.templateBasedInterpolationType_$eq(
          StaticAbstractionBuilder.AbstractionType$.MODULE$.Octagon());
    }
    return parameters;
  }

  private static HornSolver.Answer search(EldaricaClauses clauses, boolean useTemplates) {
    return SimpleWrapper.solveLazily(
            clauses.clauses(), Scala.emptyMap(), useTemplates, false, false)
        .fold(
            solution -> new HornSolver.Solved(clauses.solution(solution.apply())),
            derivation -> new HornSolver.Refuted(facts(clauses, derivation)));
  }

  private static List<Atom> facts(
      EldaricaClauses clauses, Function0<Util.Dag<Tuple2<IAtom, HornClauses.Clause>>> derivation) {
    return Scala.elements(derivation.apply().iterator()).stream()
        .flatMap(step -> clauses.fact(step._1()).stream())
        .toList();
  }
}
