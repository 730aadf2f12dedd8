package org.hochc.cli.fuzz;

import java.util.Locale;
import java.util.function.Function;
import org.hochc.api.Termination;
import org.hochc.cli.fuzz.clauses.ClauseTrial;
import org.hochc.cli.fuzz.clauses.FormulaTrial;
import org.hochc.cli.fuzz.contracts.ContractTrial;
import org.hochc.cli.fuzz.library.LibraryTrial;
import org.hochc.cli.fuzz.modules.ClientTrial;
import org.hochc.cli.fuzz.names.BuildTrial;
import org.hochc.cli.fuzz.names.NamesTrial;
import org.hochc.cli.fuzz.programs.Examination;
import org.hochc.cli.fuzz.programs.ProgramTrial;
import org.hochc.cli.fuzz.runs.LostRuns;
import org.hochc.cli.fuzz.termination.TerminationTrial;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.PropertyTrial;

/**
 * The properties that the fuzzer checks, each with how often it is checked and how its trial is
 * made.
 */
public enum Property {
  /** The verifier gives a verdict, without refusing the program or crashing. */
  GETS_A_VERDICT(1, false, onProgram(Examination::getsAVerdict)),
  /** No search finds a failing run of a program that is called safe. */
  SAFE_NEVER_FAILS(1, false, onProgram(Examination::safeNeverFails)),
  /** Under OCaml, the witness of a counterexample raises the exception reported. */
  COUNTEREXAMPLE_FAILS(1, true, onProgram(Examination::counterexampleFails)),
  /** The search for a proof, left alone, does not prove a program that has a counterexample. */
  UNSAFE_IS_NOT_PROVED(2, false, onProgram(Examination::unsafeIsNotProved)),
  /** The interpreter and OCaml have the same result, or the same exception. */
  INTERPRETER_AGREES(1, true, onProgram(Examination::interpreterAgrees)),
  /** What the interpreter does is derivable from the clauses of every view. */
  RUNS_ARE_DERIVABLE(4, false, onProgram(Examination::runsAreDerivable)),
  /** Each recorded run can be followed through the clauses of every view, and the equations. */
  NO_VIEW_LOSES_A_RUN(
      1,
      false,
      onProgram(
          e -> LostRuns.check(e.compiled(), e.specimen().text(), e.specimen().seed(), e.setup()))),
  /** A program that denies a run, in any of several ways, is not called safe. */
  DENIED_RUNS_ARE_NOT_SAFE(1, false, onProgram(Examination::deniedRunsAreNotSafe)),
  /** A module that a well-typed client makes fail is not called safe by {@code --all}. */
  CLIENTS_BREAK_NO_PROOF(3, true, draw -> new ClientTrial(draw.seed(), draw.setup())),
  /**
   * The verdicts under documented exceptions and a lawful order agree with OCaml on small inputs.
   */
  CONTRACTS_AGREE(3, true, draw -> new ContractTrial(draw.seed(), draw.setup())),
  /** The checkers reject forged evidence, and the transformations lose no derivation. */
  NO_FALSE_EVIDENCE(2, false, draw -> new ClauseTrial(draw.seed(), draw.setup())),
  /** A forged proof by induction of a program that fails leaves an obligation open. */
  NO_FALSE_INDUCTION(2, false, onProgram(Examination::noFalseInduction)),
  /** The prover refutes no formula that has a model, and its models are models. */
  PROVER_KEEPS_MODELS(1, false, draw -> new FormulaTrial(draw.seed(), draw.setup())),
  /** Where modules, functors and signatures shadow each other, names mean what they do to OCaml. */
  NAMES_AGREE(4, true, draw -> NamesTrial.of(draw.seed(), draw.setup())),
  /** The verdict on a project's executable agrees with a run of what dune builds. */
  BUILDS_AGREE(4, true, draw -> BuildTrial.of(draw.seed(), draw.setup())),
  /** Under OCaml, no run of a program that terminates repeats a state or breaks a printed rank. */
  RANKS_GO_DOWN(
      5,
      true,
      draw -> new TerminationTrial(draw.seed(), draw.setup(), Termination.Kind.TERMINATES)),
  /** Under OCaml, the run that is said to diverge does not end. */
  DIVERGING_RUN_GOES_ON(
      5, true, draw -> new TerminationTrial(draw.seed(), draw.setup(), Termination.Kind.DIVERGES)),
  /** The type checker and {@code ocamlc -i} accept the same mutants. */
  TYPES_AGREE(5, true, onProgram(Examination::typesAgree)),
  /** No other strategy or solver proves an unsafe program, or refutes a safe one. */
  STRATEGIES_AGREE(7, false, onProgram(Examination::strategiesAgree)),
  /** Renaming, inlining and reordering do not turn one verdict into the other. */
  VARIANTS_AGREE(3, false, onProgram(Examination::variantsAgree)),
  /** Printing and parsing give the same program again. */
  PRINTING_READS_BACK(1, false, onProgram(Examination::printingReadsBack)),
  /** Its clauses read back, also with a variable called {@code true} or {@code false}. */
  CLAUSES_READ_BACK(2, false, onProgram(Examination::clausesReadBack)),
  /** Mangled text is accepted or gets a diagnostic. */
  MANGLED_TEXT_IS_DIAGNOSED(1, false, onProgram(Examination::mangledTextIsDiagnosed)),
  /** The model of the library allows what OCaml does at the edge values of a function. */
  LIBRARY_AGREES(1, true, draw -> LibraryTrial.of(draw.seed()));

  /** A campaign that checks other properties too checks it on one seed in so many. */
  final int period;

  final boolean needsOcaml;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Function<CampaignSeed, PropertyTrial> trial;

  Property(int period, boolean needsOcaml, Function<CampaignSeed, PropertyTrial> trial) {
    this.trial = trial;
    this.period = period;
    this.needsOcaml = needsOcaml;
  }

  /** A property of the seed's program. Any other makes an input of its own from the seed. */
  private static Function<CampaignSeed, PropertyTrial> onProgram(
      Function<Examination, Check> property) {
    return new OnProgram(property);
  }

  private record OnProgram(Function<Examination, Check> property)
      implements Function<CampaignSeed, PropertyTrial> {
    @Override
    public PropertyTrial apply(CampaignSeed draw) {
      return new ProgramTrial(draw.program(), property);
    }
  }

  /** Whether it is about the seed's program, and not an input of its own. */
  public boolean isOnPrograms() {
    return trial instanceof OnProgram;
  }

  PropertyTrial trial(CampaignSeed draw) {
    return trial.apply(draw);
  }

  public boolean needsOcaml() {
    return needsOcaml;
  }

  /** The name in reports and in the names of saved files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
