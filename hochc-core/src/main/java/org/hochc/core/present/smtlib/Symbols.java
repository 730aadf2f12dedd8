package org.hochc.core.present.smtlib;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Var;

/**
 * The names in one script. Each is a hint's letters and digits, a dollar sign and a number. No
 * symbol of SMT-LIB or of a solver has that form, so no name can collide with one.
 */
final class Symbols implements ScriptSpelling {
  /** What a script is for. */
  enum Logic {
    /** A problem for a Horn solver. */
    HORN,
    /** Queries for any solver that keeps to the standard. */
    ALL
  }

  private final Logic logic;
  private final Map<String, Integer> counts = new HashMap<>();
  private final Map<DataType, String> types = new LinkedHashMap<>();
  private final Map<DataType.Constructor, String> constructors = new LinkedHashMap<>();
  private final Map<Unknown, String> unknowns = new LinkedHashMap<>();

  Symbols(Logic logic, Collection<DataType> dataTypes, Collection<Unknown> relations) {
    this.logic = logic;
    for (DataType type : dataTypes) {
      types.put(type, fresh(type.name(), counts));
      type.constructors()
          .forEach(constructor -> constructors.put(constructor, fresh(constructor.name(), counts)));
    }
    relations.forEach(unknown -> unknowns.put(unknown, fresh(unknown.name(), counts)));
  }

  private String fresh(String hint, Map<String, Integer> scope) {
    String letters = hint.replaceAll("[^A-Za-z0-9]+", "_");
    String stem =
        !letters.isEmpty() && Character.isLetter(letters.charAt(0)) ? letters : "v" + letters;
    int number = scope.getOrDefault(stem, counts.getOrDefault(stem, 0)) + 1;
    scope.put(stem, number);
    return stem + "$" + number;
  }

  @Override
  public Function<Var, String> variables() {
    Map<String, Integer> scope = new HashMap<>();
    Map<Var, String> names = new HashMap<>();
    return variable -> names.computeIfAbsent(variable, v -> fresh(v.name(), scope));
  }

  Set<DataType> types() {
    return types.keySet();
  }

  Set<DataType.Constructor> constructors() {
    return constructors.keySet();
  }

  Set<Unknown> unknowns() {
    return unknowns.keySet();
  }

  @Override
  public String sort(Sort sort) {
    return sort instanceof DataType type ? Objects.requireNonNull(types.get(type)) : "Int";
  }

  String constructor(DataType.Constructor constructor) {
    return Objects.requireNonNull(constructors.get(constructor));
  }

  String selector(DataType.Constructor constructor, int field) {
    return constructor(constructor) + "$" + (field + 1);
  }

  /** Z3 does not know the standard form {@code (_ is C)} in its Horn logic. */
  @Override
  public String test(DataType.Constructor constructor, String value) {
    String name = constructor(constructor);
    return ExpressionWriter.apply(
        logic == Logic.HORN ? "is-" + name : "(_ is " + name + ")", value);
  }

  @Override
  public String construct(DataType.Constructor constructor, List<String> fields) {
    return ExpressionWriter.apply(constructor(constructor), fields);
  }

  @Override
  public String select(DataType.Constructor constructor, int field, String value) {
    return ExpressionWriter.apply(selector(constructor, field), value);
  }

  @Override
  public String size(Sort type) {
    return sort(type) + "$size";
  }

  String unknown(Unknown unknown) {
    return Objects.requireNonNull(unknowns.get(unknown));
  }
}
