package org.hochc.frontend.trusted.run.machine;

import java.util.List;
import org.hochc.core.trusted.source.Span;
import org.jspecify.annotations.Nullable;

/** Where the result of a call goes: to the caller, to more arguments, or out of the machine. */
sealed interface Continuation {
  /** The cases. */
  enum Kind {
    FINISH,
    RESUME,
    APPLY_TO
  }

  Kind kind();

  /** The size of the stack so far. */
  long words();

  record Finish(long words) implements Continuation {
    @Override
    public Kind kind() {
      return Kind.FINISH;
    }
  }

  record Resume(Activation frame, int to, long words) implements Continuation {
    @Override
    public Kind kind() {
      return Kind.RESUME;
    }
  }

  record ApplyTo(
      List<Value> arguments, Span site, @Nullable CallChain calls, Continuation then, long words)
      implements Continuation {
    @Override
    public Kind kind() {
      return Kind.APPLY_TO;
    }
  }
}
