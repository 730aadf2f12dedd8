package org.hochc.frontend.encode;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Var;
import org.hochc.frontend.flow.Flow;
import org.hochc.frontend.flow.Types;
import org.hochc.frontend.ir.Binding;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.ir.Variant;

/** Applies functions: a known one in place or by its relations, and any other by its slots. */
final class Calls {
  private static final int SMALL = 80;
  private static final int ALLOWANCE = 4_000;

  private final Encoder encoder;
  private final Set<Integer> topLevel = new HashSet<>();
  private int budget;

  Calls(Encoder encoder, Flow flow) {
    this.encoder = encoder;
    budget = ALLOWANCE + 2 * flow.size();
    flow.program()
        .definitions()
        .forEach(
            definition ->
                definition.instances().forEach(entry -> topLevel.add(entry.variable().index())));
  }

  Value apply(Path path, Value function, Layout layout, List<Value> arguments, Target target) {
    Value value = function;
    Layout rest = layout;
    for (int i = 0; i < arguments.size() && !path.ended(); i++) {
      Layout.Arrow arrow = (Layout.Arrow) rest;
      rest = arrow.signature().result();
      Target next = i == arguments.size() - 1 ? target : Target.named(rest, target.name());
      value =
          value instanceof Value.Closure closure
              ? supply(path, closure, arguments.get(i), next)
              : invoke(
                  path,
                  arrow.signature(),
                  Relations.applyAll(
                      ((Value.Packed) value).relations(),
                      encoder.packing.pack(arguments.get(i), arrow.parameter()).arguments()),
                  next.name());
    }
    return path.ended() ? Value.UNKNOWN : value;
  }

  static Value.Closure extend(Value.Closure closure, Value argument) {
    return new Value.Closure(
        closure.group(),
        closure.member(),
        Stream.concat(closure.arguments().stream(), Stream.of(argument)).toList());
  }

  static boolean isSaturated(Value.Closure closure) {
    return closure.arguments().size() == closure.member().lambda().parameters().size();
  }

  private Value supply(Path path, Value.Closure closure, Value argument, Target target) {
    Value.Closure call = extend(closure, argument);
    if (!isSaturated(call)) {
      return call;
    }
    Expr.Lambda lambda = call.member().lambda();
    List<Place> own =
        encoder.flow.localRegions(lambda).stream()
            .flatMap(region -> encoder.layouts.placesOf(region).stream())
            .toList();
    // In place, the callee's own cells would overwrite those of a call that is still running.
    if (call.group().isRecursive(call.member())
        || own.stream().anyMatch(path.store::containsKey)
        || !inlines(call.member())) {
      return invoke(
          path,
          encoder.layouts.signatureOf(lambda),
          encoder.graphs.relationsOf(call),
          target.name());
    }
    Value result =
        new Evaluator(encoder, call.group().enter(call.member(), call.arguments()))
            .evaluate(path, lambda.body(), target);
    own.forEach(path.store::remove);
    return result;
  }

  /** The user's top-level functions keep their relations, from which their types are read. */
  private boolean inlines(Binding.Member member) {
    Program program = encoder.flow.program();
    int size = encoder.flow.outlineOf(member.lambda()).size();
    boolean entry =
        program.entries().stream().anyMatch(e -> e.variable().equals(member.variable()));
    boolean minor =
        !topLevel.contains(member.variable().index())
            && (size <= SMALL || program.inLibrary(member.lambda().span()));
    if ((entry || minor || encoder.precision.inlined()) && size <= budget) {
      budget -= size;
      return true;
    }
    if (losesDetail(member.lambda())) {
      encoder.losses.add(Precision.Loss.CALLS);
    }
    return false;
  }

  /** Whether the relations of a function say less than its body does. */
  private boolean losesDetail(Expr.Lambda lambda) {
    return Types.holdsFunctions(lambda.body().type())
        || Stream.concat(lambda.parameters().stream(), Stream.of(lambda.body()))
            .anyMatch(
                e ->
                    Types.mentions(
                        e.type(),
                        type ->
                            type instanceof Type.Array
                                || (type instanceof Variant variant
                                    && Types.isRecursive(variant))));
  }

  /** Makes a call, given its relations with all the arguments before the state. */
  Value invoke(Path path, Signature signature, List<Goal> relations, String name) {
    path.forgetReads();
    if (!signature.staged()) {
      return new Value.Packed(List.of(), relations);
    }
    List<Argument> state =
        encoder
            .packing
            .pack(Packing.contents(path.store, signature.reads()), signature.state())
            .arguments();
    List<Goal> applied = Relations.applyAll(relations, state);
    int returned = signature.returnedRelations();
    signature
        .raised()
        .ifPresent(
            layout -> {
              Path raising = path.branch();
              raising.raise(
                  receive(
                      raising,
                      layout,
                      signature.writes(),
                      applied.subList(returned, applied.size()),
                      "exn"));
              path.keepExits(raising);
            });
    return receive(
        path, signature.returned(), signature.writes(), applied.subList(0, returned), name);
  }

  /** Draws one outcome of a call, and stores the state that comes with it. */
  private static Value receive(
      Path path, Layout.Product layout, List<Place> writes, List<Goal> bag, String name) {
    List<Value> parts =
        Packing.unpackAll(Bags.draw(path, bag, individuals(layout, writes, name)), layout);
    for (int i = 1; i < parts.size(); i++) {
      path.store.put(writes.get(i - 1), parts.get(i));
    }
    return parts.isEmpty() ? Value.UNKNOWN : parts.get(0);
  }

  /** New variables for the individuals of an outcome. */
  static List<Var> individuals(Layout.Product outcome, List<Place> writes, String name) {
    List<Var> variables = new ArrayList<>();
    for (int i = 0; i < outcome.parts().size(); i++) {
      variables.addAll(
          Slots.of(outcome.parts().get(i), i == 0 ? name : writes.get(i - 1).name()).individuals());
    }
    return variables;
  }
}
