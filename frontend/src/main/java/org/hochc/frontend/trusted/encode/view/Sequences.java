package org.hochc.frontend.trusted.encode.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.clause.Relations;
import org.hochc.frontend.trusted.encode.data.Hidden;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.Members;
import org.hochc.frontend.trusted.encode.data.Representation;
import org.hochc.frontend.trusted.encode.value.Drawn;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Order;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Product;
import org.hochc.frontend.trusted.encode.value.Ranges;
import org.hochc.frontend.trusted.encode.value.Reading;
import org.hochc.frontend.trusted.encode.value.Slots;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.encode.value.VariantLayout;
import org.hochc.frontend.trusted.flow.Effect;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.flow.Shape;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Keeps a sequence, which is a variant whose rest is a function from unit to the variant, if that
 * function touches no state. It keeps the first constructor; for each constructor, the set of the
 * other fields of all the nodes that may ever come; and whether asking for one of them may fail.
 * The rest that is taken out may give any constructor with the same sets, so the real one is among
 * them.
 */
public record Sequences(Flow flow) implements Representation {
  /** The fields of a constructor that are the rest of a sequence. */
  public static List<Integer> restsOf(Variant.Constructor constructor) {
    Type rest = new Type.Arrow(Type.UNIT, constructor.type());
    return IntStream.range(0, constructor.fields().size())
        .filter(i -> constructor.fields().get(i).equals(rest))
        .boxed()
        .toList();
  }

  /** Where there are handlers, a failure is more than a flag, so the rest must have none. */
  @Override
  public Optional<VariantLayout> variant(Shape shape, Layouts layouts) {
    List<Shape> rests =
        ((Variant) shape.type())
            .constructors().stream()
                .flatMap(c -> restsOf(c).stream().map(shape.fields(c)::get))
                .toList();
    if (rests.size() != 1 || !rests.get(0).part(1).equals(shape)) {
      return Optional.empty();
    }
    return flow.stage(rests.get(0))
        .filter(effect -> effect.regions().isEmpty() && !(effect.fails() && flow.hasHandlers()))
        .map(Effect::fails)
        .map(fails -> new Sequence(shape, rests.get(0), fails, layouts));
  }

  /**
   * The relations of a rest are, in order: its constructors; for each of those, the relations of
   * the sequence; and whether it fails itself, if any can.
   */
  private static final class Sequence implements VariantLayout {
    private final Variant type;
    private final Shape rest;
    private final boolean fails;
    private final Layouts layouts;
    private final List<Layout> nodes;
    private final Slots slots;

    Sequence(Shape shape, Shape rest, boolean fails, Layouts layouts) {
      this.type = (Variant) shape.type();
      this.rest = rest;
      this.fails = fails;
      this.layouts = layouts;
      nodes =
          layouts.ownFields(shape).stream()
              .<Layout>map(
                  own -> own.slots().isEmpty() ? new Hidden(own.type()) : new Members(own, 0))
              .toList();
      slots =
          Slots.integers("_tag")
              .plus(Slots.of(nodes))
              .plus(fails ? Slots.NONE.members().prefixed("_fails") : Slots.NONE);
    }

    @Override
    public Variant type() {
      return type;
    }

    @Override
    public Slots slots() {
      return slots;
    }

    @Override
    public Formula range(List<Term> individuals) {
      return Ranges.naturals(individuals);
    }

    @Override
    public Packed make(Symbolic.Built value) {
      Variant.Constructor constructor = value.constructor();
      List<Goal> own = new ArrayList<>();
      for (int i = 0; i < nodes.size(); i++) {
        own.addAll(
            i == constructor.index() && nodes.get(i) instanceof Members members
                ? members.only(new Symbolic.Tuple(value.fields()))
                : nodes.get(i).slots().blank().relations());
      }
      Optional<List<Goal>> later =
          restsOf(constructor).stream()
              .findFirst()
              .map(i -> layouts.of(rest).pack(value.fields().get(i)).relations());
      if (fails) {
        own.add(later.map(all -> all.get(all.size() - 1)).orElse(Goal.FALSE));
      }
      List<Goal> relations =
          IntStream.range(0, own.size())
              .mapToObj(i -> later.isEmpty() ? own.get(i) : withLater(own.get(i), i, later.get()))
              .map(layouts.relations()::small)
              .toList();
      return new Packed(List.of(Term.of(constructor.index())), relations);
    }

    /** One of a node's relations, which also holds wherever it does for what the rest may give. */
    private Goal withLater(Goal own, int index, List<Goal> later) {
      Var tag = Var.integer("tag");
      return Relations.of(
          slots.relations().get(index).sort(),
          arguments -> {
            Goal inside =
                Goal.apply(Goal.apply(later.get(index + 1), List.<Argument>of(tag)), arguments);
            return Goal.or(
                Goal.apply(own, arguments),
                Goal.exists(
                    List.of(tag),
                    Goal.and(Goal.apply(later.get(0), List.<Argument>of(tag)), inside)));
          });
    }

    @Override
    public Formula test(Packed value, Variant.Constructor constructor) {
      return Ranges.selects(value.lastTerm(), constructor.index(), nodes.size());
    }

    @Override
    public Drawn<List<Symbolic>> open(
        Packed value, Variant.Constructor constructor, List<Target> targets) {
      List<Symbolic> fields =
          new ArrayList<>(Collections.nCopies(targets.size(), Symbolic.UNKNOWN));
      Goal condition = Goal.TRUE;
      if (nodes.get(constructor.index()) instanceof Members members) {
        List<Goal> set = value.after(1).split(nodes).get(constructor.index()).relations();
        Drawn<Packed> own = members.draw(set, List.of(), targets.get(0).name());
        condition = own.condition();
        fields = new ArrayList<>(((Product) members.element()).unpackAll(own.value()));
      }
      for (int i : restsOf(constructor)) {
        fields.set(i, anyRest(value.relations()));
      }
      return new Drawn<>(fields, condition);
    }

    private Packed anyRest(List<Goal> kept) {
      List<Slots.Slot> wanted = layouts.of(rest).slots().relations();
      List<Goal> relations = new ArrayList<>();
      relations.add(
          Relations.of(wanted.get(0).sort(), all -> Goal.of(Ranges.natural((Term) all.get(0)))));
      for (Goal relation : kept) {
        relations.add(
            Relations.of(
                wanted.get(relations.size()).sort(),
                all -> Goal.apply(relation, all.subList(1, all.size()))));
      }
      if (fails) {
        relations.add(kept.get(kept.size() - 1));
      }
      return new Packed(List.of(), relations);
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
}
