package org.hochc.cli.fuzz;

import java.util.Locale;

/** What must hold of every generated program. */
public enum Property {
  /** The verifier gives a verdict, without refusing the program or crashing. */
  GETS_A_VERDICT(1, false),
  /** No search finds a failing run of a program that is called safe. */
  SAFE_NEVER_FAILS(1, false),
  /** Under OCaml, the witness of a counterexample raises the exception reported. */
  COUNTEREXAMPLE_FAILS(1, true),
  /** The search for a proof, left alone, does not prove a program that has a counterexample. */
  UNSAFE_IS_NOT_PROVED(2, false),
  /** The interpreter and OCaml have the same result, or the same exception. */
  INTERPRETER_AGREES(1, true),
  /** What the interpreter does is derivable from the clauses of every view. */
  RUNS_ARE_DERIVABLE(1, false),
  /** A program that denies a run, in any of several ways, is not called safe. */
  DENIED_RUNS_ARE_NOT_SAFE(1, false),
  /** The type checker and {@code ocamlc -i} accept the same mutants. */
  TYPES_AGREE(5, true),
  /** No other strategy or solver proves an unsafe program, or refutes a safe one. */
  STRATEGIES_AGREE(7, false),
  /** Renaming, inlining and reordering do not turn one verdict into the other. */
  VARIANTS_AGREE(3, false),
  /** Printing and parsing give the same program again. */
  PRINTING_READS_BACK(1, false),
  /** Its clauses read back, also with a variable called {@code true} or {@code false}. */
  CLAUSES_READ_BACK(2, false),
  /** Mangled text is accepted or gets a diagnostic. */
  MANGLED_TEXT_IS_DIAGNOSED(1, false);

  /** A campaign checks it on one program in so many. */
  final int period;

  final boolean needsOcaml;

  Property(int period, boolean needsOcaml) {
    this.period = period;
    this.needsOcaml = needsOcaml;
  }

  public boolean needsOcaml() {
    return needsOcaml;
  }

  /** The name in reports and in the names of saved files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
