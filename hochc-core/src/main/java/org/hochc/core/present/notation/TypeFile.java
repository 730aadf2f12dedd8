package org.hochc.core.present.notation;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Var;
import org.hochc.core.present.notation.Notation.Level;
import org.hochc.core.trusted.clausefile.Phrase;
import org.hochc.core.trusted.clausefile.TypeReader;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.transform.Origin;
import org.hochc.core.trusted.transform.Transformation;
import org.hochc.core.trusted.transform.Transformed;

/**
 * A type environment as text. Its first line may list the transformations that lead from a problem
 * to the program that it types.
 */
public final class TypeFile {
  private final TypeReader reader;

  private TypeFile(TypeReader reader) {
    this.reader = reader;
  }

  /**
   * Parses a type file.
   *
   * @throws BadInput if it is not one
   */
  public static TypeFile parse(Source source) {
    return new TypeFile(new TypeReader(source));
  }

  /** The transformations to apply to the problem, in order. */
  public List<Transformation> steps() {
    return reader.steps().stream().map(TypeFile::step).toList();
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
    Notation notation = new Notation(List.of(), dataTypes);
    Map<String, DataType> sorts = new HashMap<>();
    Map<String, DataType.Constructor> constructors = new HashMap<>();
    for (DataType type : dataTypes) {
      sorts.put(notation.sort(type), type);
      type.constructors().forEach(each -> constructors.put(notation.name(each), each));
    }
    // Type files of version 0.1.0 call such constructors true1 and false1.
    for (String word : Names.TRUTH_VALUES) {
      Optional.ofNullable(constructors.get(word))
          .ifPresent(constructor -> constructors.putIfAbsent(word + 1, constructor));
    }
    Map<Var, RefinementType> types = reader.types(relations, sorts, constructors);
    types.replaceAll((relation, type) -> polarity.type(type));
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
