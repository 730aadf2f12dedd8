package org.hochc.frontend.trusted.ir;

import java.util.List;

/** A step of a block or of the top level. Its variables are in scope in the steps after it. */
public sealed interface Binding {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    LET,
    REC
  }

  Kind kind();

  /** Evaluates an expression and names its value. A statement's variable is just not used. */
  record Let(Variable variable, Expr value) implements Binding {
    @Override
    public Kind kind() {
      return Kind.LET;
    }
  }

  /** Functions that may call themselves and each other. Loops are such functions. */
  record Rec(List<Member> members) implements Binding {
    @Override
    public Kind kind() {
      return Kind.REC;
    }
  }

  /** One of a group of recursive functions. */
  record Member(Variable variable, Expr.Lambda lambda) {}
}
