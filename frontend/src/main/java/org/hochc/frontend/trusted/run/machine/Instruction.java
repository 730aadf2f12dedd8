package org.hochc.frontend.trusted.run.machine;

import java.util.List;
import java.util.stream.IntStream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Variant;
import org.jspecify.annotations.Nullable;

/** One step of a routine. The integers are {@link Address addresses} unless they say otherwise. */
sealed interface Instruction {
  /** The cases. */
  enum Kind {
    MOVE,
    OPERATE,
    BUILD,
    BUILD_ARRAY,
    PROJECT,
    CLOSE,
    CALL,
    RETURN,
    JUMP,
    JUMP_UNLESS,
    SWITCH,
    PUSH_HANDLER,
    POP_HANDLER,
    RAISE,
    EXTERNAL
  }

  Kind kind();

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

  record Move(int to, int from) implements Instruction {
    @Override
    public Kind kind() {
      return Kind.MOVE;
    }
  }

  /** Operands that the primitive does not take are unit. */
  record Operate(int to, Primitive primitive, int x, int y, int z, @Nullable Span span)
      implements Instruction {
    @Override
    public Kind kind() {
      return Kind.OPERATE;
    }
  }

  record Build(int to, Variant.@Nullable Constructor constructor, Addresses fields)
      implements Instruction {
    @Override
    public Kind kind() {
      return Kind.BUILD;
    }
  }

  record BuildArray(int to, Addresses elements) implements Instruction {
    @Override
    public Kind kind() {
      return Kind.BUILD_ARRAY;
    }
  }

  record Project(int to, int from, int index) implements Instruction {
    @Override
    public Kind kind() {
      return Kind.PROJECT;
    }
  }

  /** Makes closures, which may capture each other. */
  record Close(Addresses to, List<Routine> routines) implements Instruction {
    @Override
    public Kind kind() {
      return Kind.CLOSE;
    }
  }

  /** Here and below, the span is null in the library. */
  record Call(int to, int function, Addresses arguments, boolean tail, @Nullable Span span)
      implements Instruction {
    @Override
    public Kind kind() {
      return Kind.CALL;
    }
  }

  record Return(int from) implements Instruction {
    @Override
    public Kind kind() {
      return Kind.RETURN;
    }
  }

  record Jump(Target target) implements Instruction {
    @Override
    public Kind kind() {
      return Kind.JUMP;
    }
  }

  record JumpUnless(int condition, Target target) implements Instruction {
    @Override
    public Kind kind() {
      return Kind.JUMP_UNLESS;
    }
  }

  /** It has a target for the index of each constructor. */
  record Switch(int subject, List<Target> targets) implements Instruction {
    @Override
    public Kind kind() {
      return Kind.SWITCH;
    }
  }

  record PushHandler(int exception, Target target) implements Instruction {
    @Override
    public Kind kind() {
      return Kind.PUSH_HANDLER;
    }
  }

  record PopHandler() implements Instruction {
    @Override
    public Kind kind() {
      return Kind.POP_HANDLER;
    }
  }

  record Raise(int exception, Expr.Cause cause, @Nullable Span span) implements Instruction {
    @Override
    public Kind kind() {
      return Kind.RAISE;
    }
  }

  record External(int to, Expr.CallExternal call, Addresses arguments) implements Instruction {
    @Override
    public Kind kind() {
      return Kind.EXTERNAL;
    }
  }
}
