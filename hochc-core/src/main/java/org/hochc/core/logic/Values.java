package org.hochc.core.logic;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Makes a small value of any sort of individuals. */
public final class Values {
  private Values() {}

  /** A small value of a sort, for a variable that nothing constrains. */
  public static Term any(Sort sort) {
    return any(sort, Set.of()).orElseThrow();
  }

  /** A value of the sort that holds no value of the enclosing types. */
  private static Optional<Term> any(Sort sort, Set<Sort> enclosing) {
    return switch (sort.kind()) {
      case INT -> Optional.of(Term.of(0));
      case DATA -> {
        Set<Sort> entered = new HashSet<>(enclosing);
        yield entered.add(sort)
            ? ((DataType) sort)
                .constructors().stream()
                    .sorted(Comparator.comparingInt(constructor -> constructor.fields().size()))
                    .flatMap(constructor -> built(constructor, entered).stream())
                    .findFirst()
            : Optional.empty();
      }
      case PROP, ARROW -> throw new IllegalArgumentException("not a sort of individuals: " + sort);
    };
  }

  private static Optional<Term> built(DataType.Constructor constructor, Set<Sort> enclosing) {
    List<Term> fields =
        constructor.fields().stream().flatMap(field -> any(field, enclosing).stream()).toList();
    return fields.size() == constructor.fields().size()
        ? Optional.of(new Term.Construct(constructor, fields))
        : Optional.empty();
  }
}
