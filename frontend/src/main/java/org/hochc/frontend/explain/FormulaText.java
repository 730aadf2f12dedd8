package org.hochc.frontend.explain;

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
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** Writes a formula over named variables as an OCaml condition. */
final class FormulaText {
  private static final int CASE_SPLITS = 3;

  private final Vocabulary words;

  FormulaText(Vocabulary words) {
    this.words = words;
  }

  static String numeral(BigInteger value) {
    return value.signum() < 0 ? "(" + value + ")" : value.toString();
  }

  String of(Formula formula) {
    if (formula instanceof Formula.Bool truth) {
      return Boolean.toString(truth.value());
    }
    if (formula instanceof Formula.Or or) {
      return or.operands().stream()
          .map(f -> f instanceof Formula.And ? "(" + of(f) + ")" : of(f))
          .collect(Collectors.joining(" || "));
    }
    if (formula instanceof Formula.And and) {
      return and.operands().stream()
          .map(f -> f instanceof Formula.Or ? "(" + of(f) + ")" : of(f))
          .collect(Collectors.joining(" && "));
    }
    if (formula instanceof Formula.Not not) {
      return "not (" + of(not.operand()) + ")";
    }
    Formula.Compare comparison = (Formula.Compare) formula;
    Set<Var> free = FreeVariables.of(formula);
    return free.stream()
        .findFirst()
        .flatMap(
            variable -> words.alternatives(variable).map(all -> among(comparison, variable, all)))
        .orElseGet(() -> comparison(isolated(comparison)));
  }

  /** Writes a formula as {@code truth = (condition)}, if that is what it says. */
  String deciding(Var truth, String name, Formula formula) {
    Formula yes = words.tidy(Vocabulary.at(formula, truth, 1));
    Formula no = words.tidy(Vocabulary.at(formula, truth, 0));
    boolean opposite =
        !(yes instanceof Formula.Bool)
            && Stream.of(Formula.and(yes, no), Formula.not(Formula.or(yes, no)))
                .allMatch(this::isImpossible);
    if (!opposite) {
      return of(formula);
    }
    String condition = of(yes);
    return name + " = " + (condition.contains(" ") ? "(" + condition + ")" : condition);
  }

  /** Whether a formula is seen to be false, after taking cases on its disjunctions a few times. */
  private boolean isImpossible(Formula formula) {
    return isImpossible(formula, CASE_SPLITS);
  }

  private boolean isImpossible(Formula formula, int splits) {
    Formula simple = words.tidy(formula);
    Optional<Formula> cases =
        Formula.conjuncts(simple).stream().filter(Formula.Or.class::isInstance).findFirst();
    return simple.equals(Formula.FALSE)
        || (splits > 0
            && cases.isPresent()
            && Formula.disjuncts(cases.get()).stream()
                .allMatch(one -> isImpossible(Formula.and(one, simple), splits - 1)));
  }

  private static String among(Formula literal, Var variable, Vocabulary.Alternatives all) {
    Map<Boolean, List<Integer>> cases =
        IntStream.range(0, all.tests().size())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    i -> Vocabulary.at(literal, variable, i).equals(Formula.TRUE)));
    List<Integer> allowed = cases.getOrDefault(true, List.of());
    List<Integer> excluded = cases.getOrDefault(false, List.of());
    if (allowed.isEmpty() || excluded.isEmpty()) {
      return Boolean.toString(excluded.isEmpty());
    }
    if (allowed.size() == 1) {
      return all.tests().get(allowed.get(0));
    }
    return excluded.size() == 1
        ? all.negations().get(excluded.get(0))
        : allowed.stream().map(all.tests()::get).collect(Collectors.joining(" || ", "(", ")"));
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
    if (term instanceof Var variable) {
      return words.mention(variable);
    }
    if (term instanceof Term.Num number) {
      return number.value().toString();
    }
    if (term instanceof Term.Ite ite) {
      return "(if "
          + of(words.tidy(ite.condition()))
          + " then "
          + term(ite.then())
          + " else "
          + term(ite.otherwise())
          + ")";
    }
    Term.Arith a = (Term.Arith) term;
    return switch (a.op()) {
      case ADD -> term(a.left()) + " + " + term(a.right());
      case SUB ->
          (a.left().equals(Term.of(0)) ? "-" : term(a.left()) + " - ")
              + (isSum(a.right()) ? factor(a.right()) : term(a.right()));
      case MUL -> factor(a.left()) + " * " + factor(a.right());
      case DIV, MOD ->
          (a.op() == Term.Op.DIV ? "ediv " : "emod ")
              + argument(a.left())
              + " "
              + argument(a.right());
    };
  }

  private static boolean isSum(Term term) {
    return term instanceof Term.Arith a && (a.op() == Term.Op.ADD || a.op() == Term.Op.SUB);
  }

  private String factor(Term term) {
    return isSum(term)
        ? "(" + term(term) + ")"
        : term instanceof Term.Num n ? numeral(n.value()) : term(term);
  }

  private String argument(Term term) {
    String text = term(term);
    return text.contains(" ") || text.startsWith("-") ? "(" + text + ")" : text;
  }
}
