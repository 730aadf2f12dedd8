package org.hochc.frontend.trusted.encode.value;

import java.util.List;
import java.util.Optional;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Term;
import org.hochc.core.trusted.guards.Lar;
import org.hochc.frontend.trusted.ir.Type;

/**
 * How the values of a type are spread over individuals and relations, in one view. Every operation
 * of a layout must allow what the real values do; it may allow more.
 *
 * <p>A layout is never given a {@link Path}, so it cannot assume anything. It may be asked about
 * slots that stand for no value of the run: the fields of another constructor, or the result of a
 * branch that was not taken.
 */
public interface Layout {
  Type type();

  /** It is asked for often, so a layout computes it once. */
  Slots slots();

  /** What is true of the individuals of every value, and of the zeros of one that is not there. */
  Formula range(List<Term> individuals);

  /** What else holds of the individuals of every value, if that takes relations to say. */
  default Goal invariant(List<Term> individuals) {
    return Goal.TRUE;
  }

  /** What a comparison needs to know of a value that the run has. */
  default Formula evident(Symbolic value) {
    return Formula.TRUE;
  }

  /** Spreads a value over the slots. */
  default Packed pack(Symbolic value) {
    return (Packed) value;
  }

  /** Gathers a value again. It is a new object, and so is not taken for any other. */
  default Symbolic unpack(Packed packed) {
    return new Packed(packed.terms(), packed.relations());
  }

  /** OCaml's structural comparison, with free choices for what the layout leaves out. */
  Order compare(Symbolic a, Symbolic b);

  /** The individuals that have a name in the program's terms. */
  List<Reading> describe();

  /**
   * The individual that a specification's variable stands for, the value itself or its length, if
   * the layout keeps it.
   */
  default Optional<Term> principal(List<Term> individuals) {
    return Optional.empty();
  }

  /** Says that some individuals are those of a value. */
  default Goal admits(List<? extends Term> individuals) {
    return Goal.and(Goal.of(range(List.copyOf(individuals))), invariant(List.copyOf(individuals)));
  }

  /** Any value at all. A function in it may do whatever its signature allows. */
  default Drawn<Symbolic> any(String name) {
    Variables variables = slots().fresh(name);
    List<Goal> relations =
        variables.relations().stream().map(v -> Lar.universal(v.sort())).toList();
    return new Drawn<>(
        unpack(new Packed(List.copyOf(variables.individuals()), relations)),
        admits(variables.individuals()));
  }

  /** The same, for the evaluator, where the run has such a value. */
  default Symbolic any(Path path, String name) {
    return path.take(any(name));
  }
}
