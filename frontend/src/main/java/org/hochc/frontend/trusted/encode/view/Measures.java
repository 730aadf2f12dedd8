package org.hochc.frontend.trusted.encode.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.Representation;
import org.hochc.frontend.trusted.encode.value.Drawn;
import org.hochc.frontend.trusted.encode.value.Order;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Product;
import org.hochc.frontend.trusted.encode.value.Ranges;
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
 * Keeps a recursive value as a vector of integers, each a fold of it. A constructor computes the
 * vector from its fields, and a match takes any fields that give the subject's vector. Whatever the
 * equations are, they give each finite value one vector, so the real fields are among those taken.
 * The choice of measures therefore needs no trust.
 */
public final class Measures implements Representation {
  private final Map<Variant, Folds> folds;
  private final List<Var> prophecies;

  /** For each variant, the relation that holds of the vector of each of its values. */
  private final Map<Shape, Var> vectors = new HashMap<>();

  /**
   * The shape whose relation serves for all those of a plain type. In any other type, which fields
   * are hidden, and so what the equations read, may differ from shape to shape.
   */
  private final Map<Type, Shape> representatives = new HashMap<>();

  /**
   * The equations may mention the prophecy variables, which another representation of the view must
   * provide.
   */
  public Measures(Map<Variant, Folds> folds, List<Var> prophecies) {
    this.folds = Map.copyOf(folds);
    this.prophecies = List.copyOf(prophecies);
    folds.values().forEach(this::requireClosed);
  }

  /** With another variable in an equation, equal values could have different vectors. */
  private void requireClosed(Folds own) {
    for (Folds.Measure measure : own.measures()) {
      for (int i = 0; i < own.inputs().size(); i++) {
        for (Var variable : FreeVariables.of(measure.equations().get(i))) {
          if (!own.inputs().get(i).containsKey(variable) && !prophecies.contains(variable)) {
            throw new IllegalArgumentException("a measure depends on " + variable);
          }
        }
      }
    }
  }

  @Override
  public Optional<VariantLayout> variant(Shape shape, Layouts layouts) {
    return Optional.ofNullable(folds.get((Variant) shape.type()))
        // A value that must be cyclic has no vector.
        .filter(own -> TypeContents.hasFiniteParts(shape.type()))
        .filter(own -> !own.counted() || ((Variant) shape.type()).style() == Variant.Style.LIST)
        .map(own -> new Vector(shape, own, layouts));
  }

  private final class Vector implements VariantLayout {
    private final Shape shape;
    private final Folds own;
    private final Layouts layouts;
    private final Slots slots;

    Vector(Shape shape, Folds own, Layouts layouts) {
      this.shape = shape;
      this.own = own;
      this.layouts = layouts;
      List<String> suffixes = new ArrayList<>(List.of("_tag", "_length").subList(0, own.start()));
      own.measures()
          .forEach(
              m ->
                  suffixes.add(
                      "_" + (m.name().isEmpty() ? "m" : m.name()).replaceAll("\\W+", "_")));
      slots = Slots.integers(suffixes.toArray(String[]::new));
    }

    @Override
    public Variant type() {
      return (Variant) shape.type();
    }

    @Override
    public Slots slots() {
      return slots;
    }

    @Override
    public Formula range(List<Term> vector) {
      List<Formula> facts = new ArrayList<>();
      facts.add(Ranges.below(vector.get(0), type().constructors().size()));
      facts.add(Ranges.naturals(vector.subList(1, own.start())));
      for (int i = 0; i < own.measures().size(); i++) {
        if (own.measures().get(i).truth()) {
          facts.add(Ranges.below(vector.get(own.start() + i), 2));
        }
      }
      return Formula.and(facts);
    }

    /** Facts such as {@code least <= greatest} are not assumed: they follow from this relation. */
    @Override
    public Goal invariant(List<Term> vector) {
      if (own.measures().isEmpty()) {
        return Goal.of(bareFacts(vector));
      }
      Shape key =
          TypeContents.isPlainData(type())
              ? representatives.computeIfAbsent(type(), type -> shape)
              : shape;
      Var relation = vectors.get(key);
      if (relation == null) {
        List<Var> parameters = slots.fresh("v").individuals();
        List<Var> all = Stream.concat(prophecies.stream(), parameters.stream()).toList();
        relation = new Var("Vector", Sort.relation(Var.sorts(all)));
        vectors.put(key, relation);
        layouts.relations().declare(List.of(relation));
        List<Goal> cases = new ArrayList<>();
        for (Variant.Constructor constructor : type().constructors()) {

          Product fields = layouts.fields(shape, constructor);
          List<Var> individuals = fields.slots().fresh("x").individuals();
          layouts.observer().generating(relation, shape, constructor, individuals);
          cases.add(
              Goal.and(
                  fields.admits(individuals),
                  Goal.of(
                      Packed.of(parameters)
                          .agreesWith(vectorOf(constructor, List.copyOf(individuals))))));
        }
        layouts.relations().define(relation, all, Goal.or(cases));
      }
      return Goal.and(
          Goal.of(bareFacts(vector)),
          Goal.call(relation, Stream.concat(prophecies.stream(), vector.stream()).toList()));
    }

    /**
     * A constructor without fields makes just one vector, and only the empty list has no length.
     */
    private Formula bareFacts(List<Term> vector) {
      Packed value = Packed.of(vector);
      Formula counted =
          own.counted()
              ? Formula.compare(Formula.Rel.GE, vector.get(1), vector.get(0))
              : Formula.TRUE;
      return Formula.and(
          counted,
          Formula.and(
              type().constructors().stream()
                  .filter(constructor -> constructor.fields().isEmpty())
                  .map(
                      c ->
                          Formula.implies(
                              test(value, c),
                              value.after(1).agreesWith(vectorOf(c, List.of()).after(1))))
                  .toList()));
    }

    private Packed vectorOf(Variant.Constructor constructor, List<Term> individuals) {
      int index = constructor.index();
      Product fields = layouts.fields(shape, constructor);
      Map<Var, Term> read = new HashMap<>();
      own.inputs().get(index).forEach((v, probe) -> read.put(v, probe.read(fields, individuals)));
      List<Term> vector = new ArrayList<>(List.of(Term.of(index)));
      if (own.counted()) {
        vector.add(
            index == 0 ? Term.of(0) : fields.split(individuals).get(1).get(1).plus(Term.of(1)));
      }
      for (Folds.Measure measure : own.measures()) {
        Symbolic value =
            new Symbolic.Scalar(Substitution.of(read).apply(measure.equations().get(index)));
        vector.add(
            Symbolic.term(measure.truth() ? new Symbolic.Truth(Symbolic.formula(value)) : value));
      }
      return Packed.of(vector.stream().map(Simplify::term).toList());
    }

    @Override
    public Packed make(Symbolic.Built value) {
      Variant.Constructor constructor = value.constructor();
      return vectorOf(
          constructor, layouts.fields(shape, constructor).packAll(value.fields()).terms());
    }

    /** An equation may read a child twice. */
    @Override
    public boolean copiesFields() {
      return true;
    }

    @Override
    public Formula test(Packed value, Variant.Constructor constructor) {
      return Ranges.selects(
          value.terms().get(0), constructor.index(), type().constructors().size());
    }

    @Override
    public Formula evident(Symbolic value) {
      return bareFacts(pack(value).terms());
    }

    @Override
    public Goal unmatched(Packed value) {
      return admits(value.terms());
    }

    @Override
    public Drawn<List<Symbolic>> open(
        Packed value, Variant.Constructor constructor, List<Target> targets) {
      Drawn<List<Symbolic>> fields =
          Drawn.all(targets.stream().map(t -> t.layout().any(t.name())).toList());
      return fields.and(value.agreesWith(make(new Symbolic.Built(constructor, fields.value()))));
    }

    /**
     * Equal values have equal vectors, and that is enough only for a constructor without fields.
     */
    @Override
    public Order compare(Symbolic first, Symbolic second) {
      Packed a = pack(first);
      Packed b = pack(second);

      Formula bare =
          Formula.or(
              type().constructors().stream()
                  .filter(constructor -> constructor.fields().isEmpty())
                  .map(constructor -> Formula.or(test(a, constructor), test(b, constructor)))
                  .toList());
      return Order.unordered(Formula.and(a.agreesWith(b), Formula.or(bare, Symbolic.choice())));
    }

    @Override
    public Optional<Term> principal(List<Term> vector) {
      return own.counted() ? Optional.of(vector.get(1)) : Optional.empty();
    }

    @Override
    public List<Reading> describe() {
      List<Reading> readings =
          new ArrayList<>(Collections.nCopies(own.start() - 1, Reading.number(1, "List.length")));
      IntStream.range(0, own.measures().size())
          .filter(i -> !own.measures().get(i).name().isEmpty())
          .forEach(
              i -> {
                Folds.Measure measure = own.measures().get(i);
                readings.add(Reading.of(own.start() + i, measure.name(), measure.truth()));
              });
      readings.add(Reading.constructor(0));
      return readings;
    }
  }
}
