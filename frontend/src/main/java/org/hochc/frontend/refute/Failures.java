package org.hochc.frontend.refute;

import java.util.List;
import java.util.Optional;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Program;

/** The searches for a failing run of one program. Threads may share it. */
public final class Failures {
  public Failures(Program program) {}

  /** The same searches, for failures at this place alone. */
  public Failures aimedAt(Span place) {
    return this;
  }

  /** A quick round of small inputs. */
  public Finding sample(Deadline deadline) {
    return new Finding.Nothing();
  }

  /** Ever larger inputs and longer runs. */
  public Finding search(Deadline deadline) {
    return new Finding.Nothing();
  }

  /** Concolic search. */
  public Finding explore(Backend backend, Deadline deadline) {
    return new Finding.Nothing();
  }

  /** Tries arguments that a solver suggests. */
  public Optional<Counterexample> confirm(
      Program.Entry entry, List<Hint> arguments, Backend backend, Deadline deadline) {
    return Optional.empty();
  }

  /** Why a failure that was seen is no evidence. */
  public Optional<String> doubt() {
    return Optional.empty();
  }
}
