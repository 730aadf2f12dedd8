package org.hochc.core.logic;

import java.util.ArrayList;
import java.util.List;

/** A sort: of individuals, of propositions, or of relations that take one more argument. */
public sealed interface Sort permits Sort.Individual, Sort.Prop, Sort.Arrow {
  Individual INT = new Int();
  Sort PROP = new Prop();

  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    INT,
    DATA,
    PROP,
    ARROW
  }

  Kind kind();

  /** The sorts that constraints speak of. */
  sealed interface Individual extends Sort permits Int, DataType {}

  /** The unbounded integers. */
  record Int() implements Individual {
    @Override
    public Kind kind() {
      return Kind.INT;
    }
  }

  /** The sort {@code o} of propositions. */
  record Prop() implements Sort {
    @Override
    public Kind kind() {
      return Kind.PROP;
    }
  }

  /** A relational sort; {@code to} is never a sort of individuals. */
  record Arrow(Sort from, Sort to) implements Sort {
    @Override
    public Kind kind() {
      return Kind.ARROW;
    }
  }

  /** The sort of relations over the given parameters. */
  static Sort relation(List<? extends Sort> parameters) {
    Sort sort = PROP;
    for (int i = parameters.size() - 1; i >= 0; i--) {
      sort = new Arrow(parameters.get(i), sort);
    }
    return sort;
  }

  /** The sorts of all the arguments that a relation of a sort takes. */
  static List<Sort> parametersOf(Sort sort) {
    List<Sort> parameters = new ArrayList<>();
    for (Sort rest = sort; rest instanceof Arrow arrow; rest = arrow.to()) {
      parameters.add(arrow.from());
    }
    return parameters;
  }
}
