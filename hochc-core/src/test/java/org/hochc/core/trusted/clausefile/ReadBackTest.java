package org.hochc.core.trusted.clausefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Var;
import org.hochc.core.present.notation.Polarity;
import org.hochc.core.present.notation.Printer;
import org.hochc.core.present.notation.TypeFile;
import org.hochc.core.testing.ClauseProblems;
import org.hochc.core.testing.ClauseProblems.Problem;
import org.hochc.core.testing.Frame;
import org.hochc.core.testing.Problems;
import org.hochc.core.testing.Semantics;
import org.hochc.core.trusted.guards.Elim;
import org.hochc.core.trusted.sorting.SortChecker;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.transform.Transformed;
import org.junit.jupiter.api.Test;

/** What is printed reads back, and what is mangled is diagnosed. */
class ReadBackTest {
  private static final List<String> DEBRIS =
      List.of(
          "",
          "(",
          ")",
          "[",
          "]",
          "\n",
          ";",
          ".",
          ":",
          ",",
          " E ",
          "\\",
          " x ",
          " 1 ",
          " => ",
          " := ",
          " not ",
          " -> ",
          "\ngoal\n",
          " size ",
          "?",
          "@1",
          " bool ",
          " A ",
          " if ");

  @Test
  void firstOrderClausesPrintAsAClauseFile() {
    DataType colour = new DataType("colour");
    colour.declare("Red", List.of());
    Var x = Var.integer("x");
    Var other = Var.integer("x");
    Unknown p = new Unknown("div", List.of(Sort.INT));
    Formula differ = Formula.compare(Formula.Rel.NE, new Var("c", colour), new Var("c", colour));
    HornSystem system =
        new HornSystem(
            List.of(
                new HornClause(
                    Optional.of(new Atom(p, List.of(x.plus(other)))),
                    List.of(new Atom(p, List.of(x))),
                    differ),
                new HornClause(Optional.empty(), List.of(new Atom(p, List.of(x))), Formula.TRUE)));
    String text = Printer.horn(system);
    assertEquals(
        """
        data
        colour = Red

        environment
        div1 : int -> bool

        program
        A c, c1: colour. div1 x && c != c1 => div1 (x + x1)

        goal
        E x: int. div1 x
        """,
        text);
    assertEquals(Optional.empty(), SortChecker.fault(Problems.read(text)));
  }

  @Property(tries = 300, seed = "12")
  void printingThenReadingIsTheIdentity(@ForAll("allSyntax") Problem problem) {
    assertEquals(Optional.empty(), SortChecker.fault(problem.program()));
    for (Function<LogicProgram, String> print :
        List.<Function<LogicProgram, String>>of(Printer::clauses, Printer::program)) {
      String text = print.apply(problem.program());
      LogicProgram read = Problems.read(text);
      assertEquals(Optional.empty(), SortChecker.fault(read));
      assertEquals(
          withoutNames(Printer.program(problem.program())),
          withoutNames(Printer.program(read)),
          () -> Printer.program(problem.program()) + Printer.program(read));
    }
  }

  /** The tokens, with each name replaced by the place where it was last bound or first seen. */
  private static List<String> withoutNames(String text) {
    List<Lexeme> lexemes = Keywords.mark(Lexeme.of(Problems.source(text)));
    Map<String, Integer> places = new HashMap<>();
    List<String> tokens = new ArrayList<>();
    for (int i = 0; i < lexemes.size(); i++) {
      Lexeme lexeme = lexemes.get(i);
      boolean binds =
          i + 1 < lexemes.size() && Set.of(":", ",").contains(lexemes.get(i + 1).text());
      if (binds || !places.containsKey(lexeme.text())) {
        places.put(lexeme.text(), i);
      }
      tokens.add(
          lexeme.is(ClausesParser.NAME) ? "name" + places.get(lexeme.text()) : lexeme.text());
    }
    return tokens;
  }

  @Property(tries = 100, seed = "13")
  void whatIsReadBackMeansTheSame(@ForAll("finite") Problem problem) {
    assertEquals(
        leastModel(problem.program()),
        leastModel(Problems.read(Printer.clauses(problem.program()))));
  }

  private static List<Frame.Value> leastModel(LogicProgram program) {
    Semantics semantics = new Semantics(Frame.monotone(2));
    Map<Var, Frame.Value> model = semantics.leastModel(program);
    return Stream.concat(
            program.byRelation().keySet().stream().map(model::get),
            Stream.of(semantics.meaning(program.goal(), model)))
        .toList();
  }

  @Property(tries = 300, seed = "14")
  void printedTypesReadBack(@ForAll("allSyntax") Problem problem) {
    Transformed plain = Transformed.of(Elim.apply(problem.program()));
    String text = TypeFile.print(plain, problem.types(), Polarity.HORN);
    assertEquals(text, TypeFile.print(plain, Problems.types(plain.program(), text), Polarity.HORN));
  }

  @Property(tries = 1500, seed = "15")
  void mangledTextIsDiagnosedOrWellSorted(
      @ForAll("allSyntax") Problem problem,
      @ForAll Random random,
      @ForAll @IntRange(max = 4) int length) {
    StringBuilder text =
        new StringBuilder(
            random.nextBoolean()
                ? Printer.clauses(problem.program())
                : Printer.program(problem.program()));
    int at = random.nextInt(text.length());
    text.replace(at, at + length, DEBRIS.get(random.nextInt(DEBRIS.size())));
    String outcome = "read";
    try {
      assertEquals(
          Optional.empty(), SortChecker.fault(Problems.read(text.toString())), text::toString);
    } catch (BadInput e) {
      assertFalse(e.diagnostic().span().text().isEmpty());
      outcome = e.diagnostic().kind().name();
    }
    Statistics.label("mangled text").collect(outcome);
  }

  @Provide
  Arbitrary<Problem> allSyntax() {
    return ClauseProblems.of(
        new ClauseProblems.Shape(
            0, ClauseProblems.HIGHER_ORDER, Set.of(ClauseProblems.Feature.values())));
  }

  @Provide
  Arbitrary<Problem> finite() {
    return ClauseProblems.of(
        new ClauseProblems.Shape(
            2, ClauseProblems.HIGHER_ORDER, Set.of(ClauseProblems.Feature.GUARDS)));
  }
}
