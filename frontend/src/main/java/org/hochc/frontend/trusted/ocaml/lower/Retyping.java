package org.hochc.frontend.trusted.ocaml.lower;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;

/**
 * Rebuilds a value at a second type that inference has shown it to have. The two types differ only
 * in tags that the value lacks, and in parts that it does not hold, such as the {@code Ok} of an
 * {@code Error}. So no run comes to a part that cannot be rebuilt, and the code there need not
 * return.
 */
final class Retyping {
  private final Lowering lowering;
  private final Span span;

  /**
   * The functions for the variants that are being rebuilt, and those of them that have been called.
   */
  private final Map<List<Type>, Variable> open = new HashMap<>();

  private final Set<Variable> called = new HashSet<>();

  Retyping(Lowering lowering) {
    this.lowering = lowering;
    this.span = lowering.compilation().place();
  }

  Expr convert(Operand value, Type type, Steps steps) {
    if (value.type().equals(type)) {
      return value;
    }
    if (!isPossible(value.type(), type)) {
      return lowering.unreachable(type, steps);
    }
    return switch (type.kind()) {
      case BASE -> value;
      // Only a lazy value is mutable and yet covariant.
      case CELL, ARRAY -> throw new Gap(span, "Using one lazy value at two types");
      case TUPLE -> tuple(value, (Type.Tuple) type, steps);
      case ARROW -> function(value, (Type.Arrow) type);
      case VARIANT -> variant(value, (Variant) type, steps);
    };
  }

  private static boolean isPossible(Type from, Type to) {
    return from.kind() == to.kind()
        && switch (from.kind()) {
          case BASE -> from.equals(to);
          case TUPLE ->
              arePossible(((Type.Tuple) from).components(), ((Type.Tuple) to).components());
          case CELL, ARRAY, ARROW, VARIANT -> true;
        };
  }

  private static boolean arePossible(List<Type> from, List<Type> to) {
    return from.size() == to.size()
        && IntStream.range(0, from.size()).allMatch(i -> isPossible(from.get(i), to.get(i)));
  }

  private List<Operand> convert(List<? extends Operand> values, List<Type> types, Steps steps) {
    return IntStream.range(0, types.size())
        .mapToObj(i -> steps.name("", convert(values.get(i), types.get(i), steps)))
        .toList();
  }

  private Expr tuple(Operand value, Type.Tuple type, Steps steps) {
    List<Operand> components =
        IntStream.range(0, type.components().size())
            .mapToObj(i -> steps.name("", new Data(lowering).component(value, i)))
            .toList();
    return new Expr.Tuple(convert(components, type.components(), steps), type);
  }

  private Expr function(Operand value, Type.Arrow type) {
    lowering.compilation().comparisonLimits().wrap(type, span);
    Variable parameter = lowering.compilation().variable("", type.parameter());
    Steps body = lowering.steps();
    Operand argument =
        body.name("", convert(parameter, ((Type.Arrow) value.type()).parameter(), body));
    Operand result = body.name("", Calls.applied(value, List.of(argument), span, body));
    return Lowering.lambda(
        List.of(parameter), body.block(convert(result, type.result(), body)), span);
  }

  private Expr variant(Operand value, Variant type, Steps steps) {
    List<Type> both = List.of(value.type(), type);
    Variable self = open.get(both);
    if (self != null) {
      called.add(self);
      return Calls.applied(self, List.of(value), span, steps);
    }
    self = lowering.compilation().variable("", new Type.Arrow(value.type(), type));
    open.put(both, self);
    List<Expr.Case> cases =
        ((Variant) value.type())
            .constructors().stream().map(constructor -> rebuilt(constructor, type)).toList();
    open.remove(both);
    if (!called.contains(self)) {
      return new Expr.Switch((Variable) value, cases, Optional.empty(), type);
    }
    Variable parameter = lowering.compilation().variable("", value.type());
    steps.bindRecursive(
        List.of(
            new Binding.Member(
                self,
                Lowering.lambda(
                    List.of(parameter),
                    new Expr.Switch(parameter, cases, Optional.empty(), type),
                    span))));
    return Calls.applied(self, List.of(value), span, steps);
  }

  private Expr.Case rebuilt(Variant.Constructor constructor, Variant type) {
    List<Variable> fields =
        constructor.fields().stream()
            .map(field -> lowering.compilation().variable("", field))
            .toList();
    Steps steps = lowering.steps();
    Optional<Variant.Constructor> same =
        type.constructor(constructor.name())
            .filter(other -> arePossible(constructor.fields(), other.fields()));
    return new Expr.Case(
        constructor,
        fields,
        steps.block(
            same.isPresent()
                ? new Expr.Construct(same.get(), convert(fields, same.get().fields(), steps))
                : lowering.unreachable(type, steps)));
  }
}
