package org.hochc.frontend.trusted.run.machine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.run.machine.Instruction.Addresses;
import org.hochc.frontend.trusted.run.machine.Instruction.Target;
import org.jspecify.annotations.Nullable;

/** Translates the core language to instructions, one routine at a time. */
final class Assembler {
  /** Stands for a destination where the value is the routine's result. */
  private static final int RETURNED = -1;

  /** Loops and shared arms of a match are functions, but their calls are not the user's. */
  private static final Set<String> MADE_BY_COMPILER = Set.of("for", "while", "arm");

  /** What the routines of a program share. */
  private static final class Shared {
    final Program program;
    final List<Value> globals = new ArrayList<>();
    final Map<Variable, Integer> globalAddresses = new HashMap<>();
    final Map<Constant, Integer> constants = new LinkedHashMap<>();

    /** Equal strings that are written in two places are not the same string. */
    final IdentityHashMap<Constant, Integer> strings = new IdentityHashMap<>();

    int sites;

    Shared(Program program) {
      this.program = program;
    }

    int global(Value initial) {
      globals.add(initial);
      return Address.of(Address.GLOBAL, globals.size() - 1);
    }
  }

  private final Shared shared;
  private final List<Instruction> code = new ArrayList<>();
  private final Map<Variable, Integer> locals = new HashMap<>();
  private final Map<Variable, Integer> captured = new LinkedHashMap<>();
  private int nextSlot;
  private int slots;

  private Assembler(Shared shared) {
    this.shared = shared;
  }

  static Code assemble(Program program) {
    Shared shared = new Shared(program);
    Assembler top = new Assembler(shared);
    for (Binding binding : program.bindings()) {
      top.binding(
          binding,
          variable ->
              shared.globalAddresses.computeIfAbsent(
                  variable, v -> shared.global(IntegerOperations.ZERO)));
    }
    top.expression(Constant.UNIT, RETURNED);
    return new Code(
        program,
        top.finish("", List.of(), new int[0]),
        shared.globals,
        shared.globalAddresses,
        List.copyOf(shared.constants.keySet()));
  }

  private Routine finish(String name, List<Variable> parameters, int[] captures) {
    shared.sites += code.size();
    return new Routine(name, parameters, code, slots, captures, shared.sites - code.size());
  }

  private Routine routine(String name, Expr.Lambda lambda) {
    Assembler inner = new Assembler(shared);
    lambda.parameters().forEach(inner::declare);
    inner.expression(lambda.body(), RETURNED);
    return inner.finish(
        MADE_BY_COMPILER.contains(name) || shared.program.inLibrary(lambda.span()) ? "" : name,
        lambda.parameters(),
        inner.captured.keySet().stream().mapToInt(this::address).toArray());
  }

  private void binding(Binding binding, ToIntFunction<Variable> declare) {
    switch (binding.kind()) {
      case LET -> let((Binding.Let) binding, declare);
      case REC -> rec((Binding.Rec) binding, declare);
    }
  }

  private void let(Binding.Let let, ToIntFunction<Variable> declare) {
    int to = declare.applyAsInt(let.variable());
    if (let.value() instanceof Expr.Lambda lambda) {
      code.add(close(to, let.variable().name(), lambda));
    } else {
      expression(let.value(), to);
    }
  }

  private void rec(Binding.Rec rec, ToIntFunction<Variable> declare) {
    Addresses to =
        new Addresses(rec.members().stream().map(Binding.Member::variable).mapToInt(declare));
    code.add(
        new Instruction.Close(
            to,
            rec.members().stream().map(m -> routine(m.variable().name(), m.lambda())).toList()));
  }

  /** Emits code that leaves the value at an address. The slots it uses are free again after it. */
  private void expression(Expr expr, int to) {
    int firstFree = nextSlot;
    switch (expr.kind()) {
      case VARIABLE, CONSTANT -> {
        int from = address((Operand) expr);
        code.add(to == RETURNED ? new Instruction.Return(from) : new Instruction.Move(to, from));
      }
      case BLOCK -> {
        Expr.Block block = (Expr.Block) expr;
        block.bindings().forEach(binding -> binding(binding, this::declare));
        expression(block.result(), to);
      }
      case APPLY -> call((Expr.Apply) expr, to);
      case IF -> conditional((Expr.If) expr, to);
      case SWITCH -> branches((Expr.Switch) expr, to);
      case TRY -> attempt((Expr.Try) expr, to);
      case RAISE -> {
        Expr.Raise raise = (Expr.Raise) expr;
        code.add(
            new Instruction.Raise(
                address(raise.exception()), raise.cause(), ownPlace(raise.span())));
      }
      case OPERATION -> straight(to, slot -> operation((Expr.Operation) expr, slot));
      case LAMBDA -> straight(to, slot -> close(slot, "<fun>", (Expr.Lambda) expr));
      case TUPLE ->
          straight(
              to,
              slot ->
                  new Instruction.Build(slot, null, addresses(((Expr.Tuple) expr).components())));
      case CONSTRUCT -> {
        Expr.Construct built = (Expr.Construct) expr;
        straight(
            to,
            slot -> new Instruction.Build(slot, built.constructor(), addresses(built.fields())));
      }
      case PROJECT -> {
        Expr.Project part = (Expr.Project) expr;
        straight(to, slot -> new Instruction.Project(slot, address(part.tuple()), part.index()));
      }
      case CALL_EXTERNAL -> {
        Expr.CallExternal call = (Expr.CallExternal) expr;
        straight(to, slot -> new Instruction.External(slot, call, addresses(call.arguments())));
      }
    }
    nextSlot = firstFree;
  }

  /** Emits an instruction that does not leave the routine, given where its value is to go. */
  private void straight(int to, IntFunction<Instruction> instruction) {
    int slot = to == RETURNED ? newSlot() : to;
    code.add(instruction.apply(slot));
    if (to == RETURNED) {
      code.add(new Instruction.Return(slot));
    }
  }

  private void call(Expr.Apply call, int to) {
    code.add(
        new Instruction.Call(
            to,
            address(call.function()),
            addresses(call.arguments()),
            to == RETURNED,
            ownPlace(call.span())));
  }

  private Instruction operation(Expr.Operation operation, int to) {
    List<Operand> operands = operation.operands();
    return operation.primitive() == Primitive.ARRAY_OF
        ? new Instruction.BuildArray(to, addresses(operands))
        : new Instruction.Operate(
            to,
            operation.primitive(),
            operand(operands, 0),
            operand(operands, 1),
            operand(operands, 2),
            ownPlace(operation.span()));
  }

  private Instruction close(int to, String name, Expr.Lambda lambda) {
    return new Instruction.Close(new Addresses(IntStream.of(to)), List.of(routine(name, lambda)));
  }

  private void conditional(Expr.If conditional, int to) {
    Target otherwise = new Target();
    Target end = new Target();
    code.add(new Instruction.JumpUnless(address(conditional.condition()), otherwise));
    arm(conditional.then(), to, end);
    place(otherwise);
    expression(conditional.otherwise(), to);
    place(end);
  }

  private void branches(Expr.Switch branching, int to) {
    Target otherwise = new Target();
    Target end = new Target();
    int constructors = ((Variant) branching.subject().type()).constructors().size();
    List<Target> targets = new ArrayList<>(Collections.nCopies(constructors, otherwise));
    int subject = address(branching.subject());
    code.add(new Instruction.Switch(subject, targets));
    int firstFree = nextSlot;
    for (Expr.Case branch : branching.cases()) {
      targets.set(branch.constructor().index(), place(new Target()));
      for (int i = 0; i < branch.fields().size(); i++) {
        code.add(new Instruction.Project(declare(branch.fields().get(i)), subject, i));
      }
      arm(branch.body(), to, end);
      nextSlot = firstFree;
    }
    place(otherwise);
    branching.otherwise().ifPresent(rest -> expression(rest, to));
    place(end);
  }

  private void attempt(Expr.Try attempt, int to) {
    Target handler = new Target();
    Target end = new Target();
    code.add(new Instruction.PushHandler(declare(attempt.exception()), handler));
    expression(attempt.body(), declare(attempt.result()));
    code.add(new Instruction.PopHandler());
    arm(attempt.returned(), to, end);
    place(handler);
    expression(attempt.handler(), to);
    place(end);
  }

  private void arm(Expr body, int to, Target end) {
    expression(body, to);
    if (to != RETURNED) {
      code.add(new Instruction.Jump(end));
    }
  }

  private Target place(Target target) {
    target.position = code.size();
    return target;
  }

  private @Nullable Span ownPlace(Span span) {
    return shared.program.inLibrary(span) ? null : span;
  }

  private int declare(Variable variable) {
    int slot = newSlot();
    locals.put(variable, slot);
    return slot;
  }

  private int newSlot() {
    slots = Math.max(slots, nextSlot + 1);
    return Address.of(Address.LOCAL, nextSlot++);
  }

  private int operand(List<Operand> operands, int index) {
    return address(index < operands.size() ? operands.get(index) : Constant.UNIT);
  }

  private Addresses addresses(List<Operand> operands) {
    return new Addresses(operands.stream().mapToInt(this::address));
  }

  private int address(Operand operand) {
    if (operand instanceof Constant constant) {
      int first = shared.constants.computeIfAbsent(constant, c -> shared.global(valueOf(c)));
      return constant instanceof Constant.Text
          ? shared.strings.computeIfAbsent(constant, c -> shared.global(valueOf(c)))
          : first;
    }
    Variable variable = (Variable) operand;
    Integer known = locals.getOrDefault(variable, shared.globalAddresses.get(variable));
    return known != null
        ? known
        : captured.computeIfAbsent(variable, v -> Address.of(Address.CAPTURED, captured.size()));
  }

  private static Value valueOf(Constant constant) {
    return switch (constant.type()) {
      case INT -> new Value.Small(((Constant.Int) constant).value().longValueExact());
      case BOOL -> IntegerOperations.of(((Constant.Bool) constant).value());
      case UNIT -> IntegerOperations.ZERO;
      case CHAR -> new Value.Small(((Constant.Char) constant).code());
      case STRING -> new Value.Text(((Constant.Text) constant).bytes());
      case FLOAT -> new Value.Real(((Constant.Real) constant).value());
    };
  }
}
