package org.hochc.frontend.present.warnings;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;

/** Warns where a predicate, read as a formula, may not mean what it would as OCaml. */
public final class PredicateAssumptions {
  private final boolean wraps;
  private final Predicate<Formula> isImpossible;
  private final Span place;
  private final Set<Notice> notices = new LinkedHashSet<>();

  private PredicateAssumptions(Program program, Predicate<Formula> isImpossible, Span place) {
    this.wraps = program.integers() == IntegerKind.OCAML;
    this.isImpossible = isImpossible;
    this.place = place;
  }

  /** The warnings for all specifications and contracts, given a test of unsatisfiability. */
  public static Stream<Notice> of(Program program, Predicate<Formula> isImpossible) {
    Map<Span, Refined> written = new LinkedHashMap<>();
    program.specifications().forEach(claim -> written.put(claim.span(), claim.type()));
    program.externals().stream()
        .filter(external -> !program.inLibrary(external.span()))
        .forEach(
            external -> external.contract().ifPresent(type -> written.put(external.span(), type)));
    return written.entrySet().stream()
        .flatMap(
            each -> {
              PredicateAssumptions found =
                  new PredicateAssumptions(program, isImpossible, each.getKey());
              found.type(each.getValue(), Formula.TRUE);
              return found.notices.stream();
            });
  }

  /** Looks at a type, given what is known to its left, and gives what is known to its right. */
  private Formula type(Refined type, Formula known) {
    return switch (type.kind()) {
      case VALUE -> {
        Formula predicate = ((Refined.Value) type).predicate();
        formula(predicate, known);
        yield Formula.and(known, predicate);
      }
      case TUPLE -> {
        Formula more = known;
        for (Refined component : ((Refined.Tuple) type).components()) {
          more = type(component, more);
        }
        yield more;
      }
      case ARROW -> {
        type(((Refined.Arrow) type).result(), type(((Refined.Arrow) type).parameter(), known));
        yield known;
      }
    };
  }

  /** An operand of {@code &&} or {@code ||} is evaluated only if those before it left that open. */
  private void formula(Formula formula, Formula known) {
    switch (formula.kind()) {
      case COMPARE -> {
        term(((Formula.Compare) formula).left(), known);
        term(((Formula.Compare) formula).right(), known);
      }
      case NOT -> formula(((Formula.Not) formula).operand(), known);
      case AND, OR -> {
        boolean all = formula instanceof Formula.And;
        Formula more = known;
        for (Formula operand : all ? Formula.conjuncts(formula) : Formula.disjuncts(formula)) {
          formula(operand, more);
          more = Formula.and(more, all ? operand : Formula.not(operand));
        }
      }
      case BOOL, IS, EXISTS -> {}
    }
  }

  private void term(Term written, Formula known) {
    Term term =
        written instanceof Term.Ite division
            ? Refined.truncatingDivision(division).map(Term.class::cast).orElse(written)
            : written;
    if (term instanceof Term.Ite choice) {
      formula(choice.condition(), known);
      term(choice.then(), Formula.and(known, choice.condition()));
      term(choice.otherwise(), Formula.and(known, Formula.not(choice.condition())));
    } else if (term instanceof Term.Arith operation) {
      term(operation.left(), known);
      term(operation.right(), known);
      if (operation.op() == Term.Op.DIV || operation.op() == Term.Op.MOD) {
        Formula zero = Formula.and(known, Formula.equal(operation.right(), Term.of(0)));
        warnIf(
            !zero.equals(Formula.FALSE) && !isImpossible.test(zero),
            "A divisor in this predicate may be 0. There x / 0 is taken to be 0 and x mod 0 to be x,"
                + " though OCaml raises Division_by_zero. Rule it out to the left of the division.");
      } else {
        warnIf(
            wraps,
            "The arithmetic in this predicate is taken to be exact, though OCaml's would wrap round.");
      }
    }
  }

  private void warnIf(boolean near, String message) {
    if (near) {
      notices.add(new Notice(Notice.Kind.ASSUMPTION, place, message));
    }
  }
}
