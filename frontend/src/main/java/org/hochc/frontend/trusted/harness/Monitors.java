package org.hochc.frontend.trusted.harness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Conditions;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Rewrite;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * Checks specifications at the program's own calls, which may be made in states that no call from
 * outside sees. A function's calls of itself need not meet its precondition, but where they do,
 * they must keep its promise.
 */
final class Monitors {
  /** A value that a predicate may mention, with the code that gets it. */
  private record Leaf(Refined.Value type, Supplier<Expr> value) {}

  private final Emitter emitter;
  private final BoundValues definitions;
  private final Admission admission;
  private final boolean preconditions;
  private final Map<External, Monitor> asked = new HashMap<>();
  private final Set<Program.Specification> unchecked = new LinkedHashSet<>();

  /** With {@code preconditions}, a caller must meet one, and an exception breaks no promise. */
  Monitors(Emitter emitter, BoundValues definitions, Admission admission, boolean preconditions) {
    this.admission = admission;
    this.emitter = emitter;
    this.definitions = definitions;
    this.preconditions = preconditions;
  }

  /** The specifications that some call inside the program should be held to, and is not. */
  Set<Program.Specification> unchecked() {
    return unchecked;
  }

  Map<External, Monitor> asked() {
    return asked;
  }

  /**
   * Puts a function that checks in place of each subject. Promises are checked where it matters.
   */
  List<Binding> insert(
      List<Binding> bindings, List<Program.Specification> claims, Predicate<Variable> usesState) {
    Map<Variable, List<Program.Specification>> bySubject =
        claims.stream()
            .filter(claim -> claim.type().exposed() instanceof Refined.Arrow)
            .collect(Collectors.groupingBy(claim -> claim.subject().variable()));
    Map<Integer, List<Variable>> ready = positions(bindings, bySubject);
    Map<Variable, Variable> checking = new HashMap<>();
    Set<Variable> moved = new HashSet<>();
    List<Binding> result = new ArrayList<>();
    for (int i = 0; i < bindings.size(); i++) {
      if (Collections.disjoint(moved, Walks.boundBy(bindings.get(i)))) {
        List<Binding> next = List.of(bindings.get(i));
        result.addAll(
            checking.isEmpty()
                ? next
                : Rewrite.everywhere(
                    next,
                    expr ->
                        expr instanceof Variable variable
                            ? checking.getOrDefault(variable, variable)
                            : expr));
      }
      for (Variable subject : ready.getOrDefault(i, List.of())) {
        List<Program.Specification> own = Objects.requireNonNull(bySubject.get(subject));
        boolean stateful = usesState.test(subject) || checksOf(own).anyMatch(usesState);
        boolean demands =
            preconditions
                && own.stream().noneMatch(claim -> precondition(claim).equals(Formula.TRUE));
        List<Program.Specification> promises =
            own.stream().filter(claim -> stateful && isDecidable(claim)).toList();
        if ((demands || stateful)
            && checksOf(own).findAny().isPresent()
            && isUsedIn(result, subject, own)) {
          unchecked.addAll(own);
        } else if (stateful && promises.size() < own.size() && isUsedIn(bindings, subject, own)) {
          own.stream().filter(claim -> !isDecidable(claim)).forEach(unchecked::add);
        }
        result.replaceAll(binding -> checkingItself(binding, subject, promises));
        if (demands || !promises.isEmpty()) {
          checksOf(own)
              .filter(moved::add)
              .forEach(check -> result.add(new Binding.Let(check, definitions.of(check))));
          Variable stand = emitter.variable("", subject.type());
          result.add(
              new Binding.Let(
                  stand,
                  staged(
                      subject,
                      definitions.stagesOf(subject),
                      List.of(),
                      (call, arguments) ->
                          checked(call, arguments, demands ? own : List.of(), promises))));
          checking.put(subject, stand);
        }
      }
    }
    return result;
  }

  /** Whether some code mentions a subject, other than its own definition and its conditions. */
  private static boolean isUsedIn(
      List<Binding> code, Variable subject, List<Program.Specification> claims) {
    List<Variable> own = Stream.concat(Stream.of(subject), checksOf(claims)).toList();
    return code.stream()
        .filter(binding -> Collections.disjoint(own, Walks.boundBy(binding)))
        .flatMap(binding -> Walks.valuesOf(binding).stream())
        .anyMatch(value -> Walks.any(value, subject::equals));
  }

  /** A recursive definition, in which the calls of a subject go through a function that checks. */
  private Binding checkingItself(
      Binding binding, Variable subject, List<Program.Specification> promises) {
    List<Program.Specification> formulas =
        promises.stream().filter(claim -> claim.conditions().isEmpty()).toList();
    if (formulas.isEmpty()
        || !(binding instanceof Binding.Rec)
        || !Walks.boundBy(binding).contains(subject)) {
      return binding;
    }
    Variable stand = emitter.variable("", subject.type());
    List<Binding> redirected =
        Rewrite.everywhere(List.of(binding), expr -> subject.equals(expr) ? stand : expr);
    Set<External> earlier = Set.copyOf(asked.keySet());
    Expr check =
        staged(
            subject,
            definitions.stagesOf(subject),
            List.of(),
            (call, arguments) -> checked(call, arguments, List.of(), formulas));
    asked.replaceAll(
        (question, monitor) -> earlier.contains(question) ? monitor : monitor.unseen());
    List<Binding.Member> members = new ArrayList<>(((Binding.Rec) redirected.get(0)).members());
    members.add(new Binding.Member(stand, (Expr.Lambda) check));
    return new Binding.Rec(members);
  }

  private static Stream<Variable> checksOf(List<Program.Specification> claims) {
    return claims.stream()
        .flatMap(claim -> claim.conditions().checks())
        .map(Conditions.Check::function);
  }

  /**
   * The subjects that can be checked from each binding on, since all that their conditions use is
   * defined.
   */
  private Map<Integer, List<Variable>> positions(
      List<Binding> bindings, Map<Variable, List<Program.Specification>> claims) {
    Map<Variable, Integer> defined = new HashMap<>();
    for (int i = 0; i < bindings.size(); i++) {
      for (Variable variable : Walks.boundBy(bindings.get(i))) {
        defined.put(variable, i);
      }
    }
    Map<Integer, List<Variable>> positions = new HashMap<>();
    claims.forEach(
        (subject, own) -> {
          List<Expr> used = new ArrayList<>(List.of(subject));
          checksOf(own).forEach(check -> Walks.visit(definitions.of(check), used::add));
          int last =
              used.stream()
                  .filter(Variable.class::isInstance)
                  .mapToInt(variable -> defined.getOrDefault((Variable) variable, 0))
                  .max()
                  .orElseThrow();
          positions.computeIfAbsent(last, position -> new ArrayList<>()).add(subject);
        });
    return positions;
  }

  /** Whether a run can tell that arguments meet the claim, which it cannot of a function. */
  private static boolean isDecidable(Program.Specification claim) {
    return claim.type().parameters().stream()
        .allMatch(
            parameter ->
                !TypeContents.holdsFunctions(parameter.type())
                    || !Refined.saysSomething(parameter));
  }

  /** A function that passes on its arguments when the subject would work on them. */
  private Expr staged(
      Variable function,
      List<Integer> stages,
      List<Variable> earlier,
      BiFunction<Expr, List<Variable>, Expr> last) {
    List<Variable> parameters =
        emitter.variables(Type.parametersOf(function.type()).subList(0, stages.get(0)));
    List<Variable> all = Stream.concat(earlier.stream(), parameters.stream()).toList();
    Expr call = Emitter.apply(function, parameters);
    return Emitter.lambda(
        parameters,
        stages.size() == 1
            ? last.apply(call, all)
            : emitter.let(call, next -> staged(next, stages.subList(1, stages.size()), all, last)));
  }

  private Expr checked(
      Expr call,
      List<Variable> arguments,
      List<Program.Specification> demands,
      List<Program.Specification> promises) {
    Expr kept =
        promises.isEmpty()
            ? call
            : emitter.attempt(
                call,
                result -> {
                  List<Variable> values =
                      Stream.concat(arguments.stream(), Stream.of(result)).toList();
                  return emitter.then(
                      forbid(
                          promises,
                          Monitor.Moment.RETURN,
                          values,
                          claim ->
                              Formula.and(
                                  precondition(claim),
                                  Formula.not(
                                      Formula.and(
                                          predicateOf(claim.type().after(arguments.size())),
                                          holds(claim.conditions().ensures()))))),
                      result);
                },
                exception ->
                    emitter.then(
                        forbid(
                            preconditions ? List.of() : promises,
                            Monitor.Moment.RAISE,
                            arguments,
                            Monitors::precondition),
                        new Expr.Raise(
                            exception, Expr.Cause.UNHANDLED, call.type(), Emitter.PLACE)));
    return emitter.then(
        forbid(demands, Monitor.Moment.CALL, arguments, claim -> Formula.not(precondition(claim))),
        kept);
  }

  /** Fails if the condition holds for some promise, or for every demand. */
  private Expr forbid(
      List<Program.Specification> claims,
      Monitor.Moment moment,
      List<Variable> values,
      Function<Program.Specification, Formula> condition) {
    if (claims.isEmpty()) {
      return Constant.UNIT;
    }
    List<Formula> each = claims.stream().map(condition).toList();
    Formula broken = moment == Monitor.Moment.CALL ? Formula.and(each) : Formula.or(each);
    List<Leaf> leaves = new ArrayList<>();
    for (Program.Specification claim : claims) {
      List<Refined> types = new ArrayList<>(claim.type().parameters());
      types.add(claim.type().after(types.size()));
      for (int i = 0; i < values.size(); i++) {
        collect(types.get(i), constant(values.get(i)), leaves);
      }
      claim
          .conditions()
          .requires()
          .ifPresent(
              check ->
                  leaves.add(
                      outcome(
                          check,
                          () ->
                              admission.holds(
                                  emitter, check, values.subList(0, types.size() - 1)))));
      claim
          .conditions()
          .ensures()
          .ifPresent(
              check ->
                  leaves.add(
                      outcome(
                          check,
                          () ->
                              emitter.attempt(
                                  Emitter.apply(check.function(), values),
                                  kept -> kept,
                                  exception -> Constant.FALSE))));
    }
    leaves.removeIf(leaf -> !FreeVariables.of(broken).contains(leaf.type().variable()));
    leaves.add(new Leaf((Refined.Value) Refined.plain(Type.UNIT), constant(Constant.UNIT)));
    Var answer = Var.integer("broken");
    Formula yes = Formula.equal(answer, Term.of(1));
    Refined result =
        new Refined.Value(
            Type.BOOL,
            answer,
            Formula.or(
                Formula.and(yes, broken), Formula.and(Formula.not(yes), Formula.not(broken))));
    return emitter.letAll(
        leaves.stream().map(leaf -> leaf.value().get()).toList(),
        operands -> {
          Expr.CallExternal question =
              emitter.choose(
                  "monitor",
                  Refined.function(leaves.stream().<Refined>map(Leaf::type).toList(), result),
                  operands);
          asked.put(question.external(), new Monitor(claims, broken, moment, true));
          return emitter.let(
              question,
              fails ->
                  new Expr.If(
                      fails,
                      emitter.fail(Expr.Cause.CONTRACT, Type.UNIT, Emitter.PLACE),
                      Constant.UNIT,
                      Type.UNIT));
        });
  }

  private static Leaf outcome(Conditions.Check check, Supplier<Expr> value) {
    return new Leaf(new Refined.Value(Type.BOOL, check.outcome(), Formula.TRUE), value);
  }

  private static Formula holds(Optional<Conditions.Check> check) {
    return check.map(each -> Formula.equal(each.outcome(), Term.of(1))).orElse(Formula.TRUE);
  }

  private static Supplier<Expr> constant(Operand value) {
    return () -> value;
  }

  /** An array is passed as its length, since an external may write what it is given. */
  private void collect(Refined type, Supplier<Expr> value, List<Leaf> leaves) {
    if (type instanceof Refined.Tuple tuple) {
      for (int i = 0; i < tuple.components().size(); i++) {
        int index = i;
        collect(
            tuple.components().get(i),
            () -> emitter.let(value.get(), whole -> new Expr.Project(whole, index)),
            leaves);
      }
    } else if (type instanceof Refined.Value leaf) {
      boolean array = leaf.type() instanceof Type.Array;
      leaves.add(
          new Leaf(
              new Refined.Value(array ? Type.INT : leaf.type(), leaf.variable(), Formula.TRUE),
              array
                  ? () ->
                      emitter.let(
                          value.get(),
                          whole -> Emitter.operation(Primitive.ARRAY_LENGTH, Type.INT, whole))
                  : value));
    }
  }

  private static Formula precondition(Program.Specification claim) {
    return Formula.and(
        Formula.and(claim.type().parameters().stream().map(Monitors::predicateOf).toList()),
        holds(claim.conditions().requires()));
  }

  /** What a type says of a value, apart from the functions in it. */
  private static Formula predicateOf(Refined type) {
    return switch (type.kind()) {
      case VALUE -> ((Refined.Value) type).predicate();
      case TUPLE ->
          Formula.and(
              ((Refined.Tuple) type).components().stream().map(Monitors::predicateOf).toList());
      case ARROW -> Formula.TRUE;
    };
  }
}
