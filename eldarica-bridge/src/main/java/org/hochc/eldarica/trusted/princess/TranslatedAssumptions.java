package org.hochc.eldarica.trusted.princess;

import ap.parser.IBoolLit;
import ap.parser.IConstant;
import ap.parser.IExpression;
import ap.parser.IFormula;
import ap.parser.ITerm;
import ap.terfor.ConstantTerm;
import ap.terfor.conjunctions.Conjunction;
import ap.types.SortedConstantTerm;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.hochc.core.horn.UsedTypes;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Quantifiers;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Values;
import org.hochc.core.logic.Var;

/**
 * A prover's assumptions as Princess sees them, for a fixed set of data types. Batches are
 * translated when a check first needs them, and kept while they stay assumed.
 */
final class TranslatedAssumptions implements AutoCloseable {
  private final DataTheory data;
  private final Map<Var, ConstantTerm> constants = new WeakHashMap<>();

  /** Element i holds the first i batches. */
  private final List<Sequent> sequents = new ArrayList<>(List.of(Sequent.empty()));

  TranslatedAssumptions(UsedTypes used) {
    data = new DataTheory(used.types(), used.measured());
  }

  boolean covers(UsedTypes used) {
    return data.covers(used);
  }

  void forgetAfter(int batches) {
    while (sequents.size() > batches + 1) {
      sequents.remove(sequents.size() - 1);
    }
  }

  Sequent of(List<Formula> batches) {
    while (sequents.size() <= batches.size()) {
      sequents.add(extend(sequents.get(sequents.size() - 1), batches.get(sequents.size() - 1)));
    }
    return sequents.get(batches.size());
  }

  private Sequent extend(Sequent sequent, Formula batch) {
    boolean quantified = Quantifiers.anyNegated(batch);
    Formula formula = quantified ? Elimination.negated(batch) : batch;
    Set<ConstantTerm> mentioned = new LinkedHashSet<>();
    FormulaWriter writer =
        new FormulaWriter(
            data,
            variable -> {
              ConstantTerm constant =
                  constants.computeIfAbsent(
                      variable, v -> data.sort(v.sort()).newConstant(v.name()));
              mentioned.add(constant);
              return constant;
            });
    IFormula translated = writer.constraint(formula);
    mentioned.addAll(writer.locals());
    for (ConstantTerm constant : mentioned) {
      translated = translated.$amp$amp$amp(range(constant));
    }
    boolean hasData = Subterms.any(formula, term -> term.sort() instanceof DataType);
    return sequent.and(
        translated,
        mentioned,
        hasData ? Optional.of(data.adt()) : Optional.empty(),
        quantified && Quantifiers.anyNegated(formula));
  }

  /** Princess numbers the values of an enumeration, and does not keep a constant among them. */
  private IFormula range(ConstantTerm constant) {
    if (!(data.sort(SortedConstantTerm.sortOf(constant)) instanceof DataType type)
        || !type.constructors().stream().allMatch(each -> each.fields().isEmpty())) {
      return new IBoolLit(true);
    }
    ITerm number = new IConstant(constant);
    return IExpression.geqZero(number)
        .$amp(number.$less(IExpression.i(type.constructors().size())));
  }

  /** The values of variables in a model of the sequent, if it has one. */
  Optional<Function<Var, Term>> model(Sequent sequent) {
    Conjunction facts = sequent.model();
    if (facts.isFalse()) {
      return Optional.empty();
    }
    Model model = new Model(data, facts, sequent.order());
    return Optional.of(
        variable -> {
          ConstantTerm constant = constants.get(variable);
          return constant != null && sequent.order().orderedConstants().contains(constant)
              ? model.value(constant, variable.sort())
              : Values.any(variable.sort());
        });
  }

  @Override
  public void close() {
    data.close();
  }
}
