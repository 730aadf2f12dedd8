package org.hochc.frontend.trusted.encode.view;

import java.util.List;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.encode.data.Reference;
import org.hochc.frontend.trusted.encode.data.Sum;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Product;
import org.hochc.frontend.trusted.encode.value.VariantLayout;

/**
 * Selects one integer of a value. The path goes down by a tuple's component, or by a constructor
 * and then its field, and the slot is one of what it finds there. Equal values give equal integers,
 * since a probe never tells which cell a reference points to.
 */
public record Probe(List<Integer> path, int slot, boolean readsMeasures) {
  public Probe(List<Integer> path, int slot) {
    this(path, slot, true);
  }

  /**
   * The probe for a prophecy variable. A measure may depend on that variable, which then need not
   * have a value that equals the measure.
   */
  public Probe withoutMeasures() {
    return new Probe(path, slot, false);
  }

  /** The integer, or zero if the layout does not keep it. */
  public Term read(Layout layout, List<Term> individuals) {
    Layout here = layout;
    List<Term> terms = individuals;
    for (int step : path) {
      if (here instanceof Product product) {
        terms = product.split(terms).get(step);
        here = product.parts().get(step);
      } else if (here instanceof Sum sum) {
        terms = sum.fieldsOf(terms).get(step);
        here = sum.cases().get(step);
      } else {
        return Term.of(0);
      }
    }
    if (here instanceof Reference) {
      return here.principal(terms).orElse(Term.of(0));
    }
    return slot < terms.size()
            && !(here instanceof Product)
            && (slot == 0
                || !(here instanceof VariantLayout)
                || (readsMeasures && !(here instanceof Sum)))
        ? terms.get(slot)
        : Term.of(0);
  }
}
