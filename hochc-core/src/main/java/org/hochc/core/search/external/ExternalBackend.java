package org.hochc.core.search.external;

import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.backend.Prover;

/** A back end whose Horn solver is an external command, and whose prover is another's. */
public final class ExternalBackend implements Backend {
  private final Command command;
  private final Backend provers;

  private ExternalBackend(Command command, Backend provers) {
    this.command = command;
    this.provers = provers;
  }

  /**
   * The command line is split into words as a shell would, but no shell runs it.
   *
   * @throws IllegalArgumentException with a message for the user, if the line names no program that
   *     exists
   */
  public static Backend of(String commandLine, Backend provers) {
    return new ExternalBackend(Command.parse(commandLine), provers);
  }

  @Override
  public String name() {
    return command.program();
  }

  @Override
  public HornSolver hornSolver() {
    return new ExternalSolver(command, provers);
  }

  @Override
  public Prover prover(Deadline deadline) {
    return provers.prover(deadline);
  }

  @Override
  public Prover searchProver(Deadline deadline) {
    return provers.searchProver(deadline);
  }
}
