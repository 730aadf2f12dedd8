package org.hochc.frontend.trusted.encode.data;

import java.util.List;
import java.util.Optional;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Order;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Ranges;
import org.hochc.frontend.trusted.encode.value.Reading;
import org.hochc.frontend.trusted.encode.value.Slots;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.ir.Type;

/**
 * An integer, a character's code, or a truth value as 1 or 0. It loses nothing.
 *
 * @param word whether an integer has only OCaml's 63 bits
 */
public record ScalarLayout(Type type, boolean word) implements Layout {
  private static final Slots SLOTS = Slots.integers("");
  private static final int CHARACTERS = 256;

  @Override
  public Slots slots() {
    return SLOTS;
  }

  @Override
  public Formula range(List<Term> individuals) {
    if (type.equals(Type.INT)) {
      return word ? Ranges.word(individuals.get(0)) : Formula.TRUE;
    }
    return Ranges.below(individuals.get(0), type.equals(Type.BOOL) ? 2 : CHARACTERS);
  }

  @Override
  public Packed pack(Symbolic value) {
    return Packed.of(List.of(Symbolic.term(value)));
  }

  @Override
  public Symbolic unpack(Packed packed) {
    return new Symbolic.Scalar(packed.lastTerm());
  }

  @Override
  public Order compare(Symbolic a, Symbolic b) {
    if (!type.equals(Type.BOOL)) {
      return Order.of(Symbolic.term(a), Symbolic.term(b));
    }
    Formula x = Symbolic.formula(a);
    Formula y = Symbolic.formula(b);
    return new Order(
        Formula.and(Formula.not(x), y),
        Formula.or(Formula.and(x, y), Formula.and(Formula.not(x), Formula.not(y))));
  }

  @Override
  public Optional<Term> principal(List<Term> individuals) {
    return Optional.of(individuals.get(0));
  }

  @Override
  public List<Reading> describe() {
    return List.of(
        Reading.of(0, type.equals(Type.CHAR) ? "Char.code" : "", type.equals(Type.BOOL)));
  }
}
