package org.hochc.frontend.audit.clauses;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.Observer;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Ranges;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.SymbolicEvaluator;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.flow.Shape;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.jspecify.annotations.Nullable;

/**
 * What the parts of a view's clauses stand for in the program. The clauses are those of a proof,
 * except that each call of a relation is wrapped in a <i>marker</i>, {@code at token relation}. The
 * token is a variable whose value says which call of the run this is.
 */
final class Legend implements Observer {
  /** One symbolic evaluation of a function's body, or of the top level. */
  static final class Body {
    final Map<Variable, Symbolic> scope;
    final List<Site> sites = new ArrayList<>();

    Body(Map<Variable, Symbolic> scope) {
      this.scope = scope;
    }
  }

  /** The passing of one argument within a body. */
  static final class Site {
    final Expr application;
    final int position;
    final Var token = Var.integer("call");
    Expr.@Nullable Lambda inlined;
    @Nullable Body body;

    Site(Expr application, int position) {
      this.application = application;
      this.position = position;
    }
  }

  /** The body that defines some relations, and the position of one relation among those. */
  record Defined(Body body, Expr.Lambda function, int index) {}

  /** A relation that holds of the values of a variant, with its variables for their fields. */
  record Generated(Shape variant, Map<Integer, List<Var>> fields) {}

  final Map<Var, Defined> defined = new HashMap<>();
  final Map<Var, Generated> generated = new HashMap<>();
  final Set<Var> markers = new HashSet<>();

  /** The variable of the symbolic evaluation that each variable of a clause stands for. */
  final Map<Var, Var> origins = new HashMap<>();

  private final Deque<Body> open = new ArrayDeque<>();
  private @Nullable Layouts layouts;
  private @Nullable SymbolicEvaluator evaluation;

  Body topLevel() {
    return open.getLast();
  }

  Layouts layouts() {
    return Objects.requireNonNull(layouts);
  }

  /** A literal as the encoding has it. */
  Symbolic literal(Constant constant) {
    return Objects.requireNonNull(evaluation)
        .evaluate(
            new Path(layouts().relations()),
            Map.of(),
            constant,
            Target.named(layouts().of(constant), ""));
  }

  @Override
  public void starting(Map<Variable, Symbolic> topLevel, Layouts all, SymbolicEvaluator evaluator) {
    layouts = all;
    evaluation = evaluator;
    open.push(new Body(topLevel));
  }

  @Override
  public Var renamed(Var variable) {
    Var fresh = variable.fresh();
    origins.put(fresh, variable);
    return fresh;
  }

  @Override
  public void applying(Path path, Expr site, int argument) {
    open.getFirst().sites.add(new Site(site, argument));
    if (site instanceof Variable && argument == 0) {
      // Otherwise the derivation could go through an entry that the run did not call.
      path.assume(Ranges.natural(latest().token));
    }
  }

  private Site latest() {
    List<Site> sites = open.getFirst().sites;
    return sites.get(sites.size() - 1);
  }

  @Override
  public Goal calling(Goal relation) {
    Goal body = relation instanceof Goal.Lambda lambda ? lambda.body() : relation;
    if (body.equals(Goal.TRUE) || body.equals(Goal.FALSE)) {
      // The encoding simplifies these, and should do just the same here.
      return relation;
    }
    Sort sort = Goal.sortOf(relation);
    Var marker = new Var("at", new Sort.Arrow(Sort.INT, new Sort.Arrow(sort, sort)));
    markers.add(marker);
    layouts().relations().declare(List.of(marker));
    return Goal.call(marker, List.of(latest().token, relation));
  }

  @Override
  public Symbolic body(
      Expr.Lambda function,
      Map<Variable, Symbolic> scope,
      List<Var> relations,
      Supplier<Symbolic> evaluate) {
    Body body = new Body(scope);
    if (relations.isEmpty()) {
      latest().inlined = function;
      latest().body = body;
    }
    for (int i = 0; i < relations.size(); i++) {
      defined.put(relations.get(i), new Defined(body, function, i));
    }
    open.push(body);
    Symbolic result = evaluate.get();
    open.pop();
    return result;
  }

  @Override
  public void generating(
      Var relation, Shape variant, Variant.Constructor constructor, List<Var> fields) {
    generated
        .computeIfAbsent(relation, key -> new Generated(variant, new HashMap<>()))
        .fields()
        .put(constructor.index(), fields);
  }
}
