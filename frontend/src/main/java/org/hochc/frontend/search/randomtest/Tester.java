package org.hochc.frontend.search.randomtest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.equations.Outcome;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variant;

/** Evaluates forms at random values of their unknowns, which are the same in every run of hochc. */
public final class Tester {
  /** Told of each call that is evaluated. */
  public interface Observer {
    void called(Head.Call call, List<Sample> arguments, Sample result);
  }

  /** Ends an evaluation that is too long, or meets what samples cannot say. */
  private static final class Stuck extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Stuck() {
      super(null, null, false, false);
    }
  }

  private record Call(Head head, List<Sample> arguments) {}

  private static final int STEPS = 20_000;
  private static final int DEPTH = 200;

  private final Random random = new Random(1);
  private final Observer observer;
  private final Map<Form, Sample> chosen = new HashMap<>();
  private final Map<Call, Sample> results = new HashMap<>();
  private final Map<Type, List<Sample>> drawn = new HashMap<>();
  private int scale;
  private int steps;
  private int depth;
  private boolean impure;
  private long work;

  public Tester(Observer observer) {
    this.observer = observer;
  }

  /** Whether a truth value was never false in some trials, and was true in nearly all. */
  public boolean seemsTrue(Form claim, int trials) {
    int passed = 0;
    for (int i = 0; i < trials; i++) {
      Optional<Sample> value = trial(claim);
      if (value.isPresent() && !value.get().isTrue()) {
        return false;
      }
      passed += value.isPresent() ? 1 : 0;
    }
    return passed >= trials - trials / 30;
  }

  /** The value of a form at new values of its unknowns, unless the evaluation gets stuck. */
  public Optional<Sample> trial(Form form) {
    chosen.clear();
    drawn.clear();
    results.clear();
    scale = 1 + random.nextInt(8);
    steps = 0;
    depth = 0;
    impure = false;
    try {
      return Optional.of(evaluate(form, new HashMap<>()));
    } catch (Stuck e) {
      return Optional.empty();
    } finally {
      work += steps;
    }
  }

  /** The steps that all trials so far have taken. */
  public long work() {
    return work;
  }

  /**
   * A value for an unknown, which is now and then that of another, so that equalities get tried.
   */
  private Sample draw(Type type) {
    List<Sample> earlier = drawn.computeIfAbsent(type, key -> new ArrayList<>());
    Sample value =
        !earlier.isEmpty() && random.nextInt(4) == 0
            ? earlier.get(random.nextInt(earlier.size()))
            : any(type, scale);
    earlier.add(value);
    return value;
  }

  private Sample any(Type type, int room) {
    if (++steps > STEPS || room < -DEPTH) {
      throw new Stuck();
    }
    return switch (type.kind()) {
      case BASE ->
          switch ((Type.Base) type) {
            case INT -> Sample.of(random.nextInt(2 * scale + 1) - scale / 2);
            case BOOL -> Sample.of(random.nextBoolean());
            case CHAR -> Sample.of('a' + random.nextInt(3));
            case STRING ->
                new Sample(
                    0, Stream.generate(() -> any(Type.CHAR, 0)).limit(random.nextInt(3)).toList());
            case UNIT, FLOAT -> Sample.of(0);
          };
      case TUPLE -> new Sample(0, all(((Type.Tuple) type).components(), room));
      case ARROW, CELL -> Sample.of(0);
      case ARRAY -> new Sample(0, Collections.nCopies(random.nextInt(scale + 1), Sample.of(0)));
      case VARIANT -> anyOf((Variant) type, room);
    };
  }

  private Sample anyOf(Variant type, int room) {
    boolean grow = room > 0 && random.nextInt(6) > 0;
    List<Variant.Constructor> fitting =
        type.constructors().stream()
            .filter(
                c ->
                    c.fields().stream().anyMatch(f -> TypeContents.mentions(f, type::equals))
                        == grow)
            .toList();
    List<Variant.Constructor> pool = fitting.isEmpty() ? type.constructors() : fitting;
    if (pool.isEmpty()) {
      throw new Stuck();
    }
    Variant.Constructor constructor = pool.get(random.nextInt(pool.size()));
    long branches = constructor.fields().stream().filter(Variant.class::isInstance).count();
    return new Sample(
        constructor.index(),
        all(constructor.fields(), branches > 1 && room > 0 ? room / 2 : room - 1));
  }

  private List<Sample> all(List<Type> types, int room) {
    return types.stream().map(type -> any(type, room)).toList();
  }

  private Sample evaluate(Form form, Map<Form, Sample> frame) {
    Sample value = frame.get(form);
    if (value == null) {
      if (++steps > STEPS) {
        throw new Stuck();
      }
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
      // What an impure step gives inside a function is new at each call.
      case UNKNOWN, ABSENT, CLOSURE ->
          impure ? any(form.type(), scale) : chosen.computeIfAbsent(form, f -> draw(f.type()));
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
    return results.computeIfAbsent(new Call(head, arguments), call -> any(type, 0));
  }

  private static Sample part(Sample whole, long index) {
    if (index < 0 || index >= whole.parts().size()) {
      throw new Stuck();
    }
    return whole.parts().get((int) index);
  }

  private static Sample literal(Form form) {
    if (((Head.Literal) form.head()).constant() instanceof Constant.Text text) {
      return new Sample(0, text.bytes().chars().mapToObj(Sample::of).toList());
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
      observer.called(head, arguments, result);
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
        default -> throw new Stuck();
      };
    } catch (ArithmeticException e) {
      throw new Stuck();
    }
  }
}
