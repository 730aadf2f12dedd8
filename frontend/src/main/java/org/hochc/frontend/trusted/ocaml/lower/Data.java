package org.hochc.frontend.trusted.ocaml.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ocaml.lower.types.TagTypes;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedPattern;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;

/** Lowers the building of data, and the reading and writing of its parts. */
record Data(Lowering lowering) {
  Expr get(Typed.GetField get, Steps steps) {
    return field(lowering.operand(get.record(), steps), get.field(), get.span(), steps);
  }

  Expr set(Typed.SetField set, Steps steps) {
    Operand value = lowering.operand(set.value(), steps);
    Operand cell =
        steps.name("", component(lowering.operand(set.record(), steps), set.field().index()));
    return new Expr.Operation(
        Primitive.CELL_SET, List.of(cell, value), Type.UNIT, lowering.at(set.span()));
  }

  Expr tag(Typed.Tag tag, Steps steps) {
    return new Expr.Construct(
        TagTypes.constructor(lowering.type(tag.type()), tag.name()).orElseThrow(),
        lowering.operands(tag.parts(), steps));
  }

  List<Operand> components(Typed.Tuple tuple, Steps steps) {
    if (!tuple.leftToRight()) {
      return lowering.operands(tuple.components(), steps);
    }
    List<Operand> operands = new ArrayList<>();
    for (Typed component : tuple.components()) {
      operands.add(lowering.operand(component, steps));
    }
    return List.copyOf(operands);
  }

  static Expr tuple(List<Operand> components) {
    List<Type> types = new ArrayList<>();
    for (Operand component : components) {
      types.add(component.type());
    }
    return new Expr.Tuple(components, new Type.Tuple(List.copyOf(types)));
  }

  /** The part of a value that a part of a tuple, record, array or lazy pattern is for. */
  Expr part(Operand whole, TypedPattern pattern, int index, Span span, Steps steps) {
    if (pattern instanceof TypedPattern.Lazy lazy) {
      return new Calls(lowering).call(lazy.force(), List.of(whole), span, steps);
    }
    if (whole.type() instanceof Type.Array array) {
      return new Expr.Operation(
          Primitive.ARRAY_GET, List.of(whole, Constant.of(index)), array.element(), span);
    }
    return pattern instanceof TypedPattern.RecordOf record
        ? field(whole, record.type().fields().get(index), span, steps)
        : component(whole, index);
  }

  /** The value of a field, which is read now if it is mutable. */
  private Expr field(Operand record, TypeConstructor.Field field, Span span, Steps steps) {
    Expr component = component(record, field.index());
    return field.mutable()
        ? new Expr.Operation(
            Primitive.CELL_GET,
            List.of(steps.name("", component)),
            ((Type.Cell) component.type()).content(),
            lowering.at(span))
        : component;
  }

  /** A component of a tuple or a record. A reference is its own only component. */
  Expr component(Operand whole, int index) {
    if (whole.type() instanceof Type.Cell) {
      return whole;
    }
    if (whole.type() instanceof Variant recursive) {
      Variant.Constructor only = recursive.constructors().get(0);
      List<Variable> fields =
          only.fields().stream().map(type -> lowering.compilation().variable("", type)).toList();
      return new Expr.Switch(
          (Variable) whole,
          List.of(new Expr.Case(only, fields, fields.get(index))),
          Optional.empty(),
          fields.get(index).type());
    }
    return lowering.compilation().definitionOf(whole).orElse(whole) instanceof Expr.Tuple known
        ? known.components().get(index)
        : new Expr.Project((Variable) whole, index);
  }

  Expr construct(Typed.Construct construct, Steps steps) {
    lowering.at(construct.span());
    Variant.Constructor constructor =
        lowering.constructor(construct.constructor(), lowering.type(construct.type()));
    if (!construct.constructor().hasInlineRecord()) {
      List<Operand> fields = new ArrayList<>(lowering.operands(construct.arguments(), steps));
      if (construct.constructor().isLocal()) {
        fields.add(lowering.frame().stampOf(construct.constructor()));
      }
      return new Expr.Construct(constructor, List.copyOf(fields));
    }
    Expr record = lowering.lower(construct.arguments().get(0), steps);
    if (record instanceof Expr.Tuple built) {
      return new Expr.Construct(constructor, built.components());
    }
    Operand named = steps.name("", record);
    return new Expr.Construct(
        constructor,
        IntStream.range(0, constructor.fields().size())
            .mapToObj(i -> steps.name("", component(named, i)))
            .toList());
  }

  Expr elements(Typed.Elements all, Steps steps) {
    List<Operand> elements = lowering.operands(all.elements(), steps);
    Span span = lowering.at(all.span());
    Type type = lowering.type(all.type());
    if (!(type instanceof Variant list)) {
      return new Expr.Operation(Primitive.ARRAY_OF, elements, type, span);
    }
    Expr result = new Expr.Construct(list.constructors().get(0), List.of());
    for (int i = elements.size() - 1; i >= 0; i--) {
      result =
          new Expr.Construct(
              list.constructors().get(1), List.of(elements.get(i), steps.name("", result)));
    }
    return result;
  }

  Expr record(Typed.RecordOf record, Steps steps) {
    List<Operand> values = lowering.operands(record.fields(), steps);
    Span span = lowering.at(record.span());
    Type type = lowering.type(record.type());
    if (type instanceof Type.Cell) {
      return new Expr.Operation(Primitive.CELL_NEW, values, type, span);
    }
    List<Operand> components = new ArrayList<>();
    for (TypeConstructor.Field field : record.type().constructor().fields()) {
      Operand value = values.get(field.index());
      components.add(
          field.mutable()
              ? steps.bind(
                  field.name(),
                  new Expr.Operation(
                      Primitive.CELL_NEW, List.of(value), new Type.Cell(value.type()), span))
              : value);
    }
    return type instanceof Variant recursive
        ? new Expr.Construct(recursive.constructors().get(0), List.copyOf(components))
        : new Expr.Tuple(List.copyOf(components), (Type.Tuple) type);
  }
}
