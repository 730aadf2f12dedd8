package org.hochc.core.logic;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Rewrites constraints to equivalent, smaller ones, without a prover. The result is in negation
 * normal form, with sums collected, and with each comparison weighed against those around it.
 */
public final class Simplify {
  private static final Simplify UNAIDED = new Simplify(new Facts(null));

  /** What holds around everything that this simplifier rewrites. */
  private final Facts given;

  private Simplify(Facts given) {
    this.given = given;
  }

  public static Formula formula(Formula formula) {
    return UNAIDED.reduced(formula);
  }

  public static Term term(Term term) {
    return UNAIDED.reduced(term);
  }

  /** A formula that agrees with the first wherever the context holds. */
  public static Formula assuming(Formula context, Formula formula) {
    return within(context).map(simplifier -> simplifier.reduced(formula)).orElse(Formula.FALSE);
  }

  /** A term that agrees with the first wherever the context holds. */
  public static Term assuming(Formula context, Term term) {
    return within(context).orElse(UNAIDED).reduced(term);
  }

  /** Empty if the context plainly cannot hold. */
  private static Optional<Simplify> within(Formula context) {
    Facts facts = new Facts(null);
    for (Formula conjunct : Formula.conjuncts(UNAIDED.normal(context))) {
      if (isLiteral(conjunct) && !facts.assume(conjunct)) {
        return Optional.empty();
      }
    }
    return Optional.of(new Simplify(facts));
  }

  private Formula reduced(Formula formula) {
    return under(given, normal(formula));
  }

  private Term reduced(Term term) {
    return switch (term.kind()) {
      case ARITH -> {
        Term.Arith a = (Term.Arith) term;
        yield isLinear(a)
            ? Linear.of(a).toTerm()
            : arithmetic(a.op(), reduced(a.left()), reduced(a.right()));
      }
      case ITE -> {
        Term.Ite ite = (Term.Ite) term;
        Term then = reduced(ite.then());
        Term otherwise = reduced(ite.otherwise());
        yield then.equals(otherwise) ? then : Term.ite(reduced(ite.condition()), then, otherwise);
      }
      case CONSTRUCT -> {
        Term.Construct c = (Term.Construct) term;
        yield new Term.Construct(c.constructor(), c.fields().stream().map(this::reduced).toList());
      }
      case SELECT -> {
        Term.Select s = (Term.Select) term;
        Term of = reduced(s.of());
        yield of instanceof Term.Construct c && c.constructor().equals(s.constructor())
            ? c.fields().get(s.index())
            : new Term.Select(s.constructor(), s.index(), of);
      }
      case SIZE -> new Term.Size(reduced(((Term.Size) term).of()));
      case VAR, NUM -> term;
    };
  }

  /** Whether a term is a sum of multiples of variables, which can be collected in one go. */
  private static boolean isLinear(Term term) {
    if (!(term instanceof Term.Arith a)) {
      return term instanceof Var || term instanceof Term.Num;
    }
    return switch (a.op()) {
      case ADD, SUB -> isLinear(a.right()) && isLinear(a.left());
      case MUL -> a.left() instanceof Term.Num && isLinear(a.right());
      case DIV, MOD -> false;
    };
  }

  private static Term arithmetic(Term.Op op, Term left, Term right) {
    if ((op == Term.Op.DIV || op == Term.Op.MOD) && right.equals(Term.of(1))) {
      return op == Term.Op.DIV ? left : Term.of(0);
    }
    return Linear.of(Term.arith(op, left, right)).toTerm();
  }

  /** The negation of a formula in negation normal form, in that form. */
  public static Formula negation(Formula formula) {
    return switch (formula.kind()) {
      case AND ->
          Formula.or(((Formula.And) formula).operands().stream().map(Simplify::negation).toList());
      case OR ->
          Formula.and(((Formula.Or) formula).operands().stream().map(Simplify::negation).toList());
      case BOOL, COMPARE, IS, NOT, EXISTS -> Formula.not(formula);
    };
  }

  private Formula normal(Formula formula) {
    return switch (formula.kind()) {
      case BOOL -> formula;
      case COMPARE -> {
        Formula.Compare c = (Formula.Compare) formula;
        yield comparison(c.rel(), reduced(c.left()), reduced(c.right()));
      }
      case IS -> {
        Formula.Is is = (Formula.Is) formula;
        Term of = reduced(is.of());
        yield of instanceof Term.Construct c
            ? Formula.of(c.constructor().equals(is.constructor()))
            : new Formula.Is(is.constructor(), of);
      }
      case NOT -> negation(normal(((Formula.Not) formula).operand()));
      case AND, OR -> Subformulas.map(formula, this::normal);
      case EXISTS -> {
        Formula.Exists e = (Formula.Exists) formula;
        Formula body = Simplify.formula(e.body());
        yield Formula.exists(
            e.variables().stream().filter(FreeVariables.of(body)::contains).toList(), body);
      }
    };
  }

  private static Formula comparison(Formula.Rel rel, Term left, Term right) {
    if (left instanceof Term.Construct a && right instanceof Term.Construct b) {
      Formula equal =
          !a.constructor().equals(b.constructor())
              ? Formula.FALSE
              : Formula.and(
                  IntStream.range(0, a.fields().size())
                      .mapToObj(
                          i -> comparison(Formula.Rel.EQ, a.fields().get(i), b.fields().get(i)))
                      .toList());
      return rel == Formula.Rel.EQ ? equal : negation(equal);
    }
    if (left instanceof Term.Num && right instanceof Term.Ite) {
      return comparison(rel.mirrored(), right, left);
    }
    // A truth value held as a number, compared with a number, is its condition again.
    if (left instanceof Term.Ite ite
        && right instanceof Term.Num
        && comparison(rel, ite.then(), right) instanceof Formula.Bool then
        && comparison(rel, ite.otherwise(), right) instanceof Formula.Bool otherwise) {
      return then.equals(otherwise)
          ? then
          : then.value() ? ite.condition() : negation(ite.condition());
    }
    return Formula.compare(rel, left, right);
  }

  private static boolean isLiteral(Formula formula) {
    return !(formula instanceof Formula.And || formula instanceof Formula.Or);
  }

  private static Formula under(Facts facts, Formula formula) {
    return connective(facts, formula, !(formula instanceof Formula.Or));
  }

  /**
   * A conjunction, or else a disjunction. Each operand of the first matters only where the others
   * hold, and each of the second only where they do not.
   */
  private static Formula connective(Facts outer, Formula formula, boolean conjunction) {
    Facts facts = new Facts(outer);
    List<Formula> pending = operands(formula, conjunction);
    boolean learnt;
    do {
      List<Formula> nested = new ArrayList<>();
      for (Formula operand : pending) {
        if (!isLiteral(operand)) {
          nested.add(operand);
        } else if (!facts.assume(conjunction ? operand : Formula.not(operand))) {
          return Formula.of(!conjunction);
        }
      }
      pending = new ArrayList<>();
      for (Formula operand : nested) {
        pending.addAll(operands(connective(facts, operand, !conjunction), conjunction));
      }
      pending = pending.size() > 1 ? withoutRepeats(pending) : pending;
      learnt = false;
      for (Formula operand : pending) {
        learnt |= isLiteral(operand);
      }
    } while (learnt);
    List<Formula> operands = facts.news();
    if (!conjunction) {
      operands.replaceAll(Formula::not);
    }
    operands.addAll(pending);
    return conjunction ? Formula.and(operands) : Formula.or(operands);
  }

  private static List<Formula> operands(Formula formula, boolean conjunction) {
    return conjunction ? Formula.conjuncts(formula) : Formula.disjuncts(formula);
  }

  /** Two are compared, not hashed: in a chain of conditionals one of them is all the rest. */
  private static List<Formula> withoutRepeats(List<Formula> operands) {
    return operands.size() == 2 && !operands.get(0).equals(operands.get(1))
        ? operands
        : List.copyOf(new LinkedHashSet<>(operands));
  }
}
