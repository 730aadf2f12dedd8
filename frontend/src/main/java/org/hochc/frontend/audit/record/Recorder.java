package org.hochc.frontend.audit.record;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.flow.EntryCall;
import org.hochc.frontend.trusted.flow.Overflow;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.run.machine.Choices;
import org.hochc.frontend.trusted.run.machine.Halt;
import org.hochc.frontend.trusted.run.machine.Machine;
import org.hochc.frontend.trusted.run.machine.Meter;
import org.hochc.frontend.trusted.run.machine.PathCondition;
import org.hochc.frontend.trusted.run.machine.Raised;
import org.hochc.frontend.trusted.run.machine.Value;
import org.hochc.frontend.trusted.run.machine.ValueText;
import org.jspecify.annotations.Nullable;

/** Records short runs of one program. The same seed gives the same runs. */
public final class Recorder {
  /** The probes take about three steps in four. */
  private static final Meter.Budget BUDGET = new Meter.Budget(12_000, 20_000);

  private static final int ATTEMPTS_PER_RUN = 3;
  private static final int LARGEST_INPUT = 5;

  /** Ends a run at its first overflow, where that counts as a failure. */
  private static final class Overflowed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Overflowed() {
      super(null, null, false, false);
    }
  }

  private final List<EntryCall> entries;
  private final RecordingProbes probes;
  private final Deadline deadline;

  public Recorder(Program program, Deadline deadline) {
    this.deadline = deadline;
    entries = EntryCall.of(program);
    probes = new RecordingProbes(program);
  }

  /**
   * Up to so many different runs. One is left out if it is too long, calls {@code exit}, or depends
   * on what OCaml leaves unspecified.
   */
  public List<Recording> record(int count, long seed, Overflow overflow) {
    SplittableRandom random = new SplittableRandom(seed);
    Map<List<Integer>, Recording> runs = new LinkedHashMap<>();
    for (int i = 0; i < count * ATTEMPTS_PER_RUN && runs.size() < count; i++) {
      Attempt attempt = new Attempt(random, 1 + i % LARGEST_INPUT, overflow);
      Optional<EntryCall> entry =
          entries.isEmpty() ? Optional.empty() : Optional.of(entries.get(i % entries.size()));
      attempt
          .run(entry)
          .ifPresent(run -> runs.putIfAbsent(List.of(attempt.time, attempt.digest), run));
    }
    return List.copyOf(runs.values());
  }

  private final class Attempt implements Choices {
    private final RandomCaller caller;
    private final Meter meter;
    private final boolean overflowFails;
    private final Invocation topLevel = new Invocation(null, null, null);
    private final List<Invocation> invocations = new ArrayList<>(List.of(topLevel));
    private final List<Recording.Allocation> allocations = new ArrayList<>();
    private final List<Value> inputs = new ArrayList<>();
    private final List<String> shown = new ArrayList<>();
    private Optional<EntryCall> called = Optional.empty();
    private Invocation calling = topLevel;
    private Invocation.@Nullable Call latest;
    private List<Recording.Held> given = List.of();
    private int atTopLevel;
    private int time;

    /** A hash of the integers that the run has bound, which tells it from most others. */
    private int digest;

    Attempt(SplittableRandom random, int size, Overflow overflow) {
      caller = new RandomCaller(random, probes.code().constants(), size);
      meter = new Meter(BUDGET, deadline, overflow != Overflow.NONE);
      overflowFails = overflow == Overflow.FAILS;
    }

    Optional<Recording> run(Optional<EntryCall> entry) {
      Machine machine = new Machine(probes.code(), this, meter, new PathCondition(), false);
      boolean fails;
      try {
        machine.runTopLevel();
        fails = entry.isPresent() && !meetsItsType(entry.get(), machine);
      } catch (Raised | Overflowed failure) {
        fails = true;
      } catch (Halt unfinished) {
        return Optional.empty();
      }
      String text = called.isEmpty() ? "the top level" : String.join(" ", shown);
      return Optional.of(
          new Recording(invocations, allocations, atTopLevel, called, inputs, given, fails, text));
    }

    private boolean meetsItsType(EntryCall entry, Machine machine) {
      called = Optional.of(entry);
      atTopLevel = allocations.size();
      shown.add(entry.entry().isolated() ? "a caller's choices" : entry.entry().text());
      List<Refined> stages = entry.stages();
      Map<Var, Term> scope = new HashMap<>();
      for (Refined parameter : stages.subList(0, stages.size() - 1)) {
        Value input = caller.give(parameter, scope);
        inputs.add(input);
        shown.add(ValueText.brief(200).argument(input, parameter.type()));
      }
      given = caller.cells();
      Value value = machine.valueOf(entry.entry().variable());
      for (Value input : inputs) {
        pass(topLevel, entry.entry().variable(), input);
        value = machine.apply(value, List.of(input), entry.entry().span());
      }
      return RandomCaller.satisfies(value, stages.get(stages.size() - 1), scope);
    }

    private void pass(Invocation from, Expr site, Value argument) {
      calling = from;
      latest = new Invocation.Call(argument, time++);
      from.calls.computeIfAbsent(site, key -> new ArrayList<>()).add(latest);
    }

    private Invocation.Bound bound(Value value) {
      if (value instanceof Value.Int number) {
        // An open value halts the run here, since it has no one value to record.
        digest = 31 * digest + number.exact().hashCode();
      }
      return new Invocation.Bound(value, time++);
    }

    @Override
    public Value external(Expr.CallExternal call, List<Value> arguments) {
      Optional<RecordingProbes.Probe> probe = probes.at(call);
      if (probe.isPresent()) {
        note(
            probe.get(),
            invocations.get(((Value.Int) arguments.get(0)).exact().intValue()),
            arguments.subList(1, arguments.size()));
        return new Value.Small(invocations.size() - 1L);
      }
      Refined type =
          call.external().contract().orElseGet(() -> Refined.plain(call.external().type()));
      Map<Var, Term> scope = new HashMap<>();
      for (Value argument : arguments) {
        type = caller.take(type, argument, scope);
      }
      if (!arguments.isEmpty()) {
        caller.meddle();
      }
      return caller.give(type, scope);
    }

    private void note(RecordingProbes.Probe probe, Invocation invocation, List<Value> values) {
      if (overflowFails && meter.overflowed()) {
        throw new Overflowed();
      }
      Expr subject = probe.subject();
      switch (probe.event()) {
        case ENTERS -> {
          Expr.Lambda function = (Expr.Lambda) subject;
          Invocation callee = new Invocation(function, invocation, calling);
          for (int i = 0; i < values.size(); i++) {
            callee.values.put(function.parameters().get(i), bound(values.get(i)));
          }
          Objects.requireNonNull(latest).callee = callee;
          invocations.add(callee);
        }
        case BINDS -> invocation.values.put((Variable) subject, bound(values.get(0)));
        case BEGINS -> invocation.began.put(subject, time++);
        case PASSES -> pass(invocation, subject, values.get(0));
        case ALLOCATES ->
            allocations.add(
                new Recording.Allocation(values.get(0), (Expr.Operation) subject, invocation));
        case RETURNS -> invocation.result = bound(values.get(0));
      }
    }

    @Override
    public Value integer() {
      return caller.any(Type.INT);
    }

    @Override
    public Value below(Value.Int bound) {
      return caller.below(bound);
    }

    @Override
    public Value truth() {
      return caller.any(Type.BOOL);
    }
  }
}
