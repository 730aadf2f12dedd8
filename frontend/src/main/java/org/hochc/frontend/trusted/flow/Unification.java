package org.hochc.frontend.trusted.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ir.Walks;

/** Gives each variable a shape, and unifies the shapes of values that may meet. */
final class Unification {
  private final Map<Variant, Shape> shared = new HashMap<>();
  private final Shape exceptions;
  private final Deadline deadline;
  private final Map<Variable, Shape> variables = new HashMap<>();
  private final IdentityHashMap<Expr.Lambda, Shape> functions = new IdentityHashMap<>();
  private final IdentityHashMap<Expr.Operation, AllocationSite> allocations =
      new IdentityHashMap<>();

  /** The functions, each after those inside it. */
  final List<Expr.Lambda> lambdas = new ArrayList<>();

  final List<AllocationSite> sites = new ArrayList<>();

  /** The shapes at a call of an external. */
  record Foreign(List<Shape> arguments, Shape result) {}

  final List<Foreign> foreign = new ArrayList<>();

  Unification(Program program, Deadline deadline) {
    this.deadline = deadline;
    exceptions = Shape.of(program.exceptions(), new HashMap<>());
    shared.put(program.exceptions(), exceptions);
    flow(Walks.topLevel(program), fresh(Type.UNIT), "");
  }

  Shape exceptions() {
    return exceptions.root();
  }

  Shape of(Operand operand) {
    return operand instanceof Variable variable
        ? variables.computeIfAbsent(variable, v -> fresh(v.type())).root()
        : fresh(operand.type());
  }

  /** The arrows of a function, one for each parameter. */
  List<Shape> arrows(Expr.Lambda lambda) {
    return arrows(Objects.requireNonNull(functions.get(lambda)).root(), lambda.parameters().size());
  }

  static List<Shape> arrows(Shape function, int count) {
    return Stream.iterate(function, arrow -> arrow.part(1)).limit(count).toList();
  }

  Optional<AllocationSite> siteOf(Expr.Operation operation) {
    return Optional.ofNullable(allocations.get(operation));
  }

  private Shape fresh(Type type) {
    return Shape.of(type, new HashMap<>(shared));
  }

  private void flow(Expr expr, Shape into, String name) {
    switch (expr.kind()) {
      case VARIABLE, CONSTANT -> meet((Operand) expr, into);
      case BLOCK -> {
        Expr.Block block = (Expr.Block) expr;
        block.bindings().forEach(this::bind);
        flow(block.result(), into, name);
      }
      case LAMBDA -> {
        Expr.Lambda lambda = (Expr.Lambda) expr;
        functions.put(lambda, into);
        flow(lambda.body(), pass(into, lambda.parameters()), "");
        lambdas.add(lambda);
      }
      case APPLY -> {
        Expr.Apply apply = (Expr.Apply) expr;
        pass(of(apply.function()), apply.arguments()).unify(into);
      }
      case IF -> {
        flow(((Expr.If) expr).then(), into, name);
        flow(((Expr.If) expr).otherwise(), into, name);
      }
      case TUPLE -> meet(((Expr.Tuple) expr).components(), into.parts());
      case PROJECT -> {
        Expr.Project project = (Expr.Project) expr;
        of(project.tuple()).part(project.index()).unify(into);
      }
      case CONSTRUCT -> {
        Expr.Construct construct = (Expr.Construct) expr;
        meet(construct.fields(), into.fields(construct.constructor()));
      }
      case SWITCH -> {
        Expr.Switch choice = (Expr.Switch) expr;
        for (Expr.Case arm : choice.cases()) {
          meet(arm.fields(), of(choice.subject()).fields(arm.constructor()));
          flow(arm.body(), into, name);
        }
        choice.otherwise().ifPresent(otherwise -> flow(otherwise, into, name));
      }
      case OPERATION -> operate((Expr.Operation) expr, into, name);
      case TRY -> {
        Expr.Try attempt = (Expr.Try) expr;
        flow(attempt.body(), of(attempt.result()), name);
        flow(attempt.returned(), into, name);
        flow(attempt.handler(), into, name);
      }
      case CALL_EXTERNAL ->
          foreign.add(
              new Foreign(
                  ((Expr.CallExternal) expr).arguments().stream().map(this::of).toList(), into));
      case RAISE -> {
        // All exceptions have one shape already.
      }
    }
  }

  private void bind(Binding binding) {
    deadline.check();
    List<Variable> bound = Walks.boundBy(binding);
    List<? extends Expr> values = Walks.valuesOf(binding);
    for (int i = 0; i < bound.size(); i++) {
      flow(values.get(i), of(bound.get(i)), bound.get(i).name());
    }
  }

  /** Passes arguments to a function, and gives the shape of what is left. */
  private Shape pass(Shape function, List<? extends Operand> arguments) {
    Shape rest = function;
    for (Operand argument : arguments) {
      meet(argument, rest.part(0));
      rest = rest.part(1);
    }
    return rest;
  }

  private void operate(Expr.Operation operation, Shape into, String name) {
    List<Operand> operands = operation.operands();
    switch (operation.primitive().action()) {
      case ALLOCATES ->
          allocate(
              operation,
              operation.primitive() == Primitive.ARRAY_MAKE ? operands.subList(1, 2) : operands,
              into,
              name);
      case READS -> of(operands.get(0)).part(0).unify(into);
      case WRITES -> meet(operands.get(operands.size() - 1), of(operands.get(0)).part(0));
      case COMPARES, IDENTIFIES -> meet(operands.get(1), of(operands.get(0)));
      case COMPUTES, WRAPS, CHOOSES, LEAVES_OPEN, ENDS_RUN -> {
        // Their results are of base types, so no function or cell flows through them.
      }
    }
  }

  private void allocate(
      Expr.Operation operation, List<Operand> contents, Shape region, String name) {
    contents.forEach(content -> meet(content, region.part(0)));
    if (!contents.isEmpty()) {
      AllocationSite site = new AllocationSite(name, region);
      allocations.put(operation, site);
      sites.add(site);
    }
  }

  private void meet(List<? extends Operand> operands, List<Shape> shapes) {
    for (int i = 0; i < operands.size(); i++) {
      meet(operands.get(i), shapes.get(i));
    }
  }

  private void meet(Operand operand, Shape shape) {
    if (operand instanceof Variable variable) {
      Shape known = variables.putIfAbsent(variable, shape);
      if (known != null) {
        known.unify(shape);
      }
    }
  }
}
