package org.hochc.frontend.encode;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.ir.Variant;

/** What is true of the individuals of every value of a layout. */
public final class Ranges {
  private static final int CHARACTERS = 256;

  private Ranges() {}

  /** Takes the layout's individuals from the iterator, and bounds them. */
  public static Formula of(Layout layout, Iterator<? extends Term> terms) {
    List<Formula> facts = new ArrayList<>();
    if (layout instanceof Layout.Scalar) {
      Term term = terms.next();
      return layout.type().equals(Type.BOOL)
          ? below(term, 2)
          : layout.type().equals(Type.CHAR) ? below(term, CHARACTERS) : Formula.TRUE;
    } else if (layout instanceof Layout.Product product) {
      product.parts().forEach(part -> facts.add(of(part, terms)));
    } else if (layout instanceof Layout.Sum sum) {
      Formula tag = below(terms.next(), sum.cases().size());
      // The caller of a program may have exceptions of its own.
      facts.add(sum.type().style() == Variant.Style.EXCEPTION ? Formula.TRUE : tag);
      sum.cases().forEach(fields -> facts.add(of(fields, terms)));
    } else {
      int count = Slots.of(layout).individuals().size();
      for (int i = 0; i < count; i++) {
        facts.add(natural(terms.next()));
      }
    }
    return Formula.and(facts);
  }

  static Formula natural(Term term) {
    return Formula.compare(Formula.Rel.GE, term, Term.of(0));
  }

  private static Formula below(Term term, int limit) {
    return Formula.and(natural(term), Formula.compare(Formula.Rel.LE, term, Term.of(limit - 1L)));
  }
}
