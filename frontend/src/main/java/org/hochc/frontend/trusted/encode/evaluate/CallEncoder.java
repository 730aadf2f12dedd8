package org.hochc.frontend.trusted.encode.evaluate;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.logic.Goal;
import org.hochc.frontend.trusted.encode.clause.Relations;
import org.hochc.frontend.trusted.encode.data.FunctionLayout;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.Loss;
import org.hochc.frontend.trusted.encode.data.Precision;
import org.hochc.frontend.trusted.encode.data.Signature;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Location;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.SymbolicEvaluator;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;

/** Applies functions: a known one in place or by its relations, and any other by its slots. */
final class CallEncoder {
  private static final int SMALL = 80;
  private static final int ALLOWANCE = 4_000;

  private final Flow flow;
  private final Layouts layouts;
  private final FunctionEncoder functions;
  private final Precision precision;
  private final SymbolicEvaluator evaluation;
  private final Set<Integer> topLevel = new HashSet<>();
  private final Repeats repeats = new Repeats();
  private int budget;

  CallEncoder(
      Flow flow,
      Layouts layouts,
      FunctionEncoder functions,
      Precision precision,
      SymbolicEvaluator evaluation) {
    this.flow = flow;
    this.layouts = layouts;
    this.functions = functions;
    this.precision = precision;
    this.evaluation = evaluation;
    budget = ALLOWANCE + 2 * flow.size();
    flow.program()
        .definitions()
        .forEach(
            definition ->
                definition.instances().forEach(entry -> topLevel.add(entry.variable().index())));
  }

  Symbolic apply(
      Path path,
      Expr site,
      Symbolic function,
      Layout layout,
      List<Symbolic> arguments,
      Target target) {
    Symbolic value = function;
    Layout rest = layout;
    for (int i = 0; i < arguments.size() && !path.ended(); i++) {
      FunctionLayout arrow = (FunctionLayout) rest;
      rest = arrow.signature().result();
      Target next = i == arguments.size() - 1 ? target : Target.named(rest, target.name());
      layouts.observer().applying(path, site, i);
      if (value instanceof Symbolic.Closure closure) {
        Symbolic.Closure call = closure.with(arguments.get(i));
        value = call.isSaturated() ? call(path, call, next) : call;
      } else {
        List<Goal> relations =
            Relations.applyAll(
                ((Packed) value).relations(), arrow.parameter().pack(arguments.get(i)).arguments());
        value = invoke(path, arrow.signature(), relations, next);
      }
    }
    return path.ended() ? Symbolic.UNKNOWN : value;
  }

  private Symbolic invoke(Path path, Signature signature, List<Goal> relations, Target target) {
    return signature.invoke(
        path, relations.stream().map(layouts.observer()::calling).toList(), target.name());
  }

  private Symbolic call(Path path, Symbolic.Closure call, Target target) {
    Expr.Lambda lambda = call.member().lambda();
    List<Location> own =
        flow.localRegions(lambda).stream()
            .flatMap(region -> layouts.locationsOf(region).stream())
            .toList();
    // In place, the callee's own cells would overwrite those of a call that is still running.
    if (call.group().isRecursive(call.member())
        || own.stream().anyMatch(path.store()::containsKey)
        || !inlines(call.member())) {
      Signature signature = layouts.signatureOf(lambda);
      Symbolic result = invoke(path, signature, functions.relationsOf(call), target);
      repeats.note(path, call, signature.result(), result);
      return result;
    }
    Map<Variable, Symbolic> scope = call.group().enter(call.member(), call.arguments());
    Symbolic result =
        layouts
            .observer()
            .body(
                lambda,
                scope,
                List.of(),
                () -> evaluation.evaluate(path, scope, lambda.body(), target));
    own.forEach(path.store()::remove);
    return result;
  }

  /** The user's top-level functions keep their relations, from which their types are read. */
  private boolean inlines(Binding.Member member) {
    Program program = flow.program();
    int size = flow.outlineOf(member.lambda()).size();
    boolean entry =
        program.entries().stream().anyMatch(e -> e.variable().equals(member.variable()));
    boolean minor =
        !topLevel.contains(member.variable().index())
            && (size <= SMALL || program.inLibrary(member.lambda().span()));
    if ((entry || minor || precision.inlined()) && size <= budget) {
      budget -= size;
      return true;
    }
    if (losesDetail(member.lambda())) {
      layouts.lose(Loss.CALLS);
    }
    return false;
  }

  /** Whether the relations of a function say less than its body does. */
  private boolean losesDetail(Expr.Lambda lambda) {
    return TypeContents.holdsFunctions(lambda.body().type())
        || Stream.concat(lambda.parameters().stream(), Stream.of(lambda.body()))
            .anyMatch(
                e ->
                    TypeContents.mentions(
                        e.type(),
                        type ->
                            type instanceof Type.Array
                                || (type instanceof Variant variant
                                    && TypeContents.isRecursive(variant))));
  }
}
