package org.hochc.frontend.trusted.termination;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.verdict.Ties;

/** Writes the code that evaluates the terms of ranks. */
final class RankCode {
  private final Emitter emitter;
  private final CallGraph calls;
  private final Map<List<Type>, Variable> sizes = new HashMap<>();
  private final List<Binding> helpers = new ArrayList<>();

  RankCode(Emitter emitter, CallGraph calls) {
    this.emitter = emitter;
    this.calls = calls;
  }

  /** The closed functions that the code written so far calls. */
  List<Binding> helpers() {
    return helpers;
  }

  /** The code of a term, given what each of its variables stands for. */
  Expr of(RankTerm term, UnaryOperator<Variable> meaning) {
    return switch (term.kind()) {
      case READ -> {
        Operand operand = ((RankTerm.Read) term).operand();
        yield operand instanceof Variable variable ? meaning.apply(variable) : operand;
      }
      case COMPONENT -> {
        RankTerm.Component part = (RankTerm.Component) term;
        yield emitter.let(
            of(part.tuple(), meaning),
            tuple ->
                tuple.type() instanceof Variant
                    ? cases(tuple, term.type(), (only, fields) -> fields.get(part.index()))
                    : new Expr.Project(tuple, part.index()));
      }
      case OPERATION -> {
        RankTerm.Operation operation = (RankTerm.Operation) term;
        yield emitter.letAll(
            operation.operands().stream().map(operand -> of(operand, meaning)).toList(),
            operands ->
                new Expr.Operation(operation.primitive(), operands, term.type(), Emitter.PLACE));
      }
      case IF -> {
        RankTerm.If test = (RankTerm.If) term;
        yield emitter.let(
            of(test.condition(), meaning),
            holds ->
                new Expr.If(
                    holds, of(test.then(), meaning), of(test.otherwise(), meaning), term.type()));
      }
      case IS -> {
        RankTerm.Is test = (RankTerm.Is) term;
        yield emitter.let(
            of(test.subject(), meaning),
            subject ->
                cases(
                    subject,
                    Type.BOOL,
                    (built, fields) -> new Constant.Bool(built.equals(test.constructor()))));
      }
      case SIZE -> {
        RankTerm.Size size = (RankTerm.Size) term;
        List<Binding.Member> group = new ArrayList<>();
        Expr code =
            emitter.let(of(size.value(), meaning), value -> size(value, size.counted(), group));
        if (!group.isEmpty()) {
          helpers.add(new Binding.Rec(group));
        }
        yield code;
      }
      case FORCED -> {
        RankTerm thunk = ((RankTerm.Forced) term).thunk();
        Ties.require(calls.isPure(thunk.type()));
        yield emitter.let(
            of(thunk, meaning), function -> Emitter.apply(function, List.of(Constant.UNIT)));
      }
    };
  }

  /** The functions that this adds to a group end, since data has no cycle but through a cell. */
  private Expr size(Variable value, Variant counted, List<Binding.Member> group) {
    if (value.type() instanceof Type.Tuple tuple) {
      return total(
          0,
          IntStream.range(0, tuple.components().size())
              .filter(i -> TypeContents.holds(tuple.components().get(i), counted::equals))
              .mapToObj(
                  i ->
                      emitter.let(new Expr.Project(value, i), part -> size(part, counted, group))));
    }
    if (!(value.type() instanceof Variant variant)) {
      return Constant.of(0);
    }
    Variable function = sizes.get(List.of(variant, counted));
    if (function == null) {
      function = emitter.variable("size", new Type.Arrow(variant, Type.INT));
      sizes.put(List.of(variant, counted), function);
      Variable node = emitter.variable("node", variant);
      Expr body =
          cases(
              node,
              Type.INT,
              (built, fields) -> {
                List<Variable> children =
                    fields.stream()
                        .filter(field -> TypeContents.holds(field.type(), counted::equals))
                        .toList();
                return total(
                    variant.equals(counted) && !children.isEmpty() ? 1 : 0,
                    children.stream().map(child -> size(child, counted, group)));
              });
      group.add(new Binding.Member(function, Emitter.lambda(List.of(node), body)));
    }
    return Emitter.apply(function, List.of(value));
  }

  private Expr total(int start, Stream<Expr> terms) {
    Expr sum = Constant.of(start);
    for (Expr term : terms.toList()) {
      sum =
          emitter.letAll(
              List.of(sum, term),
              both -> new Expr.Operation(Primitive.ADD, both, Type.INT, Emitter.PLACE));
    }
    return sum;
  }

  private Expr cases(
      Variable subject, Type type, BiFunction<Variant.Constructor, List<Variable>, Expr> body) {
    List<Expr.Case> cases = new ArrayList<>();
    for (Variant.Constructor constructor : ((Variant) subject.type()).constructors()) {
      List<Variable> fields = emitter.variables(constructor.fields());
      cases.add(new Expr.Case(constructor, fields, body.apply(constructor, fields)));
    }
    return new Expr.Switch(subject, cases, Optional.empty(), type);
  }
}
