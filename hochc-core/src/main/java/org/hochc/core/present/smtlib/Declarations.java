package org.hochc.core.present.smtlib;

import static org.hochc.core.present.smtlib.ExpressionWriter.apply;
import static org.hochc.core.present.smtlib.ExpressionWriter.list;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.SizeBounds;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** The commands that declare a script's data types. */
final class Declarations {
  private final Symbols symbols;

  private Declarations(Symbols symbols) {
    this.symbols = symbols;
  }

  /** The command that declares the types, if there are any. */
  static List<String> ofTypes(Symbols symbols) {
    return symbols.types().isEmpty() ? List.of() : List.of(new Declarations(symbols).types());
  }

  /** The command that defines the sizes of their values. */
  static String ofSizes(Collection<DataType> types, ScriptSpelling spelling) {
    ExpressionWriter writer = new ExpressionWriter(spelling);
    List<Var> values = types.stream().map(type -> new Var("x", type)).toList();
    return apply(
        "define-funs-rec",
        list(
            values.stream()
                .map(x -> apply(spelling.size(x.sort()), writer.binders(List.of(x)), "Int"))),
        list(values.stream().map(x -> writer.term(SizeBounds.unfolded(x, Term.Size::new)))));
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
}
