package org.hochc.frontend.trusted.run.machine;

import org.hochc.core.trusted.source.Span;
import org.jspecify.annotations.Nullable;

/** The stack frame of a call in progress. */
final class Activation {
  final Routine routine;
  final Value[] slots;
  final Value[] captured;
  final Continuation then;

  /** The latest call in the user's code, at which failures in the library are placed. */
  final Span site;

  final @Nullable CallChain calls;
  int next;

  Activation(
      Routine routine,
      Value[] slots,
      Value[] captured,
      Continuation then,
      Span site,
      @Nullable CallChain calls) {
    this.routine = routine;
    this.slots = slots;
    this.captured = captured;
    this.then = then;
    this.site = site;
    this.calls = calls;
  }
}
