package org.hochc.frontend.audit.clauses;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.audit.record.Invocation;
import org.hochc.frontend.audit.record.Recording;
import org.hochc.frontend.trusted.encode.data.Signature;
import org.hochc.frontend.trusted.encode.evaluate.EncodedRuns;

/**
 * Follows one run through the clauses of one view. Each call of a function's relation is derived in
 * the frame of the invocation that its marker names, so nothing is searched for. What is left is a
 * formula over the variables that no real value stands for, such as the free choices.
 */
final class Follower {
  private static final int STEPS = 400_000;

  /** Ends the work on a run that takes too many steps. */
  static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooLong() {
      super(null, null, false, false);
    }
  }

  /** A call, with the arguments left out that are not known yet. */
  private record Query(
      VariableMeaning relation,
      List<Optional<VariableMeaning>> arguments,
      List<Invocation> pending) {}

  /** The condition for a query to hold, over a variable for each argument that it leaves out. */
  private record Answer(List<Var> open, Formula condition, List<Var> existential) {}

  private final ObservedView view;
  private final Recording run;
  private final InvocationFrames frames;
  private final Deadline deadline;
  private final Map<Query, Optional<Answer>> answers = new HashMap<>();
  private final IdentityHashMap<Goal, Map<Map<Var, VariableMeaning>, VariableMeaning>> closures =
      new IdentityHashMap<>();
  private final Set<Var> witnesses = new HashSet<>();
  private final Set<Var> guessing = new HashSet<>();
  private Optional<String> obstacle = Optional.empty();
  private boolean incomplete;
  private int steps;

  Follower(ObservedView view, Recording run, InvocationFrames frames, Deadline deadline) {
    this.view = view;
    this.run = run;
    this.frames = frames;
    this.deadline = deadline;
  }

  /** A formula that can be satisfied only if the goal has a derivation that agrees with the run. */
  Formula derive(Goal goal, List<EncodedRuns.Call> entries) {
    InvocationFrame frame = frames.ofGoal(entries);
    Formula condition =
        new ClauseEvaluation(this, Map.of(), frame, List.of()).holds(List.of(), goal, List.of());
    note(condition, "the goal", frame);
    return condition;
  }

  /** Whether it left out a way to derive something, so that to fail shows nothing. */
  boolean isIncomplete() {
    return incomplete;
  }

  /** The first place at which the run could not be followed. */
  String obstacle() {
    return obstacle.orElse("the constraints on the free choices");
  }

  private void note(Formula condition, String place, InvocationFrame frame) {
    if (condition.equals(Formula.FALSE) && obstacle.isEmpty()) {
      obstacle =
          Optional.of(
              place + frame.wrong().map(variable -> ", at the value of " + variable).orElse(""));
    }
  }

  void step() {
    if (++steps % 4096 == 0) {
      deadline.check();
      if (steps > STEPS) {
        throw new TooLong();
      }
    }
  }

  Optional<Var> originOf(Var variable) {
    return Optional.ofNullable(view.legend().origins.get(variable));
  }

  Set<Var> freeIn(Goal goal) {
    return view.freeIn(goal);
  }

  /** A new unknown for a quantifier inside a relation that is passed as an argument. */
  Var unknownFor(Var variable) {
    Var unknown = variable.fresh();
    witnesses.add(unknown);
    return unknown;
  }

  VariableMeaning closure(Goal goal, Map<Var, VariableMeaning> captured) {
    return closures
        .computeIfAbsent(goal, key -> new HashMap<>())
        .computeIfAbsent(captured, key -> new VariableMeaning.Closure(goal, key));
  }

  /**
   * The condition for a relation to hold of some arguments. The answer is tabled.
   *
   * @param pending the invocations that markers have named and that no relation has used yet, the
   *     innermost first. There are several where a call returns a function, which is then called
   */
  Formula call(
      VariableMeaning relation, List<VariableMeaning> arguments, List<Invocation> pending) {
    if (relation instanceof VariableMeaning.Named named
        && view.legend().markers.contains(named.relation())) {
      return frames
          .callOf(((VariableMeaning.Individual) arguments.get(0)).term())
          .map(
              made ->
                  call(
                      arguments.get(1),
                      arguments.subList(2, arguments.size()),
                      Stream.concat(made.callee().stream(), pending.stream()).toList()))
          .orElse(Formula.FALSE);
    }
    List<Optional<VariableMeaning>> known = new ArrayList<>();
    List<Term> unknown = new ArrayList<>();
    for (VariableMeaning argument : arguments) {
      if (argument instanceof VariableMeaning.Individual one
          && !PartialEvaluator.isValue(one.term())) {
        known.add(Optional.empty());
        unknown.add(one.term());
      } else {
        known.add(Optional.of(argument));
      }
    }
    Query query =
        new Query(
            relation, known, isFinal(relation) ? pending.stream().limit(1).toList() : pending);
    Optional<Answer> answer = answers.get(query);
    if (answer == null) {
      answers.put(query, Optional.empty());
      answer =
          Optional.of(
              answer(
                  query, unknown.stream().map(term -> new Var("argument", term.sort())).toList()));
      answers.put(query, answer);
    }
    incomplete |= answer.isEmpty();
    return answer.map(found -> instance(found, unknown)).orElse(Formula.FALSE);
  }

  /** Whether a relation is that of a call's return, and so uses just one invocation. */
  private boolean isFinal(VariableMeaning relation) {
    Legend.Defined defined =
        relation instanceof VariableMeaning.Named named
            ? view.legend().defined.get(named.relation())
            : null;
    return defined != null && defined.index() == 0;
  }

  private Answer answer(Query query, List<Var> open) {
    Var start = Var.integer("start");
    Iterator<Var> next = open.iterator();
    List<VariableMeaning> arguments =
        query.arguments().stream()
            .map(known -> known.orElseGet(() -> new VariableMeaning.Individual(next.next())))
            .toList();
    Formula condition =
        query.relation() instanceof VariableMeaning.Closure closure
            ? new ClauseEvaluation(this, closure.captured, new InvocationFrame(), query.pending())
                .holds(List.of(), closure.goal, arguments)
            : unfold(
                ((VariableMeaning.Named) query.relation()).relation(), arguments, query.pending());
    return new Answer(
        open,
        condition,
        open.isEmpty()
            ? List.of()
            : FreeVariables.of(condition).stream()
                .filter(v -> witnesses.contains(v) && Var.BY_AGE.compare(v, start) > 0)
                .toList());
  }

  private Formula instance(Answer answer, List<Term> arguments) {
    if (arguments.isEmpty()) {
      return answer.condition();
    }
    Map<Var, Term> images = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      images.put(answer.open().get(i), arguments.get(i));
    }
    answer.existential().forEach(variable -> images.put(variable, unknownFor(variable)));
    return new PartialEvaluator(variable -> images.getOrDefault(variable, variable), Set.of())
        .of(answer.condition());
  }

  private Formula unfold(Var relation, List<VariableMeaning> arguments, List<Invocation> pending) {
    Legend.Defined defined = view.legend().defined.get(relation);
    if (defined != null) {
      return ofFunction(relation, defined, arguments, pending);
    }
    Legend.Generated generated = view.legend().generated.get(relation);
    return generated != null
        ? ofValues(relation, generated, arguments)
        : holds(relation, new InvocationFrame(), arguments, pending);
  }

  private Formula holds(
      Var relation,
      InvocationFrame frame,
      List<VariableMeaning> arguments,
      List<Invocation> pending) {
    LogicProgram.Definition definition = view.definitionOf(relation);
    return new ClauseEvaluation(this, Map.of(), frame, pending)
        .holds(definition.parameters(), definition.body(), arguments);
  }

  private Formula ofFunction(
      Var relation,
      Legend.Defined defined,
      List<VariableMeaning> arguments,
      List<Invocation> pending) {
    Optional<Invocation> named =
        pending.stream().limit(1).filter(first -> first.isOf(defined.function())).findFirst();
    List<Invocation> rest = named.isPresent() ? pending.subList(1, pending.size()) : pending;
    Formula condition =
        named
            .map(invocation -> invoked(relation, defined, invocation, arguments, rest))
            .orElse(Formula.FALSE);
    if (!condition.equals(Formula.FALSE) || !view.callsAhead()) {
      return condition;
    }
    List<Formula> others = new ArrayList<>();
    for (Invocation other : run.invocations()) {
      if (other.isOf(defined.function()) && !others.contains(Formula.TRUE)) {
        others.add(invoked(relation, defined, other, arguments, rest));
      }
    }
    return Formula.or(others);
  }

  private Formula invoked(
      Var relation,
      Legend.Defined defined,
      Invocation invocation,
      List<VariableMeaning> arguments,
      List<Invocation> pending) {
    Signature signature = view.signatureOf(defined.function());
    if (invocation.result().isPresent() != (defined.index() < signature.returnedRelations())) {
      return Formula.FALSE;
    }
    InvocationFrame frame = frames.of(defined.body(), invocation);
    ConstraintStore result = new ConstraintStore(unknown -> false);
    if (defined.index() == 0) {
      int start = arguments.size() - signature.returned().slots().individuals().size();
      for (Term real :
          frames.resultOf(defined.function(), invocation.result().orElseThrow().value())) {
        result.assume(
            Formula.equal(((VariableMeaning.Individual) arguments.get(start++)).term(), real));
      }
    }
    if (result.failed()) {
      return Formula.FALSE;
    }
    List<VariableMeaning> pinned =
        arguments.stream()
            .map(
                m ->
                    m instanceof VariableMeaning.Individual one
                        ? new VariableMeaning.Individual(result.current(one.term()))
                        : m)
            .toList();
    Formula condition = Formula.and(result.summary(), holds(relation, frame, pinned, pending));
    if (defined.index() == 0) {
      note(condition, "the relation " + relation.name(), frame);
    }
    return condition;
  }

  /** Individuals that no value of the run has are tried with the constructors that end at once. */
  private Formula ofValues(
      Var relation, Legend.Generated generated, List<VariableMeaning> arguments) {
    int width = view.legend().layouts().of(generated.variant()).slots().individuals().size();
    List<Term> individuals =
        arguments.subList(arguments.size() - width, arguments.size()).stream()
            .map(m -> ((VariableMeaning.Individual) m).term())
            .toList();
    Optional<InvocationFrame> frame = frames.of(generated, individuals);
    if (frame.isPresent()) {
      Formula condition = holds(relation, frame.get(), arguments, List.of());
      note(condition, "the relation that holds of the measures of every value", frame.get());
      return condition;
    }
    if (!guessing.add(relation)) {
      incomplete = true;
      return Formula.FALSE;
    }
    Formula condition = holds(relation, new InvocationFrame(), arguments, List.of());
    guessing.remove(relation);
    return condition;
  }
}
