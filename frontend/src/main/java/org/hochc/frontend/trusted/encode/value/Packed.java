package org.hochc.frontend.trusted.encode.value;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Term;

/** A value as the terms and relations that fill the slots of its layout. */
public record Packed(List<Term> terms, List<Goal> relations) implements Symbolic {
  @Override
  public Kind kind() {
    return Kind.PACKED;
  }

  public static Packed of(List<? extends Term> terms) {
    return new Packed(List.copyOf(terms), List.of());
  }

  public static Packed join(List<Packed> parts) {
    return new Packed(
        parts.stream().flatMap(p -> p.terms.stream()).toList(),
        parts.stream().flatMap(p -> p.relations.stream()).toList());
  }

  /** The slots of each of several layouts, which this value holds one after another. */
  public List<Packed> split(List<? extends Layout> layouts) {
    List<Packed> parts = new ArrayList<>();
    int term = 0;
    int relation = 0;
    for (Layout layout : layouts) {
      int termEnd = term + layout.slots().individuals().size();
      int relationEnd = relation + layout.slots().relations().size();
      parts.add(new Packed(terms.subList(term, termEnd), relations.subList(relation, relationEnd)));
      term = termEnd;
      relation = relationEnd;
    }
    return parts;
  }

  /** The value without its first individuals. */
  public Packed after(int count) {
    return new Packed(terms.subList(count, terms.size()), relations);
  }

  public Term lastTerm() {
    return terms.get(terms.size() - 1);
  }

  public List<Argument> arguments() {
    return Stream.<Argument>concat(terms.stream(), relations.stream()).toList();
  }

  /** Whether the individuals are those of another value of the same layout. */
  public Formula agreesWith(Packed other) {
    return Formula.and(
        IntStream.range(0, terms.size())
            .mapToObj(i -> Formula.equal(terms.get(i), other.terms.get(i)))
            .toList());
  }
}
