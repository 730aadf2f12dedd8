package org.hochc.frontend.trusted.encode.evaluate;

import java.util.List;
import java.util.function.Supplier;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.Loss;
import org.hochc.frontend.trusted.encode.data.Reference;
import org.hochc.frontend.trusted.encode.data.Text;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Naming;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.flow.Shape;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;

/** The meaning of literals and built-in operations. */
final class PrimitiveEncoder {
  private static final Term ZERO = Term.of(0);

  private final Flow flow;
  private final Layouts layouts;
  private final Exceptions exceptions;
  private final Wrapping wrapping;
  private final IntegerEncoder integers;
  private final Memory memory;
  private final StringReads characters = new StringReads();

  PrimitiveEncoder(
      Flow flow, Layouts layouts, Exceptions exceptions, Wrapping wrapping, boolean exactDivision) {
    this.flow = flow;
    this.layouts = layouts;
    this.exceptions = exceptions;
    this.wrapping = wrapping;
    integers = new IntegerEncoder(wrapping, exactDivision);
    memory = new Memory(flow, layouts);
  }

  Symbolic literal(Constant constant) {
    return switch (constant.type()) {
      case INT -> new Symbolic.Scalar(new Term.Num(((Constant.Int) constant).value()));
      case BOOL -> new Symbolic.Truth(Formula.of(((Constant.Bool) constant).value()));
      case CHAR -> new Symbolic.Scalar(Term.of(((Constant.Char) constant).code()));
      case UNIT -> Symbolic.UNIT;
      case STRING ->
          flow.inspectsStrings()
              ? characters.literal(((Constant.Text) constant).bytes())
              : Symbolic.UNKNOWN;
      case FLOAT -> Symbolic.UNKNOWN;
    };
  }

  Symbolic apply(Path path, Expr.Operation operation, List<Symbolic> values, Target target) {
    Primitive primitive = operation.primitive();
    return switch (primitive) {
      case ADD,
          SUBTRACT,
          MULTIPLY,
          DIVIDE,
          MODULO,
          BIT_AND,
          BIT_OR,
          BIT_XOR,
          SHIFT_LEFT,
          SHIFT_RIGHT,
          SHIFT_RIGHT_LOGICAL ->
          arithmetic(path, primitive, values.get(0), values.get(1), target);
      case NEGATE -> arithmetic(path, primitive, new Symbolic.Scalar(ZERO), values.get(0), target);
      case NOT -> new Symbolic.Truth(Formula.not(Symbolic.formula(values.get(0))));
      case EQUAL -> holds(path, Formula.Rel.EQ, operation, values);
      case NOT_EQUAL -> holds(path, Formula.Rel.NE, operation, values);
      case LESS -> holds(path, Formula.Rel.LT, operation, values);
      case LESS_EQUAL -> holds(path, Formula.Rel.LE, operation, values);
      case GREATER -> holds(path, Formula.Rel.GT, operation, values);
      case GREATER_EQUAL -> holds(path, Formula.Rel.GE, operation, values);
      case COMPARE ->
          ComparisonEncoder.compare(path, values.get(0), values.get(1), compared(path, operation));
      case SAME ->
          new Symbolic.Truth(
              ComparisonEncoder.same(
                  path, values.get(0), values.get(1), compared(path, operation)));
      case CELL_NEW, ARRAY_OF -> {
        Reference made = (Reference) target.layout();
        if (flow.publishesFromTheStart(operation.type())) {
          handOver(path, made.region(), values.get(0));
        }
        yield memory.allocate(path, operation, made, Term.of(values.size()), values);
      }
      case ARRAY_MAKE ->
          memory.allocate(
              path,
              operation,
              (Reference) target.layout(),
              Symbolic.term(values.get(0)),
              values.subList(1, 2));
      case CELL_GET, ARRAY_GET ->
          memory.read(
              path,
              values.get(0),
              reference(operation),
              primitive == Primitive.CELL_GET ? ZERO : Symbolic.term(values.get(1)),
              target);
      case CELL_SET, ARRAY_SET -> {
        publish(path, operation, values.get(values.size() - 1));
        memory.write(
            path,
            values.get(0),
            reference(operation),
            primitive == Primitive.CELL_SET ? ZERO : Symbolic.term(values.get(1)),
            values.get(values.size() - 1));
        yield Symbolic.UNIT;
      }
      case ARRAY_LENGTH ->
          new Symbolic.Scalar(
              wrapping.length(path, length(values.get(0)), Reference.LONGEST_ARRAY));
      case STRING_LENGTH ->
          new Symbolic.Scalar(
              wrapping.length(path, length(values.get(0)), Wrapping.LONGEST_STRING));
      case CHAR_CODE, CHAR_OF_CODE -> values.get(0);
      case STRING_GET ->
          new Symbolic.Scalar(characters.read(path, values.get(0), Symbolic.term(values.get(1))));
      case STRING_CONCAT -> {
        Symbolic joined =
            text(
                path,
                target,
                () -> wrapping.joined(length(values.get(0)).plus(length(values.get(1)))));
        if (joined instanceof Packed) {
          characters.concatenation(path, joined, (Packed) values.get(0), (Packed) values.get(1));
        }
        yield joined;
      }
      case STRING_MAKE -> text(path, target, () -> Symbolic.term(values.get(0)));
      case STRING_SUB -> {
        Symbolic part = text(path, target, () -> Symbolic.term(values.get(2)));
        if (part instanceof Packed) {
          characters.substring(path, part, (Packed) values.get(0), Symbolic.term(values.get(1)));
        }
        yield part;
      }
      case STRING_OF_INT ->
          text(
              path,
              target,
              () -> length(target.layout().any(path, target.name())).plus(Term.of(1)));
      case RANDOM_INT ->
          new Symbolic.Scalar(Arithmetic.random(path, Symbolic.term(values.get(0)), target.name()));
      default -> anyResult(path, operation, target);
    };
  }

  /** Any value of its type is sound only for a primitive that neither raises nor touches memory. */
  private static Symbolic anyResult(Path path, Expr.Operation operation, Target target) {
    if (!SideEffect.atMost(
        operation, SideEffect.CHOOSES, SideEffect.UNSPECIFIED, SideEffect.ENDS_RUN)) {
      throw new IllegalStateException(operation.primitive() + " has effects and no encoding");
    }
    return target.layout().any(path, target.name());
  }

  private Symbolic arithmetic(
      Path path, Primitive primitive, Symbolic x, Symbolic y, Target target) {
    if (integers.losesDetail(primitive, y)) {
      layouts.lose(Loss.CALLS);
    }
    return new Symbolic.Scalar(integers.apply(path, primitive, x, y, target.name()));
  }

  private Symbolic holds(
      Path path, Formula.Rel rel, Expr.Operation operation, List<Symbolic> values) {
    if (operation.operands().get(0).type().equals(Type.INT)) {
      values.forEach(value -> wrapping.operand(path, value));
    } else if (operation.operands().get(0).type().equals(Type.STRING)) {
      values.forEach(value -> characters.compared(path, value));
    }
    return new Symbolic.Truth(
        ComparisonEncoder.holds(
            path, rel, values.get(0), values.get(1), compared(path, operation)));
  }

  /** The layout of what a comparison compares, after the failure that meeting a function causes. */
  private Layout compared(Path path, Expr.Operation operation) {
    if (SideEffect.RAISES.isIn(operation)) {
      Path raising = path.branch();
      Variant.Constructor invalid = flow.program().exceptions().constructors().get(0);
      Symbolic message = layouts.fields(flow.exceptions(), invalid).any(raising, "message");
      exceptions.raise(
          raising,
          new Symbolic.Built(invalid, Symbolic.partsOf(message)),
          Expr.Cause.CHECK,
          operation.span());
      path.keepExits(raising);
    }
    return layouts.of(operation.operands().get(0));
  }

  /** A function stored where the outside can see it may be called on anything, at any time. */
  private void publish(Path path, Expr.Operation write, Symbolic value) {
    Shape region = reference(write).region();
    if (flow.publishes(region)) {
      handOver(path, region, value);
    }
  }

  private void handOver(Path path, Shape region, Symbolic content) {
    new Contract(exceptions, flow).handOver(path, layouts.of(region.part(0)), content);
  }

  private Reference reference(Expr.Operation operation) {
    return (Reference) layouts.of(operation.operands().get(0));
  }

  private static Term length(Symbolic value) {
    return ((Packed) value).lastTerm();
  }

  /** Any string of a length. */
  private static Symbolic text(Path path, Target target, Supplier<Term> length) {
    return target.layout() instanceof Text
        ? Packed.of(List.of(Var.integer(target.name()), Naming.small(path, length.get(), "length")))
        : Symbolic.UNKNOWN;
  }
}
