package org.hochc.core.clausefile;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Sort;
import org.hochc.core.source.BadInput;
import org.hochc.core.source.Diagnostic;
import org.hochc.core.source.Source;

/** Reads a higher-order Horn clause problem. */
public final class ClauseFile {
  private ClauseFile() {}

  /**
   * The logic program of the file's clauses, with its goal. It may quantify over relations.
   *
   * @throws BadInput if the text is no well-sorted Horn problem
   */
  public static LogicProgram read(Source source) {
    Parsing parsing = new Parsing(source);
    ClausesParser.ClauseFileContext file = parsing.parse(ClausesParser::clauseFile);
    SyntaxBuilder syntax = new SyntaxBuilder(parsing);
    DefiniteFormula formula = new DefiniteFormula(signature(file, syntax));
    for (ClausesParser.ItemContext item : file.item()) {
      if (item.NAME() == null) {
        formula.addClause(syntax.expr(item.expr()));
      } else {
        formula.addDefinition(syntax.name(item.NAME().getSymbol()), syntax.expr(item.expr()));
      }
    }
    file.assertion().forEach(query -> formula.addQuery(syntax.assertion(query)));
    if (!formula.hasQuery()) {
      throw new BadInput(
          Diagnostic.Kind.SYNTAX,
          parsing.span(file.EOF().getSymbol()),
          "the file has no goal; end it with the word goal and a formula that must not hold");
    }
    return formula.logicProgram();
  }

  private static Signature signature(ClausesParser.ClauseFileContext file, SyntaxBuilder syntax) {
    Signature signature = new Signature();
    Map<DataType, ClausesParser.DataTypeContext> dataTypes = new LinkedHashMap<>();
    file.dataType()
        .forEach(
            tree -> dataTypes.put(signature.declareDataType(syntax.name(tree.getStart())), tree));
    dataTypes.forEach(
        (type, tree) -> {
          for (ClausesParser.ConstructorContext constructor : tree.constructor()) {
            List<Phrase.Name> words = syntax.names(constructor.NAME());
            signature.declareConstructor(type, words.get(0), words.subList(1, words.size()));
          }
        });
    dataTypes.keySet().removeAll(inhabited(dataTypes.keySet()));
    dataTypes.forEach(
        (type, tree) -> {
          throw Signature.illSorted(
              syntax.name(tree.getStart()).span(),
              type.name() + " has no finite value; give it a constructor that ends the recursion");
        });
    for (ClausesParser.DeclarationContext declaration : file.declaration()) {
      Phrase.Type type = syntax.type(declaration.type());
      syntax
          .names(declaration.names().NAME())
          .forEach(name -> signature.declareRelation(name, type));
    }
    return signature;
  }

  private static Set<Sort> inhabited(Set<DataType> types) {
    Set<Sort> inhabited = new HashSet<>(Set.of(Sort.INT));
    for (int known = 0; known < inhabited.size(); ) {
      known = inhabited.size();
      for (DataType type : types) {
        if (type.constructors().stream().anyMatch(c -> inhabited.containsAll(c.fields()))) {
          inhabited.add(type);
        }
      }
    }
    return inhabited;
  }
}
