package org.hochc.frontend.trusted.run.caller;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.StandIn;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.DrawLayout;
import org.hochc.frontend.trusted.run.inputs.Picker;
import org.hochc.frontend.trusted.run.inputs.Picker.Role;
import org.hochc.frontend.trusted.run.machine.Halt;
import org.hochc.frontend.trusted.run.machine.IntegerOperations;
import org.hochc.frontend.trusted.run.machine.Meter;
import org.hochc.frontend.trusted.run.machine.PathCondition;
import org.hochc.frontend.trusted.run.machine.Value;
import org.hochc.frontend.trusted.run.machine.ValueText;

/** Makes the values of one run from its draws, and afterwards writes them as OCaml. */
final class Inputs {
  private static final long MAX_INT = (1L << 62) - 1;
  private static final int WORDS_PER_DRAW = 16;
  private static final int MOST_ALIASES = 4;

  private record Shareable(Value value, Type type) {}

  private final Testbed testbed;
  private final Picker picker;
  private final Meter meter;
  private final PathCondition path;
  private final boolean symbolic;
  private final Holdings holdings;
  private final BiFunction<Type.Arrow, Draw, Value> functions;
  private final Map<Var, Draw> variables = new LinkedHashMap<>();
  private final List<Runnable> resets = new ArrayList<>();
  private final List<Shareable> shareable = new ArrayList<>();
  private final IdentityHashMap<Value, String> shared = new IdentityHashMap<>();
  private final IdentityHashMap<Value, LibraryValue> ofLibrary = new IdentityHashMap<>();
  private boolean sharing;

  Inputs(
      Testbed testbed,
      Picker picker,
      Meter meter,
      PathCondition path,
      boolean symbolic,
      Holdings holdings,
      BiFunction<Type.Arrow, Draw, Value> functions) {
    this.testbed = testbed;
    this.picker = picker;
    this.meter = meter;
    this.path = path;
    this.symbolic = symbolic;
    this.holdings = holdings;
    this.functions = functions;
  }

  Holdings holdings() {
    return holdings;
  }

  /** The draw behind each variable of a symbolic run. */
  Map<Var, Draw> variables() {
    return variables;
  }

  /** Whether the mutable values made from now on may be ones made before. */
  void setSharing(boolean allowed) {
    sharing = allowed;
  }

  Value value(Type type, Draw draw) {
    return switch (type.kind()) {
      case BASE -> base((Type.Base) type, draw);
      case ARROW -> functions.apply((Type.Arrow) type, draw);
      case VARIANT ->
          testbed.program().exported().isAbstract(type)
              ? abstractValue((Variant) type, draw)
              : shareable(type, draw, own -> constructed((Variant) type, own));
      case TUPLE -> shareable(type, draw, own -> tuple((Type.Tuple) type, own));
      case CELL -> shareable(type, draw, own -> cell(value(((Type.Cell) type).content(), own)));
      case ARRAY -> shareable(type, draw, own -> array((Type.Array) type, own));
    };
  }

  /** A caller can make some abstract values of the library, and none of the program. */
  private Value abstractValue(Variant type, Draw draw) {
    Interface outside = testbed.program().exported();
    Optional<LibraryValue> kind = LibraryValue.of(type, outside);
    if (kind.isEmpty()
        || (!holdings.ofType(type::equals).isEmpty()
            && choose(draw.child(1), Role.ALTERNATIVE, 1) == 0)) {
      return held(type, draw);
    }
    Value value = kind.get().make(type, outside.representationOf(type), this, draw.child(0));
    ofLibrary.put(value, kind.get());
    return value;
  }

  /** One of the abstract values that the program has given out. */
  private Value held(Type type, Draw draw) {
    List<Destructuring.Part> all = holdings.ofType(type::equals);
    int index = choose(draw, Role.UNUSUAL, Math.max(0, all.size() - 1));
    if (all.isEmpty()) {
      throw new Halt(Halt.Reason.NO_INPUT, "an abstract value that nothing has given out");
    }
    return holdings.pass(all.get(index));
  }

  /** Notes that a real caller could do more here than we try, so that these runs are not all. */
  void leaveOpen() {
    fill(new Draw(), Role.UNUSUAL, 0, 0);
  }

  /** The references among the arguments, which the functions among them can name too. */
  List<Destructuring.Part> givenReferences() {
    return shareable.stream()
        .filter(
            input -> input.type() instanceof Type.Cell cell && DrawLayout.isPlain(cell.content()))
        .limit(MOST_ALIASES)
        .map(
            input ->
                new Destructuring.Part(input.value(), input.type(), () -> share(input.value())))
        .toList();
  }

  private String share(Value value) {
    return shared.computeIfAbsent(value, key -> "shared" + (shared.size() + 1));
  }

  /** A new value, or if it is mutable perhaps one that was made before. */
  private Value shareable(Type type, Draw draw, Function<Draw, Value> maker) {
    if (!DrawLayout.isShareable(type)) {
      return maker.apply(draw);
    }
    List<Destructuring.Part> held =
        holdings.ofType(type::equals).stream().limit(MOST_ALIASES).toList();
    List<Shareable> candidates =
        sharing
            ? shareable.stream().filter(s -> s.type().equals(type)).limit(MOST_ALIASES).toList()
            : List.of();
    int alias = choose(draw.child(DrawLayout.ALIAS), Role.UNUSUAL, candidates.size() + held.size());
    if (alias > candidates.size()) {
      return holdings.pass(held.get(alias - candidates.size() - 1));
    }
    if (alias > 0) {
      Value value = candidates.get(alias - 1).value();
      share(value);
      return value;
    }
    Value value = maker.apply(draw.child(DrawLayout.CONTENT));
    if (sharing) {
      shareable.add(new Shareable(value, type));
    }
    return value;
  }

  private Value base(Type.Base type, Draw draw) {
    return switch (type) {
      case INT -> number(draw, Role.INTEGER, -MAX_INT - 1, MAX_INT);
      case BOOL -> number(draw, Role.ALTERNATIVE, 0, 1);
      case UNIT -> IntegerOperations.ZERO;
      case CHAR -> character(draw);
      case STRING -> string(draw);
      case FLOAT -> {
        List<Double> floats = testbed.literals().floats();
        yield new Value.Real(floats.get((int) fill(draw, Role.FLOAT, 0, floats.size() - 1)));
      }
    };
  }

  private Value string(Draw draw) {
    if (!draw.isSet()) {
      picker
          .text()
          .ifPresent(
              text -> {
                draw.set(text.length());
                for (int i = 0; i < text.length(); i++) {
                  DrawLayout.resize(Type.CHAR, draw.child(i), text.charAt(i));
                }
              });
    }
    Value.Int length = number(draw, Role.LENGTH, 0, DrawLayout.MAX_LENGTH);
    return Value.Text.of(
        length,
        IntStream.range(0, (int) draw.value()).mapToObj(i -> character(draw.child(i))).toList());
  }

  private Value.Int character(Draw draw) {
    Value.Int offset = number(draw, Role.CHARACTER, -'a', 255 - 'a');
    Linear a = Linear.of(BigInteger.valueOf('a'));
    return offset instanceof Value.Tracked
        ? new Value.Tracked(offset.exact().add(a.constant()), offset.sum().plus(a))
        : new Value.Small(draw.value() + 'a');
  }

  private Value tuple(Type.Tuple type, Draw draw) {
    return Value.Block.tuple(
        fields(
            type.components(),
            type.record().map(Type.RecordNames::fields).orElse(List.of()),
            draw));
  }

  private Value array(Type.Array type, Draw draw) {
    Value.Int length = number(draw, Role.LENGTH, 0, DrawLayout.MAX_LENGTH);
    List<Value> elements =
        fields(Collections.nCopies((int) draw.value(), type.element()), List.of(), draw);
    Value.Array array = new Value.Array(length, elements);
    resets.add(() -> array.reset(elements));
    return array;
  }

  private Value constructed(Variant type, Draw draw) {
    DrawLayout.Alternatives alternatives = testbed.layout().of(type);
    if (alternatives.constructors().isEmpty()) {
      throw new Halt(Halt.Reason.NO_INPUT, "a type without finite values");
    }
    if (!draw.isSet() && DrawLayout.isList(type)) {
      DrawLayout.resize(type, draw, picker.pick(Role.LENGTH, 0, DrawLayout.MAX_LENGTH));
    }
    Value.Int selector =
        number(
            draw,
            alternatives.endless() ? Role.GROWTH : Role.ALTERNATIVE,
            0,
            alternatives.constructors().size() - 1);
    Variant.Constructor constructor = alternatives.constructors().get((int) draw.value());
    return Value.Block.chosen(
        constructor,
        StandIn.of(type)
            .flatMap(kind -> standInFields(kind, draw))
            .orElseGet(() -> fields(constructor.fields(), constructor.labels(), draw)),
        selector);
  }

  /** The fields of the library's types, where they are not just any values of their own. */
  private Optional<List<Value>> standInFields(StandIn kind, Draw draw) {
    return switch (kind) {
      case INT32 ->
          Optional.of(List.of(within(draw.child(0), Integer.MIN_VALUE, Integer.MAX_VALUE)));
      case INT64 ->
          Optional.of(
              List.of(
                  within(draw.child(0), Integer.MIN_VALUE, Integer.MAX_VALUE),
                  within(draw.child(1), 0, (1L << Integer.SIZE) - 1)));
      case UCHAR -> Optional.of(List.of(scalar(draw.child(0))));
      // It is the bytes that may be shared, since OCaml has no name for their array.
      case BYTES -> Optional.of(List.of(array(new Type.Array(Type.CHAR), draw.child(0))));
      case NATIVEINT, ATOMIC, STACK, QUEUE, BUFFER, TABLE, OTHER -> Optional.empty();
    };
  }

  private Value scalar(Draw draw) {
    Value code = within(draw, 0, Character.MAX_CODE_POINT);
    if (draw.value() >= Character.MIN_SURROGATE && draw.value() <= Character.MAX_SURROGATE) {
      throw new Halt(Halt.Reason.NO_INPUT, "a surrogate, which is no Uchar.t");
    }
    return code;
  }

  private Value within(Draw draw, long low, long high) {
    return number(draw, Role.INTEGER, low, high);
  }

  private List<Value> fields(List<Type> types, List<Type.Field> labels, Draw draw) {
    List<Value> fields = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      Value field = value(DrawLayout.fieldType(types, labels, i), draw.child(i));
      fields.add(DrawLayout.isMutable(labels, i) ? cell(field) : field);
    }
    return fields;
  }

  Value cell(Value content) {
    // The program might hold this cell under another name too, so trying each content is no proof.
    leaveOpen();
    Value.Cell cell = new Value.Cell(content);
    resets.add(() -> cell.set(content));
    return cell;
  }

  /** The result of {@code Random.int bound}. */
  Value.Int below(Value.Int bound, Draw draw) {
    long high = bound.exact().min(BigInteger.valueOf(MAX_INT)).longValue() - 1;
    Value.Int value = track(draw, fill(draw, Role.BOUNDED, 0, high));
    if (symbolic) {
      path.assume(value, Formula.Rel.GE, IntegerOperations.ZERO);
      path.assume(value, Formula.Rel.LT, bound);
    }
    return value;
  }

  /** A number from zero to {@code high} that decides what the inputs do. */
  int choose(Draw draw, Role role, int high) {
    return path.pin(number(draw, role, 0, high)).intValueExact();
  }

  /** The same, but a symbolic run does not go on to try the other numbers. */
  int pick(Draw draw, Role role, int high) {
    return (int) fill(draw, role, 0, high);
  }

  private Value.Int number(Draw draw, Role role, long low, long high) {
    long value = fill(draw, role, low, high);
    if (!symbolic || low == high) {
      return new Value.Small(value);
    }
    Value.Int number = track(draw, value);
    if (role != Role.INTEGER) {
      path.assume(number, Formula.Rel.GE, new Value.Small(low));
      path.assume(number, Formula.Rel.LE, new Value.Small(high));
    }
    return number;
  }

  private Value.Int track(Draw draw, long value) {
    if (!symbolic || path.isFull()) {
      return new Value.Small(value);
    }
    Var variable = Var.integer("input");
    variables.put(variable, draw);
    return path.input(variable, BigInteger.valueOf(value));
  }

  private long fill(Draw draw, Role role, long low, long high) {
    meter.allocate(WORDS_PER_DRAW);
    long value = draw.isSet() ? draw.value() : picker.pick(role, low, high);
    draw.set(Math.max(low, Math.min(high, value)));
    return draw.value();
  }

  /** Undoes what the run did to its inputs, so that they print as they were given. */
  void reset() {
    resets.forEach(Runnable::run);
  }

  ValueText printer() {
    return ValueText.full(this::special, this::stdlib);
  }

  /** Definitions, each ending in {@code in}, of the values that are given more than once. */
  String sharedDefinitions() {
    StringBuilder text = new StringBuilder();
    for (Shareable input : shareable) {
      String name = shared.get(input.value());
      if (name != null) {
        ValueText printer =
            ValueText.full(
                (value, type) ->
                    name.equals(shared.get(value)) ? Optional.empty() : special(value, type),
                this::stdlib);
        text.append("let ")
            .append(name)
            .append(" = ")
            .append(printer.source(input.value(), input.type()))
            .append(" in ");
      }
    }
    return text.toString();
  }

  private String stdlib() {
    return StdlibPath.in(testbed.program());
  }

  private Optional<String> special(Value value, Type type) {

    return holdings
        .nameOf(value, type)
        .or(
            () ->
                Optional.ofNullable(ofLibrary.get(value))
                    .map(kind -> kind.text((Value.Block) value, stdlib(), printer())))
        .or(
            () ->
                value instanceof MadeFunction function
                    ? Optional.of(function.text())
                    : Optional.ofNullable(shared.get(value)));
  }
}
