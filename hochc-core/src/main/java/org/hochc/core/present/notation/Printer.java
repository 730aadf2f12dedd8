package org.hochc.core.present.notation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.present.notation.Notation.Level;

/** Prints the trees of the logic in the language of clause files. Whole files read back. */
public final class Printer {
  private static final int WIDTH = 100;
  private static final int DEEPEST_INDENT = 12;

  private final Notation notation;
  private final StringBuilder file = new StringBuilder();

  /** Starts a file with its declarations. */
  private Printer(LogicProgram program) {
    Set<DataType> dataTypes = DataTypes.of(program);
    Set<Var> relations = program.byRelation().keySet();
    notation = new Notation(relations, dataTypes);
    if (!dataTypes.isEmpty()) {
      file.append("data\n");
      dataTypes.forEach(this::dataType);
      file.append('\n');
    }
    file.append("environment\n");
    relations.forEach(
        relation ->
            file.append(notation.name(relation) + " : " + notation.sort(relation.sort()) + "\n"));
    file.append("\nprogram\n");
  }

  /** The problem as definite clauses, one for each disjunct of a definition. */
  public static String clauses(LogicProgram program) {
    Printer printer = new Printer(program);
    for (LogicProgram.Definition definition : program.definitions()) {
      Goal head = Goal.call(definition.relation(), Argument.of(definition.parameters()));
      printer.notation.within(
          definition.parameters(),
          () -> Goal.disjuncts(definition.body()).forEach(body -> printer.clause(body, head)));
    }
    return printer.finish(program.goal());
  }

  /** The problem as a logic program, with one definition for each relation. */
  public static String program(LogicProgram program) {
    Printer printer = new Printer(program);
    program.definitions().forEach(printer::definition);
    return printer.finish(program.goal());
  }

  /** A first-order problem as a clause file, whose goal is the queries. */
  public static String horn(HornSystem system) {
    Map<Unknown, Var> relations = new LinkedHashMap<>();
    system
        .unknowns()
        .forEach(
            unknown ->
                relations.put(unknown, new Var(unknown.name(), Sort.relation(unknown.sorts()))));
    Function<Atom, Goal> call =
        atom -> Goal.call(Objects.requireNonNull(relations.get(atom.unknown())), atom.arguments());
    Function<HornClause, Goal> body =
        clause ->
            Goal.and(
                Goal.and(clause.body().stream().map(call).toList()), Goal.of(clause.constraint()));
    List<Goal> mentioned = new ArrayList<>();
    for (HornClause clause : system.clauses()) {
      clause.atoms().forEach(atom -> mentioned.add(call.apply(atom)));
      mentioned.add(Goal.of(clause.constraint()));
    }
    Printer printer =
        new Printer(
            new LogicProgram(
                relations.values().stream()
                    .map(r -> new LogicProgram.Definition(r, List.of(), Goal.FALSE))
                    .toList(),
                new Goal.And(mentioned)));
    List<Goal> queries = new ArrayList<>();
    for (HornClause clause : system.clauses()) {
      List<Var> variables = List.copyOf(clause.variables());
      clause
          .head()
          .ifPresentOrElse(
              head -> printer.closedClause(variables, body.apply(clause), call.apply(head)),
              () -> queries.add(Goal.exists(variables, body.apply(clause))));
    }
    return printer.finish(Goal.or(queries));
  }

  public static String goal(Goal goal) {
    return argument(goal);
  }

  /** A fact of a derivation, in the names and the polarity of its file. */
  public static String fact(Goal goal, Polarity polarity) {
    Notation notation = Notation.asWritten(polarity, FreeVariables.of(goal), DataTypes.of(goal));
    notation.argument(polarity.shown(goal), Level.BINDER);
    return notation.take();
  }

  public static String formula(Formula formula) {
    return argument(Goal.of(formula));
  }

  public static String term(Term term) {
    return argument(term);
  }

  public static String type(RefinementType type) {
    Notation notation = new Notation(FreeVariables.of(type), List.of());
    notation.type(type);
    return notation.take();
  }

  public static String sort(Sort sort) {
    return new Notation(List.of(), List.of()).sort(sort);
  }

  /** The values as text, in order, under distinct names. */
  public static Map<String, String> values(Map<Var, Term> values) {
    Names<Var> names = Names.asWritten();
    names.declare(values.keySet(), Var::name);
    Map<String, String> texts = new LinkedHashMap<>();
    values.forEach(
        (variable, value) -> texts.put(names.of(variable, variable.name()), term(value)));
    return texts;
  }

  private static String argument(Argument argument) {
    Notation notation = new Notation(FreeVariables.of(argument), DataTypes.of(argument));
    notation.argument(argument, Level.BINDER);
    return notation.take();
  }

  private void dataType(DataType type) {
    StringJoiner cases = new StringJoiner(" | ", notation.sort(type) + " = ", "\n");
    for (DataType.Constructor constructor : type.constructors()) {
      StringJoiner words = new StringJoiner(" ").add(notation.name(constructor));
      constructor.fields().forEach(field -> words.add(notation.sort(field)));
      cases.add(words.toString());
    }
    file.append(cases);
  }

  /** A variable whose sort is not said is read as an integer, unless its uses say otherwise. */
  private void closedClause(List<Var> variables, Goal body, Goal head) {
    Map<Boolean, List<Var>> byInteger =
        variables.stream().collect(Collectors.partitioningBy(v -> v.sort().equals(Sort.INT)));
    notation.within(
        byInteger.getOrDefault(true, List.of()),
        () ->
            notation.binder(
                "A ",
                byInteger.getOrDefault(false, List.of()),
                Level.BINDER,
                level -> clause(body, head)));
  }

  private void clause(Goal body, Goal head) {
    if (!body.equals(Goal.TRUE)) {
      notation.argument(body, Level.OR);
      notation.text(" => ");
    }
    notation.argument(head, Level.OR);
    endLine();
  }

  private void definition(LogicProgram.Definition definition) {
    notation.text(notation.name(definition.relation()) + " := ");
    notation.binder(
        "\\",
        definition.parameters(),
        Level.BINDER,
        level -> {
          List<Goal> cases =
              Goal.disjuncts(definition.body()).stream().flatMap(Printer::cases).toList();
          if (cases.size() < 2) {
            notation.argument(definition.body(), level);
            return;
          }
          for (int i = 0; i < cases.size(); i++) {
            endLine();
            notation.text(i == 0 ? "     " : "  || ");
            notation.argument(cases.get(i), Level.OR);
          }
        });
    notation.text(";");
    endLine();
  }

  private static Stream<Goal> cases(Goal goal) {
    return goal instanceof Goal.Constraint c
        ? Formula.disjuncts(c.formula()).stream().map(Goal::of)
        : Stream.of(goal);
  }

  private String finish(Goal goal) {
    file.append("\ngoal\n");
    for (Goal query :
        goal instanceof Goal.Or or && !or.operands().isEmpty() ? or.operands() : List.of(goal)) {
      notation.argument(query, Level.BINDER);
      endLine();
    }
    return file.toString();
  }

  /** Ends a line, and breaks it before connectives where it is too long. */
  private void endLine() {
    int depth = 0;
    int lineStart = file.length();
    boolean first = true;
    for (String piece : notation.take().stripTrailing().split("(?<=\\S)(?= (&&|\\|\\||=>) )", -1)) {
      if (!first && file.length() - lineStart + piece.length() > WIDTH) {
        file.append('\n');
        lineStart = file.length();
        file.append(" ".repeat(3 + 2 * Math.min(depth, DEEPEST_INDENT)));
      }
      file.append(piece);
      depth += piece.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum();
      first = false;
    }
    file.append('\n');
  }
}
