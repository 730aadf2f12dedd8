package org.hochc.frontend.trusted.encode.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.Representation;
import org.hochc.frontend.trusted.encode.value.Drawn;
import org.hochc.frontend.trusted.encode.value.Order;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Product;
import org.hochc.frontend.trusted.encode.value.Reading;
import org.hochc.frontend.trusted.encode.value.Slots;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.encode.value.VariantLayout;
import org.hochc.frontend.trusted.flow.Shape;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Keeps first-order recursive data as terms of a data type of the logic, constructor for
 * constructor. It loses only how two different values are ordered, which is a free choice.
 */
public final class Terms implements Representation {
  private final Map<Variant, DataType> dataTypes = new HashMap<>();

  /** Whether every value of a variant is a term. Its layout then depends on its type alone. */
  static boolean fits(Variant variant) {
    return TypeContents.isPlainData(variant)
        && !TypeContents.mentions(variant, Type.STRING::equals)
        && TypeContents.hasFiniteParts(variant);
  }

  @Override
  public Optional<VariantLayout> variant(Shape shape, Layouts layouts) {
    Variant variant = (Variant) shape.type();
    return fits(variant)
        ? Optional.of(
            new AsTerm(variant, dataType(variant, shape, layouts), c -> layouts.fields(shape, c)))
        : Optional.empty();
  }

  /** The data type is known before its constructors are, so the fields can have it. */
  private DataType dataType(Variant variant, Shape shape, Layouts layouts) {
    DataType known = dataTypes.get(variant);
    if (known != null) {
      return known;
    }
    DataType type = new DataType(variant.name());
    dataTypes.put(variant, type);
    for (Variant.Constructor constructor : variant.constructors()) {
      String name =
          variant.style() != Variant.Style.LIST
              ? constructor.name()
              : constructor.index() == 0 ? "Nil" : "Cons";
      type.declare(
          name,
          layouts.fields(shape, constructor).slots().sorts().stream()
              .map(Sort.Individual.class::cast)
              .toList());
    }
    return type;
  }

  private record AsTerm(Variant type, DataType sort, Function<Variant.Constructor, Product> fields)
      implements VariantLayout {
    @Override
    public Slots slots() {
      return Slots.individual(sort);
    }

    @Override
    public Formula range(List<Term> individuals) {
      return Formula.TRUE;
    }

    private DataType.Constructor image(Variant.Constructor constructor) {
      return sort.constructors().get(constructor.index());
    }

    @Override
    public Packed make(Symbolic.Built value) {
      List<Term> terms = fields.apply(value.constructor()).packAll(value.fields()).terms();
      return Packed.of(List.of(new Term.Construct(image(value.constructor()), terms)));
    }

    @Override
    public Packed pack(Symbolic value) {
      return value instanceof Symbolic.Built built
          ? make(built)
          : Packed.of(List.of(Symbolic.term(value)));
    }

    @Override
    public Symbolic unpack(Packed packed) {
      return new Symbolic.Scalar(packed.lastTerm());
    }

    @Override
    public Formula test(Packed value, Variant.Constructor constructor) {
      return value.lastTerm() instanceof Term.Construct known
          ? Formula.of(known.constructor().equals(image(constructor)))
          : new Formula.Is(image(constructor), value.lastTerm());
    }

    @Override
    public Drawn<List<Symbolic>> open(
        Packed value, Variant.Constructor constructor, List<Target> targets) {
      List<Term> terms = new ArrayList<>();
      Formula made = Formula.TRUE;
      if (value.lastTerm() instanceof Term.Construct known) {
        terms.addAll(known.fields());
      } else if (!targets.isEmpty()) {
        targets.forEach(
            field -> terms.addAll(field.layout().slots().fresh(field.name()).individuals()));
        made = Formula.equal(value.lastTerm(), new Term.Construct(image(constructor), terms));
      }
      return new Drawn<>(fields.apply(constructor).unpackAll(Packed.of(terms)), Goal.of(made));
    }

    @Override
    public Order compare(Symbolic a, Symbolic b) {
      return Order.unordered(pack(a).agreesWith(pack(b)));
    }

    @Override
    public List<Reading> describe() {
      return List.of();
    }
  }
}
