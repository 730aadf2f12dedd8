package org.hochc.core.horn;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;

/** Collects the data types that constraints and clauses use, with those of their fields. */
public final class UsedTypes {
  private final Set<DataType> types = new LinkedHashSet<>();
  private boolean measured;

  public static UsedTypes of(HornSystem system) {
    UsedTypes used = new UsedTypes();
    for (HornClause clause : system.clauses()) {
      used.add(clause.constraint());
      clause
          .atoms()
          .forEach(atom -> atom.arguments().forEach(term -> Subterms.forEach(term, used::note)));
    }
    return used;
  }

  public void add(Formula formula) {
    Subterms.forEach(formula, this::note);
  }

  private void note(Term term) {
    measured |= term instanceof Term.Size;
    add(term.sort());
  }

  private void add(Sort sort) {
    if (sort instanceof DataType type && types.add(type)) {
      type.constructors().forEach(constructor -> constructor.fields().forEach(this::add));
    }
  }

  /** The types, in order of first occurrence. */
  public List<DataType> types() {
    return List.copyOf(types);
  }

  /** Whether the size of a value is mentioned. */
  public boolean measured() {
    return measured;
  }
}
