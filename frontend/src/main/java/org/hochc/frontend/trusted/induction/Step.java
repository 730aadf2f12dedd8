package org.hochc.frontend.trusted.induction;

import java.util.List;
import java.util.Map;
import org.hochc.frontend.trusted.equations.Form;

/** A fact that a proof may call on. */
public sealed interface Step {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    UNFOLDING,
    CONGRUENCE,
    OPENING,
    USE,
    HYPOTHESIS
  }

  Kind kind();

  /** A call equals its body, if the calls that this makes in turn are smaller. */
  record Unfolding(Form call) implements Step {
    @Override
    public Kind kind() {
      return Kind.UNFOLDING;
    }
  }

  /** A form keeps its value when its arguments are replaced by equal ones. */
  record Congruence(Form form, List<Form> arguments) implements Step {
    @Override
    public Kind kind() {
      return Kind.CONGRUENCE;
    }
  }

  /** A tuple is made of its components, and a variant by one constructor of its fields. */
  record Opening(Form value) implements Step {
    @Override
    public Kind kind() {
      return Kind.OPENING;
    }
  }

  /** An earlier lemma holds at any values. */
  record Use(Lemma lemma, Map<Form, Form> values) implements Step {
    @Override
    public Kind kind() {
      return Kind.USE;
    }
  }

  /** The lemma being proved holds at values where its rank is smaller. */
  record Hypothesis(Map<Form, Form> values) implements Step {
    @Override
    public Kind kind() {
      return Kind.HYPOTHESIS;
    }
  }
}
