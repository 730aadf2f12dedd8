package org.hochc.core.trusted.transform;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Call;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.LogicProgram.Definition;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subgoals;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Gives a loop that takes relations the counters of the loops around it, for their types to
 * mention. So an inner loop can pass on what the outer one knows of an array. No body reads them,
 * so any choice of their values is sound.
 */
final class Frames {
  private static final int LARGEST = 2;

  private final Map<Var, Definition> definitions;

  /** The definitions that were reached, with the parameters that each has gained. */
  private final Map<Var, List<Var>> frames = new HashMap<>();

  /** Their own parameters that are given a counter of the caller. */
  private final Set<Var> inherited = new HashSet<>();

  private final Map<Var, Var> extended = new HashMap<>();

  private Frames(LogicProgram program) {
    definitions = program.byRelation();
  }

  static Optional<Rewritten> apply(LogicProgram program) {
    Frames frames = new Frames(program);
    frames.choose(program);
    return frames.frames.values().stream().allMatch(List::isEmpty)
        ? Optional.empty()
        : Optional.of(frames.rewrite(program));
  }

  /** The call that is nearest to the goal decides a relation's frame. */
  private void choose(LogicProgram program) {
    Deque<Definition> pending = new ArrayDeque<>();
    chooseIn(program.goal(), List.of(), pending);
    while (!pending.isEmpty()) {
      Definition caller = pending.remove();
      chooseIn(caller.body(), contextOf(caller), pending);
    }
  }

  private void chooseIn(Goal body, List<Var> context, Deque<Definition> pending) {
    for (Call call : Call.allIn(body)) {
      Definition callee = definitions.get(call.relation());
      if (callee != null && !frames.containsKey(call.relation())) {
        boolean wanted =
            !callee.parameters().stream().allMatch(Var::isIndividual)
                && IntStream.range(0, callee.parameters().size())
                    .anyMatch(i -> callee.parameters().get(i).isIndividual() && varies(callee, i));
        frames.put(
            call.relation(),
            context.stream()
                .filter(variable -> wanted && !keeps(callee, call, variable))
                .limit(LARGEST)
                .map(Var::fresh)
                .toList());
        leading(call)
            .filter(
                i -> call.arguments().get(i) instanceof Var variable && context.contains(variable))
            .forEach(i -> inherited.add(callee.parameters().get(i)));
        pending.add(callee);
      }
    }
  }

  /**
   * The integer parameters that a definition inherits, or changes as it recurses, and then its
   * frame.
   */
  private List<Var> contextOf(Definition definition) {
    return Stream.concat(
            IntStream.range(0, definition.parameters().size())
                .takeWhile(i -> definition.parameters().get(i).isIndividual())
                .filter(
                    i ->
                        varies(definition, i) || inherited.contains(definition.parameters().get(i)))
                .mapToObj(definition.parameters()::get)
                .filter(variable -> variable.sort().equals(Sort.INT)),
            frames.getOrDefault(definition.relation(), List.of()).stream())
        .toList();
  }

  private static boolean varies(Definition definition, int position) {
    return Call.allIn(definition.body()).stream()
        .filter(
            call ->
                call.relation().equals(definition.relation()) && position < call.arguments().size())
        .anyMatch(
            call -> !call.arguments().get(position).equals(definition.parameters().get(position)));
  }

  /** The positions before the first relation of a call, which that relation's type can mention. */
  private static IntStream leading(Call call) {
    return IntStream.range(0, call.arguments().size())
        .takeWhile(i -> call.arguments().get(i) instanceof Term);
  }

  /** Whether a call passes a variable for a parameter that stays as it is. */
  private static boolean keeps(Definition callee, Call call, Var variable) {
    return leading(call)
        .anyMatch(i -> call.arguments().get(i).equals(variable) && !varies(callee, i));
  }

  private Rewritten rewrite(LogicProgram program) {
    Map<Var, Origin> origins = new LinkedHashMap<>();
    for (Definition old : program.definitions()) {
      Var relation = new Var(old.relation().name(), Sort.relation(Var.sorts(parametersOf(old))));
      extended.put(old.relation(), relation);
      origins.put(relation, new Origin(old.relation(), Argument.of(old.parameters())));
    }
    List<Definition> result =
        program.definitions().stream()
            .map(
                old ->
                    new Definition(
                        Objects.requireNonNull(extended.get(old.relation())),
                        parametersOf(old),
                        rewrite(old.body(), contextOf(old))))
            .toList();
    return new Rewritten(new LogicProgram(result, rewrite(program.goal(), List.of())), origins);
  }

  private List<Var> parametersOf(Definition definition) {
    return Stream.concat(
            frames.getOrDefault(definition.relation(), List.of()).stream(),
            definition.parameters().stream())
        .toList();
  }

  private Goal rewrite(Goal goal, List<Var> context) {
    return Subgoals.mapCalls(
        goal, call -> extend(call, context).mapRelational(inner -> rewrite(inner, context)).goal());
  }

  /**
   * Copies of a caller name their variables alike, so a frame is filled by name. A wrong match can
   * only lose a proof.
   */
  private Call extend(Call call, List<Var> context) {
    List<Argument> arguments = new ArrayList<>();
    for (Var wanted : frames.getOrDefault(call.relation(), List.of())) {
      arguments.add(
          context.stream()
              .filter(
                  variable ->
                      variable.name().equals(wanted.name()) && !arguments.contains(variable))
              .<Term>map(variable -> variable)
              .findFirst()
              .orElse(Term.of(0)));
    }
    arguments.addAll(call.arguments());
    return new Call(extended.getOrDefault(call.relation(), call.relation()), arguments);
  }
}
