package org.hochc.frontend.trusted.ir;

import java.util.List;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;

/**
 * An expression. Operands take no work, so the order of evaluation is just the order of the
 * bindings in a {@link Block}. The records compare by structure: key maps on them by identity.
 */
public sealed interface Expr
    permits Operand,
        Expr.Block,
        Expr.Lambda,
        Expr.Apply,
        Expr.If,
        Expr.Tuple,
        Expr.Project,
        Expr.Construct,
        Expr.Switch,
        Expr.Operation,
        Expr.Raise,
        Expr.Try,
        Expr.CallExternal {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    VARIABLE,
    CONSTANT,
    BLOCK,
    LAMBDA,
    APPLY,
    IF,
    TUPLE,
    PROJECT,
    CONSTRUCT,
    SWITCH,
    OPERATION,
    RAISE,
    TRY,
    CALL_EXTERNAL
  }

  Kind kind();

  /** The type of the value; it takes constant time. */
  Type type();

  /** Bindings in order, then a result, which is in tail position and is not itself a block. */
  record Block(List<Binding> bindings, Expr result) implements Expr {
    @Override
    public Kind kind() {
      return Kind.BLOCK;
    }

    @Override
    public Type type() {
      return result.type();
    }
  }

  /**
   * A function that does nothing until it has all its parameters, of which there is at least one.
   */
  record Lambda(List<Variable> parameters, Expr body, Type type, Span span) implements Expr {
    @Override
    public Kind kind() {
      return Kind.LAMBDA;
    }
  }

  /** A call with at least one argument, and possibly fewer or more than the lambda's parameters. */
  record Apply(Variable function, List<Operand> arguments, Type type, Span span) implements Expr {
    @Override
    public Kind kind() {
      return Kind.APPLY;
    }
  }

  /** A conditional. */
  record If(Operand condition, Expr then, Expr otherwise, Type type) implements Expr {
    @Override
    public Kind kind() {
      return Kind.IF;
    }
  }

  /** Builds a tuple or a record. */
  record Tuple(List<Operand> components, Type.Tuple type) implements Expr {
    @Override
    public Kind kind() {
      return Kind.TUPLE;
    }
  }

  /** A component of a tuple or a record, counted from 0. */
  record Project(Variable tuple, int index) implements Expr {
    @Override
    public Kind kind() {
      return Kind.PROJECT;
    }

    @Override
    public Type type() {
      return ((Type.Tuple) tuple.type()).components().get(index);
    }
  }

  /** Builds a value of a variant. */
  record Construct(Variant.Constructor constructor, List<Operand> fields) implements Expr {
    @Override
    public Kind kind() {
      return Kind.CONSTRUCT;
    }

    @Override
    public Type type() {
      return constructor.type();
    }
  }

  /**
   * Branches on the constructor of a value. No constructor has two cases, and {@code otherwise} is
   * present exactly when the cases may leave one out.
   */
  record Switch(Variable subject, List<Case> cases, Optional<Expr> otherwise, Type type)
      implements Expr {
    @Override
    public Kind kind() {
      return Kind.SWITCH;
    }
  }

  /** A branch of a switch, with a variable for each field of its constructor. */
  record Case(Variant.Constructor constructor, List<Variable> fields, Expr body) {}

  /** A primitive applied to all its operands. */
  record Operation(Primitive primitive, List<Operand> operands, Type type, Span span)
      implements Expr {
    @Override
    public Kind kind() {
      return Kind.OPERATION;
    }

    /**
     * Whether it may take for ever: it compares data that may be cyclic, or stands for work of
     * OCaml's that the model leaves out.
     */
    public boolean mayNotEnd() {
      return primitive.action() == Primitive.Action.COMPARES
          ? TypeContents.mayBeCyclic(operands.get(0).type())
          : primitive == Primitive.OPEN && type.equals(Type.UNIT);
    }
  }

  /** Raises an exception. It has whatever type its context needs. */
  record Raise(Variable exception, Cause cause, Type type, Span span) implements Expr {
    @Override
    public Kind kind() {
      return Kind.RAISE;
    }
  }

  /** Why an exception is raised. */
  enum Cause {
    /** A false {@code assert}; the span starts where OCaml's {@code Assert_failure} says. */
    ASSERTION,
    /** A missing case; the span starts where OCaml's {@code Match_failure} says. */
    MATCH,
    /** The check before a primitive: a divisor, an index or a size. */
    CHECK,
    /** A {@code raise}, {@code failwith} or {@code invalid_arg} inside the library. */
    EXPLICIT,
    /** One of those in the program's own text. */
    DELIBERATE,
    /** A call that breaks a contract. It passes every handler. */
    CONTRACT,
    /**
     * An exception is passed on, as when no case of a handler fits. It keeps its place and its
     * cause. One that was never raised before counts as {@link #DELIBERATE}.
     */
    UNHANDLED
  }

  /**
   * Evaluates {@code body}. If it returns, goes on with {@code returned}, with its value in {@code
   * result}; if it raises, with {@code handler}. Exceptions of those two are not caught here.
   */
  record Try(Expr body, Variable result, Expr returned, Variable exception, Expr handler, Type type)
      implements Expr {
    @Override
    public Kind kind() {
      return Kind.TRY;
    }
  }

  /**
   * An {@code external} applied to all its arguments: a free choice of a value without functions.
   */
  record CallExternal(External external, List<Operand> arguments, Type type, Span span)
      implements Expr {
    @Override
    public Kind kind() {
      return Kind.CALL_EXTERNAL;
    }
  }
}
