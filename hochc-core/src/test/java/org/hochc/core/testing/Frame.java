package org.hochc.core.testing;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * A sort frame over the first few integers. The standard frame holds all relations; the monotone
 * frame holds those that are monotone, over arguments that are.
 */
public final class Frame {
  /** An element of a frame. */
  public sealed interface Value {}

  /** An integer or a value of a data type. */
  public record Individual(Term term) implements Value {}

  /** A relation, as a truth table with a bit for each of {@link #tuples}. */
  public record Relation(Sort sort, BigInteger table) implements Value {
    public boolean isEmpty() {
      return table.signum() == 0;
    }

    public boolean isBelow(Relation other) {
      return table.andNot(other.table).signum() == 0;
    }

    public Relation join(Relation other) {
      return new Relation(sort, table.or(other.table));
    }

    public Relation meet(Relation other) {
      return new Relation(sort, table.and(other.table));
    }
  }

  private static final int MOST_BITS = 16;

  private final FiniteProver individuals;
  private final boolean monotone;
  private final Map<Sort, List<Value>> elements = new HashMap<>();

  private Frame(int size, boolean monotone) {
    this.individuals = new FiniteProver(size);
    this.monotone = monotone;
  }

  public static Frame standard(int size) {
    return new Frame(size, false);
  }

  public static Frame monotone(int size) {
    return new Frame(size, true);
  }

  public static Relation truth(boolean value) {
    return new Relation(Sort.PROP, value ? BigInteger.ONE : BigInteger.ZERO);
  }

  /** The truth of a constraint, whose quantifiers range over this frame. */
  public boolean satisfies(Map<Var, Value> valuation, Formula formula) {
    return Evaluation.with(terms(valuation)).truth(individuals.expand(formula)).orElseThrow();
  }

  public Value value(Map<Var, Value> valuation, Term term) {
    return new Individual(Evaluation.with(terms(valuation)).value(term).orElseThrow());
  }

  private static Map<Var, Term> terms(Map<Var, Value> valuation) {
    Map<Var, Term> terms = new HashMap<>();
    valuation.forEach(
        (variable, value) -> {
          if (value instanceof Individual individual) {
            terms.put(variable, individual.term());
          }
        });
    return terms;
  }

  public List<Value> elements(Sort sort) {
    if (!elements.containsKey(sort)) {
      elements.put(sort, enumerate(sort));
    }
    return elements.get(sort);
  }

  public List<Relation> relations(Sort sort) {
    return elements(sort).stream().map(Relation.class::cast).toList();
  }

  private List<Value> enumerate(Sort sort) {
    if (sort instanceof Sort.Individual) {
      return individuals.domain(sort).stream().<Value>map(Individual::new).toList();
    }
    if (width(sort) > MOST_BITS) {
      throw new IllegalArgumentException("too many relations of sort " + sort);
    }
    return IntStream.range(0, 1 << width(sort))
        .mapToObj(bits -> new Relation(sort, BigInteger.valueOf(bits)))
        .filter(relation -> !monotone || isMonotone(relation))
        .map(Value.class::cast)
        .toList();
  }

  /** Whether a relation over this frame's elements respects their order. */
  public boolean isMonotone(Relation relation) {
    if (!(relation.sort() instanceof Sort.Arrow arrow)) {
      return true;
    }
    for (Value x : elements(arrow.from())) {
      for (Value y : elements(arrow.from())) {
        if (x instanceof Relation a
            && y instanceof Relation b
            && a.isBelow(b)
            && !apply(relation, a).isBelow(apply(relation, b))) {
          return false;
        }
      }
    }
    return elements(arrow.from()).stream().allMatch(x -> isMonotone(apply(relation, x)));
  }

  private int width(Sort sort) {
    return sort instanceof Sort.Arrow arrow ? elements(arrow.from()).size() * width(arrow.to()) : 1;
  }

  /** All lists of elements of the sorts. */
  public List<List<Value>> tuples(List<Sort> sorts) {
    return FiniteProver.tuples(sorts.stream().map(this::elements).toList());
  }

  /** The relation of a sort that holds of the tuples that pass a test. */
  public Relation tabulate(Sort sort, Predicate<List<Value>> holds) {
    List<List<Value>> tuples = tuples(Sort.parametersOf(sort));
    BigInteger table = BigInteger.ZERO;
    for (int i = 0; i < tuples.size(); i++) {
      table = holds.test(tuples.get(i)) ? table.setBit(i) : table;
    }
    return new Relation(sort, table);
  }

  public Relation apply(Relation relation, Value argument) {
    Sort.Arrow arrow = (Sort.Arrow) relation.sort();
    int index = elements(arrow.from()).indexOf(argument);
    if (index < 0) {
      throw new IllegalArgumentException(argument + " is outside the frame");
    }
    int width = width(arrow.to());
    return new Relation(
        arrow.to(), relation.table().shiftRight(index * width).mod(BigInteger.TWO.pow(width)));
  }

  public Relation apply(Relation relation, List<Value> arguments) {
    Relation result = relation;
    for (Value argument : arguments) {
      result = apply(result, argument);
    }
    return result;
  }

  public boolean holds(Relation relation, List<Value> arguments) {
    return !apply(relation, arguments).isEmpty();
  }
}
