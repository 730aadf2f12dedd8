package org.hochc.frontend.trusted.ocaml.lower;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;

/** A tree of tests that finds the arm of a match, and looks at no part of a value twice. */
sealed interface Decision {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    FAIL,
    LEAF,
    AFTER,
    TEST,
    BRANCH
  }

  Kind kind();

  /** No arm matches. */
  record Fail() implements Decision {
    @Override
    public Kind kind() {
      return Kind.FAIL;
    }
  }

  /** An arm's pattern matches. If it has a guard that is false, the search goes on. */
  record Leaf(int arm, Map<Binder, Operand> values, Decision otherwise) implements Decision {
    @Override
    public Kind kind() {
      return Kind.LEAF;
    }
  }

  /** Computes some values first. */
  record After(List<Binding> bindings, Decision next) implements Decision {
    @Override
    public Kind kind() {
      return Kind.AFTER;
    }
  }

  /** Branches on a truth value. */
  record Test(Operand condition, Decision then, Decision otherwise) implements Decision {
    @Override
    public Kind kind() {
      return Kind.TEST;
    }
  }

  /** Branches on a constructor. */
  record Branch(Variable subject, List<Case> cases, Optional<Decision> otherwise)
      implements Decision {
    @Override
    public Kind kind() {
      return Kind.BRANCH;
    }
  }

  /** One way out of a branch. */
  record Case(Variant.Constructor constructor, List<Variable> fields, Decision next) {}
}
