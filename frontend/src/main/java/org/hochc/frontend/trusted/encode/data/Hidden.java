package org.hochc.frontend.trusted.encode.data;

import java.util.List;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Order;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Reading;
import org.hochc.frontend.trusted.encode.value.Slots;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.ir.Type;

/** The layout that keeps nothing of a value, so that whatever depends on it is a free choice. */
public record Hidden(Type type) implements Layout {
  @Override
  public Slots slots() {
    return Slots.NONE;
  }

  @Override
  public Formula range(List<Term> individuals) {
    return Formula.TRUE;
  }

  @Override
  public Packed pack(Symbolic value) {
    return Packed.of(List.of());
  }

  @Override
  public Symbolic unpack(Packed packed) {
    return Symbolic.UNKNOWN;
  }

  @Override
  public Order compare(Symbolic a, Symbolic b) {
    return Order.unordered(Symbolic.choice());
  }

  @Override
  public List<Reading> describe() {
    return List.of();
  }
}
