package org.hochc.core.trusted.smtlib;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;

/** What the symbols of one script stand for: its sorts and its functions. */
final class Lexicon {
  /** The meaning of a function symbol. */
  interface Operation {
    Meaning apply(List<Meaning> arguments);
  }

  private final Map<String, Domain> sorts =
      new HashMap<>(Map.of("Int", Domain.INT, "Bool", Domain.BOOL));
  private final Map<String, Operation> operations = new HashMap<>();
  private final Map<String, DataType.Constructor> constructors = new HashMap<>();
  private final Atoms atoms = new Atoms();

  /** The data types of a script that hochc wrote. */
  static Lexicon of(Symbols symbols) {
    Lexicon lexicon = new Lexicon();
    for (DataType type : symbols.types()) {
      lexicon.addSort(symbols.sort(type), Domain.of(type));
      lexicon.add(symbols.size(type), BuiltIns::size);
    }
    for (DataType.Constructor constructor : symbols.constructors()) {
      List<Domain> fields = constructor.fields().stream().map(Domain::of).toList();
      lexicon.add(
          symbols.constructor(constructor),
          lexicon.builder(symbols.constructor(constructor), constructor, fields));
      for (int i = 0; i < fields.size(); i++) {
        lexicon.add(symbols.selector(constructor, i), selector(constructor, i, fields.get(i)));
      }
    }
    return lexicon;
  }

  Atoms atoms() {
    return atoms;
  }

  /** Tells whether the name is new. */
  boolean addSort(String name, Domain domain) {
    return sorts.putIfAbsent(name, domain) == null;
  }

  /** Tells whether the name is new. */
  boolean add(String name, Operation operation) {
    return operations.putIfAbsent(name, operation) == null;
  }

  /** Adds a function that a script names, which may not have done so before. */
  void declare(SExpression name, Operation operation) {
    if (!add(name.text(), operation)) {
      throw name.illSorted(name.text() + " is declared twice");
    }
  }

  /** The function that a constructor is. From now on its name may be tested for. */
  Operation builder(String name, DataType.Constructor constructor, List<Domain> fields) {
    constructors.put(name, constructor);
    return values ->
        new Meaning.Individual(new Term.Construct(constructor, Domain.terms(fields, values)));
  }

  static Operation selector(DataType.Constructor constructor, int index, Domain field) {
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
  Meaning apply(String name, List<Meaning> values) {
    Operation operation = operations.get(name);
    if (operation != null) {
      return operation.apply(values);
    }
    return name.startsWith("is-")
        ? test(name.substring("is-".length()), values)
        : BuiltIns.apply(name, values);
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
