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
import org.hochc.frontend.trusted.encode.data.Representation;
import org.hochc.frontend.trusted.encode.data.ScalarLayout;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Location;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.SymbolicEvaluator;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;

/**
 * Prophecy variables: each guesses, at the start of a run, a value that the run will have later. A
 * failing run has a derivation whatever their values are, since they change nothing that it does.
 * So each may be taken to equal one value of the run, and the derivations in which it does not can
 * be dropped.
 */
public final class Prophecies implements Representation {
  /**
   * A prophecy variable, and the integer of a value that it guesses. With a holder, the value is
   * the holder's first outside all recursion. Otherwise it is that at the last mark the run passes.
   */
  public record Prophecy(Var variable, Probe probe, Optional<Operand> holder, List<Mark> marks) {}

  /** The value of an operand just before an expression is evaluated. */
  public record Mark(Expr before, Operand operand) {}

  private final List<Prophecy> prophecies;
  private final Set<Var> settled = new HashSet<>();

  /** For each variable with marks, whether its guess was wrong at the latest of them. */
  private final Map<Var, Location> missed = new LinkedHashMap<>();

  public Prophecies(List<Prophecy> prophecies) {
    this.prophecies = List.copyOf(prophecies);
    for (Prophecy prophecy : prophecies) {
      if (prophecy.holder().isEmpty() && !prophecy.marks().isEmpty()) {
        missed.put(
            prophecy.variable(), new Location("", new Content(new ScalarLayout(Type.BOOL, false))));
      }
    }
  }

  @Override
  public List<Var> prophecies() {
    return prophecies.stream().map(Prophecy::variable).toList();
  }

  @Override
  public List<Location> carried() {
    return List.copyOf(missed.values());
  }

  @Override
  public void start(Path path) {
    carried().forEach(location -> path.store().put(location, new Symbolic.Truth(Formula.FALSE)));
  }

  @Override
  public void visit(
      Path path,
      Map<Variable, Symbolic> scope,
      Expr expr,
      Layouts layouts,
      SymbolicEvaluator evaluation) {
    for (Prophecy prophecy : prophecies) {
      if (prophecy.holder().isPresent()) {
        Operand holder = prophecy.holder().get();
        // The outermost path has no loop, so a run passes this one assumption at most once.
        if (path.isOutermost() && isIn(scope, holder) && settled.add(prophecy.variable())) {
          path.assume(predicts(prophecy, holder, path, scope, layouts, evaluation));
        }
        continue;
      }
      for (Mark mark : prophecy.marks()) {
        if (mark.before() == expr && isIn(scope, mark.operand())) {
          Formula hit = predicts(prophecy, mark.operand(), path, scope, layouts, evaluation);
          path.store().put(missed.get(prophecy.variable()), new Symbolic.Truth(Formula.not(hit)));
        }
      }
    }
  }

  public List<Prophecy> all() {
    return prophecies;
  }

  private static boolean isIn(Map<Variable, Symbolic> scope, Operand operand) {
    return !(operand instanceof Variable variable) || scope.containsKey(variable);
  }

  private static Formula predicts(
      Prophecy prophecy,
      Operand operand,
      Path path,
      Map<Variable, Symbolic> scope,
      Layouts layouts,
      SymbolicEvaluator evaluation) {
    Layout layout = layouts.of(operand);
    Symbolic value = evaluation.evaluate(path, scope, operand, Target.named(layout, ""));
    Term read = prophecy.probe().withoutMeasures().read(layout, layout.pack(value).terms());
    return Formula.equal(prophecy.variable(), read);
  }

  @Override
  public Formula counts(Map<Location, Symbolic> store) {
    return Formula.and(
        carried().stream()
            .map(location -> Formula.not(Symbolic.formula(location.contentIn(store))))
            .toList());
  }
}
