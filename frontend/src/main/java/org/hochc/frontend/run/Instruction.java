package org.hochc.frontend.run;

import java.util.List;
import java.util.stream.IntStream;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Primitive;
import org.hochc.frontend.ir.Variant;
import org.jspecify.annotations.Nullable;

/** One step of a routine. The integers are {@link Address addresses} unless they say otherwise. */
sealed interface Instruction {
  /** A position in a routine, which is known only once the code before it has been made. */
  final class Target {
    int position;
  }

  /** The addresses of several values. */
  final class Addresses {
    final int[] each;

    Addresses(IntStream addresses) {
      this.each = addresses.toArray();
    }
  }

  record Move(int to, int from) implements Instruction {}

  /** Operands that the primitive does not take are unit. */
  record Operate(int to, Primitive primitive, int x, int y, int z, @Nullable Span span)
      implements Instruction {}

  record Build(int to, Variant.@Nullable Constructor constructor, Addresses fields)
      implements Instruction {}

  record BuildArray(int to, Addresses elements) implements Instruction {}

  record Project(int to, int from, int index) implements Instruction {}

  /** Makes closures, which may capture each other. */
  record Close(Addresses to, List<Routine> routines) implements Instruction {}

  /** Here and below, the span is null in the library. */
  record Call(int to, int function, Addresses arguments, boolean tail, @Nullable Span span)
      implements Instruction {}

  record Return(int from) implements Instruction {}

  record Jump(Target target) implements Instruction {}

  record JumpUnless(int condition, Target target) implements Instruction {}

  /** It has a target for the index of each constructor. */
  record Switch(int subject, List<Target> targets) implements Instruction {}

  record PushHandler(int exception, Target target) implements Instruction {}

  record PopHandler() implements Instruction {}

  record Raise(int exception, Expr.Cause cause, @Nullable Span span) implements Instruction {}

  record External(int to, Expr.CallExternal call, Addresses arguments) implements Instruction {}
}
