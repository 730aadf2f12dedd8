package org.hochc.frontend.search.randomtest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.equations.Outcome;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Type;

/** Evaluates forms at one choice of values for their unknowns, within a budget of steps. */
public final class FormEvaluator {
  /** Gives the values that the equations leave open. Each method may throw {@link Stuck}. */
  public interface Unknowns {
    /** The value of an unknown; {@code impure} if it is inside a function that is not exact. */
    Sample unknown(Form form, boolean impure);

    /** A value for a field that its constructor does not have. */
    Sample arbitrary(Type type);

    /** Hears of each call that is evaluated. */
    default void called(Head.Call call, List<Sample> arguments, Sample result) {}
  }

  /** Ends an evaluation that is too long, or meets what samples cannot say. */
  public static final class Stuck extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Stuck() {
      super(null, null, false, false);
    }
  }

  private record Call(Head head, List<Sample> arguments) {}

  private static final int STEPS = 20_000;
  private static final int DEPTH = 200;

  private final Unknowns unknowns;
  private final Map<Form, Sample> outermost = new HashMap<>();
  private final Map<Call, Sample> results = new HashMap<>();
  private int steps;
  private int depth;
  private boolean impure;

  public FormEvaluator(Unknowns unknowns) {
    this.unknowns = unknowns;
  }

  /** The value of a form, unless the evaluation gets stuck. */
  public Optional<Sample> valueOf(Form form) {
    depth = 0;
    impure = false;
    try {
      return Optional.of(evaluate(form, outermost));
    } catch (Stuck e) {
      return Optional.empty();
    }
  }

  int steps() {
    return steps;
  }

  void step() {
    if (++steps > STEPS) {
      throw new Stuck();
    }
  }

  private Sample evaluate(Form form, Map<Form, Sample> frame) {
    Sample value = frame.get(form);
    if (value == null) {
      step();
      value = compute(form, frame);
      frame.put(form, value);
    }
    return value;
  }

  private Sample compute(Form form, Map<Form, Sample> frame) {
    Head head = form.head();
    List<Sample> arguments = new ArrayList<>();
    for (Form argument : head instanceof Head.If ? List.of(form.argument(0)) : form.arguments()) {
      arguments.add(evaluate(argument, frame));
    }
    return switch (head.kind()) {
      case UNKNOWN, ABSENT, CLOSURE -> unknowns.unknown(form, impure);
      case LITERAL -> literal(form);
      case OPERATION -> operate((Head.Operation) head, arguments);
      case IF -> evaluate(form.argument(arguments.get(0).isTrue() ? 1 : 2), frame);
      case TUPLE -> new Sample(0, arguments);
      case PROJECT -> part(arguments.get(0), ((Head.Project) head).index());
      case CONSTRUCT -> new Sample(((Head.Construct) head).constructor().index(), arguments);
      case IS -> Sample.of(arguments.get(0).number() == ((Head.Is) head).constructor().index());
      case SELECT -> {
        Head.Select select = (Head.Select) head;
        yield arguments.get(0).number() == select.constructor().index()
            ? part(arguments.get(0), select.index())
            : arbitrary(head, arguments, form.type());
      }
      case CALL -> call((Head.Call) head, arguments);
    };
  }

  /** Some value that is the same throughout a trial. */
  private Sample arbitrary(Head head, List<Sample> arguments, Type type) {
    return results.computeIfAbsent(new Call(head, arguments), call -> unknowns.arbitrary(type));
  }

  private static Sample part(Sample whole, long index) {
    if (index < 0 || index >= whole.parts().size()) {
      throw new Stuck();
    }
    return whole.parts().get((int) index);
  }

  private static Sample literal(Form form) {
    if (((Head.Literal) form.head()).constant() instanceof Constant.Text text) {
      return Sample.of(text.bytes());
    }
    return Forms.numberIn(form).map(n -> Sample.of(n.longValue())).orElse(Sample.of(form.is(true)));
  }

  private Sample call(Head.Call head, List<Sample> arguments) {
    Call call = new Call(head, arguments);
    Sample result = results.get(call);
    if (result == null) {
      steps += arguments.stream().mapToInt(Sample::size).sum() / 8;
      if (++depth > DEPTH) {
        throw new Stuck();
      }
      Map<Form, Sample> frame = new HashMap<>();
      for (int i = 0; i < arguments.size(); i++) {
        frame.put(head.function().parameters().get(i), arguments.get(i));
      }
      Outcome outcome = head.function().body().outcome();
      boolean outer = impure;
      impure = !head.function().body().exact();
      result = evaluate(outcome.of(head.aspect()), frame);
      impure = outer;
      depth--;
      results.put(call, result);
      unknowns.called(head, arguments, result);
    }
    return result;
  }

  private static Sample operate(Head.Operation operation, List<Sample> operands) {
    Sample a = operands.get(0);
    Sample b = operands.get(operands.size() - 1);
    try {
      return switch (operation.primitive()) {
        case ADD -> Sample.of(Math.addExact(a.number(), b.number()));
        case SUBTRACT -> Sample.of(Math.subtractExact(a.number(), b.number()));
        case MULTIPLY -> Sample.of(Math.multiplyExact(a.number(), b.number()));
        case DIVIDE -> Sample.of(a.number() / b.number());
        case MODULO -> Sample.of(a.number() % b.number());
        case BIT_AND -> Sample.of(a.number() & b.number());
        case BIT_OR -> Sample.of(a.number() | b.number());
        case BIT_XOR -> Sample.of(a.number() ^ b.number());
        case EQUAL -> Sample.of(a.equals(b));
        case LESS -> Sample.of(a.compareTo(b) < 0);
        case CHAR_CODE, CHAR_OF_CODE -> a;
        case ARRAY_LENGTH, STRING_LENGTH -> Sample.of(a.parts().size());
        case STRING_GET -> part(a, b.number());
        case STRING_CONCAT ->
            new Sample(0, Stream.concat(a.parts().stream(), b.parts().stream()).toList());
        case STRING_SUB ->
            new Sample(
                0,
                LongStream.range(0, b.number())
                    .mapToObj(i -> part(a, operands.get(1).number() + i))
                    .toList());
        case STRING_OF_INT -> Sample.of(Long.toString(a.number()));
        default -> throw new Stuck();
      };
    } catch (ArithmeticException e) {
      throw new Stuck();
    }
  }
}
