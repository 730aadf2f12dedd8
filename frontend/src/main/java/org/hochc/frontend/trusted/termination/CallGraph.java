package org.hochc.frontend.trusted.termination;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * Which functions a call may run. A call of a variable that is bound to a lambda runs that lambda.
 * Any other call may run every lambda of its type that is used as a value.
 *
 * <p>It finds the knots: the ways to loop without {@code let rec}. Simply typed code ends, and so
 * does code with strictly positive recursive types and a store of plain data. What breaks that
 * argument is a function in a cell, an array or an exception, or in a type that recurs to the left
 * of an arrow. Call every type inside one of those <em>stored</em>. An endless chain of calls stays
 * in one cycle of the graph. If no call in that cycle is at a stored type, its functions pass only
 * through simply typed code, so the chain ends after all.
 *
 * <p>A recursive function may go <em>unranked</em>, as one that makes an endless sequence must. It
 * is then as good as stored in a cell, and must be on no cycle.
 */
public final class CallGraph {
  private final List<Expr> all = new ArrayList<>();

  /** The variables that are bound to a constructor without fields, where a comparison stops. */
  private final Set<Expr> leaves = new HashSet<>();

  private final Map<Variable, Expr.Lambda> known = new HashMap<>();

  /** The lambdas that are used as values, by the type of the arrow at which they start to work. */
  private final Map<Type, List<Expr.Lambda>> escaping = new HashMap<>();

  private final Set<Expr.Lambda> recursive = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Type> stored = new HashSet<>();

  /** The types of the values that may come from outside the program. */
  private final Set<Type> given = new HashSet<>();

  private final Set<Variable> unranked;

  /** The graph of some code of a program. */
  CallGraph(List<Binding> code, Program program, Set<Variable> unranked) {
    this.unranked = unranked;
    stored.addAll(within(unranked.stream().map(Variable::type)));
    Walks.visit(new Expr.Block(code, Constant.UNIT), all::add);
    Set<Expr.Lambda> onlyCalled = Collections.newSetFromMap(new IdentityHashMap<>());
    Map<Variable, Integer> otherUses = new HashMap<>();
    for (Expr expr : all) {
      if (expr instanceof Expr.Block block) {
        block.bindings().forEach(this::note);
      } else if (expr instanceof Variable use) {
        otherUses.merge(use, 1, Integer::sum);
      } else if (expr instanceof Expr.Apply apply) {
        otherUses.merge(apply.function(), calledBy(apply).isPresent() ? -1 : 0, Integer::sum);
      }
    }
    known.keySet().stream()
        .filter(name -> otherUses.getOrDefault(name, 0) == 0)
        .forEach(name -> onlyCalled.add(known.get(name)));
    for (Expr expr : all) {
      if (expr instanceof Expr.Lambda lambda && !onlyCalled.contains(lambda)) {
        escaping
            .computeIfAbsent(
                Type.resultOf(lambda.type(), lambda.parameters().size() - 1),
                key -> new ArrayList<>())
            .add(lambda);
      }
    }
    for (Type type : within(all.stream().map(Expr::type))) {
      if (TypeContents.isMutable(type) || recursToTheLeft(type)) {
        stored.addAll(within(Stream.of(type)));
      }
    }
    Stream<Program.Entry> entries =
        Stream.of(
                program.entries().stream(),
                program.specifications().stream().map(Program.Specification::subject),
                program.exported().exports().stream().map(Interface.Export::entry))
            .flatMap(some -> some);
    for (Type type :
        within(
            Stream.concat(
                entries.map(entry -> entry.variable().type()),
                program.externals().stream().map(External::type)))) {
      if (type instanceof Type.Arrow || TypeContents.isMutable(type)) {
        given.addAll(within(Stream.of(Parts.of(type).get(0))));
      }
    }
    stored.addAll(within(Stream.of(program.exceptions())));
    given.addAll(within(Stream.of(program.exceptions())));
  }

  private void note(Binding binding) {
    if (binding instanceof Binding.Rec group) {
      group.members().forEach(member -> known.put(member.variable(), member.lambda()));
      group.members().forEach(member -> recursive.add(member.lambda()));
    } else if (binding instanceof Binding.Let let && let.value() instanceof Expr.Lambda lambda) {
      known.put(let.variable(), lambda);
    } else if (binding instanceof Binding.Let let
        && let.value() instanceof Expr.Construct built
        && built.fields().isEmpty()) {
      leaves.add(let.variable());
    }
  }

  private static Set<Type> within(Stream<Type> types) {
    return types
        .distinct()
        .flatMap(type -> TypeContents.within(type, part -> true).stream())
        .collect(Collectors.toSet());
  }

  private static boolean recursToTheLeft(Type type) {
    return type instanceof Variant
        && TypeContents.mentions(
            type,
            part ->
                part instanceof Type.Arrow arrow
                    && TypeContents.mentions(arrow.parameter(), type::equals));
  }

  /** The lambda that a variable is bound to. */
  public Optional<Expr.Lambda> definitionOf(Variable variable) {
    return Optional.ofNullable(known.get(variable));
  }

  private Optional<Expr.Lambda> calledBy(Expr.Apply apply) {
    return definitionOf(apply.function())
        .filter(lambda -> lambda.parameters().size() <= apply.arguments().size());
  }

  /** The types at which an expression itself calls functions that are not known. */
  private List<Type> unknownIn(Expr expr) {
    if (!(expr instanceof Expr.Apply apply)) {
      // An external may call whatever functions it is given.
      return expr instanceof Expr.CallExternal
          ? List.copyOf(within(Parts.of(expr).stream().map(Expr::type)))
          : List.of();
    }
    int first = definitionOf(apply.function()).map(lambda -> lambda.parameters().size()).orElse(0);
    return IntStream.range(first, apply.arguments().size())
        .mapToObj(i -> Type.resultOf(apply.function().type(), i))
        .toList();
  }

  /** Some lambdas, those that calls of them may run, and the expressions of all their bodies. */
  private List<Expr> reachedFrom(List<Expr.Lambda> starts) {
    List<Expr> reached = new ArrayList<>();
    Set<Expr> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Expr> pending = new ArrayDeque<>(starts);
    while (!pending.isEmpty()) {
      Expr next = pending.pop();
      if (seen.add(next)) {
        reached.add(next);
        Parts.of(next).stream()
            .filter(part -> !(part instanceof Expr.Lambda))
            .forEach(pending::add);
        unknownIn(next).forEach(type -> pending.addAll(runAt(type)));
        if (next instanceof Expr.Apply apply) {
          calledBy(apply).ifPresent(pending::add);
        }
      }
    }
    return reached;
  }

  /** Whether a call of a function may lead to a call of it by name. */
  public boolean callsItself(Variable function) {
    return reachedFrom(definitionOf(function).stream().toList()).stream()
        .anyMatch(
            expr ->
                expr instanceof Expr.Apply apply
                    && apply.function().equals(function)
                    && calledBy(apply).isPresent());
  }

  /** A function from outside may call those that it is passed. */
  private List<Expr.Lambda> runAt(Type arrow) {
    return (given.contains(arrow) ? within(Stream.of(arrow)) : Set.of(arrow))
        .stream().flatMap(type -> escaping.getOrDefault(type, List.of()).stream()).toList();
  }

  /**
   * The calls that may be part of a knot, and the primitives that may not end. A stored function
   * that came from outside is one, since the caller may have given one of the program's own.
   */
  List<Expr> knots() {
    Map<Type, Boolean> tied = new HashMap<>();
    Function<Type, Boolean> ties =
        type ->
            given.contains(type)
                || reachedFrom(runAt(type)).stream()
                    .anyMatch(expr -> unknownIn(expr).contains(type));
    Predicate<Expr> isKnot =
        expr ->
            expr instanceof Expr.Apply apply
                ? (unranked.contains(apply.function()) && callsItself(apply.function()))
                    || unknownIn(apply).stream()
                        .anyMatch(type -> stored.contains(type) && tied.computeIfAbsent(type, ties))
                : expr instanceof Expr.Operation operation
                    && operation.mayNotEnd()
                    && operation.operands().stream().noneMatch(leaves::contains);
    return all.stream().filter(isKnot).toList();
  }

  /**
   * Whether the values of a type are well-founded trees, even where a branch is the result of a
   * function. A cell can tie a sequence into a ring, and a caller can give an endless one.
   */
  boolean isInductive(Type type) {
    return !stored.contains(type) && !given.contains(type);
  }

  /** Whether every function of a type returns, and does nothing on the way but read. */
  public boolean isPure(Type arrow) {
    return isInductive(arrow)
        && reachedFrom(runAt(arrow)).stream()
            .allMatch(
                expr ->
                    SideEffect.atMost(expr, SideEffect.CALLS, SideEffect.READS)
                        && !(expr instanceof Expr.Lambda lambda && recursive.contains(lambda))
                        && unknownIn(expr).stream().allMatch(this::isInductive));
  }
}
