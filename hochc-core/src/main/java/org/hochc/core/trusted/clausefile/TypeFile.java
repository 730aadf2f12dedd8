package org.hochc.core.trusted.clausefile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.clausefile.Notation.Level;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Parse;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.transform.Origin;
import org.hochc.core.trusted.transform.Transformation;
import org.hochc.core.trusted.transform.Transformed;

/**
 * A type environment as text. Its first line may list the transformations that lead from a problem
 * to the program that it types.
 */
public final class TypeFile {
  private final ClausesParser.TypeFileContext tree;
  private final SyntaxBuilder syntax;

  private TypeFile(Parse parse) {
    this.tree = Parsing.tree(parse, ClausesParser::typeFile);
    this.syntax = new SyntaxBuilder(parse);
  }

  /**
   * Parses a type file.
   *
   * @throws BadInput if it is not one
   */
  public static TypeFile parse(Source source) {
    return new TypeFile(Parsing.of(source));
  }

  /** The transformations to apply to the problem, in order. */
  public List<Transformation> steps() {
    return tree.names() == null
        ? List.of()
        : syntax.names(tree.names().NAME()).stream().map(TypeFile::step).toList();
  }

  private static Transformation step(Phrase.Name word) {
    Map<String, Transformation> steps = new LinkedHashMap<>();
    Stream.of(Transformation.values()).forEach(step -> steps.put(step.keyword(), step));
    Transformation step = steps.get(word.text());
    if (step == null) {
      throw new BadInput(
          Diagnostic.Kind.SYNTAX,
          word.span(),
          "there is no transformation "
              + word.text()
              + "; there are "
              + String.join(", ", steps.keySet()));
    }
    return step;
  }

  /**
   * The types that the file gives to relations of the program that its steps lead to.
   *
   * @throws BadInput if one is not a closed type that refines the sort of such a relation
   */
  public Map<Var, RefinementType> types(LogicProgram program, Polarity polarity) {
    Map<String, Var> relations = new LinkedHashMap<>();
    names(program).forEach((relation, name) -> relations.put(name, relation));
    Set<DataType> dataTypes = DataTypes.of(program);
    Signature signature = Signature.of(dataTypes, new Notation(List.of(), dataTypes));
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
                  + Printer.sort(relation.sort())
                  + ", the sort of "
                  + name.text());
        }
        if (types.put(
                relation,
                polarity.type(
                    new Translation(signature, SortInference.ofType(signature, written))
                        .type(written)))
            != null) {
          throw Signature.illSorted(name.span(), name.text() + " has a type already");
        }
      }
    }
    return types;
  }

  /** The name under which each relation of a program stands in a type file: its own, if it can. */
  public static Map<Var, String> names(LogicProgram program) {
    Set<Var> relations = program.byRelation().keySet();
    Names<Var> names = Names.asWritten();
    names.declare(relations, Var::name);
    Map<Var, String> chosen = new LinkedHashMap<>();
    relations.forEach(relation -> chosen.put(relation, names.of(relation, relation.name())));
    return chosen;
  }

  /** The text of each relation's type, by the relation's name. */
  public static Map<String, String> entries(
      LogicProgram program, Map<Var, RefinementType> types, Polarity polarity) {
    Notation notation = new Notation(List.of(), DataTypes.of(program));
    Map<String, String> entries = new LinkedHashMap<>();
    names(program)
        .forEach(
            (relation, name) -> {
              notation.type(polarity.type(Objects.requireNonNull(types.get(relation))));
              entries.put(name, notation.take());
            });
    return entries;
  }

  /** The type file for a transformed problem. Comments say what its new relations stand for. */
  public static String print(
      Transformed problem, Map<Var, RefinementType> types, Polarity polarity) {
    StringBuilder file = new StringBuilder();
    if (!problem.steps().isEmpty()) {
      file.append(
          problem.steps().stream()
              .map(Transformation::keyword)
              .collect(Collectors.joining(", ", "using ", "\n")));
    }
    Map<Var, String> names = names(problem.program());
    Map<String, String> entries = entries(problem.program(), types, polarity);
    for (LogicProgram.Definition definition : problem.program().definitions()) {
      String name = Objects.requireNonNull(names.get(definition.relation()));
      Origin origin = problem.origins().get(definition.relation());
      if (origin != null
          && !(name.equals(origin.relation().name())
              && origin.arguments().equals(Argument.of(definition.parameters())))) {
        file.append("# " + meaning(name, definition.parameters(), origin, polarity) + "\n");
      }
      file.append(Names.quoted(name) + " : " + entries.get(name) + "\n");
    }
    return file.toString();
  }

  private static String meaning(
      String name, List<Var> parameters, Origin origin, Polarity polarity) {
    Goal original = Goal.call(origin.relation(), origin.arguments());
    Notation notation = Notation.asWritten(polarity, parameters, List.of());
    notation.text(name);
    parameters.forEach(parameter -> notation.text(" " + notation.name(parameter)));
    notation.text(" stands for ");
    notation.argument(polarity.shown(original), Level.BINDER);
    return notation.take();
  }
}
