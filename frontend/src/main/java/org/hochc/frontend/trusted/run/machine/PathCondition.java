package org.hochc.frontend.trusted.run.machine;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * What a symbolic run assumed of its inputs, in order. Any inputs that meet it take the same path.
 * It stays empty unless some input is {@link Value.Tracked}.
 */
public final class PathCondition {
  /** {@code sum rel 0}. */
  public record Constraint(Linear sum, Formula.Rel rel) {
    public Constraint negated() {
      return new Constraint(sum, rel.negated());
    }
  }

  /** What other inputs could do at a step. */
  public enum Kind {
    /** Nothing else: the constraint is a range or a definition. */
    FACT,
    /** Go the one other way. */
    BRANCH,
    /** Give the sum any of several other values. */
    PIN
  }

  /** A constraint that held at an instruction; {@code outcome} tells apart the ways it can go. */
  public record Step(Constraint constraint, Kind kind, int site, long outcome) {}

  private static final int MAX_STEPS = 4000;

  private final List<Step> steps = new ArrayList<>();
  private final Set<Constraint> known = new HashSet<>();
  private final Map<Term, Linear> names = new HashMap<>();
  private final Map<Var, BigInteger> values = new HashMap<>();

  /** The instruction being run. */
  int site;

  public List<Step> steps() {
    return Collections.unmodifiableList(steps);
  }

  /** The value that each variable had in this run. */
  public Map<Var, BigInteger> values() {
    return Collections.unmodifiableMap(values);
  }

  /** Past a limit nothing more is noted, and the run goes on with plain integers. */
  public boolean isFull() {
    return steps.size() >= MAX_STEPS;
  }

  public Value.Tracked input(Var variable, BigInteger value) {
    values.put(variable, value);
    return new Value.Tracked(value, Linear.of(variable));
  }

  /** Notes a comparison that all inputs meet. */
  public void assume(Value.Int left, Formula.Rel rel, Value.Int right) {
    add(left.sum().minus(right.sum()), rel, Kind.FACT, 0);
  }

  /** Compares two integers, and notes the result. */
  public boolean decide(Value.Int left, Formula.Rel rel, Value.Int right) {
    if (left instanceof Value.Small x && right instanceof Value.Small y) {
      return rel.holds(Long.compare(x.value(), y.value()));
    }
    boolean holds = rel.holds(left.exact().compareTo(right.exact()));
    if (!isFull() && (left instanceof Value.Tracked || right instanceof Value.Tracked)) {
      add(left.sum().minus(right.sum()), holds ? rel : rel.negated(), Kind.BRANCH, holds ? 1 : 0);
    }
    return holds;
  }

  /** The integer, with a note that the path needs just this one. */
  public BigInteger pin(Value.Int number) {
    if (number instanceof Value.Tracked tracked) {
      add(
          tracked.sum().minus(Linear.of(tracked.exact())),
          Formula.Rel.EQ,
          Kind.PIN,
          tracked.exact().longValue());
    }
    return number.exact();
  }

  /** The constructor of a value, with a note that the path needs just this one. */
  public Variant.Constructor inspect(Value.Block block) {
    if (block.selector != null) {
      pin(block.selector);
    }
    return block.constructor();
  }

  /** A variable for a product or a quotient, which keeps sums small however long the run. */
  Linear name(Term term, BigInteger value) {
    return names.computeIfAbsent(
        term,
        unnamed -> {
          Linear variable = input(Var.integer("t"), value).sum();
          add(variable.minus(Linear.of(term)), Formula.Rel.EQ, Kind.FACT, 0);
          return variable;
        });
  }

  private void add(Linear sum, Formula.Rel rel, Kind kind, long outcome) {
    Constraint constraint = new Constraint(sum, rel);
    if (!sum.isConstant() && !isFull() && known.add(constraint)) {
      steps.add(new Step(constraint, kind, site, outcome));
    }
  }
}
