package org.hochc.core.horn;

import java.util.List;
import java.util.stream.IntStream;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Var;

/** An unknown first-order relation. It equals only itself; its name is a hint for printers. */
public final class Unknown {
  private final String name;
  private final List<Sort> sorts;

  /** The sorts are sorts of individuals. */
  public Unknown(String name, List<Sort> sorts) {
    this.name = name;
    this.sorts = List.copyOf(sorts);
  }

  public String name() {
    return name;
  }

  public List<Sort> sorts() {
    return sorts;
  }

  public int arity() {
    return sorts.size();
  }

  /** New variables, one for each argument. */
  public List<Var> freshParameters() {
    return IntStream.range(0, arity()).mapToObj(i -> new Var("x" + i, sorts.get(i))).toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
