package org.hochc.frontend.search.measure;

import java.util.List;
import java.util.Objects;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.ir.Variant;
import org.jspecify.annotations.Nullable;

/**
 * A measure that a view may keep. Its equations may read it, so it is made first and given them
 * afterwards. It equals only itself.
 */
final class Candidate {
  private final Variant type;
  private final boolean truth;
  private String name;
  private @Nullable List<Term> equations;

  /** The name is the function that gives it, in the program's terms, or empty. */
  Candidate(Variant type, String name, boolean truth) {
    this.type = type;
    this.name = name;
    this.truth = truth;
  }

  Variant type() {
    return type;
  }

  boolean truth() {
    return truth;
  }

  String name() {
    return name;
  }

  void rename(String better) {
    name = better;
  }

  boolean isDefined() {
    return equations != null;
  }

  /** One for each constructor, over variables of the {@link Catalogue}. */
  List<Term> equations() {
    return Objects.requireNonNull(equations);
  }

  void define(List<Term> each) {
    equations = each;
  }

  @Override
  public String toString() {
    return type + ":" + name + equations;
  }
}
