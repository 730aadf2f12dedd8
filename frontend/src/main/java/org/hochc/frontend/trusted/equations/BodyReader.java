package org.hochc.frontend.trusted.equations;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;

/** Evaluates one function's body, or a whole run, into forms. Other calls are made in place. */
final class BodyReader {
  private static final int LARGEST_SCOPE = 200;

  private final Specialiser specialiser;
  private final Forms forms;
  private final Variant exceptions;
  private final Set<Form> computed = new LinkedHashSet<>();
  private final Map<Form, Variable> holders = new LinkedHashMap<>();
  private final Map<Form, List<Body.Site>> calls = new LinkedHashMap<>();
  private final Deque<Body.Site> open = new ArrayDeque<>();
  private boolean exact = true;
  private boolean lenient;
  private RunObserver observer = RunObserver.NONE;

  BodyReader(Specialiser specialiser, Forms forms, Variant exceptions) {
    this.specialiser = specialiser;
    this.forms = forms;
    this.exceptions = exceptions;
  }

  Body function(Expr body, Map<Variable, Form> environment) {
    return finish(evaluate(body, environment));
  }

  /** The top level, which fills {@code globals}, and then any one of the calls that a run makes. */
  Body run(
      Program program,
      Map<Variable, Form> globals,
      Theory.Impurity impurity,
      RunObserver observer) {
    this.observer = observer;
    observer.starting(globals);
    lenient = impurity == Theory.Impurity.UNKNOWN;
    Outcome top = bind(program.bindings(), globals);
    Outcome rest = returning(forms.literal(Constant.UNIT));
    if (!top.raises().is(true)) {
      for (Program.Entry entry : program.entries()) {
        rest = choose(forms.unknown("entry", Type.BOOL), call(entry, globals), rest);
      }
      for (Program.Specification claim : program.specifications()) {
        exact = false;
        rest = choose(forms.unknown("entry", Type.BOOL), call(claim.subject(), globals), rest);
      }
    }
    return finish(sequence(top, rest));
  }

  private Outcome call(Program.Entry entry, Map<Variable, Form> globals) {
    List<Form> inputs =
        entry.parameters().stream().map(p -> forms.unknown(p.name(), p.type())).toList();
    Outcome outcome =
        apply(entry.variable(), specialiser.lookUp(entry.variable(), globals), inputs, 0);
    exact &= !TypeContents.holdsFunctions(outcome.result().type());
    return sequence(outcome, returning(forms.literal(Constant.UNIT)));
  }

  private Body finish(Outcome outcome) {
    return new Body(outcome, exact, List.copyOf(computed), holders, calls);
  }

  private Outcome evaluate(Expr expr, Map<Variable, Form> environment) {
    specialiser.step();
    return switch (expr.kind()) {
      case VARIABLE, CONSTANT -> returning(valueOf((Operand) expr, environment));
      case BLOCK -> {
        Expr.Block block = (Expr.Block) expr;
        yield then(
            bind(block.bindings(), environment),
            block.type(),
            unit -> evaluate(block.result(), environment));
      }
      case LAMBDA -> close(new Variable(-1, "", expr.type()), (Expr.Lambda) expr, environment);
      case APPLY -> application((Expr.Apply) expr, environment);
      case IF -> {
        Expr.If choice = (Expr.If) expr;
        yield choose(
            valueOf(choice.condition(), environment),
            evaluate(choice.then(), environment),
            evaluate(choice.otherwise(), environment));
      }
      case TUPLE ->
          returning(
              forms.tuple(valuesOf(((Expr.Tuple) expr).components(), environment), expr.type()));
      case PROJECT -> {
        Expr.Project project = (Expr.Project) expr;
        yield returning(forms.project(valueOf(project.tuple(), environment), project.index()));
      }
      case CONSTRUCT -> {
        Expr.Construct built = (Expr.Construct) expr;
        yield noted(forms.construct(built.constructor(), valuesOf(built.fields(), environment)));
      }
      case SWITCH -> branch((Expr.Switch) expr, environment);
      case OPERATION -> {
        Expr.Operation operation = (Expr.Operation) expr;
        yield Operations.apply(
                forms,
                operation,
                valuesOf(operation.operands(), environment),
                specialiser.isUnbounded())
            .map(this::noted)
            .orElseGet(
                () ->
                    lenient && !specialiser.canFail(operation)
                        ? any(expr.type())
                        : beyond(expr.type()));
      }
      case RAISE -> {
        Expr.Raise raise = (Expr.Raise) expr;
        // An outcome cannot say that an exception passes every handler.
        exact &= raise.cause() != Expr.Cause.CONTRACT;
        yield new Outcome(
            forms.absent(expr.type()), forms.truth(true), valueOf(raise.exception(), environment));
      }
      case TRY -> attempt((Expr.Try) expr, environment);
      case CALL_EXTERNAL -> beyond(expr.type());
    };
  }

  private Outcome returning(Form value) {
    return new Outcome(value, forms.truth(false), forms.absent(exceptions));
  }

  private Outcome noted(Form value) {
    computed.add(Specialiser.bounded(value));
    return returning(value);
  }

  /** A step that forms cannot say. */
  private Outcome beyond(Type type) {
    exact = false;
    return any(type);
  }

  private Outcome any(Type type) {
    return returning(
        type.equals(Type.UNIT) ? forms.literal(Constant.UNIT) : forms.unknown("", type));
  }

  private Form valueOf(Operand operand, Map<Variable, Form> environment) {
    return operand instanceof Constant constant
        ? forms.literal(constant)
        : specialiser.lookUp((Variable) operand, environment);
  }

  private List<Form> valuesOf(List<Operand> operands, Map<Variable, Form> environment) {
    return operands.stream().map(operand -> valueOf(operand, environment)).toList();
  }

  private void name(Variable variable, Form value, Map<Variable, Form> environment) {
    environment.put(variable, value);
    holders.putIfAbsent(value, variable);
  }

  private Outcome close(Variable name, Expr.Lambda lambda, Map<Variable, Form> environment) {
    return returning(specialiser.close(new Binding.Member(name, lambda), List.of(), environment));
  }

  /** Evaluates bindings, up to one that always raises. */
  private Outcome bind(List<Binding> bindings, Map<Variable, Form> environment) {
    Outcome all = returning(forms.literal(Constant.UNIT));
    for (int i = 0; i < bindings.size() && !all.raises().is(true); i++) {
      all = sequence(all, bind(bindings.get(i), environment));
    }
    return all;
  }

  private Outcome bind(Binding binding, Map<Variable, Form> environment) {
    return switch (binding.kind()) {
      case LET -> {
        Binding.Let let = (Binding.Let) binding;
        Outcome outcome =
            let.value() instanceof Expr.Lambda lambda
                ? close(let.variable(), lambda, environment)
                : evaluate(let.value(), environment);
        name(let.variable(), outcome.result(), environment);
        yield outcome;
      }
      case REC -> {
        List<Binding.Member> group = ((Binding.Rec) binding).members();
        group.forEach(m -> environment.put(m.variable(), specialiser.close(m, group, environment)));
        yield returning(forms.literal(Constant.UNIT));
      }
    };
  }

  private Outcome sequence(Outcome first, Outcome second) {
    return new Outcome(
        second.result(),
        forms.or(first.raises(), second.raises()),
        forms.choose(first.raises(), first.exception(), second.exception()));
  }

  private Outcome then(Outcome first, Type type, Function<Form, Outcome> rest) {
    return first.raises().is(true)
        ? new Outcome(forms.absent(type), first.raises(), first.exception())
        : sequence(first, rest.apply(first.result()));
  }

  private Outcome choose(Form condition, Outcome then, Outcome otherwise) {
    return new Outcome(
        forms.choose(condition, then.result(), otherwise.result()),
        forms.choose(condition, then.raises(), otherwise.raises()),
        forms.choose(condition, then.exception(), otherwise.exception()));
  }

  private Outcome branch(Expr.Switch choice, Map<Variable, Form> environment) {
    Form subject = valueOf(choice.subject(), environment);
    List<Expr.Case> possible =
        choice.cases().stream().filter(c -> !forms.is(c.constructor(), subject).is(false)).toList();
    boolean decided = possible.stream().anyMatch(c -> forms.is(c.constructor(), subject).is(true));
    Optional<Outcome> rest =
        choice.otherwise().filter(e -> !decided).map(e -> evaluate(e, environment));
    for (int i = possible.size() - 1; i >= 0; i--) {
      Expr.Case arm = possible.get(i);
      for (int field = 0; field < arm.fields().size(); field++) {
        name(arm.fields().get(field), forms.select(arm.constructor(), field, subject), environment);
      }
      Outcome here = evaluate(arm.body(), environment);
      Form test = forms.is(arm.constructor(), subject);
      rest = Optional.of(rest.map(later -> choose(test, here, later)).orElse(here));
    }
    return rest.orElseGet(() -> beyond(choice.type()));
  }

  private Outcome attempt(Expr.Try attempt, Map<Variable, Form> environment) {
    Outcome body = evaluate(attempt.body(), environment);
    name(attempt.result(), body.result(), environment);
    name(attempt.exception(), body.exception(), environment);
    if (body.raises().kind() == Head.Kind.LITERAL) {
      return evaluate(body.raises().is(true) ? attempt.handler() : attempt.returned(), environment);
    }
    return choose(
        body.raises(),
        evaluate(attempt.handler(), environment),
        evaluate(attempt.returned(), environment));
  }

  private Outcome application(Expr.Apply apply, Map<Variable, Form> environment) {
    Map<Form, Variable> scope = new LinkedHashMap<>();
    if (environment.size() <= LARGEST_SCOPE) {
      environment.forEach((variable, value) -> scope.putIfAbsent(value, variable));
    }
    open.push(new Body.Site(apply, scope));
    Outcome outcome =
        apply(
            apply,
            valueOf(apply.function(), environment),
            valuesOf(apply.arguments(), environment),
            0);
    open.pop();
    return outcome;
  }

  /** Passes the arguments from a position on. */
  private Outcome apply(Expr site, Form function, List<Form> arguments, int next) {
    if (next == arguments.size()) {
      return returning(function);
    }
    Type type = Type.resultOf(function.type(), arguments.size() - next);
    if (function.kind() == Head.Kind.IF) {
      return choose(
          function.argument(0),
          apply(site, function.argument(1), arguments, next),
          apply(site, function.argument(2), arguments, next));
    }
    if (!(function.head() instanceof Head.Closure head)) {
      return beyond(type);
    }
    List<Form> given = new ArrayList<>(function.arguments());
    given.add(arguments.get(next));
    Form closure = forms.make(head, given, Type.resultOf(function.type(), 1));
    boolean saturated =
        given.size() == head.captured.size() + head.member.lambda().parameters().size();
    return then(
        observer.applying(
            site,
            next,
            arguments.get(next),
            () -> saturated ? invoke(closure, head) : returning(closure)),
        type,
        result -> apply(site, result, arguments, next + 1));
  }

  private Outcome invoke(Form closure, Head.Closure head) {
    if (!specialiser.hasEquation(head)) {
      specialiser.noteInlined(closure);
      Map<Variable, Form> environment = specialiser.enter(closure);
      environment.forEach((variable, value) -> holders.putIfAbsent(value, variable));
      Expr.Lambda lambda = head.member.lambda();
      return observer.body(lambda, environment, () -> evaluate(lambda.body(), environment));
    }
    Optional<Equation> equation = specialiser.equationOf(closure);
    if (equation.isEmpty()) {
      return beyond(closure.type());
    }
    if (lenient && !specialiser.mayRaise(head) && !equation.get().body().isWhollyExact()) {
      return any(closure.type());
    }
    List<Form> arguments = Specialiser.leaves(closure);
    Form result = forms.call(equation.get(), arguments);
    computed.add(result);
    calls.putIfAbsent(result, List.copyOf(open));
    return new Outcome(
        result,
        forms.make(new Head.Call(equation.get(), Outcome.Aspect.RAISES), arguments, Type.BOOL),
        forms.make(new Head.Call(equation.get(), Outcome.Aspect.EXCEPTION), arguments, exceptions));
  }
}
