package org.hochc.frontend.ir;

import java.util.List;

/** A step of a block or of the top level. Its variables are in scope in the steps after it. */
public sealed interface Binding {
  /** Evaluates an expression and names its value. A statement's variable is just not used. */
  record Let(Variable variable, Expr value) implements Binding {}

  /** Functions that may call themselves and each other. Loops are such functions. */
  record Rec(List<Member> members) implements Binding {}

  /** One of a group of recursive functions. */
  record Member(Variable variable, Expr.Lambda lambda) {}
}
