package org.hochc.core.trusted.clausefile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.SizeBounds;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Parse;
import org.hochc.core.trusted.source.Source;

/** Reads a higher-order Horn clause problem. */
public final class ClauseFile {
  private ClauseFile() {}

  /**
   * The logic program of the file's clauses, with its goal. It may quantify over relations.
   *
   * @throws BadInput if the text is no well-sorted Horn problem
   */
  public static LogicProgram read(Source source) {
    Parse parse = Parsing.of(source);
    ClausesParser.ClauseFileContext file = Parsing.tree(parse, ClausesParser::clauseFile);
    SyntaxBuilder syntax = new SyntaxBuilder(parse);
    ClauseSet clauses = new ClauseSet();
    DefiniteFormula formula = new DefiniteFormula(signature(file, syntax), clauses);
    for (ClausesParser.ItemContext item : file.item()) {
      if (item.NAME() == null) {
        formula.addClause(syntax.expr(item.expr()));
      } else {
        formula.addDefinition(syntax.name(item.NAME().getSymbol()), syntax.expr(item.expr()));
      }
    }
    file.assertion().forEach(query -> formula.addQuery(syntax.assertion(query)));
    if (!clauses.hasQuery()) {
      throw new BadInput(
          Diagnostic.Kind.SYNTAX,
          parse.span(file.EOF().getSymbol()),
          "the file has no goal; end it with the word goal and a formula that must not hold");
    }
    return clauses.logicProgram();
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
    dataTypes.keySet().removeIf(SizeBounds.of(dataTypes.keySet())::isInhabited);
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
}
