package org.hochc.frontend.trusted.ir;

/** An expression that takes no work: a variable or a constant. */
public sealed interface Operand extends Expr permits Variable, Constant {}
