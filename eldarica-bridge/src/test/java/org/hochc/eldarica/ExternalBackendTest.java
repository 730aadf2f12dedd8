package org.hochc.eldarica;

import static org.hochc.core.logic.Formula.Rel.*;
import static org.hochc.core.testing.HornExamples.*;
import static org.hochc.eldarica.Checks.*;
import static org.junit.jupiter.api.Assertions.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.search.external.ExternalBackend;
import org.hochc.core.testing.HornExamples.Lists;
import org.hochc.core.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** External solvers, real and scripted, with Princess to check their models. */
class ExternalBackendTest {
  private static final HornSystem SAFE = counter(1, is(X, LT, n(0)));

  @TempDir Path folder;

  private static HornSolver.Answer solve(String command, HornSystem system, Deadline deadline) {
    return ExternalBackend.of(command, BACKEND)
        .hornSolver()
        .solve(system, HornSolver.Templates.OFF, deadline);
  }

  private static void assertSolves(String command, HornSystem system) {
    HornSolver.Answer answer = solve(command, system, ample());
    assertModel(
        system, assertInstanceOf(HornSolver.Solved.class, answer, answer::toString).solution());
  }

  private static List<String> java(String mainClass) {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "-cp",
        System.getProperty("java.class.path"),
        mainClass);
  }

  private String script(String text) throws IOException {
    return Tools.require("sh")
        + " '"
        + Files.writeString(folder.resolve("a solver.sh"), text)
        + "'";
  }

  /** A solver that never answers, and whose child adds to a file for ever. */
  private String stubborn() throws IOException {
    return script(
        "cd '"
            + folder
            + "'; trap '' TERM INT; sh -c 'while :; do echo >> beats; sleep 0.02; done' & wait");
  }

  private long beats() {
    return folder.resolve("beats").toFile().length();
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    for (Deadline patience = ample(); !condition.getAsBoolean(); Thread.sleep(10)) {
      patience.check();
    }
  }

  private void awaitSilence() throws InterruptedException {
    Deadline patience = ample();
    for (long before = -1; before != beats(); patience.check()) {
      before = beats();
      Thread.sleep(400);
    }
  }

  @Test
  void z3StandsInForEldarica() {
    Tools.require("z3");
    assertSolves("z3 -in", SAFE);
    Unknown even = relation("even", 1);
    assertSolves(
        "z3 -in",
        system(
            rule(at(even, n(2).times(X)), Formula.TRUE),
            query(is(X, EQ, n(7)), at(even, X)),
            query(is(X, EQ, n(9)), at(even, X))));
    assertInstanceOf(
        HornSolver.Refuted.class, solve("z3 -in", counter(1, is(X, EQ, n(2))), ample()));
  }

  @Test
  void eldaricasOwnCommandReadsOurScripts() {
    List<HornClause> clauses = new ArrayList<>(length(Lists.declare()).clauses());
    clauses.addAll(counter(1, is(mod(X, Y), LT, n(0))).clauses());
    assertSolves(
        java("lazabs.Main").stream().map(word -> "'" + word + "'").collect(Collectors.joining(" "))
            + " -in -ssol",
        new HornSystem(clauses));
  }

  @Test
  void aBadCommandIsRefusedAtOnce() {
    Map.of(
            " ",
            "the solver's command is empty",
            "no-such-solver -in",
            "the solver 'no-such-solver' was not found on the PATH",
            "z3 '-in",
            "the solver's command ends inside a quote or an escape: z3 '-in")
        .forEach(
            (line, message) ->
                assertEquals(
                    message,
                    assertThrows(
                            IllegalArgumentException.class, () -> ExternalBackend.of(line, BACKEND))
                        .getMessage()));
  }

  @Test
  void wordsAreSplitAsAShellWould() throws IOException {
    String command = script("echo \"$#:$1:$2:$3\" >&2") + " a\\ b\"c \\\"d\"'$e' '' *";
    assertTrue(solve(command, SAFE, ample()).toString().contains("(3:a bc \"d$e::*)"));
  }

  @Test
  void aCrashIsExplained() throws IOException {
    String reason =
        assertInstanceOf(
                HornSolver.GaveUp.class,
                solve(script("echo 'out of luck' >&2; exit 7"), SAFE, ample()))
            .reason();
    assertTrue(
        reason.endsWith(
            "gave no answer: it printed neither sat nor unsat, and ended with status 7 (out of"
                + " luck)"),
        reason);
  }

  @Test
  void endlessOutputIsCutOff() throws IOException {
    assertTrue(solve(script("exec yes"), SAFE, ample()).toString().contains("more than 4 MiB"));
  }

  @Test
  void descendantsRestWhilePausedAndEndWithTheDeadline() throws Exception {
    String command = stubborn();
    Deadline deadline = ample();
    CompletableFuture<HornSolver.Answer> answer =
        CompletableFuture.supplyAsync(() -> solve(command, SAFE, deadline));
    await(() -> beats() > 0);
    deadline.setPaused(true);
    awaitSilence();
    long resting = beats();
    deadline.setPaused(false);
    await(() -> beats() > resting);
    deadline.cancel();
    assertInstanceOf(
        Deadline.Expired.class, assertThrows(ExecutionException.class, answer::get).getCause());
    awaitSilence();
  }

  /** Runs a solver in a JVM of its own, for a test to end. */
  static final class Host {
    public static void main(String[] arguments) {
      solve(arguments[0], SAFE, ample());
    }
  }

  @Test
  void descendantsEndWithTheJvm() throws Exception {
    List<String> command = new ArrayList<>(java(Host.class.getName()));
    command.add(stubborn());
    Process host = new ProcessBuilder(command).start();
    await(() -> beats() > 0);
    host.destroy();
    host.waitFor();
    awaitSilence();
  }
}
