package org.hochc.api;

import java.util.regex.Pattern;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.present.notation.Polarity;
import org.hochc.core.trusted.clausefile.ClauseFile;
import org.hochc.core.trusted.hfl.HesFile;
import org.hochc.core.trusted.smtlib.HornFile;
import org.hochc.core.trusted.source.Source;

/** The format of an input in {@link Language#CLAUSES}, which its content tells. */
public enum Dialect {
  /** Higher-order clauses, in the syntax of Horus and DefMono. */
  CLAUSE_FILE,
  /** Equations of νHFL(Z). Solvable means valid, and unsolvable invalid. */
  HFL,
  /** First-order clauses in SMT-LIB. Solvable means {@code sat}, and unsolvable {@code unsat}. */
  SMT_LIB;

  private static final Pattern EQUATIONS = Pattern.compile("\\s*+(%|/\\*)");
  private static final Pattern COMMANDS = Pattern.compile("(?:\\s++|;[^\\n]*+)*+\\(");

  /** No clause file starts as one of the others must. */
  static Dialect of(Source source) {
    if (EQUATIONS.matcher(source.text()).lookingAt()) {
      return HFL;
    }
    return COMMANDS.matcher(source.text()).lookingAt() ? SMT_LIB : CLAUSE_FILE;
  }

  LogicProgram read(Source source) {
    return switch (this) {
      case CLAUSE_FILE -> ClauseFile.read(source);
      case HFL -> HesFile.read(source);
      case SMT_LIB -> HornFile.read(source).program();
    };
  }

  Polarity polarity() {
    return this == HFL ? Polarity.DUAL : Polarity.HORN;
  }
}
