package org.hochc.eldarica.prover;

import java.util.ArrayList;
import java.util.List;

/** A conjunction of inequalities, and of choices between further cases. */
record Case(List<Row> rows, List<Choice> choices) {
  /** A disjunction. It counts how often all its cases failed, as a hint to split on it early. */
  static final class Choice {
    final List<Case> cases;
    int failures;

    Choice(List<Case> cases) {
      this.cases = cases;
    }

    boolean holdsAt(long[] values) {
      for (int i = 0; i < cases.size(); i++) {
        if (cases.get(i).holdsAt(values)) {
          return true;
        }
      }
      return false;
    }
  }

  /** An empty one, to be filled. */
  Case() {
    this(new ArrayList<>(2), new ArrayList<>(0));
  }

  boolean holdsAt(long[] values) {
    for (int i = 0; i < rows.size(); i++) {
      if (rows.get(i).at(values) < 0) {
        return false;
      }
    }
    for (int i = 0; i < choices.size(); i++) {
      if (!choices.get(i).holdsAt(values)) {
        return false;
      }
    }
    return true;
  }
}
