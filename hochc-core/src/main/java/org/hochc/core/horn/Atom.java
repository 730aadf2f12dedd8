package org.hochc.core.horn;

import java.util.List;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;

/** An unknown relation applied to terms. */
public record Atom(Unknown unknown, List<Term> arguments) {
  public Atom substitute(Substitution substitution) {
    return new Atom(unknown, substitution.applyAll(arguments));
  }
}
