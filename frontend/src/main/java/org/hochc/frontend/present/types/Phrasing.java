package org.hochc.frontend.present.types;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Subformulas;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** Writes a formula as a person would say it: cases with {@code if}, conditions with {@code =>}. */
final class Phrasing {
  private static final int MOST_TESTS = 6;

  /** A longer formula is not read at a glance however it is put. */
  private static final int MOST_LITERALS = 16;

  /** A formula as what it says where a test holds, and where it does not. */
  private record Split(Formula test, Formula yes, Formula no) {
    boolean hasTwoCases() {
      return !(yes instanceof Formula.Bool || no instanceof Formula.Bool);
    }

    int size() {
      return 1 + literalsOf(yes).size() + literalsOf(no).size();
    }
  }

  /** Some text, whether it needs brackets beside {@code &&}, and whether it is an {@code if}. */
  private record Phrase(String text, boolean loose, boolean conditional) {
    Phrase(String text, boolean loose) {
      this(text, loose, false);
    }

    String tight() {
      return loose ? "(" + text + ")" : text;
    }
  }

  private final VariableNames words;
  private final Entailment entailment;

  /** The variables that the formula is about. What does not mention them is a condition. */
  private final List<Var> subject;

  Phrasing(VariableNames words, Entailment entailment, List<Var> subject) {
    this.words = words;
    this.entailment = entailment;
    this.subject = subject;
  }

  /** The text of a formula that has been simplified in its context. */
  String of(Formula context, Formula formula) {
    return phrase(context, formula).text();
  }

  /** The same for a formula about a truth value: what it is, or what follows from it. */
  String deciding(Formula context, Formula formula, String name) {
    Formula yes = simplify(context, VariableNames.at(formula, subject.get(0), 1));
    Formula no = simplify(context, VariableNames.at(formula, subject.get(0), 0));
    Phrasing plain = new Phrasing(words, entailment, List.of());
    Formula opposite = Formula.and(Formula.or(yes, no), Formula.not(Formula.and(yes, no)));
    if (!(yes instanceof Formula.Bool) && entailment.follows(context, opposite)) {
      String condition = plain.of(context, yes);
      boolean infix =
          literalsOf(yes).size() > 1
              || new FormulaText(words, entailment, context).test(yes).infix();
      return name + " = " + (infix ? "(" + condition + ")" : condition);
    }
    if (yes instanceof Formula.Bool || no.equals(Formula.FALSE) || yes.equals(no)) {
      return of(context, formula);
    }
    return plain
        .cases(context, new Split(Formula.equal(subject.get(0), Term.of(1)), yes, no))
        .text();
  }

  private Formula simplify(Formula context, Formula formula) {
    return entailment.simplify(context, words.tidy(formula));
  }

  private Phrase phrase(Formula context, Formula formula) {
    Map<Boolean, List<Formula>> parts =
        Formula.conjuncts(formula).stream()
            .collect(Collectors.partitioningBy(Formula.Or.class::isInstance));
    List<Formula> literals = parts.getOrDefault(false, List.of());
    List<Formula> clauses = parts.getOrDefault(true, List.of());
    Formula known = Formula.and(context, Formula.and(literals));
    List<Phrase> phrases = new ArrayList<>();
    literals.forEach(literal -> phrases.add(literal(known, literal)));
    Optional<Split> split = bestSplit(known, Formula.and(clauses));
    if (split.isPresent()) {
      phrases.add(cases(known, split.get()));
    } else {
      clauses.forEach(clause -> phrases.add(clause(known, clause)));
    }
    return phrases.isEmpty() ? new Phrase("true", false) : all(phrases);
  }

  private static Phrase all(List<Phrase> phrases) {
    return phrases.size() == 1
        ? phrases.get(0)
        : new Phrase(
            phrases.stream().map(Phrase::tight).collect(Collectors.joining(" && ")), false);
  }

  private Phrase literal(Formula context, Formula literal) {
    return new Phrase(new FormulaText(words, entailment, context).of(literal), false);
  }

  /** A disjunction, whose cases that are not about the subject are premises. */
  private Phrase clause(Formula context, Formula clause) {
    Map<Boolean, List<Formula>> cases =
        Formula.disjuncts(clause).stream().collect(Collectors.partitioningBy(this::isCondition));
    List<Formula> conditions = cases.getOrDefault(true, List.of());
    List<Formula> conclusions = cases.getOrDefault(false, List.of());
    if (!conditions.isEmpty() && !conclusions.isEmpty()) {
      return implication(context, negation(Formula.or(conditions)), Formula.or(conclusions));
    }
    return new Phrase(
        Formula.disjuncts(clause).stream()
            .map(
                one -> one instanceof Formula.And ? "(" + of(context, one) + ")" : of(context, one))
            .collect(Collectors.joining(" || ")),
        true);
  }

  private Phrase implication(Formula context, Formula premise, Formula conclusion) {
    return new Phrase(
        phrase(context, premise).tight() + " => " + of(Formula.and(context, premise), conclusion),
        true);
  }

  private Formula negation(Formula formula) {
    return words.tidy(Simplify.negation(formula));
  }

  private boolean isDenial(Formula context, Formula literal) {
    return new FormulaText(words, entailment, context).test(literal).denial();
  }

  private boolean isCondition(Formula formula) {
    return Collections.disjoint(FreeVariables.of(formula), subject);
  }

  /** The test that shortens a formula most, if one makes it plainer. */
  private Optional<Split> bestSplit(Formula context, Formula formula) {
    List<Formula> literals = literalsOf(formula);
    return literals.stream()
        .filter(
            literal ->
                literals.size() > 2 && literals.size() <= MOST_LITERALS && isCondition(literal))
        .map(test -> isDenial(context, test) ? negation(test) : test)
        .distinct()
        .limit(MOST_TESTS)
        .map(
            test ->
                new Split(
                    test,
                    entailment.simplify(Formula.and(context, test), formula),
                    entailment.simplify(Formula.and(context, Formula.not(test)), formula)))
        .filter(split -> split.size() < literals.size() + (split.hasTwoCases() ? 1 : 0))
        .min(Comparator.comparingInt(Split::size));
  }

  private Phrase cases(Formula context, Split split) {
    Formula test = split.test();
    if (split.no() instanceof Formula.Bool no) {
      return no.value()
          ? implication(context, test, split.yes())
          : phrase(context, Formula.and(test, split.yes()));
    }
    if (split.yes() instanceof Formula.Bool) {
      return cases(context, new Split(negation(test), split.no(), split.yes()));
    }
    for (Var variable : subject) {
      Optional<Term> value = valueOf(variable, context, split);
      if (value.isPresent()) {
        return literal(context, Formula.equal(variable, value.get()));
      }
    }
    Phrase yes = phrase(Formula.and(context, test), split.yes());
    Phrase no = phrase(Formula.and(context, Formula.not(test)), split.no());
    return new Phrase(
        "if "
            + of(context, test)
            + " then "
            + yes.tight()
            + " else "
            + (no.conditional() ? no.text() : no.tight()),
        true,
        true);
  }

  /** The number that a variable is, if that is all that each case says. */
  private Optional<Term> valueOf(Var variable, Formula context, Split split) {
    return valueOf(variable, Formula.and(context, split.test()), split.yes())
        .flatMap(
            yes ->
                valueOf(variable, Formula.and(context, Formula.not(split.test())), split.no())
                    .map(no -> Term.ite(split.test(), yes, no)));
  }

  private Optional<Term> valueOf(Var variable, Formula context, Formula formula) {
    if (formula instanceof Formula.Compare equation && equation.rel() == Formula.Rel.EQ) {
      return Linear.difference(equation)
          .solveFor(variable)
          .filter(term -> words.isNumber(variable));
    }
    return bestSplit(context, formula).flatMap(split -> valueOf(variable, context, split));
  }

  /** The literals of a formula in negation normal form, with repeats. */
  static List<Formula> literalsOf(Formula formula) {
    return switch (formula.kind()) {
      case AND, OR ->
          Subformulas.of(formula).stream().flatMap(part -> literalsOf(part).stream()).toList();
      case BOOL -> List.of();
      case COMPARE, IS, NOT, EXISTS -> List.of(formula);
    };
  }
}
