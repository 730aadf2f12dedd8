package org.hochc.api;

import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.source.Source;
import org.hochc.frontend.verify.VerifyOptions;

/** Stands in for the verifier, which is not there yet. */
final class Verifier {
  private Verifier() {}

  static org.hochc.frontend.verify.Verdict verify(Source s, VerifyOptions o, Deadline d) {
    throw new UnsupportedOperationException("no verifier yet");
  }

  static LogicProgram clauses(Source s, Optional<String> e, Deadline d) {
    throw new UnsupportedOperationException("no verifier yet");
  }
}
