package org.hochc.core.smtlib;

import static org.hochc.core.smtlib.ExpressionWriter.apply;
import static org.hochc.core.smtlib.ExpressionWriter.list;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.logic.DataType;

/** The commands that declare a script's data types. */
final class Declarations {
  private final Symbols symbols;

  private Declarations(Symbols symbols) {
    this.symbols = symbols;
  }

  /** The types, and if they are measured the functions that give the sizes of their values. */
  static List<String> of(Symbols symbols, boolean measured) {
    if (symbols.types().isEmpty()) {
      return List.of();
    }
    Declarations declarations = new Declarations(symbols);
    return measured
        ? List.of(declarations.types(), declarations.sizes())
        : List.of(declarations.types());
  }

  private String each(Function<DataType, String> write) {
    return list(symbols.types().stream().map(write));
  }

  private String types() {
    return apply(
        "declare-datatypes",
        each(type -> apply(symbols.sort(type), "0")),
        each(type -> list(type.constructors().stream().map(this::constructor))));
  }

  private String constructor(DataType.Constructor constructor) {
    Stream<String> fields =
        IntStream.range(0, constructor.fields().size())
            .mapToObj(
                i ->
                    apply(
                        symbols.selector(constructor, i),
                        symbols.sort(constructor.fields().get(i))));
    return list(Stream.concat(Stream.of(symbols.constructor(constructor)), fields));
  }

  private String sizes() {
    return apply(
        "define-funs-rec",
        each(type -> apply(symbols.size(type), "(" + apply("x", symbols.sort(type)) + ")", "Int")),
        each(this::size));
  }

  private String size(DataType type) {
    List<DataType.Constructor> constructors = type.constructors();
    String size = size(constructors.get(0));
    for (DataType.Constructor constructor : constructors.subList(1, constructors.size())) {
      size = apply("ite", apply(symbols.tester(constructor), "x"), size(constructor), size);
    }
    return size;
  }

  /** Sizes are positive, so {@code abs} changes nothing; it spares a solver the induction. */
  private String size(DataType.Constructor constructor) {
    List<String> parts = new ArrayList<>(List.of("1"));
    for (int i = 0; i < constructor.fields().size(); i++) {
      if (constructor.fields().get(i) instanceof DataType field) {
        parts.add(
            apply("abs", apply(symbols.size(field), apply(symbols.selector(constructor, i), "x"))));
      }
    }
    return ExpressionWriter.fold("+", "0", parts);
  }
}
