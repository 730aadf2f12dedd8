package org.hochc.core.semantics;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.hochc.core.logic.Var;
import org.hochc.core.testing.Frame;
import org.hochc.core.testing.Frame.Relation;
import org.hochc.core.testing.Frame.Value;

/**
 * The two embeddings of the monotone frame in the standard one, I and J, with their adjoints: L is
 * left adjoint to I, and U is right adjoint to J.
 */
record Galois(Frame monotone, Frame standard) {
  Galois(int size) {
    this(Frame.monotone(size), Frame.standard(size));
  }

  Relation i(Relation relation) {
    return embed(relation, this::l);
  }

  Relation j(Relation relation) {
    return embed(relation, this::u);
  }

  /** The least monotone relation whose image under I covers the relation. */
  Relation l(Relation relation) {
    return monotone.relations(relation.sort()).stream()
        .filter(t -> relation.isBelow(i(t)))
        .reduce(Relation::meet)
        .orElseThrow();
  }

  /** The greatest monotone relation whose image under J the relation covers. */
  Relation u(Relation relation) {
    return monotone.relations(relation.sort()).stream()
        .filter(t -> j(t).isBelow(relation))
        .reduce(Relation::join)
        .orElseThrow();
  }

  private Relation embed(Relation relation, UnaryOperator<Relation> adjoint) {
    return standard.tabulate(
        relation.sort(),
        arguments ->
            monotone.holds(
                relation,
                arguments.stream()
                    .map(x -> x instanceof Relation r ? adjoint.apply(r) : x)
                    .toList()));
  }

  static Map<Var, Value> pointwise(UnaryOperator<Relation> map, Map<Var, Value> valuation) {
    Map<Var, Value> image = new HashMap<>();
    valuation.forEach((variable, value) -> image.put(variable, map.apply((Relation) value)));
    return image;
  }
}
