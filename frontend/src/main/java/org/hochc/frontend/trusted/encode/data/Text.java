package org.hochc.frontend.trusted.encode.data;

import java.util.List;
import java.util.Optional;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Order;
import org.hochc.frontend.trusted.encode.value.Ranges;
import org.hochc.frontend.trusted.encode.value.Reading;
import org.hochc.frontend.trusted.encode.value.Slots;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.ir.Type;

/**
 * A string: a number that no other string has, and its length. A computed string has any number, so
 * the right one is among them.
 */
public record Text(Type type) implements Layout {
  private static final Slots SLOTS = Slots.integers("", "_length");

  @Override
  public Slots slots() {
    return SLOTS;
  }

  @Override
  public Formula range(List<Term> individuals) {
    return Ranges.naturals(individuals);
  }

  @Override
  public Order compare(Symbolic a, Symbolic b) {
    // There is only one empty string.
    Formula empty =
        Formula.and(
            Formula.equal(pack(a).lastTerm(), Term.of(0)),
            Formula.equal(pack(b).lastTerm(), Term.of(0)));
    return Order.unordered(Formula.or(pack(a).agreesWith(pack(b)), empty));
  }

  @Override
  public Optional<Term> principal(List<Term> individuals) {
    return Optional.of(individuals.get(1));
  }

  @Override
  public List<Reading> describe() {
    return List.of(Reading.number(1, "String.length"));
  }
}
