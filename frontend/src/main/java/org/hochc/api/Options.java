package org.hochc.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import org.hochc.core.backend.Backend;
import org.hochc.core.portfolio.Attempt;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.portfolio.Technique;
import org.hochc.core.search.external.ExternalBackend;
import org.hochc.frontend.search.modular.ProofStore;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ocaml.lower.Request;

/**
 * How to check. It is immutable: start from {@link #defaults} and chain the {@code with} calls.
 * Checks whose options come from one call of {@code defaults} reuse each other's proofs of
 * functions.
 */
public final class Options {
  /** The time for each input, unless another is given. */
  public static final int DEFAULT_TIMEOUT_SECONDS = 10;

  private static final Duration LONGEST_TIMEOUT = Duration.ofDays(365);

  private Duration timeout = Duration.ofSeconds(DEFAULT_TIMEOUT_SECONDS);
  private Duration timePerFunction = Duration.ZERO;
  private boolean typeSpecifications = true;
  private Strategy strategy = Strategy.AUTO;
  private Set<Technique> without = Set.of();
  private int cores = Runtime.getRuntime().availableProcessors();
  private boolean certificates = true;
  private List<String> entries = List.of();
  private Scope scope = Scope.ENTRIES;
  private Integers integers = Integers.UNBOUNDED;
  private boolean uncheckedAccessFails;
  private boolean missingModulesSetAside;
  private boolean raiseTagsBind;
  private boolean lawfulArguments;
  private List<Path> includes = List.of();
  private Map<Path, String> unsaved = Map.of();
  private Listener listener = new Listener() {};
  private Optional<Input> types = Optional.empty();
  private Optional<Backend> backend = Optional.empty();

  private boolean termination;
  private ProofStore store = new ProofStore();

  private Options() {}

  /** The whole portfolio on all cores, for ten seconds, with the back end on the class path. */
  public static Options defaults() {
    return new Options();
  }

  /** The time for each input. Anything above a year counts as a year. */
  public Options withTimeout(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException("the time-out must be positive: " + limit);
    }
    Options next = copy();
    next.timeout = limit.compareTo(LONGEST_TIMEOUT) < 0 ? limit : LONGEST_TIMEOUT;
    return next;
  }

  /**
   * Time that is added to the time-out for each export that is to be checked. The exports share it,
   * so what one does not use goes to the others.
   */
  public Options withTimePerFunction(Duration each) {
    if (each.isNegative()) {
      throw new IllegalArgumentException("the time for a function must not be negative: " + each);
    }
    Options next = copy();
    next.timePerFunction = each.compareTo(Duration.ofDays(1)) < 0 ? each : Duration.ofDays(1);
    return next;
  }

  /**
   * Whether the types that are found are also offered as specifications. Each is read back and
   * proved first, which takes time. A precondition for an export that fails is offered either way.
   */
  public Options withTypeSpecifications(boolean wanted) {
    Options next = copy();
    next.typeSpecifications = wanted;
    return next;
  }

  public Options withStrategy(Strategy chosen) {
    Options next = copy();
    next.strategy = chosen;
    return next;
  }

  /** Leaves techniques out of the portfolio, to measure what they are worth. */
  public Options without(Collection<Technique> techniques) {
    Options next = copy();
    next.without = Set.copyOf(techniques);
    return next;
  }

  /** How many searches of one check may run at once. */
  public Options withCores(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("a check needs at least one core: " + count);
    }
    Options next = copy();
    next.cores = count;
    return next;
  }

  /** Whether proofs come with their SMT-LIB script. They are checked either way. */
  public Options withCertificates(boolean wanted) {
    Options next = copy();
    next.certificates = wanted;
    return next;
  }

  /** The function of a program that is applied to every input, in place of {@code main}. */
  public Options withEntry(String function) {
    return withEntries(List.of(function));
  }

  /** Several such functions, each of which is checked. With none, the default entry is. */
  public Options withEntries(List<String> functions) {
    Options next = copy();
    next.entries = functions.stream().distinct().toList();
    return next;
  }

  /** Whether the entries of a program are called, or all that it exports. */
  public Options withScope(Scope chosen) {
    Options next = copy();
    next.scope = chosen;
    return next;
  }

  /** The arithmetic of a program, which is unbounded unless another is chosen. */
  public Options withIntegers(Integers chosen) {
    Options next = copy();
    next.integers = chosen;
    return next;
  }

  /**
   * Whether a run fails when it takes {@code unsafe_get} or another unchecked access out of bounds.
   * By default the verdict is then unknown, since OCaml does not say what happens next.
   */
  public Options withUncheckedAccessFails(boolean fails) {
    Options next = copy();
    next.uncheckedAccessFails = fails;
    return next;
  }

  /**
   * Whether also to ask if every run of a program ends. The answer is {@link Report#termination},
   * and the two questions share the time.
   */
  public Options withTermination(boolean asked) {
    Options next = copy();
    next.termination = asked;
    return next;
  }

  /**
   * Whether a module that is not found sets aside only what depends on it, with one warning. By
   * default it is an error.
   */
  public Options withMissingModulesSetAside(boolean setAside) {
    Options next = copy();
    next.missingModulesSetAside = setAside;
    return next;
  }

  /**
   * Whether the {@code @raise} tags of an export are its contract. An exception that they name is
   * then no failure, whoever first raised it, and if the export has such a tag or a specification,
   * any other is one. By default the tags mean nothing.
   */
  public Options withRaiseTagsAsContract(boolean binding) {
    Options next = copy();
    next.raiseTagsBind = binding;
    return next;
  }

  /**
   * Whether the {@code compare} of an exported functor's argument is taken to be a total order, its
   * {@code equal} to agree with that, and its {@code hash} to be the same for equal values. The
   * report then has a {@link Warning.Kind#LAWFUL_ARGUMENT note}. By default they may return
   * anything.
   */
  public Options withLawfulFunctorArguments(boolean lawful) {
    Options next = copy();
    next.lawfulArguments = lawful;
    return next;
  }

  /** More folders in which to look for the modules that a file names. */
  public Options withIncludeFolders(List<Path> folders) {
    Options next = copy();
    next.includes = List.copyOf(folders);
    return next;
  }

  /** Texts to read in place of some files of a project, such as those open in an editor. */
  public Options withUnsaved(Map<Path, String> texts) {
    Options next = copy();
    next.unsaved = Map.copyOf(texts);
    return next;
  }

  /** Who hears of results as they are found. */
  public Options withListener(Listener chosen) {
    Options next = copy();
    next.listener = chosen;
    return next;
  }

  /** Refinement types for the relations of a clause file, to check in place of a search. */
  public Options withTypes(Input environment) {
    Options next = copy();
    next.types = Optional.of(environment);
    return next;
  }

  /** The back end, in place of the first that {@link ServiceLoader} finds. */
  public Options withBackend(Backend chosen) {
    Options next = copy();
    next.backend = Optional.of(chosen);
    next.store = new ProofStore();
    return next;
  }

  /**
   * An external Horn solver, such as {@code z3 -in}. The back end's prover still checks its models.
   *
   * @throws IllegalArgumentException if the command line names no program that can be run
   */
  public Options withExternalSolver(String commandLine) {
    return withBackend(ExternalBackend.of(commandLine, backend.orElseGet(Options::defaultBackend)));
  }

  public Duration timeout() {
    return timeout;
  }

  /** The time that a program gets for its exports, besides the time-out. */
  Duration timeFor(int functions) {
    return Collections.min(List.of(timePerFunction.multipliedBy(functions), LONGEST_TIMEOUT));
  }

  ProofStore store() {
    return store;
  }

  boolean typeSpecifications() {
    return typeSpecifications;
  }

  boolean namesEntries() {
    return !entries.isEmpty();
  }

  Strategy strategy() {
    return strategy;
  }

  boolean certificates() {
    return certificates;
  }

  boolean termination() {
    return termination;
  }

  Request request(Input input) {
    return new Request(
        entries,
        Request.Scope.valueOf(scope.name()),
        IntegerKind.valueOf(integers.name()),
        input.file(),
        includes,
        unsaved,
        uncheckedAccessFails,
        missingModulesSetAside,
        raiseTagsBind,
        lawfulArguments);
  }

  Listener listener() {
    return listener;
  }

  Optional<Input> types() {
    return types;
  }

  SearchOptions search(Consumer<Attempt> log) {
    return new SearchOptions(
        backend.orElseGet(Options::defaultBackend), strategy, without, cores, log);
  }

  /** Looked for once, since that opens every jar of the class path. */
  private static final class Installed {
    static final Optional<Backend> BACKEND =
        ServiceLoader.load(Backend.class, Options.class.getClassLoader()).findFirst();
  }

  private static Backend defaultBackend() {
    return Installed.BACKEND.orElseThrow(
        () ->
            new IllegalStateException(
                "no back end is on the class path; add org.hochc:eldarica-bridge"));
  }

  private Options copy() {
    Options next = new Options();
    next.timeout = timeout;
    next.timePerFunction = timePerFunction;
    next.typeSpecifications = typeSpecifications;
    next.strategy = strategy;
    next.without = without;
    next.cores = cores;
    next.certificates = certificates;
    next.entries = entries;
    next.scope = scope;
    next.integers = integers;
    next.uncheckedAccessFails = uncheckedAccessFails;
    next.missingModulesSetAside = missingModulesSetAside;
    next.raiseTagsBind = raiseTagsBind;
    next.lawfulArguments = lawfulArguments;
    next.includes = includes;
    next.unsaved = unsaved;
    next.listener = listener;

    next.types = types;
    next.backend = backend;
    next.termination = termination;
    next.store = store;
    return next;
  }
}
