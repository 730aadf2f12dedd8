package org.hochc.frontend.run;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hochc.core.logic.Formula;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Variable;
import org.hochc.frontend.ir.Variant;
import org.hochc.frontend.run.Instruction.Addresses;
import org.hochc.frontend.run.Value.Block;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program. Its frames are on the heap, so recursion is limited by the budget alone.
 * Running throws {@link Raised} if the program fails, and {@link Halt} if it cannot go on.
 */
public final class Machine {
  private static final Value[] NONE = {};
  private static final int FRAME_WORDS = 3;

  /** A call in progress. */
  private static final class Frame {
    final Routine routine;
    final Value[] slots;
    final Value[] captured;
    final Continuation then;

    /** The latest call in the user's code, at which failures in the library are placed. */
    final Span site;

    final @Nullable CallChain calls;
    int next;

    Frame(
        Routine routine,
        Value[] slots,
        Value[] captured,
        Continuation then,
        Span site,
        @Nullable CallChain calls) {
      this.routine = routine;
      this.slots = slots;
      this.captured = captured;
      this.then = then;
      this.site = site;
      this.calls = calls;
    }
  }

  /** What becomes of a result. */
  private sealed interface Continuation {
    /** The size of the stack so far. */
    long words();
  }

  private record Finish(long words) implements Continuation {}

  private record Resume(Frame frame, int to, long words) implements Continuation {}

  private record ApplyTo(
      List<Value> arguments, Span site, @Nullable CallChain calls, Continuation then, long words)
      implements Continuation {}

  private record Handler(
      Frame frame, Instruction.PushHandler instruction, @Nullable Handler outer) {}

  private final Code code;
  private final Meter meter;
  private final PathCondition path;
  private final Choices choices;
  private final Primitives primitives;
  private final boolean traced;
  private final Value[] globals;
  private @Nullable Handler handler;
  private Value result = Integers.ZERO;

  /** The state of the stack when a foreign function was last called, for the calls it makes. */
  private long foreignWords;

  private @Nullable CallChain foreignCalls;

  /** A traced run is slower, and gives the calls that led to a failure. */
  public Machine(Code code, Choices choices, Meter meter, PathCondition path, boolean traced) {
    this.code = code;
    this.meter = meter;
    this.path = path;
    this.choices = choices;
    this.traced = traced;
    this.primitives = new Primitives(meter, path, choices);
    this.globals = code.globals.clone();
  }

  public Integers integers() {
    return primitives.integers;
  }

  public Comparison comparison() {
    return primitives.comparison;
  }

  public void runTopLevel() {
    Span start = new Span(code.program.source(), 0, 0);
    run(new Frame(code.topLevel, new Value[code.topLevel.slots], NONE, new Finish(0), start, null));
  }

  /** The value of a top-level variable. */
  public Value valueOf(Variable variable) {
    return globals[Address.index(Objects.requireNonNull(code.globalAddresses.get(variable)))];
  }

  /** Calls a function, as if from a place. A foreign function may do this while it is called. */
  public Value apply(Value function, List<Value> arguments, Span site) {
    Handler outer = handler;
    long words = foreignWords;
    CallChain calls = foreignCalls;
    handler = null;
    try {
      return run(enter(function, arguments.toArray(NONE), new Finish(words), site, calls));
    } finally {
      handler = outer;
      foreignWords = words;
      foreignCalls = calls;
    }
  }

  /** The failure of an assertion outside the program. */
  public Raised assertionFailure(Span span) {
    Variant exceptions = code.program.exceptions();
    Variant.Constructor constructor =
        exceptions.constructors().stream()
            .filter(c -> c.name().equals("Assert_failure"))
            .findFirst()
            .orElseGet(
                () ->
                    new Variant.Constructor(
                        exceptions,
                        exceptions.constructors().size(),
                        "Assert_failure",
                        List.of(),
                        List.of()));
    Block exception = new Block(constructor, NONE, null);
    exception.origin = new Origin(span, Expr.Cause.ASSERTION, foreignCalls);
    return new Raised(exception);
  }

  private Value run(@Nullable Frame first) {
    Frame frame = first;
    while (frame != null) {
      frame = execute(frame);
    }
    return result;
  }

  /** Runs a frame until control leaves it; gives the frame to go on with, or null at the end. */
  private @Nullable Frame execute(Frame frame) {
    Instruction[] instructions = frame.routine.code;
    while (true) {
      meter.spend(1);
      path.site = frame.routine.firstSite + frame.next;
      Instruction instruction = instructions[frame.next++];
      if (instruction instanceof Instruction.Operate op) {
        Value value =
            primitives.apply(
                op.primitive(), load(frame, op.x()), load(frame, op.y()), load(frame, op.z()));
        if (value == null) {
          return raise(frame, functionalValue(), Expr.Cause.CHECK, op.span());
        }
        store(frame, op.to(), value);
      } else if (instruction instanceof Instruction.JumpUnless jump) {
        if (path.decide((Value.Int) load(frame, jump.condition()), Formula.Rel.EQ, Integers.ZERO)) {
          frame.next = jump.target().position;
        }
      } else if (instruction instanceof Instruction.Call call) {
        Continuation then =
            call.tail()
                ? frame.then
                : new Resume(
                    frame, call.to(), frame.then.words() + frame.slots.length + FRAME_WORDS);
        Span span = call.span();
        return enter(
            load(frame, call.function()),
            load(frame, call.arguments()),
            then,
            span == null ? frame.site : span,
            frame.calls);
      } else if (instruction instanceof Instruction.Return leave) {
        return deliver(load(frame, leave.from()), frame.then);
      } else if (instruction instanceof Instruction.Raise raise) {
        return raise(frame, (Block) load(frame, raise.exception()), raise.cause(), raise.span());
      } else {
        step(frame, instruction);
      }
    }
  }

  private void step(Frame frame, Instruction instruction) {
    if (instruction instanceof Instruction.Move move) {
      store(frame, move.to(), load(frame, move.from()));
    } else if (instruction instanceof Instruction.Project project) {
      store(frame, project.to(), ((Block) load(frame, project.from())).fields[project.index()]);
    } else if (instruction instanceof Instruction.Jump jump) {
      frame.next = jump.target().position;
    } else if (instruction instanceof Instruction.Switch branch) {
      frame.next =
          branch
              .targets()
              .get(path.inspect((Block) load(frame, branch.subject())).index())
              .position;
    } else if (instruction instanceof Instruction.Build build) {
      store(
          frame, build.to(), new Block(build.constructor(), allocate(frame, build.fields()), null));
    } else if (instruction instanceof Instruction.Close close) {
      close(frame, close);
    } else if (instruction instanceof Instruction.BuildArray build) {
      Value[] elements = allocate(frame, build.elements());
      store(frame, build.to(), new Value.Array(new Value.Small(elements.length), elements));
    } else if (instruction instanceof Instruction.PushHandler push) {
      handler = new Handler(frame, push, handler);
    } else if (instruction instanceof Instruction.PopHandler) {
      handler = Objects.requireNonNull(handler).outer();
    } else if (instruction instanceof Instruction.External call) {
      store(
          frame, call.to(), choices.external(call.call(), List.of(load(frame, call.arguments()))));
    } else {
      throw new AssertionError(instruction);
    }
  }

  private void close(Frame frame, Instruction.Close close) {
    int[] to = close.to().each;
    for (int i = 0; i < to.length; i++) {
      store(frame, to[i], new Value.Closure(close.routines().get(i)));
    }
    for (int address : to) {
      Value.Closure closure = (Value.Closure) load(frame, address);
      meter.allocate(1L + closure.captured.length);
      for (int i = 0; i < closure.captured.length; i++) {
        closure.captured[i] = load(frame, closure.routine.captures[i]);
      }
    }
  }

  private @Nullable Frame enter(
      Value function, Value[] arguments, Continuation then, Span site, @Nullable CallChain calls) {
    if (function instanceof Value.Partial partial) {
      Value[] all = Arrays.copyOf(partial.arguments, partial.arguments.length + arguments.length);
      System.arraycopy(arguments, 0, all, partial.arguments.length, arguments.length);
      return enter(partial.function, all, then, site, calls);
    }
    Value.Function callee = (Value.Function) function;
    int arity = callee.arity();
    if (arguments.length < arity) {
      meter.allocate(1L + arguments.length);
      return deliver(new Value.Partial(callee, arguments), then);
    }
    if (arguments.length > arity) {
      List<Value> rest = List.of(arguments).subList(arity, arguments.length);
      return enter(
          callee,
          Arrays.copyOf(arguments, arity),
          new ApplyTo(rest, site, calls, then, then.words() + arguments.length + FRAME_WORDS),
          site,
          calls);
    }
    meter.stackReaches(then.words());
    if (callee instanceof Value.Closure closure) {
      Routine routine = closure.routine;
      CallChain chain =
          traced && !routine.name.isEmpty()
              ? CallChain.extend(calls, routine, arguments, site, meter.steps())
              : calls;
      return new Frame(
          routine, Arrays.copyOf(arguments, routine.slots), closure.captured, then, site, chain);
    }
    return callForeign((Value.Foreign) callee, arguments, then, calls);
  }

  private @Nullable Frame callForeign(
      Value.Foreign function, Value[] arguments, Continuation then, @Nullable CallChain calls) {
    foreignWords = then.words();
    foreignCalls = calls;
    Value value;
    try {
      value = function.call(List.of(arguments));
    } catch (Raised raised) {
      return unwind(raised.exception());
    }
    return deliver(value, then);
  }

  private @Nullable Frame deliver(Value value, Continuation then) {
    if (then instanceof Resume resume) {
      store(resume.frame(), resume.to(), value);
      return resume.frame();
    }
    if (then instanceof ApplyTo more) {
      return enter(value, more.arguments().toArray(NONE), more.then(), more.site(), more.calls());
    }
    result = value;
    return null;
  }

  /** An exception that a handler or the library only passes on keeps the place it came from. */
  private Frame raise(Frame frame, Block exception, Expr.Cause cause, @Nullable Span span) {
    Origin earlier = exception.origin;
    if (earlier == null
        || !(earlier.isPartOfValue() || cause == Expr.Cause.UNHANDLED || span == null)) {
      exception.origin = new Origin(span == null ? frame.site : span, cause, frame.calls);
    }
    return unwind(exception);
  }

  private Frame unwind(Block exception) {
    Handler nearest = handler;
    if (nearest == null) {
      throw new Raised(exception);
    }
    handler = nearest.outer();
    store(nearest.frame(), nearest.instruction().exception(), exception);
    nearest.frame().next = nearest.instruction().target().position;
    return nearest.frame();
  }

  private Block functionalValue() {
    Value[] message = {new Value.Text("compare: functional value")};
    return new Block(code.program.exceptions().constructors().get(0), message, null);
  }

  private Value[] allocate(Frame frame, Addresses parts) {
    meter.allocate(1L + parts.each.length);
    return load(frame, parts);
  }

  private Value[] load(Frame frame, Addresses addresses) {
    Value[] values = new Value[addresses.each.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = load(frame, addresses.each[i]);
    }
    return values;
  }

  private Value load(Frame frame, int address) {
    int kind = Address.kind(address);
    return (kind == Address.LOCAL ? frame.slots : kind == Address.GLOBAL ? globals : frame.captured)
        [Address.index(address)];
  }

  private void store(Frame frame, int address, Value value) {
    (Address.kind(address) == Address.LOCAL ? frame.slots : globals)[Address.index(address)] =
        value;
  }
}
