package org.hochc.cli.fuzz.clauses;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.PropertyTrial;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Formula.Rel;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.present.notation.Printer;

/**
 * The checker's prover does not refute a formula that has a model, and a model that it gives is
 * one. The formula is written around a model, as tightly as can be, so that it has few others.
 */
public final class FormulaTrial implements PropertyTrial {
  private final SplittableRandom random;
  private final Setup setup;
  private final boolean linear;

  /** A truth that, where it has a quantifier, takes the formula past the shortcuts to Princess. */
  private final Formula quantified;

  private final Map<Var, BigInteger> model = new LinkedHashMap<>();
  private final List<Formula> conjuncts = new ArrayList<>();

  public FormulaTrial(long seed, Setup setup) {
    this.setup = setup;
    random = new SplittableRandom(seed).split();
    linear = random.nextBoolean();
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      model.put(Var.integer("x" + count), BigInteger.valueOf(random.nextInt(-4, 5)));
    }
    for (int count = 2 + random.nextInt(4); count > 0; count--) {
      conjuncts.add(random.nextInt(4) == 0 ? Formula.or(Formula.not(truth()), truth()) : truth());
    }
    Var half = Var.integer("half");
    Term odd = term(0).times(Term.of(2)).plus(Term.of(1));
    quantified =
        random.nextInt(3) > 0
            ? Formula.TRUE
            : Formula.not(
                Formula.exists(List.of(half), Formula.equal(half.times(Term.of(2)), odd)));
  }

  private Formula truth() {
    Term term = term(2);
    BigInteger value = ReferenceEvaluator.with(model).value(term);
    Rel rel = any(List.of(Rel.values()));
    int offset = rel.holds(0) ? 0 : rel.holds(-1) ? 1 : -1;
    return Formula.compare(rel, term, new Term.Num(value.add(BigInteger.valueOf(offset))));
  }

  private Term term(int depth) {
    if (depth == 0 || random.nextInt(5) == 0) {
      return any(List.copyOf(model.keySet()));
    }
    Term left = term(depth - 1);
    Term.Op op = any(List.of(Term.Op.values()));
    if (random.nextInt(10) == 0) {
      return Term.ite(
          Formula.compare(Rel.LT, term(0), Term.of(random.nextInt(-2, 3))), left, term(depth - 1));
    }
    boolean additive = op == Term.Op.ADD || op == Term.Op.SUB;
    return Term.arith(
        op,
        left,
        (additive || !linear) && random.nextInt(4) > 0
            ? term(depth - 1)
            : Term.of(random.nextInt(-3, 5)));
  }

  private <T> T any(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  @Override
  public Check check() {
    try (Prover prover = setup.backend().prover(Deadline.after(setup.timeout()))) {
      conjuncts.forEach(prover::assume);
      prover.assume(quantified);
      return switch (prover.check()) {
        case UNSAT ->
            new Check.Broken("the prover refutes it, but " + model + " is a model", text());
        case UNKNOWN -> new Check.Inconclusive("the prover gave up");
        case SAT -> {
          Map<Var, BigInteger> found = new LinkedHashMap<>();
          model
              .keySet()
              .forEach(
                  variable -> found.put(variable, ((Term.Num) prover.value(variable)).value()));
          yield ReferenceEvaluator.with(found).holds(Formula.and(conjuncts))
              ? new Check.Held()
              : new Check.Broken("the prover's model " + found + " is none", text());
        }
      };
    }
  }

  @Override
  public String text() {
    return Printer.formula(Formula.and(Formula.and(conjuncts), quantified)) + "\n";
  }
}
