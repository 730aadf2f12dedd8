package org.hochc.core.logic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * An algebraic data type of finite trees. It equals only itself. Because it may be recursive, it is
 * declared first and given its constructors before any other use.
 */
public final class DataType implements Sort.Individual {
  /** One way to build a value of {@code type}. */
  public record Constructor(DataType type, String name, List<Sort.Individual> fields) {}

  private final String name;
  private final List<Constructor> constructors = new ArrayList<>();
  private final Set<String> names = new HashSet<>();

  public DataType(String name) {
    this.name = name;
  }

  public String name() {
    return name;
  }

  /**
   * Adds a constructor, which equals no other: a name that the type has already gets primes, since
   * constructors are compared by their names.
   */
  public Constructor declare(String constructorName, List<Sort.Individual> fields) {
    String unique = constructorName;
    while (!names.add(unique)) {
      unique += "'";
    }
    Constructor constructor = new Constructor(this, unique, List.copyOf(fields));
    constructors.add(constructor);
    return constructor;
  }

  public List<Constructor> constructors() {
    return Collections.unmodifiableList(constructors);
  }

  @Override
  public Kind kind() {
    return Kind.DATA;
  }

  @Override
  public String toString() {
    return name;
  }
}
