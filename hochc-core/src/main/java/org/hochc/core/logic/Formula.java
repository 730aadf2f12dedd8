package org.hochc.core.logic;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * A constraint: a first-order formula over integers and data types. The static methods build
 * formulas with constants folded and nested connectives flattened.
 */
public sealed interface Formula {
  // No default methods: with these constants, they could deadlock class initialisation.
  Formula TRUE = new Bool(true);
  Formula FALSE = new Bool(false);

  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    BOOL,
    COMPARE,
    IS,
    NOT,
    AND,
    OR,
    EXISTS
  }

  Kind kind();

  /** A truth value. */
  record Bool(boolean value) implements Formula {
    @Override
    public Kind kind() {
      return Kind.BOOL;
    }
  }

  /** A comparison; of data types, only by {@code EQ} and {@code NE}. */
  record Compare(Rel rel, Term left, Term right) implements Formula {
    @Override
    public Kind kind() {
      return Kind.COMPARE;
    }

    @Override
    public Term left() {
      WorkerThread.endIfInterrupted();
      return left;
    }

    @Override
    public boolean equals(Object other) {
      return this == other
          || (other instanceof Compare that
              && rel == that.rel
              && left().equals(that.left)
              && right.equals(that.right));
    }

    @Override
    public int hashCode() {
      return (rel.name().hashCode() * 31 + left().hashCode()) * 31 + right.hashCode();
    }
  }

  /** Says which constructor built a value. */
  record Is(DataType.Constructor constructor, Term of) implements Formula {
    @Override
    public Kind kind() {
      return Kind.IS;
    }
  }

  /** A negation. */
  record Not(Formula operand) implements Formula {
    @Override
    public Kind kind() {
      return Kind.NOT;
    }
  }

  /** A conjunction. */
  record And(List<Formula> operands) implements Formula {
    @Override
    public Kind kind() {
      return Kind.AND;
    }
  }

  /** A disjunction. */
  record Or(List<Formula> operands) implements Formula {
    @Override
    public Kind kind() {
      return Kind.OR;
    }
  }

  /** Existential quantification over individuals. */
  record Exists(List<Var> variables, Formula body) implements Formula {
    @Override
    public Kind kind() {
      return Kind.EXISTS;
    }
  }

  /** The comparisons. */
  enum Rel {
    EQ,
    NE,
    LT,
    LE,
    GT,
    GE;

    /** Whether it holds of two integers whose difference has this sign. */
    public boolean holds(int sign) {
      return switch (this) {
        case EQ -> sign == 0;
        case NE -> sign != 0;
        case LT -> sign < 0;
        case LE -> sign <= 0;
        case GT -> sign > 0;
        case GE -> sign >= 0;
      };
    }

    public Rel negated() {
      return switch (this) {
        case EQ -> NE;
        case NE -> EQ;
        case LT -> GE;
        case LE -> GT;
        case GT -> LE;
        case GE -> LT;
      };
    }

    /** The comparison that says the same with its sides exchanged. */
    public Rel mirrored() {
      return switch (this) {
        case EQ, NE -> this;
        case LT -> GT;
        case LE -> GE;
        case GT -> LT;
        case GE -> LE;
      };
    }
  }

  static Formula of(boolean value) {
    return value ? TRUE : FALSE;
  }

  static Formula compare(Rel rel, Term left, Term right) {
    if (left instanceof Term.Num x && right instanceof Term.Num y) {
      return of(rel.holds(x.value().compareTo(y.value())));
    }
    return left instanceof Var && left.equals(right)
        ? of(rel.holds(0))
        : new Compare(rel, left, right);
  }

  static Formula equal(Term left, Term right) {
    return compare(Rel.EQ, left, right);
  }

  static Formula not(Formula operand) {
    if (operand instanceof Bool known) {
      return of(!known.value());
    }
    if (operand instanceof Compare c) {
      return new Compare(c.rel().negated(), c.left(), c.right());
    }
    return operand instanceof Not not ? not.operand() : new Not(operand);
  }

  static Formula and(Formula... operands) {
    return and(List.of(operands));
  }

  static Formula and(Collection<Formula> operands) {
    List<Formula> flat = new ArrayList<>();
    for (Formula operand : operands) {
      if (operand instanceof And and) {
        flat.addAll(and.operands());
      } else if (!(operand instanceof Bool known)) {
        flat.add(operand);
      } else if (!known.value()) {
        return FALSE;
      }
    }
    return flat.isEmpty() ? TRUE : flat.size() == 1 ? flat.get(0) : new And(List.copyOf(flat));
  }

  static Formula or(Formula... operands) {
    return or(List.of(operands));
  }

  static Formula or(Collection<Formula> operands) {
    List<Formula> flat = new ArrayList<>();
    for (Formula operand : operands) {
      if (operand instanceof Or or) {
        flat.addAll(or.operands());
      } else if (!(operand instanceof Bool known)) {
        flat.add(operand);
      } else if (known.value()) {
        return TRUE;
      }
    }
    return flat.isEmpty() ? FALSE : flat.size() == 1 ? flat.get(0) : new Or(List.copyOf(flat));
  }

  static Formula implies(Formula premise, Formula conclusion) {
    return or(not(premise), conclusion);
  }

  static Formula exists(List<Var> variables, Formula body) {
    return variables.isEmpty() || body instanceof Bool ? body : new Exists(variables, body);
  }

  static List<Formula> conjuncts(Formula formula) {
    return formula instanceof And and
        ? and.operands()
        : formula instanceof Bool known && known.value() ? List.of() : List.of(formula);
  }

  static List<Formula> disjuncts(Formula formula) {
    return formula instanceof Or or
        ? or.operands()
        : formula instanceof Bool known && !known.value() ? List.of() : List.of(formula);
  }
}
