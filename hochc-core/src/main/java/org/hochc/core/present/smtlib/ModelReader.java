package org.hochc.core.present.smtlib;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Projection;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.smtlib.BuiltIns;
import org.hochc.core.trusted.smtlib.Domain;
import org.hochc.core.trusted.smtlib.ExpressionReader;
import org.hochc.core.trusted.smtlib.Lexicon;
import org.hochc.core.trusted.smtlib.Meaning;
import org.hochc.core.trusted.smtlib.SExpression;

/** Reads the definitions that a solver prints for {@code (get-model)}. */
final class ModelReader {
  private final Symbols symbols;
  private final Lexicon lexicon;
  private final ExpressionReader reader;
  private final Map<String, SExpression> definitions = new HashMap<>();

  /** The definitions may stand alone, in brackets, or after the word {@code model}. */
  ModelReader(Symbols symbols, List<SExpression> responses) {
    this.symbols = symbols;
    this.lexicon = lexicon(symbols);
    this.reader = new ExpressionReader(lexicon, Projection::exists);
    responses.forEach(this::collect);
  }

  private void collect(SExpression response) {
    if (response.startsWith("define-fun")) {
      definitions.put(response.item(1).text(), response);
      lexicon.add(response.item(1).text(), reader.function(response));
    } else if (response instanceof SExpression.Sequence list) {
      list.items().forEach(this::collect);
    }
  }

  boolean isEmpty() {
    return definitions.isEmpty();
  }

  /** An unknown that the solver leaves out holds everywhere. */
  Solution solution() {
    Map<Unknown, Solution.Relation> relations = new LinkedHashMap<>();
    for (Unknown unknown : symbols.unknowns()) {
      List<Var> parameters = unknown.freshParameters();
      SExpression definition = definitions.get(symbols.unknown(unknown));
      Formula formula = definition == null ? Formula.TRUE : applied(definition, parameters);
      relations.put(unknown, new Solution.Relation(parameters, Simplify.formula(formula)));
    }
    return new Solution(relations);
  }

  private Formula applied(SExpression definition, List<Var> parameters) {
    List<Meaning> arguments = parameters.stream().<Meaning>map(Meaning.Individual::new).toList();
    return reader.whole(definition, () -> lexicon.apply(definition.item(1).text(), arguments));
  }

  /** The data types of a script that hochc wrote. */
  private static Lexicon lexicon(Symbols symbols) {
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
        lexicon.add(
            symbols.selector(constructor, i), Lexicon.selector(constructor, i, fields.get(i)));
      }
    }
    return lexicon;
  }
}
