package org.hochc.frontend.trusted.encode.data;

import java.util.ArrayList;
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
import org.hochc.frontend.trusted.flow.Shape;
import org.hochc.frontend.trusted.ir.Type;

/**
 * A cell or an array: which of its region's locations holds its content, if there is a choice, or
 * its address in the only one; and an array's length. The content is in the store.
 */
public final class Reference implements Layout {
  /** OCaml's {@code Sys.max_array_length}. */
  public static final long LONGEST_ARRAY = (1L << 54) - 1;

  private final Shape region;
  private final boolean word;
  private final boolean ambiguous;
  private final Slots slots;

  /** With {@code word}, integers have 63 bits, and so arrays have a greatest length. */
  Reference(Shape region, boolean ambiguous, boolean word) {
    this.word = word;
    this.region = region;
    this.ambiguous = ambiguous;
    slots =
        (ambiguous ? Slots.integers("_place") : Slots.NONE)
            .plus(isArray() ? Slots.integers("_length") : Slots.NONE);
  }

  @Override
  public Type type() {
    return region.type();
  }

  public Shape region() {
    return region;
  }

  private boolean isArray() {
    return region.type() instanceof Type.Array;
  }

  @Override
  public Slots slots() {
    return slots;
  }

  @Override
  public Formula range(List<Term> individuals) {
    Formula fits =
        word && isArray()
            ? Formula.compare(
                Formula.Rel.LE, Packed.of(individuals).lastTerm(), Term.of(LONGEST_ARRAY))
            : Formula.TRUE;
    return Formula.and(Ranges.naturals(individuals), fits);
  }

  /**
   * A reference to the location or the address with some number. A cell has no use for the length.
   */
  public Packed to(Term location, Term length) {
    List<Term> terms = new ArrayList<>();
    if (ambiguous) {
      terms.add(location);
    }
    if (isArray()) {
      terms.add(length);
    }
    return Packed.of(terms);
  }

  /** Whether a reference is to one of a number of locations. */
  public Formula refersTo(Symbolic reference, int location, int locations) {
    return Ranges.selects(addressOf(reference), location, locations);
  }

  public Term addressOf(Symbolic reference) {
    return ambiguous ? pack(reference).terms().get(0) : Term.of(0);
  }

  @Override
  public Order compare(Symbolic a, Symbolic b) {
    return Order.unordered(
        Formula.and(
            isArray() ? Formula.equal(pack(a).lastTerm(), pack(b).lastTerm()) : Formula.TRUE,
            Symbolic.choice()));
  }

  @Override
  public Optional<Term> principal(List<Term> individuals) {
    return isArray() ? Optional.of(Packed.of(individuals).lastTerm()) : Optional.empty();
  }

  @Override
  public List<Reading> describe() {
    return isArray() ? List.of(Reading.number(ambiguous ? 1 : 0, "Array.length")) : List.of();
  }
}
