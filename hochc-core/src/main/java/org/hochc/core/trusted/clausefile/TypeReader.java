package org.hochc.core.trusted.clausefile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.source.Parse;
import org.hochc.core.trusted.source.Source;

/** Reads the refinement types of a type file, given what the names in it stand for. */
public final class TypeReader {
  private final ClausesParser.TypeFileContext tree;
  private final SyntaxBuilder syntax;

  /**
   * Parses the text.
   *
   * @throws BadInput if the text is no type file
   */
  public TypeReader(Source source) {
    Parse parse = Parsing.of(source);
    this.tree = Parsing.tree(parse, ClausesParser::typeFile);
    this.syntax = new SyntaxBuilder(parse);
  }

  /** The words after {@code using}. */
  public List<Phrase.Name> steps() {
    return tree.names() == null ? List.of() : syntax.names(tree.names().NAME());
  }

  /**
   * The type of each relation that the file names.
   *
   * @throws BadInput if a type is not closed, or does not refine the sort of its relation
   */
  public Map<Var, RefinementType> types(
      Map<String, Var> relations,
      Map<String, DataType> sorts,
      Map<String, DataType.Constructor> constructors) {
    Signature signature = Signature.of(sorts, constructors);
    Map<Var, RefinementType> types = new LinkedHashMap<>();
    for (ClausesParser.DeclarationContext declaration : tree.declaration()) {
      Phrase.Type written = syntax.type(declaration.type());
      for (Phrase.Name name : syntax.names(declaration.names().NAME())) {
        Var relation = relations.get(name.text());
        if (relation == null) {
          throw Signature.illSorted(
              name.span(),
              "the problem has no relation "
                  + name.text()
                  + "; it has "
                  + String.join(", ", relations.keySet()));
        }
        if (!signature.sort(written).equals(relation.sort())) {
          throw Signature.illSorted(
              written.span(),
              "this type does not refine "
                  + Signature.describe(relation.sort())
                  + ", the sort of "
                  + name.text());
        }
        if (types.put(
                relation,
                new Translation(signature, SortInference.ofType(signature, written)).type(written))
            != null) {
          throw Signature.illSorted(name.span(), name.text() + " has a type already");
        }
      }
    }
    return types;
  }
}
