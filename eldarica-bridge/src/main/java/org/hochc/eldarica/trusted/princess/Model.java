package org.hochc.eldarica.trusted.princess;

import ap.basetypes.IdealInt;
import ap.parser.ITerm;
import ap.terfor.ConstantTerm;
import ap.terfor.TermOrder;
import ap.terfor.conjunctions.Conjunction;
import ap.terfor.equations.EquationConj;
import ap.terfor.equations.EquationConj$;
import ap.terfor.linearcombination.LinearCombination;
import ap.terfor.linearcombination.LinearCombination$;
import ap.theories.Theory;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.jspecify.annotations.Nullable;

/** The values in one of Princess's models. A constant that it leaves out may be zero. */
final class Model {
  private final DataTheory data;
  private final Conjunction facts;
  private final Collection<ConstantTerm> constants;
  private final Map<ap.terfor.Term, IdealInt> numbers = new HashMap<>();
  private Theory.@Nullable DecoderContext decoder;

  Model(DataTheory data, Conjunction facts, TermOrder order) {
    this.data = data;
    this.facts = facts;
    this.constants = Scala.elements(order.sort(order.orderedConstants()));
    for (LinearCombination equation : Scala.elements(facts.arithConj().positiveEqs())) {
      numbers.put(equation.leadingTerm(), equation.constant().unary_$minus());
    }
  }

  Term value(ConstantTerm constant, Sort sort) {
    IdealInt number = numbers.getOrDefault(constant, IdealInt.ZERO());
    if (!(sort instanceof DataType)) {
      return new Term.Num(number.bigIntValue());
    }
    ITerm value = data.sort(sort).asTerm().apply(number, decoder()).get();
    return new FormulaReader(data, List.of(), Map.of()).term(value, sort);
  }

  /** A value of a data type is a number, which is decoded only if the model mentions it. */
  private Theory.DecoderContext decoder() {
    if (decoder == null) {
      List<ConstantTerm> missing =
          constants.stream().filter(constant -> !numbers.containsKey(constant)).toList();
      TermOrder order =
          facts
              .order()
              .extend(
                  Scala.<ConstantTerm>list(
                      missing.stream()
                          .filter(c -> !facts.order().orderedConstants().contains(c))
                          .toList()));
      EquationConj zeros =
          EquationConj$.MODULE$.apply(
              Scala.<LinearCombination>list(
                  missing.stream().map(c -> LinearCombination$.MODULE$.apply(c, order)).toList()),
              order);
      decoder =
          new Theory.DefaultDecoderContext(
              Conjunction.conj(Scala.<ap.terfor.Formula>list(List.of(facts, zeros)), order));
    }
    return decoder;
  }
}
