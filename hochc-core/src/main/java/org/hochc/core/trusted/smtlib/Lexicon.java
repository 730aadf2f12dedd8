package org.hochc.core.trusted.smtlib;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hochc.core.horn.UsedTypes;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;

/** What the symbols of one script stand for: its sorts and its functions. */
public final class Lexicon {
  /** The meaning of a function symbol. */
  public interface Operation {
    Meaning apply(List<Meaning> arguments);
  }

  /** A function, and how many were added before it. */
  private record Entry(Operation operation, int earlier) {}

  private final Map<String, Domain> sorts =
      new HashMap<>(Map.of("Int", Domain.INT, "Bool", Domain.BOOL));
  private final Map<String, Entry> operations = new HashMap<>();
  private final Map<String, DataType.Constructor> constructors = new HashMap<>();
  private final Atoms atoms = new Atoms();
  private final Domain boolField = Domain.boolField();

  /** How many of the functions are in scope. */
  private int visible = Integer.MAX_VALUE;

  Atoms atoms() {
    return atoms;
  }

  /** Tells whether the name is new. */
  public boolean addSort(String name, Domain domain) {
    return sorts.putIfAbsent(name, domain) == null;
  }

  /** Tells whether the name is new. */
  public boolean add(String name, Operation operation) {
    return operations.putIfAbsent(name, new Entry(operation, operations.size())) == null;
  }

  /** An operation that reads text, and sees only the functions that are in scope now. */
  Operation inThisScope(Operation operation) {
    int known = Math.min(visible, operations.size());
    return values -> {
      int outer = visible;
      visible = known;
      Meaning result = operation.apply(values);
      visible = outer;
      return result;
    };
  }

  boolean declares(String name) {
    Entry entry = operations.get(name);
    return entry != null && entry.earlier() < visible;
  }

  /** The sort of the Boolean fields of data. */
  Domain boolField() {
    return boolField;
  }

  /** Adds a function that a script names, which may not have done so before. */
  void declare(SExpression name, Operation operation) {
    if (!add(name.text(), operation)) {
      throw name.illSorted(name.text() + " is declared twice");
    }
  }

  /** The function that a constructor is. From now on its name may be tested for. */
  public Operation builder(String name, DataType.Constructor constructor, List<Domain> fields) {
    constructors.put(name, constructor);
    return values ->
        new Meaning.Individual(new Term.Construct(constructor, Domain.terms(fields, values)));
  }

  public static Operation selector(DataType.Constructor constructor, int index, Domain field) {
    return values ->
        field
            .meaning()
            .apply(
                new Term.Select(
                    constructor, index, BuiltIns.only(values).term(constructor.type())));
  }

  Meaning test(String name, List<Meaning> values) {
    DataType.Constructor constructor = constructors.get(name);
    if (constructor == null) {
      throw new Meaning.Misfit(name + " is not a constructor");
    }
    return new Meaning.Truth(
        new Formula.Is(constructor, BuiltIns.only(values).term(constructor.type())));
  }

  /** Z3 writes the test for a constructor {@code C} as {@code is-C}. */
  public Meaning apply(String name, List<Meaning> values) {
    if (declares(name)) {
      return Objects.requireNonNull(operations.get(name)).operation().apply(values);
    }
    if (name.equals("_size")) {
      return size(values);
    }
    return name.startsWith("is-")
        ? test(name.substring("is-".length()), values)
        : BuiltIns.apply(name, values);
  }

  /** Eldarica's size of a value of any data type. Unlike ours, it does not count Boolean fields. */
  private Meaning size(List<Meaning> values) {
    Meaning size = BuiltIns.size(values);
    UsedTypes used = new UsedTypes();
    used.add(Formula.equal(size.term(), Term.of(0)));
    if (used.types().stream().anyMatch(boolField.sort()::equals)) {
      throw new Meaning.Misfit("_size is not supported on data that holds Booleans");
    }
    return size;
  }

  Domain sort(SExpression name) {
    Domain domain = name instanceof SExpression.Word ? sorts.get(name.text()) : null;
    if (domain != null) {
      return domain;
    }
    if (name instanceof SExpression.Sequence || name.is("Real") || name.is("String")) {
      throw name.unsupported(
          "values of sort " + name.brief() + ", unlike integers, Booleans and data types,");
    }
    throw name.illSorted("there is no sort " + name.text());
  }
}
