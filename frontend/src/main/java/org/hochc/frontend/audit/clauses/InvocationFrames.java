package org.hochc.frontend.audit.clauses;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.audit.record.Invocation;
import org.hochc.frontend.audit.record.Recording;
import org.hochc.frontend.trusted.encode.evaluate.EncodedRuns;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.flow.Shape;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.run.machine.Value;

/** Makes the frames of one run in one view, each once. */
final class InvocationFrames {
  /** The value of the token of a call that the run did not make. */
  private static final Term NOT_MADE = Term.of(-1);

  private record Key(Legend.Body body, Invocation invocation) {}

  private final Flow flow;
  private final Legend legend;
  private final Recording run;
  private final Map<Var, Term> prophecies;
  private final AbstractionFunction abstraction;
  private final Map<Key, InvocationFrame> made = new HashMap<>();
  private final Map<Term, Invocation.Call> calls = new HashMap<>();

  InvocationFrames(Flow flow, Legend legend, Recording run, Map<Var, Term> prophecies) {
    this.flow = flow;
    this.legend = legend;
    this.run = run;
    this.prophecies = prophecies;
    abstraction = new AbstractionFunction(flow, legend, run, prophecies);
  }

  /** The call that the value of a token stands for. */
  Optional<Invocation.Call> callOf(Term token) {
    return Optional.ofNullable(calls.get(token));
  }

  /** The frame of the goal, in which the given calls are those that a run may make. */
  InvocationFrame ofGoal(List<EncodedRuns.Call> entries) {
    InvocationFrame frame = new InvocationFrame();
    prophecies.forEach((variable, value) -> frame.fix(List.of(variable), List.of(value)));
    for (EncodedRuns.Call call : entries) {
      Variable entry = call.subject().entry().variable();
      if (run.entry().filter(made -> made.entry().variable().equals(entry)).isPresent()) {
        List<Term> inputs = new ArrayList<>();
        Shape rest = flow.shapeOf(entry);
        for (Value input : run.inputs()) {
          inputs.addAll(abstraction.individuals(rest.part(0), input));
          rest = rest.part(1);
        }
        frame.fix(call.inputs(), inputs);
      }
    }
    fill(frame, legend.topLevel(), Optional.of(run.topLevel()));
    return frame.close();
  }

  InvocationFrame of(Legend.Body body, Invocation invocation) {
    return made.computeIfAbsent(
        new Key(body, invocation),
        key -> {
          InvocationFrame frame = new InvocationFrame();
          fill(frame, body, Optional.of(invocation));
          return frame.close();
        });
  }

  /** The frame in which a constructor gives some individuals, if a value of the run has those. */
  Optional<InvocationFrame> of(Legend.Generated relation, List<Term> individuals) {
    return abstraction
        .witness(relation.variant().type(), individuals)
        .map(
            value -> {
              InvocationFrame frame = new InvocationFrame();
              frame.fix(
                  Objects.requireNonNull(relation.fields().get(value.constructor().index())),
                  abstraction.fields(relation.variant(), value));
              return frame;
            });
  }

  /** The individuals of what a function returned. */
  List<Term> resultOf(Expr.Lambda function, Value result) {
    return abstraction.individuals(flow.resultOf(function), result);
  }

  /** Adds a body and those inlined in it. One without an invocation was not reached. */
  private void fill(InvocationFrame frame, Legend.Body body, Optional<Invocation> invocation) {
    invocation.ifPresent(
        reached ->
            body.scope.forEach(
                (variable, symbolic) ->
                    reached
                        .valueOf(variable)
                        .ifPresent(
                            bound ->
                                pin(
                                    frame,
                                    variable,
                                    symbolic,
                                    flow.shapeOf(variable),
                                    bound.value()))));
    for (Legend.Site site : body.sites) {
      Optional<Invocation.Call> call =
          invocation.flatMap(a -> a.call(site.application, site.position));
      Term token = call.map(reached -> Term.of(reached.time())).orElse(NOT_MADE);
      call.ifPresent(reached -> calls.put(token, reached));
      frame.fix(List.of(site.token), List.of(token));
      if (site.body != null && site.inlined != null) {
        Expr.Lambda inlined = site.inlined;
        fill(
            frame,
            site.body,
            call.flatMap(Invocation.Call::callee).filter(callee -> callee.isOf(inlined)));
      }
    }
  }

  private void pin(
      InvocationFrame frame, Variable variable, Symbolic symbolic, Shape shape, Value value) {
    switch (symbolic.kind()) {
      case CLOSURE, UNKNOWN -> {}
      case TUPLE -> {
        List<Symbolic> parts = Symbolic.partsOf(symbolic);
        for (int i = 0; i < parts.size(); i++) {
          pin(frame, variable, parts.get(i), shape.part(i), ((Value.Block) value).field(i));
        }
      }
      // Its fields are the values of other variables.
      case BUILT ->
          frame.require(
              variable,
              Formula.of(
                  ((Symbolic.Built) symbolic).constructor().index()
                      == ((Value.Block) value).constructor().index()));
      case TRUTH -> {
        Formula truth = Symbolic.formula(symbolic);
        frame.require(
            variable, ((Value.Int) value).exact().signum() != 0 ? truth : Formula.not(truth));
      }
      case SCALAR, PACKED -> {
        List<Term> terms = legend.layouts().of(shape).pack(symbolic).terms();
        List<Term> real = terms.isEmpty() ? terms : abstraction.individuals(shape, value);
        for (int i = 0; i < terms.size(); i++) {
          frame.require(variable, terms.get(i), real.get(i));
        }
      }
    }
  }
}
