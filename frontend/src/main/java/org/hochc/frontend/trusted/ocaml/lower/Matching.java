package org.hochc.frontend.trusted.ocaml.lower;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ocaml.syntax.Limit;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedPattern;

/**
 * Lowers the arms of one {@code match} or {@code try}. An arm that several leaves lead to becomes a
 * local function. A tree that would be much larger than its patterns is cut in two: the later arms
 * become a function, which the earlier ones call when they fail.
 */
record Matching(Lowering lowering, Type type, Span span) {
  private static final int NODES_PER_PATTERN = 20;

  /** What happens when no arm matches. */
  private interface Failure {
    Expr lower(Steps steps);
  }

  static Expr lower(Lowering lowering, Typed.Match match, Steps steps) {
    Span span = lowering.at(match.span());
    Matching matching = new Matching(lowering, lowering.type(match.type()), span);
    return match.handlers().isEmpty()
        ? matching.exhaustive(matching.subjects(match, steps), match.arms(), steps)
        : matching.attempt(match);
  }

  /** A tuple that is only taken apart is never built. */
  private List<Operand> subjects(Typed.Match match, Steps steps) {
    return match.subject() instanceof Typed.Tuple tuple
            && match.arms().stream()
                .allMatch(
                    arm ->
                        arm.pattern() instanceof TypedPattern.Tuple
                            || arm.pattern() instanceof TypedPattern.Any)
        ? new Data(lowering).components(tuple, steps)
        : List.of(lowering.operand(match.subject(), steps));
  }

  private Expr attempt(Typed.Match match) {
    Expr body = lowering.block(match.subject());
    Variable result = lowering.compilation().variable("", body.type());
    Variable exception =
        lowering.compilation().variable("", lowering.compilation().grounding().exceptions());
    Steps returning = lowering.steps();
    Expr returned =
        match.arms().isEmpty()
            ? result
            : returning.block(exhaustive(List.of(result), match.arms(), returning));
    Steps handling = lowering.steps();
    Expr handler =
        handling.block(
            arms(
                List.of(exception),
                match.handlers(),
                steps -> new Expr.Raise(exception, Expr.Cause.UNHANDLED, type, span),
                handling));
    return new Expr.Try(body, result, returned, exception, handler, type);
  }

  /** Arms after which comes {@code Match_failure}. */
  Expr exhaustive(List<Operand> subjects, List<Typed.Arm> arms, Steps steps) {
    return arms(
        subjects, arms, failing -> lowering.fail(Expr.Cause.MATCH, type, span, failing), steps);
  }

  private Expr arms(List<Operand> subjects, List<Typed.Arm> arms, Failure failure, Steps steps) {
    int size = 0;
    for (Typed.Arm arm : arms) {
      size += size(arm.pattern());
    }
    Decisions decisions =
        new Decisions(
            lowering,
            arms,
            lowering.at(span),
            arms.size() == 1 ? Limit.PATTERN_TESTS.maximum() : NODES_PER_PATTERN * size);
    Optional<Decision> tree = decisions.build(subjects);
    if (tree.isPresent()) {
      TreeWriter writer = new TreeWriter(this, arms, failure);
      for (int arm = 0; arm < arms.size(); arm++) {
        if (decisions.leavesOf(arm) > 1) {
          writer.share(arms.get(arm), steps);
        }
      }
      return writer.emit(tree.get(), steps);
    }
    if (arms.size() == 1) {
      throw Limit.PATTERN_TESTS.exceeded(lowering.compilation().place());
    }
    int half = arms.size() / 2;
    Steps body = lowering.steps();
    Variable rest =
        function(
            List.of(),
            body.block(arms(subjects, arms.subList(half, arms.size()), failure, body)),
            steps);
    return arms(subjects, arms.subList(0, half), failing -> call(rest, List.of(), failing), steps);
  }

  private static int size(TypedPattern pattern) {
    int size = 1;
    for (TypedPattern part : pattern.parts()) {
      size += size(part);
    }
    return size;
  }

  private Variable function(List<Variable> parameters, Expr body, Steps steps) {
    return steps.bind(
        "arm",
        Lowering.lambda(
            parameters.isEmpty()
                ? List.of(lowering.compilation().variable("", Type.UNIT))
                : parameters,
            body,
            lowering.at(span)));
  }

  private Expr call(Variable function, List<Operand> arguments, Steps steps) {
    return Calls.applied(
        function,
        arguments.isEmpty() ? List.of(Constant.UNIT) : arguments,
        lowering.at(span),
        steps);
  }

  /** Writes out one decision tree. */
  private static final class TreeWriter {
    private final Matching matching;
    private final Lowering lowering;
    private final List<Typed.Arm> arms;
    private final Failure failure;
    private final IdentityHashMap<Typed, Variable> shared = new IdentityHashMap<>();

    TreeWriter(Matching matching, List<Typed.Arm> arms, Failure failure) {
      this.matching = matching;
      this.lowering = matching.lowering();
      this.arms = arms;
      this.failure = failure;
    }

    void share(Typed.Arm arm, Steps steps) {
      for (Typed code :
          arm.guard().isPresent() ? List.of(arm.guard().get(), arm.body()) : List.of(arm.body())) {
        if (!isSmall(code)) {
          List<Variable> parameters = arm.binders().stream().map(lowering::variable).toList();
          for (int i = 0; i < parameters.size(); i++) {
            lowering.frame().bind(arm.binders().get(i), parameters.get(i));
          }
          shared.put(code, matching.function(parameters, lowering.block(code), steps));
        }
      }
    }

    private static boolean isSmall(Typed code) {
      return code instanceof Typed.Literal
          || code instanceof Typed.Use
          || (code instanceof Typed.Construct construct && construct.arguments().isEmpty());
    }

    Expr emit(Decision decision, Steps steps) {
      return switch (decision.kind()) {
        case FAIL -> failure.lower(steps);
        case LEAF -> leaf((Decision.Leaf) decision, steps);
        case AFTER -> {
          Decision.After after = (Decision.After) decision;
          steps.addAll(after.bindings());
          yield emit(after.next(), steps);
        }
        case TEST -> {
          Decision.Test test = (Decision.Test) decision;
          yield new Expr.If(
              test.condition(), block(test.then()), block(test.otherwise()), matching.type());
        }
        case BRANCH -> branch((Decision.Branch) decision);
      };
    }

    private Expr branch(Decision.Branch branch) {
      List<Expr.Case> cases = new ArrayList<>();
      for (Decision.Case way : branch.cases()) {
        cases.add(new Expr.Case(way.constructor(), way.fields(), block(way.next())));
      }
      return new Expr.Switch(
          branch.subject(),
          List.copyOf(cases),
          branch.otherwise().map(this::block),
          matching.type());
    }

    private Expr block(Decision decision) {
      Steps steps = lowering.steps();
      return steps.block(emit(decision, steps));
    }

    private Expr leaf(Decision.Leaf leaf, Steps steps) {
      Typed.Arm arm = arms.get(leaf.arm());
      if (arm.guard().isEmpty()) {
        return enter(arm.body(), leaf, steps);
      }
      Operand guard = steps.name("", enter(arm.guard().get(), leaf, steps));
      Steps body = lowering.steps();
      return new Expr.If(
          guard,
          body.block(enter(arm.body(), leaf, body)),
          block(leaf.otherwise()),
          matching.type());
    }

    private Expr enter(Typed code, Decision.Leaf leaf, Steps steps) {
      Variable function = shared.get(code);
      List<Operand> values = new ArrayList<>();
      for (Binder binder : arms.get(leaf.arm()).binders()) {
        Operand value = Objects.requireNonNull(leaf.values().get(binder));
        values.add(value);
        if (function == null) {
          lowering.frame().bind(binder, value);
        }
      }
      return function == null
          ? lowering.lower(code, steps)
          : matching.call(function, values, steps);
    }
  }
}
