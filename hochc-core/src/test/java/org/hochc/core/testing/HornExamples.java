package org.hochc.core.testing;

import static org.hochc.core.logic.Formula.Rel.*;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** Small first-order problems, and short ways to write more. */
public final class HornExamples {
  public static final Var X = Var.integer("x");
  public static final Var Y = Var.integer("y");
  public static final Var Z = Var.integer("z");

  /** Lists of integers. */
  public record Lists(DataType type, DataType.Constructor nil, DataType.Constructor cons) {
    public static Lists declare() {
      DataType type = new DataType("list");
      return new Lists(
          type, type.declare("Nil", List.of()), type.declare("Cons", List.of(Sort.INT, type)));
    }

    public Term empty() {
      return new Term.Construct(nil, List.of());
    }

    public Term cons(Term head, Term tail) {
      return new Term.Construct(cons, List.of(head, tail));
    }
  }

  private HornExamples() {}

  public static Deadline ample() {
    return Deadline.after(Duration.ofSeconds(30));
  }

  public static Term n(long value) {
    return Term.of(value);
  }

  public static Formula is(Term left, Formula.Rel rel, Term right) {
    return new Formula.Compare(rel, left, right);
  }

  public static Term mod(Term left, Term right) {
    return new Term.Arith(Term.Op.MOD, left, right);
  }

  public static Unknown relation(String name, int arity) {
    return new Unknown(name, Collections.nCopies(arity, Sort.INT));
  }

  public static Atom at(Unknown unknown, Term... arguments) {
    return new Atom(unknown, List.of(arguments));
  }

  public static HornClause rule(Atom head, Formula constraint, Atom... body) {
    return new HornClause(Optional.of(head), List.of(body), constraint);
  }

  public static HornClause query(Formula constraint, Atom... body) {
    return new HornClause(Optional.empty(), List.of(body), constraint);
  }

  public static HornSystem system(HornClause... clauses) {
    return new HornSystem(List.of(clauses));
  }

  /** A counter that starts at zero, goes up by the step, and must never meet the condition on x. */
  public static HornSystem counter(long step, Formula bad) {
    Unknown count = relation("count", 1);
    return system(
        rule(at(count, n(0)), Formula.TRUE),
        rule(at(count, X.plus(n(step))), Formula.TRUE, at(count, X)),
        query(bad, at(count, X)));
  }

  /** Safe, but only by a cubic invariant, which Eldarica never finds. */
  public static HornSystem sumOfSquares() {
    Unknown sum = relation("sum", 2);
    Term next = X.plus(n(1));
    return system(
        rule(at(sum, n(0), n(0)), Formula.TRUE),
        rule(at(sum, next, Y.plus(next.times(next))), Formula.TRUE, at(sum, X, Y)),
        query(is(n(6).times(Y), NE, X.times(next).times(next.plus(X))), at(sum, X, Y)));
  }

  /** Has no solution in positive integers, which no search by Princess can show. */
  public static Formula cubes() {
    return Formula.and(
        is(X, GT, n(0)),
        is(Y, GT, n(0)),
        is(Z, GT, n(0)),
        is(X.times(X).times(X).plus(Y.times(Y).times(Y)), EQ, Z.times(Z).times(Z)));
  }

  /** A list's length is never negative. */
  public static HornSystem length(Lists lists) {
    Unknown length = new Unknown("length", List.of(lists.type(), Sort.INT));
    Var tail = new Var("tail", lists.type());
    return system(
        rule(at(length, lists.empty(), n(0)), Formula.TRUE),
        rule(at(length, lists.cons(Y, tail), X.plus(n(1))), Formula.TRUE, at(length, tail, X)),
        query(
            Formula.and(is(X, LE, n(0)), new Formula.Is(lists.cons(), tail)), at(length, tail, X)));
  }
}
