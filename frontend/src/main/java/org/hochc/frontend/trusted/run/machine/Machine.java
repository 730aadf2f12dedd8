package org.hochc.frontend.trusted.run.machine;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hochc.core.logic.Formula;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.run.machine.Continuation.ApplyTo;
import org.hochc.frontend.trusted.run.machine.Continuation.Finish;
import org.hochc.frontend.trusted.run.machine.Continuation.Resume;
import org.hochc.frontend.trusted.run.machine.Instruction.Addresses;
import org.hochc.frontend.trusted.run.machine.Value.Block;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program. Its frames are on the heap, so recursion is limited by the budget alone.
 * Running throws {@link Raised} if the program fails, and {@link Halt} if it cannot go on.
 */
public final class Machine {
  private static final Value[] NONE = {};
  private static final int FRAME_WORDS = 3;

  private record Handler(
      Activation frame, Instruction.PushHandler instruction, @Nullable Handler outer) {}

  private final Code code;
  private final Meter meter;
  private final PathCondition path;
  private final Choices choices;
  private final Primitives primitives;
  private final boolean traced;
  private final Value[] globals;
  private @Nullable Handler handler;
  private Value result = IntegerOperations.ZERO;

  /** The state of the stack when a foreign function was last called, for the calls it makes. */
  private long foreignWords;

  private @Nullable CallChain foreignCalls;

  /** Hears of each call, if the run is a search for one that recurs. */
  @Nullable Recurrence recurrence;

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

  public IntegerOperations integers() {
    return primitives.integers;
  }

  public Comparison comparison() {
    return primitives.comparison;
  }

  public void runTopLevel() {
    Span start = new Span(code.program.source(), 0, 0);
    run(
        new Activation(
            code.topLevel, new Value[code.topLevel.slots], NONE, new Finish(0), start, null));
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
            .filter(c -> c.isStandard("Assert_failure"))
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

  private Value run(@Nullable Activation first) {
    Activation frame = first;
    while (frame != null) {
      meter.spend(1);
      path.site = frame.routine.firstSite + frame.next;
      frame = execute(frame, frame.routine.code[frame.next++]);
    }
    return result;
  }

  /** Gives the frame to go on with, or null at the end. */
  private @Nullable Activation execute(Activation frame, Instruction instruction) {
    switch (instruction.kind()) {
      case OPERATE -> {
        return operate(frame, (Instruction.Operate) instruction);
      }
      case CALL -> {
        return call(frame, (Instruction.Call) instruction);
      }
      case RETURN -> {
        return deliver(load(frame, ((Instruction.Return) instruction).from()), frame.then);
      }
      case RAISE -> {
        Instruction.Raise raise = (Instruction.Raise) instruction;
        return raise(frame, (Block) load(frame, raise.exception()), raise.cause(), raise.span());
      }
      case JUMP -> frame.next = ((Instruction.Jump) instruction).target().position;
      case JUMP_UNLESS -> jumpUnless(frame, (Instruction.JumpUnless) instruction);
      case SWITCH -> branch(frame, (Instruction.Switch) instruction);
      case MOVE -> {
        Instruction.Move move = (Instruction.Move) instruction;
        store(frame, move.to(), load(frame, move.from()));
      }
      case PROJECT -> {
        Instruction.Project part = (Instruction.Project) instruction;
        store(frame, part.to(), ((Block) load(frame, part.from())).fields[part.index()]);
      }
      case BUILD -> {
        Instruction.Build build = (Instruction.Build) instruction;
        store(
            frame,
            build.to(),
            new Block(build.constructor(), allocate(frame, build.fields()), null));
      }
      case BUILD_ARRAY -> {
        Instruction.BuildArray build = (Instruction.BuildArray) instruction;
        Value[] elements = allocate(frame, build.elements());
        store(frame, build.to(), new Value.Array(new Value.Small(elements.length), elements));
      }
      case CLOSE -> close(frame, (Instruction.Close) instruction);
      case PUSH_HANDLER ->
          handler = new Handler(frame, (Instruction.PushHandler) instruction, handler);
      case POP_HANDLER -> handler = Objects.requireNonNull(handler).outer();
      case EXTERNAL -> {
        Instruction.External call = (Instruction.External) instruction;
        store(
            frame,
            call.to(),
            choices.external(call.call(), List.of(load(frame, call.arguments()))));
      }
    }
    return frame;
  }

  private Activation operate(Activation frame, Instruction.Operate op) {
    Value value =
        primitives.apply(
            op.primitive(), load(frame, op.x()), load(frame, op.y()), load(frame, op.z()));
    if (value == null) {
      return raise(frame, functionalValue(), Expr.Cause.CHECK, op.span());
    }
    store(frame, op.to(), value);
    return frame;
  }

  private @Nullable Activation call(Activation frame, Instruction.Call call) {
    Continuation then =
        call.tail()
            ? frame.then
            : new Resume(frame, call.to(), frame.then.words() + frame.slots.length + FRAME_WORDS);
    Span span = call.span();
    return enter(
        load(frame, call.function()),
        load(frame, call.arguments()),
        then,
        span == null ? frame.site : span,
        frame.calls);
  }

  private void jumpUnless(Activation frame, Instruction.JumpUnless jump) {
    Value.Int condition = (Value.Int) load(frame, jump.condition());
    if (condition instanceof Value.Open open
        ? !choices.either(open)
        : path.decide(condition, Formula.Rel.EQ, IntegerOperations.ZERO)) {
      frame.next = jump.target().position;
    }
  }

  private void branch(Activation frame, Instruction.Switch branch) {
    if (load(frame, branch.subject()) instanceof Value.Open open) {
      throw open.halt();
    }
    int constructor = path.inspect((Block) load(frame, branch.subject())).index();
    frame.next = branch.targets().get(constructor).position;
  }

  private void close(Activation frame, Instruction.Close close) {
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

  private @Nullable Activation enter(
      Value function, Value[] arguments, Continuation then, Span site, @Nullable CallChain calls) {
    return switch (function.kind()) {
      case PARTIAL -> {
        Value.Partial partial = (Value.Partial) function;
        Value[] all = Arrays.copyOf(partial.arguments, partial.arguments.length + arguments.length);
        System.arraycopy(arguments, 0, all, partial.arguments.length, arguments.length);
        yield enter(partial.function, all, then, site, calls);
      }
      case CLOSURE, FOREIGN -> supply((Value.Function) function, arguments, then, site, calls);
      case INT, REAL, TEXT, OPEN, BLOCK, CELL, ARRAY -> throw new AssertionError("not a function");
    };
  }

  private @Nullable Activation supply(
      Value.Function callee,
      Value[] arguments,
      Continuation then,
      Span site,
      @Nullable CallChain calls) {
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
    if (recurrence != null) {
      recurrence.note(callee, arguments, globals, then);
    }
    if (callee instanceof Value.Closure closure) {
      Routine routine = closure.routine;
      CallChain chain =
          traced && !routine.name.isEmpty() && !routine.isOfLibrary()
              ? CallChain.extend(calls, routine, arguments, site, meter.steps())
              : calls;
      return new Activation(
          routine, Arrays.copyOf(arguments, routine.slots), closure.captured, then, site, chain);
    }
    return callForeign((Value.Foreign) callee, arguments, then, calls);
  }

  private @Nullable Activation callForeign(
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

  private @Nullable Activation deliver(Value value, Continuation then) {
    return switch (then.kind()) {
      case RESUME -> {
        Resume resume = (Resume) then;
        store(resume.frame(), resume.to(), value);
        yield resume.frame();
      }
      case APPLY_TO -> {
        ApplyTo more = (ApplyTo) then;
        yield enter(value, more.arguments().toArray(NONE), more.then(), more.site(), more.calls());
      }
      case FINISH -> {
        result = value;
        yield null;
      }
    };
  }

  /** An exception that a handler or the library only passes on keeps the place it came from. */
  private Activation raise(
      Activation frame, Block exception, Expr.Cause cause, @Nullable Span span) {
    if (cause == Expr.Cause.ASSERTION && span != null) {
      meter.noteFalseAssertion(span);
    }
    Origin earlier = exception.origin;
    if (earlier == null
        || !(earlier.isPartOfValue() || cause == Expr.Cause.UNHANDLED || span == null)) {
      // The program can pass on an exception that was never raised, which is to raise it on
      // purpose.
      Expr.Cause first =
          cause == Expr.Cause.UNHANDLED && span != null ? Expr.Cause.DELIBERATE : cause;
      exception.origin = new Origin(span == null ? frame.site : span, first, frame.calls);
    }
    return unwind(exception);
  }

  private Activation unwind(Block exception) {
    Handler nearest = handler;
    if (nearest == null
        || Objects.requireNonNull(exception.origin).cause() == Expr.Cause.CONTRACT) {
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

  private Value[] allocate(Activation frame, Addresses parts) {
    meter.allocate(1L + parts.each.length);
    return load(frame, parts);
  }

  private Value[] load(Activation frame, Addresses addresses) {
    Value[] values = new Value[addresses.each.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = load(frame, addresses.each[i]);
    }
    return values;
  }

  private Value load(Activation frame, int address) {
    int kind = Address.kind(address);
    return (kind == Address.LOCAL ? frame.slots : kind == Address.GLOBAL ? globals : frame.captured)
        [Address.index(address)];
  }

  private void store(Activation frame, int address, Value value) {
    (Address.kind(address) == Address.LOCAL ? frame.slots : globals)[Address.index(address)] =
        value;
  }
}
