package org.hochc.frontend.present.types;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Subformulas;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.value.Ranges;
import org.hochc.frontend.trusted.ir.Refined;

/** Writes a formula over named variables as an OCaml condition. */
final class FormulaText {
  private final VariableNames words;
  private final Entailment entailment;
  private final Formula context;

  /** The context is what holds where the text is read. */
  FormulaText(VariableNames words, Entailment entailment, Formula context) {
    this.words = words;
    this.entailment = entailment;
    this.context = context;
  }

  static String numeral(BigInteger value) {
    return value.signum() < 0 ? "(" + value + ")" : value.toString();
  }

  String of(Formula formula) {
    return switch (formula.kind()) {
      case BOOL -> Boolean.toString(((Formula.Bool) formula).value());
      case OR -> joined(formula, " || ");
      case AND -> joined(formula, " && ");
      case NOT -> "not (" + of(((Formula.Not) formula).operand()) + ")";
      case COMPARE -> literal((Formula.Compare) formula).text();
      case IS, EXISTS -> throw new IllegalArgumentException("no words for " + formula);
    };
  }

  /** The text of a literal, with what a sentence around it needs to know. */
  VariableNames.Test test(Formula literal) {
    return literal instanceof Formula.Compare comparison
        ? literal(comparison)
        : new VariableNames.Test(
            of(literal), !(literal instanceof Formula.Bool), literal instanceof Formula.Not);
  }

  private String joined(Formula formula, String operator) {
    return Subformulas.of(formula).stream()
        .map(f -> f instanceof Formula.And || f instanceof Formula.Or ? "(" + of(f) + ")" : of(f))
        .collect(Collectors.joining(operator));
  }

  private VariableNames.Test literal(Formula.Compare comparison) {
    Set<Var> free = FreeVariables.of(comparison);
    return free.stream()
        .filter(variable -> free.size() == 1)
        .findFirst()
        .flatMap(
            variable -> words.alternatives(variable).map(all -> among(comparison, variable, all)))
        .orElseGet(
            () ->
                new VariableNames.Test(
                    comparison(isolated(comparison)), true, comparison.rel() == Formula.Rel.NE));
  }

  private static VariableNames.Test among(
      Formula literal, Var variable, VariableNames.Alternatives all) {
    Map<Boolean, List<Integer>> cases =
        IntStream.range(0, all.tests().size())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    i -> VariableNames.at(literal, variable, i).equals(Formula.TRUE)));
    List<Integer> allowed = cases.getOrDefault(true, List.of());
    List<Integer> excluded = cases.getOrDefault(false, List.of());
    if (allowed.isEmpty() || excluded.isEmpty()) {
      return new VariableNames.Test(Boolean.toString(excluded.isEmpty()), false, false);
    }
    if (allowed.size() == 1) {
      return all.tests().get(allowed.get(0));
    }
    return excluded.size() == 1
        ? all.negations().get(excluded.get(0))
        : new VariableNames.Test(
            allowed.stream()
                .map(i -> all.tests().get(i).text())
                .collect(Collectors.joining(" || ", "(", ")")),
            true,
            false);
  }

  /** An equation with its newest variable, which is a result if there is one, alone on the left. */
  private static Formula.Compare isolated(Formula.Compare c) {
    Optional<Var> newest =
        FreeVariables.of(c).stream().max(Var.BY_AGE).filter(variable -> c.rel() == Formula.Rel.EQ);
    return newest
        .flatMap(
            variable ->
                Linear.difference(c)
                    .solveFor(variable)
                    .map(rest -> new Formula.Compare(c.rel(), variable, rest)))
        .orElse(c);
  }

  private String comparison(Formula.Compare c) {
    String relation =
        switch (c.rel()) {
          case EQ -> " = ";
          case NE -> " <> ";
          case LT -> " < ";
          case LE -> " <= ";
          case GT -> " > ";
          case GE -> " >= ";
        };
    // Divisibility is the one use of a remainder on which OCaml's and Euclid's agree.
    if ((c.rel() == Formula.Rel.EQ || c.rel() == Formula.Rel.NE)
        && c.left() instanceof Term.Arith mod
        && mod.op() == Term.Op.MOD
        && mod.right() instanceof Term.Num k
        && c.right() instanceof Term.Num r
        && r.value().signum() >= 0
        && r.value().compareTo(k.value()) < 0) {
      return factor(Simplify.term(mod.left().minus(r))) + " mod " + k.value() + relation + "0";
    }
    return term(c.left()) + relation + term(c.right());
  }

  private String term(Term term) {
    return wordsFor(term).text();
  }

  private OcamlText wordsFor(Term term) {
    return switch (term.kind()) {
      case VAR -> words.mention((Var) term);
      case NUM ->
          new OcamlText(
              ((Term.Num) term).value().toString(), ((Term.Num) term).value().signum() >= 0);
      case ITE ->
          asFunction((Term.Ite) term)
              .map(OcamlText::compound)
              .orElseGet(() -> OcamlText.atom("(" + conditional((Term.Ite) term) + ")"));
      case ARITH -> OcamlText.compound(arithmetic((Term.Arith) term));
      case CONSTRUCT, SELECT, SIZE -> throw new IllegalArgumentException("no words for " + term);
    };
  }

  private String conditional(Term.Ite ite) {
    FormulaText otherwise = given(Formula.not(ite.condition()));
    return "if "
        + of(words.tidy(ite.condition()))
        + " then "
        + given(ite.condition()).term(ite.then())
        + " else "
        + (ite.otherwise() instanceof Term.Ite inner
            ? otherwise.asFunction(inner).orElseGet(() -> otherwise.conditional(inner))
            : otherwise.term(ite.otherwise()));
  }

  private FormulaText given(Formula fact) {
    return new FormulaText(words, entailment, Formula.and(context, fact));
  }

  /** A conditional as the function of OCaml's that it spells out, if there is one. */
  private Optional<String> asFunction(Term.Ite ite) {
    Term a = ite.then();
    Term b = ite.otherwise();
    if (!(a instanceof Term.Num && b instanceof Term.Num)) {
      if (follows(
          Formula.compare(Formula.Rel.GE, ite, a), Formula.compare(Formula.Rel.GE, ite, b))) {
        return Optional.of(
            follows(Formula.equal(a.plus(b), Term.of(0)))
                ? "abs " + argument(Subterms.count(a) <= Subterms.count(b) ? a : b)
                : "max " + inOrder(a, b));
      }
      if (follows(
          Formula.compare(Formula.Rel.LE, ite, a), Formula.compare(Formula.Rel.LE, ite, b))) {
        return Optional.of("min " + inOrder(a, b));
      }
    }
    return Stream.of(a, b)
        .filter(FormulaText::isDivision)
        .map(Term.Arith.class::cast)
        .filter(d -> follows(Formula.equal(ite, Refined.truncating(d.op(), d.left(), d.right()))))
        .findFirst()
        .map(this::division);
  }

  private String inOrder(Term a, Term b) {
    return Stream.of(a, b).map(this::argument).sorted().collect(Collectors.joining(" "));
  }

  private boolean follows(Formula... facts) {
    return entailment.follows(context, Formula.and(List.of(facts)));
  }

  private static boolean isDivision(Term term) {
    return term instanceof Term.Arith a && (a.op() == Term.Op.DIV || a.op() == Term.Op.MOD);
  }

  private String division(Term.Arith a) {
    return factor(a.left()) + (a.op() == Term.Op.DIV ? " / " : " mod ") + argument(a.right());
  }

  private String arithmetic(Term.Arith a) {
    return switch (a.op()) {
      case ADD -> term(a.left()) + " + " + term(a.right());
      case SUB ->
          (a.left().equals(Term.of(0)) ? "-" : term(a.left()) + " - ")
              + (isSum(a.right()) ? factor(a.right()) : term(a.right()));
      case MUL -> factor(a.left()) + " * " + factor(a.right());
      // The logic's division is Euclid's, which is OCaml's unless the dividend is negative.
      case DIV, MOD ->
          follows(Ranges.natural(a.left()))
              ? division(a)
              : (a.op() == Term.Op.DIV ? "ediv " : "emod ")
                  + argument(a.left())
                  + " "
                  + argument(a.right());
    };
  }

  private static boolean isSum(Term term) {
    return term instanceof Term.Arith a && (a.op() == Term.Op.ADD || a.op() == Term.Op.SUB);
  }

  private String factor(Term term) {
    boolean loose =
        term instanceof Term.Num || isSum(term) || Subterms.any(term, FormulaText::isDivision);
    return loose ? argument(term) : term(term);
  }

  private String argument(Term term) {
    return wordsFor(term).operand();
  }
}
