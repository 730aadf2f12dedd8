package org.hochc.frontend.audit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.audit.record.Fate;
import org.hochc.frontend.audit.record.Invocation;
import org.hochc.frontend.audit.record.Recording;
import org.hochc.frontend.search.randomtest.FormEvaluator;
import org.hochc.frontend.search.randomtest.Sample;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.equations.Outcome;
import org.hochc.frontend.trusted.equations.RunObserver;
import org.hochc.frontend.trusted.equations.Theory;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.induction.Obligations;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.run.machine.Value;
import org.jspecify.annotations.Nullable;

/**
 * The equations of a program, read so that runs can be followed through them. An unknown takes the
 * value that the run shows. Every other form outside recursion must then evaluate, by the
 * equations, to the value that the run computed.
 */
final class ObservedEquations implements RunObserver {
  /** One reading of a function's body, or of the top level. */
  private record Reading(Map<Variable, Form> scope, List<Passing> passings) {}

  /** The passing of one argument, with the function that was then inlined, if any. */
  private static final class Passing {
    final Expr site;
    final int position;
    final Form argument;
    @Nullable Outcome outcome;
    @Nullable Reading inlined;

    Passing(Expr site, int position, Form argument) {
      this.site = site;
      this.position = position;
      this.argument = argument;
    }
  }

  /** That a form has a value, which the run had at some time. */
  private record Claim(Form form, Sample value, int time, String what) {}

  private static final int MOST_ENTRIES = 8;

  private final Deque<Reading> open = new ArrayDeque<>();
  private @Nullable Form raises;

  /** The equations of a program, if a proof by induction could rest on them. */
  static Optional<ObservedEquations> of(Flow flow, Deadline deadline) {
    ObservedEquations observed = new ObservedEquations();
    return Theory.observed(flow, Theory.Impurity.UNKNOWN, observed, deadline)
        .filter(Obligations::applyTo)
        .map(
            theory -> {
              observed.raises = theory.run().outcome().raises();
              return observed;
            });
  }

  @Override
  public void starting(Map<Variable, Form> topLevel) {
    open.push(new Reading(topLevel, new ArrayList<>()));
  }

  @Override
  public Outcome applying(Expr site, int position, Form argument, Supplier<Outcome> call) {
    Passing passing = new Passing(site, position, argument);
    open.getFirst().passings().add(passing);
    Outcome outcome = call.get();
    passing.outcome = outcome;
    return outcome;
  }

  @Override
  public Outcome body(Expr.Lambda function, Map<Variable, Form> scope, Supplier<Outcome> body) {
    List<Passing> passings = open.getFirst().passings();
    Reading reading = new Reading(scope, new ArrayList<>());
    passings.get(passings.size() - 1).inlined = reading;
    open.push(reading);
    Outcome outcome = body.get();
    open.pop();
    return outcome;
  }

  Fate follow(Recording run) {
    List<Claim> claims = new ArrayList<>();
    try {
      collect(open.getLast(), run.topLevel(), claims);
    } catch (ArithmeticException e) {
      return new Fate.Inconclusive("an integer is too large");
    }
    claims.sort(Comparator.comparingInt(Claim::time));
    Valuation valuation = new Valuation();
    boolean all = true;
    for (Claim claim : claims) {
      Optional<Boolean> holds = valuation.match(claim.form(), claim.value());
      if (holds.equals(Optional.of(false))) {
        return new Fate.Lost(claim.what());
      }
      all &= holds.isPresent();
    }
    Optional<Boolean> ends =
        valuation.canBe(Objects.requireNonNull(raises), run.fails(), MOST_ENTRIES);
    if (ends.equals(Optional.of(false))) {
      return new Fate.Lost("whether the run fails");
    }
    return all && ends.isPresent()
        ? new Fate.Followed()
        : new Fate.Inconclusive("a form could not be evaluated");
  }

  private static void collect(Reading reading, Invocation invocation, List<Claim> claims) {
    reading
        .scope()
        .forEach(
            (variable, form) ->
                invocation
                    .valueOf(variable)
                    .ifPresent(
                        bound ->
                            claims.add(
                                new Claim(
                                    form,
                                    sample(bound.value(), form.type()),
                                    bound.time(),
                                    "the value of " + variable))));
    for (Passing passing : reading.passings()) {
      Optional<Invocation.Call> call = invocation.call(passing.site, passing.position);
      // A function that is one of several is applied once for each, and the run took only one.
      if (call.isEmpty()
          || reading.passings().stream().filter(other -> isAlike(other, passing)).count() > 1) {
        continue;
      }
      claims.add(
          new Claim(
              passing.argument,
              sample(call.get().argument(), passing.argument.type()),
              call.get().time(),
              "an argument"));
      Outcome outcome = Objects.requireNonNull(passing.outcome);
      call.get()
          .callee()
          .ifPresent(
              callee -> {
                if (passing.inlined != null) {
                  collect(passing.inlined, callee, claims);
                }
                callee
                    .result()
                    .ifPresent(
                        result ->
                            claims.add(
                                new Claim(
                                    outcome.result(),
                                    sample(result.value(), outcome.result().type()),
                                    result.time(),
                                    "the result of a call")));
                claims.add(
                    new Claim(
                        outcome.raises(),
                        Sample.of(callee.result().isEmpty()),
                        Integer.MAX_VALUE,
                        "whether a call raises"));
              });
    }
  }

  @SuppressWarnings("ReferenceEquality") // Applications are told apart by identity.
  private static boolean isAlike(Passing a, Passing b) {
    return a.site == b.site && a.position == b.position;
  }

  /** As much of a value as forms can tell: nothing of a float, a function or a content. */
  private static Sample sample(Value value, Type type) {
    return switch (type.kind()) {
      case BASE ->
          value instanceof Value.Text text
              ? Sample.of(text.bytes())
              : Sample.of(value instanceof Value.Int number ? number.exact().longValueExact() : 0);
      case ARROW, CELL -> Sample.of(0);
      case ARRAY ->
          new Sample(0, Collections.nCopies(((Value.Array) value).elements().size(), Sample.of(0)));
      case TUPLE -> new Sample(0, fields((Value.Block) value, ((Type.Tuple) type).components()));
      case VARIANT -> {
        Value.Block block = (Value.Block) value;
        yield new Sample(block.constructor().index(), fields(block, block.constructor().fields()));
      }
    };
  }

  private static List<Sample> fields(Value.Block block, List<Type> types) {
    return IntStream.range(0, types.size())
        .mapToObj(i -> sample(block.field(i), types.get(i)))
        .toList();
  }

  /** The values of the unknowns so far. An empty answer means that a form needs another. */
  private static final class Valuation implements FormEvaluator.Unknowns {
    private final Map<Form, Sample> values = new HashMap<>();
    private FormEvaluator evaluator = new FormEvaluator(this);
    private @Nullable Form missing;

    @Override
    public Sample unknown(Form form, boolean impure) {
      Sample value = form.type() instanceof Type.Arrow ? Sample.of(0) : values.get(form);
      if (value == null) {
        missing = form;
        throw new FormEvaluator.Stuck();
      }
      return value;
    }

    @Override
    public Sample arbitrary(Type type) {
      throw new FormEvaluator.Stuck();
    }

    /** Whether a form has a value, once the unknowns that make up its result are given theirs. */
    Optional<Boolean> match(Form form, Sample value) {
      if (form.kind() == Head.Kind.UNKNOWN) {
        return Optional.of(values.computeIfAbsent(form, key -> value).equals(value));
      }
      if (form.kind() == Head.Kind.IF) {
        return evaluator
            .valueOf(form.argument(0))
            .flatMap(test -> match(form.argument(test.isTrue() ? 1 : 2), value));
      }
      return evaluator.valueOf(form).map(value::equals);
    }

    /** Whether a truth value can be as given, by some choice of the entry that is called. */
    Optional<Boolean> canBe(Form form, boolean truth, int choices) {
      missing = null;
      Optional<Boolean> known = evaluator.valueOf(form).map(value -> value.isTrue() == truth);
      Form selector = missing;
      if (known.isPresent()
          || choices == 0
          || selector == null
          || !selector.type().equals(Type.BOOL)) {
        return known;
      }
      List<Optional<Boolean>> cases = new ArrayList<>();
      for (boolean chosen : List.of(true, false)) {
        values.put(selector, Sample.of(chosen));
        evaluator = new FormEvaluator(this);
        cases.add(canBe(form, truth, choices - 1));
      }
      values.remove(selector);
      return cases.contains(Optional.of(true))
          ? Optional.of(true)
          : cases.contains(Optional.<Boolean>empty()) ? Optional.empty() : Optional.of(false);
    }
  }
}
