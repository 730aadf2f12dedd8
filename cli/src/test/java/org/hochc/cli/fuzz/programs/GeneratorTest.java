package org.hochc.cli.fuzz.programs;

import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.table.GrammarRow;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.core.testing.Tools;
import org.junit.jupiter.api.Test;

class GeneratorTest {
  @Test
  void everyConstructOfTheGrammarIsGenerated() {
    Set<String> missing =
        Stream.of(
                Grammar.OCAML.rows(Grammar.Role.EXPRESSION), Grammar.OCAML.rows(Grammar.Role.ITEM))
            .flatMap(List::stream)
            .map(GrammarRow::construct)
            .collect(Collectors.toCollection(TreeSet::new));
    for (int seed = 0; seed < 5000 && !missing.isEmpty(); seed++) {
      missing.removeAll(Specimen.of(seed).constructs());
    }
    assertEquals(Set.of(), missing);
  }

  @Test
  void eachTypeOccursInsideEachOther() {
    Set<String> outer =
        Grammar.OCAML.rows(Grammar.Role.TYPE).stream()
            .filter(row -> !row.type().parts().isEmpty())
            .map(row -> row.type().name())
            .collect(Collectors.toSet());
    Set<List<String>> missing = new HashSet<>();
    outer.forEach(a -> outer.forEach(b -> missing.add(List.of(a, b))));
    for (int seed = 0; seed < 20_000 && !missing.isEmpty(); seed++) {
      Specimen.of(seed).expressions().stream()
          .flatMap(phrase -> phrase.type().all())
          .forEach(
              type ->
                  type.parts().forEach(part -> missing.remove(List.of(type.name(), part.name()))));
    }
    assertEquals(Set.of(), missing);
  }

  @Test
  void shrinkingKeepsProgramsWellTypedAndEndsWithSmallOnes() {
    List<Specimen> large =
        IntStream.range(0, 100)
            .mapToObj(Specimen::of)
            .filter(program -> program.text().length() > 600 && program.text().contains(" mod "))
            .limit(8)
            .toList();
    assertEquals(8, large.size());
    for (Specimen program : large) {
      Specimen smallest = program;
      for (Optional<Specimen> next = Optional.of(program);
          next.isPresent();
          next = smallest.smaller().filter(other -> other.text().contains(" mod ")).findFirst()) {
        smallest = next.get();
        new Pipeline(smallest.wraps()).compile(smallest.text());
      }
      assertTrue(smallest.text().length() < 450, smallest.text());
    }
  }

  @Test
  void anOutputThatOcamlDoesNotGiveBreaksACheck() {
    Tools.require("ocaml");
    List<Check> settled =
        Check.settle(
            List.of(
                new Check.ForOcaml("let () = exit 0", "Exception: Exit."),
                new Check.ForOcaml("let () = raise Exit", "Exception: Exit.")));
    assertInstanceOf(Check.Broken.class, settled.get(0));
    assertEquals(new Check.Held(), settled.get(1));
  }

  @Test
  void everyExpressionHasASimplestLiteralOfItsType() {
    for (int seed = 1; seed <= 1500; seed++) {
      for (Piece.Phrase phrase : Specimen.of(seed).expressions()) {
        assertEquals(phrase.type(), Generator.simplest(phrase.type()).type());
      }
    }
  }
}
