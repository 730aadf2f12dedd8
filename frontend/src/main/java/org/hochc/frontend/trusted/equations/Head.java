package org.hochc.frontend.trusted.equations;

import java.util.List;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;

/** What a {@link Form} applies to its arguments. */
public sealed interface Head {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    UNKNOWN,
    ABSENT,
    LITERAL,
    OPERATION,
    IF,
    TUPLE,
    PROJECT,
    CONSTRUCT,
    IS,
    SELECT,
    CALL,
    CLOSURE
  }

  Kind kind();

  /** A variable, told from others of its name by a number. */
  record Unknown(String name, int serial) implements Head {
    @Override
    public Kind kind() {
      return Kind.UNKNOWN;
    }
  }

  /**
   * What no run looks at: the result of code that raises, or the exception of code that returns.
   */
  record Absent() implements Head {
    @Override
    public Kind kind() {
      return Kind.ABSENT;
    }
  }

  /** A constant. */
  record Literal(Constant constant) implements Head {
    @Override
    public Kind kind() {
      return Kind.LITERAL;
    }
  }

  /** A primitive that is a function of its operands. Of the comparisons, only = and < occur. */
  record Operation(Primitive primitive) implements Head {
    @Override
    public Kind kind() {
      return Kind.OPERATION;
    }
  }

  /** A conditional, which also stands for the connectives. */
  record If() implements Head {
    @Override
    public Kind kind() {
      return Kind.IF;
    }
  }

  /** A tuple or a record. */
  record Tuple() implements Head {
    @Override
    public Kind kind() {
      return Kind.TUPLE;
    }
  }

  /** A component of a tuple. */
  record Project(int index) implements Head {
    @Override
    public Kind kind() {
      return Kind.PROJECT;
    }
  }

  /** A value of a variant. */
  record Construct(Variant.Constructor constructor) implements Head {
    @Override
    public Kind kind() {
      return Kind.CONSTRUCT;
    }
  }

  /** Whether a constructor built a value. */
  record Is(Variant.Constructor constructor) implements Head {
    @Override
    public Kind kind() {
      return Kind.IS;
    }
  }

  /** A field of a value; some fixed value if another constructor built it. */
  record Select(Variant.Constructor constructor, int index) implements Head {
    @Override
    public Kind kind() {
      return Kind.SELECT;
    }
  }

  /** One aspect of a call. */
  record Call(Equation function, Outcome.Aspect aspect) implements Head {
    @Override
    public Kind kind() {
      return Kind.CALL;
    }
  }

  /**
   * A function of the program. Its arguments are the values of {@code captured}, and then those
   * that it has been given so far. It equals only itself.
   */
  final class Closure implements Head {
    final Binding.Member member;
    final List<Binding.Member> group;
    final List<Variable> captured;

    /** The group is empty unless the function was defined by {@code let rec}. */
    Closure(Binding.Member member, List<Binding.Member> group, List<Variable> captured) {
      this.member = member;
      this.group = group;
      this.captured = captured;
    }

    @Override
    public Kind kind() {
      return Kind.CLOSURE;
    }
  }
}
