package org.hochc.core.trusted.smtlib;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;

/**
 * A sort of SMT-LIB, with the sort of individuals that represents it and the conversions between
 * the two.
 */
public record Domain(
    Sort.Individual sort,
    Function<Term, Meaning> meaning,
    Function<Meaning, Term> term,
    Function<Term, Formula> range) {
  static final Domain INT = of(Sort.INT);

  /** Truth values as 1 and 0, which the engines do best with. */
  static final Domain BOOL =
      new Domain(
          Sort.INT,
          Meaning.Flag::new,
          Meaning::bit,
          bit ->
              Formula.and(
                  Formula.compare(Formula.Rel.GE, bit, Term.of(0)),
                  Formula.compare(Formula.Rel.LE, bit, Term.of(1))));

  public static Domain of(Sort.Individual sort) {
    return new Domain(
        sort, Meaning.Individual::new, meaning -> meaning.term(sort), any -> Formula.TRUE);
  }

  /** Truth values in the fields of data, where no range could keep an integer to 1 and 0. */
  static Domain boolField() {
    DataType type = new DataType("truth");
    Term no = new Term.Construct(type.declare("false", List.of()), List.of());
    DataType.Constructor yes = type.declare("true", List.of());
    return new Domain(
        type,
        term -> new Meaning.Truth(new Formula.Is(yes, term)),
        meaning -> Term.ite(meaning.formula(), new Term.Construct(yes, List.of()), no),
        any -> Formula.TRUE);
  }

  /** The meanings as terms of the domains, of which there must be as many. */
  static List<Term> terms(List<Domain> domains, List<Meaning> meanings) {
    BuiltIns.requireCount(meanings, domains.size());
    return IntStream.range(0, domains.size())
        .mapToObj(i -> domains.get(i).term().apply(meanings.get(i)))
        .toList();
  }
}
