package org.hochc.core.logic;

import java.math.BigInteger;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What induction shows of the sizes of data: each value of a type has its least size plus a
 * multiple of a step. The step divides every difference that a choice of constructor or of field
 * can make.
 */
public final class SizeBounds {
  private final Map<DataType, BigInteger> least = new HashMap<>();
  private final Map<DataType, BigInteger> steps = new HashMap<>();

  private SizeBounds() {}

  /** For types that include those of their fields. */
  public static SizeBounds of(Collection<DataType> types) {
    SizeBounds sizes = new SizeBounds();
    List<DataType.Constructor> constructors =
        types.stream().flatMap(type -> type.constructors().stream()).toList();
    untilStable(sizes.least, constructors, sizes::lower);
    untilStable(sizes.steps, constructors, sizes::refine);
    return sizes;
  }

  private static void untilStable(
      Map<DataType, BigInteger> numbers,
      List<DataType.Constructor> constructors,
      Consumer<DataType.Constructor> update) {
    Map<DataType, BigInteger> before;
    do {
      before = Map.copyOf(numbers);
      constructors.forEach(update);
    } while (!numbers.equals(before));
  }

  private void lower(DataType.Constructor constructor) {
    least(constructor).ifPresent(size -> least.merge(constructor.type(), size, BigInteger::min));
  }

  private void refine(DataType.Constructor constructor) {
    DataType type = constructor.type();
    least(constructor)
        .map(size -> size.subtract(least(type)))
        .map(extra -> dataFields(constructor).map(this::step).reduce(extra, BigInteger::gcd))
        .ifPresent(step -> steps.merge(type, step, BigInteger::gcd));
  }

  private Optional<BigInteger> least(DataType.Constructor constructor) {
    return dataFields(constructor).allMatch(this::isInhabited)
        ? Optional.of(
            dataFields(constructor).map(this::least).reduce(BigInteger.ONE, BigInteger::add))
        : Optional.empty();
  }

  private static Stream<DataType> dataFields(DataType.Constructor constructor) {
    return constructor.fields().stream()
        .filter(DataType.class::isInstance)
        .map(DataType.class::cast);
  }

  /** Whether the type has a finite value. The rest of this class is about types that do. */
  public boolean isInhabited(DataType type) {
    return least.containsKey(type);
  }

  public BigInteger least(DataType type) {
    return Objects.requireNonNull(least.get(type));
  }

  private BigInteger step(DataType type) {
    return steps.getOrDefault(type, BigInteger.ZERO);
  }

  /** A formula that holds of the size of every value of the type. */
  public Formula possible(DataType type, Term size) {
    Term lowest = new Term.Num(least(type));
    BigInteger step = step(type);
    if (step.signum() == 0) {
      return Formula.equal(size, lowest);
    }
    Term remainder = Term.arith(Term.Op.MOD, size, new Term.Num(step));
    return Formula.and(
        Formula.compare(Formula.Rel.GE, size, lowest),
        step.equals(BigInteger.ONE)
            ? Formula.TRUE
            : Formula.equal(remainder, new Term.Num(least(type).mod(step))));
  }

  /** The size of a value by its definition, over the given sizes of its fields. */
  public static Term unfolded(Term value, UnaryOperator<Term> sizeOf) {
    List<DataType.Constructor> constructors = ((DataType) value.sort()).constructors();
    Term size = sum(constructors.get(0), value, sizeOf);
    for (DataType.Constructor constructor : constructors.subList(1, constructors.size())) {
      size = Term.ite(new Formula.Is(constructor, value), sum(constructor, value, sizeOf), size);
    }
    return size;
  }

  private static Term sum(
      DataType.Constructor constructor, Term value, UnaryOperator<Term> sizeOf) {
    Term sum = Term.of(1);
    for (int i = 0; i < constructor.fields().size(); i++) {
      if (constructor.fields().get(i) instanceof DataType) {
        sum = sum.plus(sizeOf.apply(new Term.Select(constructor, i, value)));
      }
    }
    return sum;
  }
}
