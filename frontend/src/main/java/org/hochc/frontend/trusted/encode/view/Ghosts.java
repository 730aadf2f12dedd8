package org.hochc.frontend.trusted.encode.view;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.data.Content;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.ScalarLayout;
import org.hochc.frontend.trusted.encode.data.Way;
import org.hochc.frontend.trusted.encode.value.Evaluation;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Place;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;

/**
 * Ghosts that foretell a value of the run. A failing run is a derivation whatever its ghosts are,
 * and a ghost changes nothing that the run does. So each may be taken to equal any one value that
 * the run meets, and the derivations in which it does not can be dropped.
 */
public final class Ghosts implements Way {
  /**
   * A ghost, with the integer that it foretells. If it has a holder, that is the holder's first
   * value outside all recursion. Otherwise it is the value at the last of its marks that the run
   * passes.
   */
  public record Ghost(Var variable, Probe probe, Optional<Operand> holder, List<Mark> marks) {}

  /** The value of an operand just before an expression is evaluated. */
  public record Mark(Expr before, Operand operand) {}

  private final List<Ghost> ghosts;
  private final Set<Var> settled = new HashSet<>();

  /**
   * For each ghost with marks, whether it differed at the last of them. At the start it has not.
   */
  private final Map<Var, Place> missed = new LinkedHashMap<>();

  public Ghosts(List<Ghost> ghosts) {
    this.ghosts = List.copyOf(ghosts);
    for (Ghost ghost : ghosts) {
      if (ghost.holder().isEmpty() && !ghost.marks().isEmpty()) {
        missed.put(
            ghost.variable(), new Place("", new Content(new ScalarLayout(Type.BOOL, false))));
      }
    }
  }

  @Override
  public List<Var> ghosts() {
    return ghosts.stream().map(Ghost::variable).toList();
  }

  @Override
  public List<Place> carried() {
    return List.copyOf(missed.values());
  }

  @Override
  public void start(Path path) {
    carried().forEach(place -> path.store().put(place, new Symbolic.Truth(Formula.FALSE)));
  }

  @Override
  public void visit(
      Path path, Map<Variable, Symbolic> scope, Expr expr, Layouts layouts, Evaluation evaluation) {
    for (Ghost ghost : ghosts) {
      if (ghost.holder().isPresent()) {
        Operand holder = ghost.holder().get();
        // The outermost path has no loop, so a run passes this one assumption at most once.
        if (path.isOutermost() && isIn(scope, holder) && settled.add(ghost.variable())) {
          path.assume(foretells(ghost, holder, path, scope, layouts, evaluation));
        }
        continue;
      }
      for (Mark mark : ghost.marks()) {
        if (mark.before() == expr && isIn(scope, mark.operand())) {
          Formula hit = foretells(ghost, mark.operand(), path, scope, layouts, evaluation);
          path.store().put(missed.get(ghost.variable()), new Symbolic.Truth(Formula.not(hit)));
        }
      }
    }
  }

  public List<Ghost> all() {
    return ghosts;
  }

  private static boolean isIn(Map<Variable, Symbolic> scope, Operand operand) {
    return !(operand instanceof Variable variable) || scope.containsKey(variable);
  }

  private static Formula foretells(
      Ghost ghost,
      Operand operand,
      Path path,
      Map<Variable, Symbolic> scope,
      Layouts layouts,
      Evaluation evaluation) {
    Layout layout = layouts.of(operand);
    Symbolic value = evaluation.evaluate(path, scope, operand, Target.named(layout, ""));
    Term read = ghost.probe().withoutMeasures().read(layout, layout.pack(value).terms());
    return Formula.equal(ghost.variable(), read);
  }

  @Override
  public Formula counts(Map<Place, Symbolic> store) {
    return Formula.and(
        carried().stream()
            .map(place -> Formula.not(Symbolic.formula(place.contentIn(store))))
            .toList());
  }
}
