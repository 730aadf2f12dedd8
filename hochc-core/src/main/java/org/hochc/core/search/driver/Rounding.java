package org.hochc.core.search.driver;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Term;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.trusted.clausefile.Phrase;
import org.hochc.core.trusted.hfl.HesFile;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;

/**
 * Finds out whether the answer to a νHFL(Z) problem depends on how division rounds. hochc's is
 * Euclidean, and ReTHFL's truncates towards zero, so the problem is solved again with that.
 */
public final class Rounding {
  private static final Duration TIME = Duration.ofSeconds(2);

  /** Truncation copies its operands, so it is not tried on divisions nested deeper than this. */
  private static final int MOST_NESTED = 4;

  /**
   * The answer was not shown to be the same with truncation.
   *
   * @param division the first one whose dividend may be negative
   * @param differs whether it was shown to be the opposite
   */
  public record Doubt(Span division, boolean differs) {}

  private final List<Span> divisions = new ArrayList<>();
  private boolean tooDeep;

  private Rounding() {}

  /** The doubt, if there is one, about a problem that was found to be valid or invalid. */
  public static Optional<Doubt> of(
      Source source, boolean valid, SearchOptions options, Deadline deadline) {
    Rounding rounding = new Rounding();
    LogicProgram truncating = HesFile.read(source, rounding::truncated);
    if (rounding.divisions.isEmpty()) {
      return Optional.empty();
    }
    Optional<Boolean> other =
        rounding.tooDeep ? Optional.empty() : isValid(truncating, options, deadline);
    return other.equals(Optional.of(valid))
        ? Optional.empty()
        : Optional.of(new Doubt(rounding.divisions.get(0), other.isPresent()));
  }

  private static Optional<Boolean> isValid(
      LogicProgram program, SearchOptions options, Deadline deadline) {
    SearchOptions quiet =
        new SearchOptions(
            options.backend(),
            options.strategy(),
            options.without(),
            options.cores(),
            attempt -> {});
    Outcome<?> outcome =
        Solver.solve(
            program, quiet, deadline.within(deadline.remaining().dividedBy(2)).within(TIME));
    return outcome instanceof Outcome.Open<?>
        ? Optional.empty()
        : Optional.of(outcome instanceof Outcome.Proved<?>);
  }

  /** The two agree on a dividend that is not negative, and truncation is symmetric about zero. */
  private Phrase truncated(Phrase.Arith division) {
    if (division.left().bare() instanceof Phrase.Numeral) {
      return division;
    }
    Span span = division.span();
    tooDeep |=
        divisions.stream().filter(inner -> inner.start() >= span.start()).count() >= MOST_NESTED;
    divisions.add(span);
    if (tooDeep) {
      return division;
    }
    // The new phrases are nowhere in the text.
    Span nowhere = new Span(span.source(), span.start(), span.start());
    Phrase zero = new Phrase.Numeral(nowhere, BigInteger.ZERO);
    UnaryOperator<Phrase> negated = term -> new Phrase.Arith(nowhere, Term.Op.SUB, zero, term);
    return new Phrase.Ite(
        nowhere,
        new Phrase.Compare(nowhere, Formula.Rel.GE, division.left(), zero),
        division,
        negated.apply(
            new Phrase.Arith(
                nowhere, division.op(), negated.apply(division.left()), division.right())));
  }
}
