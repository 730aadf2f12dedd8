package org.hochc.core.search.external;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Quantifiers;
import org.hochc.core.logic.Var;
import org.hochc.core.present.smtlib.HornScript;

/** Runs the command once for each problem. Its answer is trusted no more than any solver's. */
final class ExternalSolver implements HornSolver {
  private static final Duration ELIMINATION_LIMIT = Duration.ofSeconds(1);

  private final Command command;
  private final Backend provers;

  ExternalSolver(Command command, Backend provers) {
    this.command = command;
    this.provers = provers;
  }

  @Override
  public boolean usesTemplates() {
    return false;
  }

  @Override
  public Answer solve(HornSystem system, Templates templates, Deadline deadline) {
    deadline.check();
    HornScript script = new HornScript(system);
    try {
      Subprocess.Result result = Subprocess.run(command, script.askingForModel(), deadline);
      Answer answer = script.answer(result.output());
      if (answer instanceof GaveUp gaveUp) {
        return failure(explain(gaveUp.reason(), result));
      }
      return answer instanceof Solved solved
          ? new Solved(withoutQuantifiers(system, solved.solution(), deadline))
          : answer;
    } catch (IOException e) {
      return failure(String.valueOf(e.getMessage()));
    }
  }

  private Answer failure(String reason) {
    return new GaveUp("the solver '" + command.program() + "' gave no answer: " + reason);
  }

  private static String explain(String reason, Subprocess.Result result) {
    String said =
        (result.errors().isBlank() ? result.output() : result.errors())
            .strip()
            .lines()
            .findFirst()
            .orElse("");
    String shown = said.substring(0, Math.min(said.length(), 200)).replaceAll("\\p{Cntrl}", " ");
    return reason
        + (result.status() == 0 ? "" : ", and ended with status " + result.status())
        + (shown.isEmpty() || reason.contains(shown) || shown.equals("sat")
            ? ""
            : " (" + shown + ")");
  }

  /** Z3 quantifies what it has inlined, and such relations would make poor types. */
  private Solution withoutQuantifiers(HornSystem system, Solution model, Deadline deadline) {
    Map<Unknown, Solution.Relation> relations = new LinkedHashMap<>();
    try (Prover prover = provers.searchProver(deadline)) {
      for (Unknown unknown : system.unknowns()) {
        List<Var> parameters = unknown.freshParameters();
        Formula formula = model.at(new Atom(unknown, List.copyOf(parameters)));
        relations.put(
            unknown,
            new Solution.Relation(
                parameters,
                Quantifiers.any(formula)
                    ? prover.eliminateQuantifiers(formula, ELIMINATION_LIMIT).orElse(formula)
                    : formula));
      }
    }
    return new Solution(relations);
  }
}
