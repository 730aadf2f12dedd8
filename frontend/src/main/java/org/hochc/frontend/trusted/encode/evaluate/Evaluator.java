package org.hochc.frontend.trusted.encode.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.encode.clause.Relations;
import org.hochc.frontend.trusted.encode.data.FunctionLayout;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.Observer;
import org.hochc.frontend.trusted.encode.data.Precision;
import org.hochc.frontend.trusted.encode.data.Representation;
import org.hochc.frontend.trusted.encode.value.ClosureGroup;
import org.hochc.frontend.trusted.encode.value.Fork;
import org.hochc.frontend.trusted.encode.value.Naming;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.SymbolicEvaluator;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.encode.value.VariantLayout;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Variable;

/** Evaluates expressions symbolically along a path, in one view. */
public final class Evaluator implements SymbolicEvaluator {
  private final Flow flow;
  private final Deadline deadline;
  private final List<Representation> representations;
  private final Layouts layouts;
  private final Exceptions exceptions;
  private final Wrapping wrapping;
  private final PrimitiveEncoder primitives;
  private final FunctionEncoder functions;
  private final CallEncoder applications;

  /** With a focus, only a failure of the assertion at that span counts. */
  public Evaluator(
      Flow flow, Precision precision, Optional<Span> focus, Observer observer, Deadline deadline) {
    this.flow = flow;
    this.deadline = deadline;
    representations = precision.representations();
    Relations relations = new Relations(observer::renamed);
    layouts = new Layouts(flow, precision.representations(), relations, observer, this::pack);
    exceptions = new Exceptions(flow, layouts, focus);
    boolean fitsInMemory = !focus.equals(Optional.of(flow.program().guardSpan()));
    wrapping = new Wrapping(flow.overflow(), exceptions, precision.inlined(), fitsInMemory);
    primitives = new PrimitiveEncoder(flow, layouts, exceptions, wrapping, precision.inlined());
    functions = new FunctionEncoder(layouts, relations, precision.prophecies(), this);
    applications = new CallEncoder(flow, layouts, functions, precision, this);
  }

  private Packed pack(Symbolic.Closure closure, FunctionLayout layout) {
    return functions.pack(closure, layout);
  }

  /** Evaluates the top level, and then each call that a run may make on a branch of its own. */
  public EncodedRuns run() {
    Relations relations = layouts.relations();
    Path path = Path.outermost(relations);
    Map<Variable, Symbolic> topLevel = new HashMap<>();
    layouts.observer().starting(topLevel, layouts, this);
    representations.forEach(representation -> representation.start(path));
    bind(path, topLevel, flow.program().bindings());
    visit(path, topLevel, Constant.UNIT);
    EntryEncoder caller = new EntryEncoder(flow, layouts, exceptions, applications);
    List<EncodedRuns.Call> calls = path.ended() ? List.of() : caller.callAll(path, topLevel);
    if (calls.isEmpty()) {
      path.giveBack(Symbolic.UNIT);
    }
    List<Var> inputs = calls.stream().flatMap(call -> call.inputs().stream()).toList();
    return new EncodedRuns(
        relations.program(
            inputs, path.leaving(exit -> Goal.and(exceptions.counts(exit), prophesied(exit)))),
        () ->
            relations.program(
                inputs, path.leaving(exit -> exit.raises() ? Goal.FALSE : prophesied(exit))),
        calls,
        functions.graphs(),
        relations.definitions(),
        layouts.losses());
  }

  private Goal prophesied(Path.Exit exit) {
    return Goal.of(
        Formula.and(
            representations.stream()
                .map(representation -> representation.counts(exit.store()))
                .toList()));
  }

  @Override
  public Symbolic evaluate(Path path, Map<Variable, Symbolic> scope, Expr expr, Target target) {
    deadline.check();
    visit(path, scope, expr);
    if (path.ended()) {
      return Symbolic.UNKNOWN;
    }
    return switch (expr.kind()) {
      case VARIABLE, CONSTANT -> valueOf(scope, (Operand) expr);
      case BLOCK -> {
        Expr.Block block = (Expr.Block) expr;
        bind(path, scope, block.bindings());
        yield evaluate(path, scope, block.result(), target);
      }
      case LAMBDA -> close(scope, new Variable(-1, "", expr.type()), (Expr.Lambda) expr);
      case APPLY -> {
        Expr.Apply apply = (Expr.Apply) expr;
        yield applications.apply(
            path,
            apply,
            valueOf(scope, apply.function()),
            layouts.of(apply.function()),
            valuesOf(scope, apply.arguments()),
            target);
      }
      case IF -> branch(path, scope, (Expr.If) expr, target);
      case TUPLE -> new Symbolic.Tuple(valuesOf(scope, ((Expr.Tuple) expr).components()));
      case PROJECT -> {
        Expr.Project project = (Expr.Project) expr;
        yield ((Symbolic.Tuple) valueOf(scope, project.tuple())).parts().get(project.index());
      }
      case CONSTRUCT -> {
        Expr.Construct construct = (Expr.Construct) expr;
        yield construct(
            path,
            (VariantLayout) target.layout(),
            new Symbolic.Built(construct.constructor(), valuesOf(scope, construct.fields())));
      }
      case SWITCH -> choose(path, scope, (Expr.Switch) expr, target);
      case OPERATION -> {
        Expr.Operation operation = (Expr.Operation) expr;
        yield primitives.apply(path, operation, valuesOf(scope, operation.operands()), target);
      }
      case RAISE -> {
        Expr.Raise raise = (Expr.Raise) expr;
        exceptions.raise(path, valueOf(scope, raise.exception()), raise.cause(), raise.span());
        yield Symbolic.UNKNOWN;
      }
      case TRY -> attempt(path, scope, (Expr.Try) expr, target);
      case CALL_EXTERNAL -> {
        Expr.CallExternal call = (Expr.CallExternal) expr;
        yield new Contract(exceptions, flow)
            .callExternal(
                path,
                call.external(),
                valuesOf(scope, call.arguments()),
                call.arguments().stream().map(layouts::of).toList(),
                target);
      }
    };
  }

  private void visit(Path path, Map<Variable, Symbolic> scope, Expr expr) {
    for (Representation representation : representations) {
      if (!path.ended()) {
        representation.visit(path, scope, expr, layouts, this);
      }
    }
  }

  /** The slots of a constructed value are left until they are needed, unless they could double. */
  private static Symbolic construct(Path path, VariantLayout layout, Symbolic.Built value) {
    if (!layout.copiesFields() || value.fields().isEmpty()) {
      return value;
    }
    Packed named = Naming.small(path, layout.make(value), "made");
    path.remember(named, Term.of(value.constructor().index()), Optional.empty(), value);
    return named;
  }

  private void bind(Path path, Map<Variable, Symbolic> scope, List<Binding> bindings) {
    for (Binding binding : bindings) {
      if (path.ended()) {
        return;
      }
      switch (binding.kind()) {
        case REC -> new ClosureGroup(((Binding.Rec) binding).members(), scope, flow).bindIn(scope);
        case LET -> {
          Binding.Let let = (Binding.Let) binding;
          if (let.value() instanceof Expr.Lambda lambda) {
            scope.put(let.variable(), close(scope, let.variable(), lambda));
          } else {
            bind(path, scope, let.variable(), let.value());
          }
        }
      }
    }
  }

  private Symbolic valueOf(Map<Variable, Symbolic> scope, Operand operand) {
    return operand instanceof Constant constant
        ? primitives.literal(constant)
        : Objects.requireNonNull(scope.get((Variable) operand));
  }

  private List<Symbolic> valuesOf(Map<Variable, Symbolic> scope, List<Operand> operands) {
    return operands.stream().map(operand -> valueOf(scope, operand)).toList();
  }

  /** A variable whose expression never returns has no value, and stays out of the scope. */
  private void bind(Path path, Map<Variable, Symbolic> scope, Variable variable, Expr expr) {
    Target target = Target.named(layouts.of(variable), variable.name());
    Symbolic value = evaluate(path, scope, expr, target);
    if (!path.ended()) {
      scope.put(variable, Naming.small(path, value, target.layout(), target.name()));
    }
  }

  private Symbolic close(Map<Variable, Symbolic> scope, Variable name, Expr.Lambda lambda) {
    Binding.Member member = new Binding.Member(name, lambda);
    return new Symbolic.Closure(new ClosureGroup(List.of(member), scope, flow), member, List.of());
  }

  private Symbolic branch(Path path, Map<Variable, Symbolic> scope, Expr.If choice, Target target) {
    Formula condition = Symbolic.formula(valueOf(scope, choice.condition()));
    Fork fork = new Fork(path, target);
    fork.arm(condition, arm -> evaluate(arm, scope, choice.then(), target));
    fork.arm(Formula.not(condition), arm -> evaluate(arm, scope, choice.otherwise(), target));
    return fork.join();
  }

  private Symbolic choose(
      Path path, Map<Variable, Symbolic> scope, Expr.Switch choice, Target target) {
    Symbolic subject = valueOf(scope, choice.subject());
    VariantLayout layout = (VariantLayout) layouts.of(choice.subject());
    if (subject instanceof Packed packed) {
      layout.principal(packed.terms()).ifPresent(length -> wrapping.boundList(path, length));
    }
    Fork fork = new Fork(path, target);
    List<Formula> missed = new ArrayList<>();
    for (Expr.Case next : choice.cases()) {
      Formula test =
          subject instanceof Symbolic.Built built
              ? Formula.of(built.constructor().index() == next.constructor().index())
              : layout.test(layout.pack(subject), next.constructor());
      missed.add(Formula.not(test));
      fork.arm(
          test,
          arm -> {
            List<Symbolic> fields = Symbolic.partsOf(opened(arm, subject, layout, next));
            for (int i = 0; i < fields.size(); i++) {
              scope.put(next.fields().get(i), fields.get(i));
            }
            return evaluate(arm, scope, next.body(), target);
          });
    }
    if (choice.otherwise().isPresent()) {
      fork.arm(
          Formula.and(missed),
          arm -> {
            if (subject instanceof Packed packed) {
              arm.assume(layout.unmatched(packed));
            }
            return evaluate(arm, scope, choice.otherwise().get(), target);
          });
    }
    return fork.join();
  }

  /** A value that has passed the test of a case, with its fields. They are the same each time. */
  private Symbolic opened(Path path, Symbolic value, VariantLayout layout, Expr.Case arm) {
    if (value instanceof Symbolic.Built) {
      return value;
    }
    return path.look(
        value,
        Term.of(arm.constructor().index()),
        Optional.empty(),
        () -> {
          List<Target> targets =
              arm.fields().stream()
                  .map(f -> Target.named(layouts.of(f), f.name().isEmpty() ? "x" : f.name()))
                  .toList();
          List<Symbolic> fields =
              new ArrayList<>(
                  path.take(layout.open(layout.pack(value), arm.constructor(), targets)));
          for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i) instanceof Symbolic.Unknown) {
              fields.set(i, targets.get(i).layout().any(path, targets.get(i).name()));
            }
          }
          return new Symbolic.Built(arm.constructor(), fields);
        });
  }

  private Symbolic attempt(
      Path path, Map<Variable, Symbolic> scope, Expr.Try attempt, Target target) {
    Path body = path.branch();
    bind(body, scope, attempt.result(), attempt.body());
    return exceptions.handle(
        path,
        body,
        target,
        arm -> evaluate(arm, scope, attempt.returned(), target),
        (arm, exception) -> {
          scope.put(attempt.exception(), exception);
          return evaluate(arm, scope, attempt.handler(), target);
        });
  }
}
