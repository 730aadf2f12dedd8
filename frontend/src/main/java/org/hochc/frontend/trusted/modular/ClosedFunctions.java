package org.hochc.frontend.trusted.modular;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Label;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.TopLevel;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * The top-level functions of a model that take and return immutable data, and reach no state of the
 * top level and no external. A call of one can do nothing but return, raise or run for ever, and
 * which it may do depends only on its own code and arguments. So if it was proved never to raise,
 * its body can give way to a free choice of a result, here or in any program that has the same
 * code.
 */
public final class ClosedFunctions {
  private final Program model;
  private final Map<Variable, Fingerprint> closed = new HashMap<>();
  private final Map<Variable, Expr.Lambda> functions = new LinkedHashMap<>();

  public ClosedFunctions(Program model) {
    this.model = model;
    model.bindings().stream().filter(this::isClosed).forEach(this::add);
  }

  private void add(Binding binding) {
    List<Fingerprint> prints = Fingerprint.of(binding, closed, model.integers());
    for (int i = 0; i < prints.size(); i++) {
      Variable variable = Walks.boundBy(binding).get(i);
      closed.put(variable, prints.get(i));
      if (Walks.valuesOf(binding).get(i) instanceof Expr.Lambda lambda
          && isData(lambda.body().type())
          && lambda.parameters().stream().map(Variable::type).allMatch(ClosedFunctions::isData)) {
        functions.put(variable, lambda);
      }
    }
  }

  /** It makes functions or data, and so holds no cell, from nothing but other closed bindings. */
  private boolean isClosed(Binding binding) {
    Set<Variable> inner = new HashSet<>();
    List<Expr> all = new ArrayList<>();
    Walks.visit(new Expr.Block(List.of(binding), Constant.UNIT), all::add);
    all.forEach(expr -> inner.addAll(Parts.boundBy(expr)));
    return Walks.valuesOf(binding).stream()
            .allMatch(
                value ->
                    value instanceof Expr.Lambda
                        || value instanceof Operand
                        || isData(value.type()))
        && all.stream()
            .allMatch(
                expr ->
                    expr instanceof Variable variable
                        ? inner.contains(variable) || closed.containsKey(variable)
                        : !looksOutside(expr));
  }

  /** How functions and exceptions compare depends on names and places, which no fingerprint has. */
  private static boolean looksOutside(Expr expr) {
    if (expr instanceof Expr.Operation operation) {
      Primitive.Action action = operation.primitive().action();
      return (action == Primitive.Action.COMPARES || action == Primitive.Action.IDENTIFIES)
          && TypeContents.mentions(
              operation.operands().get(0).type(),
              part -> part instanceof Type.Arrow || isException(part));
    }
    return expr instanceof Expr.CallExternal;
  }

  private static boolean isData(Type type) {
    return !TypeContents.mayHoldCells(type)
        && !TypeContents.mentions(type, ClosedFunctions::isException)
        && TypeContents.hasFiniteParts(type);
  }

  private static boolean isException(Type type) {
    return type instanceof Variant variant && variant.style() == Variant.Style.EXCEPTION;
  }

  /** The functions, callees first. */
  public Map<Variable, Expr.Lambda> all() {
    return Collections.unmodifiableMap(functions);
  }

  public Fingerprint fingerprintOf(Variable function) {
    return Objects.requireNonNull(closed.get(function));
  }

  /**
   * The model, in which each function that has a summary chooses any result within its bounds.
   * Closed functions that nothing calls any more are left out.
   */
  public Program summarised(Map<Fingerprint, List<ResultBound>> summaries) {
    Emitter emitter = new Emitter(model);
    List<Variable> called =
        Stream.concat(
                model.entries().stream(),
                model.specifications().stream().map(Program.Specification::subject))
            .map(Program.Entry::variable)
            .toList();
    List<Binding> code =
        TopLevel.neededBy(
            replaced(summaries, emitter),
            called,
            binding ->
                !closed.keySet().containsAll(Walks.boundBy(binding))
                    || !Walks.valuesOf(binding).stream()
                        .allMatch(
                            value -> value instanceof Expr.Lambda || value instanceof Operand));
    return emitter.finish(code, model.entries(), model.specifications());
  }

  /**
   * A model that cannot fail only if a function never raises and keeps some bounds, given the
   * summaries.
   */
  public Program claim(
      Variable function, List<ResultBound> bounds, Map<Fingerprint, List<ResultBound>> summaries) {
    Expr.Lambda lambda = Objects.requireNonNull(functions.get(function));
    Emitter emitter = new Emitter(model);
    Program.Entry entry =
        new Program.Entry(
            function,
            function.name(),
            lambda.parameters().stream()
                .map(each -> new Program.Parameter(Label.NONE, each.name(), each.type()))
                .toList(),
            lambda.span());
    return emitter
        .finish(
            TopLevel.neededBy(replaced(summaries, emitter), List.of(function), binding -> false),
            List.of(),
            List.of(
                new Program.Specification(
                    entry, ResultBound.typeOf(lambda, bounds), lambda.span())))
        .withExported(Interface.NONE);
  }

  private List<Binding> replaced(Map<Fingerprint, List<ResultBound>> summaries, Emitter emitter) {
    BiFunction<Variable, Expr.Lambda, Expr.Lambda> replace =
        (variable, lambda) -> {
          List<ResultBound> bounds =
              functions.containsKey(variable) ? summaries.get(fingerprintOf(variable)) : null;
          return bounds == null
              ? lambda
              : new Expr.Lambda(
                  lambda.parameters(),
                  emitter.choose(
                      variable.name(),
                      ResultBound.typeOf(lambda, bounds),
                      List.copyOf(lambda.parameters())),
                  lambda.type(),
                  lambda.span());
        };
    return model.bindings().stream()
        .map(
            binding -> {
              if (binding instanceof Binding.Rec group) {
                return new Binding.Rec(
                    group.members().stream()
                        .map(
                            member ->
                                new Binding.Member(
                                    member.variable(),
                                    replace.apply(member.variable(), member.lambda())))
                        .toList());
              }
              return binding instanceof Binding.Let let && let.value() instanceof Expr.Lambda lambda
                  ? new Binding.Let(let.variable(), replace.apply(let.variable(), lambda))
                  : binding;
            })
        .toList();
  }
}
