package org.hochc.cli.search;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Options;
import org.hochc.api.Report;
import org.hochc.api.Verdict;
import org.hochc.core.portfolio.Attempt;
import org.hochc.core.portfolio.Technique;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The guessers are quicker, so only a search without them shows that Eldarica still proves. */
class EldaricaRouteTest {
  @ParameterizedTest
  @ValueSource(strings = {"ack", "a-dotprod", "hrec", "intro3", "mc91", "mult", "neg", "sum"})
  void eldaricaProvesItWithoutTheGuessers(String name) {
    Report report =
        Hochc.verify(
            Input.ofFile(Path.of("..", "programs", "kobayashi", name + ".ml")),
            Options.defaults()
                .without(Set.of(Technique.GUESS))
                .withTimeout(Duration.ofSeconds(60)));
    assertInstanceOf(Verdict.Safe.class, report.verdict());
    List<String> winners =
        report.attempts().stream()
            .filter(each -> each.result().equals("proved"))
            .map(Attempt::name)
            .toList();
    assertTrue(
        winners.size() == 1 && winners.get(0).contains("solver, templates"), winners::toString);
  }
}
