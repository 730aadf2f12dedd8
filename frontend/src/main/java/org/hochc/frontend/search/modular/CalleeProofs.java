package org.hochc.frontend.search.modular;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.Formula;
import org.hochc.frontend.trusted.flow.EntryCall;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.TopLevel;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;
import org.hochc.frontend.trusted.modular.ClosedFunctions;
import org.hochc.frontend.trusted.modular.Fingerprint;
import org.hochc.frontend.trusted.modular.ResultBound;
import org.hochc.frontend.trusted.verdict.Guarantee;
import org.hochc.frontend.trusted.verdict.Question;

/**
 * Proves the large closed functions of a model, callees first, each from the guarantees of those
 * that it calls. A function is first shown just not to raise. Bounds on its result are tried only
 * once a caller's proof has failed without them.
 */
public final class CalleeProofs {
  /**
   * A function with less code than this, not counting the callees that have proofs, stays as it is.
   */
  private static final int LEAST_FUNCTION = 100;

  /** A smaller model is proved as a whole, which is as quick and gives better types. */
  private static final int LEAST_MODEL = 400;

  private static final int MOST_UNPROVED_CALLEES = 2;
  private static final int MOST_PARAMETERS_IN_BOUNDS = 2;
  private static final Duration FOR_EVER = Duration.ofDays(1);

  /** Searches for a proof of a claim. */
  public interface ClaimProver {
    Result prove(Guarantee.Claim claim, Deadline deadline);
  }

  /** A guarantee, or else whether more time might give one. */
  public record Result(Optional<Guarantee> guarantee, boolean ranOutOfTime) {}

  private final ClosedFunctions functions;
  private final ProofStore store;
  private final ClaimProver prover;
  private final Map<Variable, Set<Variable>> mentions = new HashMap<>();
  private final Set<Variable> large = new LinkedHashSet<>();
  private final Set<Variable> bounded = new HashSet<>();
  private final List<Variable> roots = new ArrayList<>();
  private final boolean halves;

  private CalleeProofs(Question question, ProofStore store, ClaimProver prover) {
    this.functions = question.closedFunctions();
    this.store = store;
    this.prover = prover;
    List<Binding> code = question.model().bindings();
    for (Binding binding : code) {
      Set<Variable> mentioned = TopLevel.mentionedBy(binding);
      Walks.boundBy(binding).forEach(variable -> mentions.put(variable, mentioned));
    }
    Set<Variable> asked = new HashSet<>();
    EntryCall.of(question.model()).forEach(call -> asked.add(call.entry().variable()));
    question.export().ifPresent(export -> asked.add(export.entry().variable()));
    roots.addAll(asked);
    code.stream()
        .filter(
            binding -> !Walks.valuesOf(binding).stream().allMatch(Expr.Lambda.class::isInstance))
        .forEach(binding -> roots.addAll(Walks.boundBy(binding)));
    CodeSizes left =
        new CodeSizes(
            code,
            (variable, size) ->
                size >= LEAST_FUNCTION
                    && functions.all().containsKey(variable)
                    && !asked.contains(variable)
                    && large.add(variable));
    halves = 2 * roots.stream().mapToLong(left::of).sum() <= left.total();
  }

  /** Present if such proofs could stand for most of the code of a question's model. */
  public static Optional<CalleeProofs> of(Question question, ProofStore store, ClaimProver prover) {
    return CodeSizes.of(question.model().bindings()) < LEAST_MODEL
        ? Optional.empty()
        : Optional.of(new CalleeProofs(question, store, prover))
            .filter(proofs -> proofs.halves && !proofs.large.isEmpty());
  }

  /**
   * Tries to show that the functions never raise, with so much time for each claim.
   *
   * @throws Deadline.Expired at the deadline; what was proved until then is kept
   */
  public void proveAll(Duration each, Deadline deadline) {
    Set<Variable> needed = reachedFrom(roots);
    for (Variable function : large) {
      if (needed.contains(function)
          && isPromising(function)
          && !prove(function, List.of(), each, deadline)
          && bound(provedCallees(List.of(function)), each, deadline)) {
        prove(function, List.of(), each, deadline);
      }
    }
  }

  /** Above several functions that may raise, a claim is likely false too, and is ever larger. */
  private boolean isPromising(Variable function) {
    return reachedFrom(List.of(function)).stream()
            .filter(
                callee ->
                    large.contains(callee) && !isProved(callee) && !inOneGroup(function, callee))
            .count()
        <= MOST_UNPROVED_CALLEES;
  }

  /** The guarantees of the functions that the question itself calls. */
  public List<Guarantee> guarantees() {
    return guaranteesOf(provedCallees(roots));
  }

  /** Tries bounds on the results of those functions, and says whether any of them has one. */
  public boolean boundResults(Duration each, Deadline deadline) {
    return bound(provedCallees(roots), each, deadline);
  }

  private boolean bound(List<Variable> callees, Duration each, Deadline deadline) {
    for (Variable callee : callees) {
      List<ResultBound> guesses = bounded.contains(callee) ? List.of() : guessesFor(callee);
      if (!guesses.isEmpty()) {
        bound(provedCallees(List.of(callee)), each, deadline);
        guesses.forEach(guess -> prove(callee, List.of(guess), each, deadline));
      }
      bounded.add(callee);
    }
    return guaranteesOf(callees).stream().anyMatch(guarantee -> !guarantee.bounds().isEmpty());
  }

  private List<ResultBound> guessesFor(Variable function) {
    Expr.Lambda lambda = Objects.requireNonNull(functions.all().get(function));
    if (!lambda.body().type().equals(Type.INT)) {
      return List.of();
    }
    List<ResultBound> guesses =
        new ArrayList<>(
            List.of(
                new ResultBound(Formula.Rel.GT, Optional.empty(), 0),
                new ResultBound(Formula.Rel.GE, Optional.empty(), 0)));
    IntStream.range(0, lambda.parameters().size())
        .filter(i -> lambda.parameters().get(i).type().equals(Type.INT))
        .limit(MOST_PARAMETERS_IN_BOUNDS)
        .forEach(
            i ->
                Stream.of(Formula.Rel.GE, Formula.Rel.LE)
                    .forEach(
                        relation -> guesses.add(new ResultBound(relation, Optional.of(i), 0))));
    return guesses;
  }

  private boolean prove(
      Variable function, List<ResultBound> bounds, Duration each, Deadline deadline) {
    Fingerprint print = functions.fingerprintOf(function);
    if (store.guarantees(print).stream().anyMatch(known -> known.bounds().containsAll(bounds))) {
      return true;
    }
    List<Guarantee> assumed = guaranteesOf(provedCallees(List.of(function)));
    ProofStore.Try claim = new ProofStore.Try(bounds, assumed.size());
    if (!store.isWorthTrying(print, claim, each)) {
      return false;
    }
    Result result =
        prover.prove(
            new Guarantee.Claim(functions, function, bounds, assumed), deadline.within(each));
    if (result.guarantee().isPresent()) {
      store.add(print, result.guarantee().get());
      return true;
    }
    deadline.check();
    store.noteFailure(print, claim, result.ranOutOfTime() ? each : FOR_EVER);
    return false;
  }

  private boolean isProved(Variable function) {
    return large.contains(function)
        && !store.guarantees(functions.fingerprintOf(function)).isEmpty();
  }

  private List<Guarantee> guaranteesOf(List<Variable> callees) {
    return callees.stream()
        .flatMap(callee -> store.guarantees(functions.fingerprintOf(callee)).stream())
        .toList();
  }

  /**
   * The nearest functions with guarantees that some values mention. A group's own members are not
   * among them.
   */
  private List<Variable> provedCallees(List<Variable> callers) {
    return reachedFrom(callers).stream()
        .filter(
            callee ->
                !callers.contains(callee)
                    && isProved(callee)
                    && callers.stream().noneMatch(caller -> inOneGroup(caller, callee)))
        .toList();
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean inOneGroup(Variable one, Variable other) {
    return mentions.get(one) == mentions.get(other);
  }

  /**
   * What some values mention, at any depth, without looking inside the functions that have
   * guarantees.
   */
  private Set<Variable> reachedFrom(List<Variable> callers) {
    Set<Variable> reached = new LinkedHashSet<>();
    Deque<Variable> pending = new ArrayDeque<>(callers);
    while (!pending.isEmpty()) {
      mentions.getOrDefault(pending.pop(), Set.of()).stream()
          .filter(reached::add)
          .filter(callee -> !isProved(callee))
          .forEach(pending::add);
    }
    return reached;
  }
}
