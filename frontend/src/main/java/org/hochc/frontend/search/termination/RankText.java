package org.hochc.frontend.search.termination;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.harness.BoundValues;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.ConstantText;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.StandIn;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.termination.RankTerm;
import org.hochc.frontend.trusted.termination.Recursion;

/** Writes ranks as OCaml, in the program's own names. */
final class RankText {
  /** How tightly a piece of text binds. */
  private enum Level {
    CONDITIONAL,
    COMPARISON,
    SUM,
    PRODUCT,
    APPLICATION,
    ATOM
  }

  private record Text(String code, Level level) {
    String at(Level least) {
      return level.compareTo(least) < 0 ? "(" + code + ")" : code;
    }
  }

  private static final Map<Primitive, String> SYMBOLS =
      Map.of(
          Primitive.ADD,
          "+",
          Primitive.SUBTRACT,
          "-",
          Primitive.MULTIPLY,
          "*",
          Primitive.EQUAL,
          "=",
          Primitive.NOT_EQUAL,
          "<>",
          Primitive.LESS,
          "<",
          Primitive.LESS_EQUAL,
          "<=",
          Primitive.GREATER,
          ">",
          Primitive.GREATER_EQUAL,
          ">=");

  private static final Map<Primitive, String> FUNCTIONS =
      Map.of(
          Primitive.ARRAY_LENGTH,
          "Array.length",
          Primitive.STRING_LENGTH,
          "String.length",
          Primitive.CHAR_CODE,
          "Char.code");

  private static final Map<StandIn, String> LENGTHS =
      Map.of(
          StandIn.QUEUE,
          "Queue.length",
          StandIn.STACK,
          "Stack.length",
          StandIn.TABLE,
          "Hashtbl.length",
          StandIn.BUFFER,
          "Buffer.length",
          StandIn.BYTES,
          "Bytes.length");

  private final BoundValues definitions;
  private final List<Variable> parameters;

  /** The cells that the code uses directly, and the user knows only as fields of records. */
  private final Map<Operand, RankTerm> fields = new HashMap<>();

  RankText(BoundValues definitions, Recursion recursion, Binding.Member member) {
    for (Variable whole :
        recursion.scope().filter(variable -> !variable.name().isEmpty()).toList()) {
      if (definitions.of(whole) instanceof Expr.Tuple built) {
        for (int i = 0; i < built.components().size(); i++) {
          RankTerm.Component part = new RankTerm.Component(new RankTerm.Read(whole), i);
          if (fieldOf(part).filter(Type.Field::mutable).isPresent()) {
            fields.put(built.components().get(i), part);
          }
        }
      }
    }
    this.definitions = definitions;
    this.parameters = member.lambda().parameters();
  }

  /** The operator of a primitive, or the function of the library, by which a rank names it. */
  static Optional<Primitive> primitiveNamed(String name) {
    return Stream.of(SYMBOLS, FUNCTIONS)
        .flatMap(names -> names.entrySet().stream())
        .filter(entry -> entry.getValue().equals(name))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** The function of the library that gives the length of a type's values. */
  static Optional<String> lengthOf(Type type) {
    return type instanceof Variant variant && variant.style() == Variant.Style.LIST
        ? Optional.of("List.length")
        : StandIn.of(type).flatMap(kind -> Optional.ofNullable(LENGTHS.get(kind)));
  }

  /** A tuple, unless there is one component. */
  String of(List<RankTerm> rank) {
    return rank.size() == 1
        ? of(rank.get(0)).code()
        : rank.stream()
            .map(term -> of(term).at(Level.COMPARISON))
            .collect(Collectors.joining(", ", "(", ")"));
  }

  private Text of(RankTerm term) {
    return containerLength(term)
        .orElseGet(
            () ->
                switch (term.kind()) {
                  case READ -> of(((RankTerm.Read) term).operand());
                  case COMPONENT -> component((RankTerm.Component) term);
                  case OPERATION -> operation((RankTerm.Operation) term);
                  case IF -> conditional((RankTerm.If) term);
                  case IS ->
                      new Text(
                          of(((RankTerm.Is) term).subject()).at(Level.SUM)
                              + " is "
                              + ((RankTerm.Is) term).constructor().name(),
                          Level.COMPARISON);
                  case SIZE -> size((RankTerm.Size) term);
                  case FORCED ->
                      new Text(
                          of(((RankTerm.Forced) term).thunk()).at(Level.APPLICATION) + " ()",
                          Level.APPLICATION);
                });
  }

  /** The library's containers are written by their functions, and not by what they are made of. */
  private Optional<Text> containerLength(RankTerm term) {
    RankTerm inner =
        term instanceof RankTerm.Size size && size.counted().equals(size.value().type())
            ? size.value()
            : term instanceof RankTerm.Operation length && FUNCTIONS.containsKey(length.primitive())
                ? length.operands().get(0)
                : term;
    return term.type().equals(Type.INT)
        ? containerOf(inner)
            .flatMap(whole -> lengthOf(whole.type()).map(name -> applied(name, whole)))
        : Optional.empty();
  }

  private Optional<RankTerm> containerOf(RankTerm content) {
    RankTerm field =
        content instanceof RankTerm.Operation read && read.primitive() == Primitive.CELL_GET
            ? read.operands().get(0)
            : content;
    return asField(field) instanceof RankTerm.Component part
        ? Optional.of(part.tuple())
        : Optional.empty();
  }

  private RankTerm asField(RankTerm cell) {
    return cell instanceof RankTerm.Read read ? fields.getOrDefault(read.operand(), cell) : cell;
  }

  private Text applied(String function, RankTerm argument) {
    return new Text(function + " " + of(argument).at(Level.ATOM), Level.APPLICATION);
  }

  /** An intermediate value, such as the bound of a loop, is written as it was computed. */
  private Text of(Operand operand) {
    if (!(operand instanceof Variable variable)) {
      return new Text(ConstantText.of((Constant) operand), Level.ATOM);
    }
    if (!variable.name().isEmpty()) {
      return new Text(Name.written(variable.name()), Level.ATOM);
    }
    if (parameters.contains(variable)) {
      return new Text("argument " + (parameters.indexOf(variable) + 1), Level.APPLICATION);
    }
    Expr value = definitions.of(variable);
    if (value instanceof Expr.Operation operation && operation.primitive() != Primitive.CELL_GET) {
      List<RankTerm> operands =
          operation.operands().stream().<RankTerm>map(RankTerm.Read::new).toList();
      if (RankTerm.Operation.resultOf(operation.primitive(), operands).isPresent()) {
        return of(new RankTerm.Operation(operation.primitive(), operands));
      }
    }
    if (value instanceof Expr.Project part) {
      return of(new RankTerm.Component(new RankTerm.Read(part.tuple()), part.index()));
    }
    Optional<Span> place =
        value instanceof Expr.Operation operation
            ? Optional.of(operation.span())
            : value instanceof Expr.Apply apply ? Optional.of(apply.span()) : Optional.empty();
    return place
        .map(Span::text)
        .filter(code -> !code.isEmpty() && code.lines().count() == 1)
        .map(
            code ->
                new Text(
                    code, code.matches("!?[\\w.']+|\\([^()]*\\)") ? Level.ATOM : Level.CONDITIONAL))
        .orElse(new Text("_", Level.ATOM));
  }

  /** The record field that a component is, if it is one. */
  static Optional<Type.Field> fieldOf(RankTerm.Component part) {
    Type whole = part.tuple().type();
    List<Type.Field> fields =
        whole instanceof Type.Tuple tuple
            ? tuple.record().map(Type.RecordNames::fields).orElse(List.of())
            : ((Variant) whole).constructors().get(0).labels();
    return fields.stream().skip(part.index()).findFirst();
  }

  private Text component(RankTerm.Component part) {
    String field = fieldOf(part).map(Type.Field::name).orElse(Integer.toString(part.index() + 1));
    if (fieldOf(part).isEmpty()
        && part.tuple().type() instanceof Type.Tuple pair
        && pair.components().size() == 2) {
      return applied(part.index() == 0 ? "fst" : "snd", part.tuple());
    }
    return new Text(of(part.tuple()).at(Level.ATOM) + "." + field, Level.ATOM);
  }

  private Text operation(RankTerm.Operation operation) {
    Primitive primitive = operation.primitive();
    RankTerm first = asField(operation.operands().get(0));
    if (primitive == Primitive.CELL_GET) {
      boolean field =
          first instanceof RankTerm.Component part
              && fieldOf(part).filter(Type.Field::mutable).isPresent();
      return field
          ? of(first)
          : new Text(
              "!"
                  + (first instanceof RankTerm.Read
                      ? of(first).at(Level.ATOM)
                      : "(" + of(first).code() + ")"),
              Level.ATOM);
    }
    if (operation.operands().size() == 1) {
      return applied(Objects.requireNonNull(FUNCTIONS.get(primitive)), first);
    }
    Level level =
        operation.type().equals(Type.BOOL)
            ? Level.COMPARISON
            : primitive == Primitive.MULTIPLY ? Level.PRODUCT : Level.SUM;
    String right =
        of(operation.operands().get(1))
            .at(
                level == Level.COMPARISON
                    ? Level.SUM
                    : level == Level.SUM ? Level.PRODUCT : Level.APPLICATION);
    boolean negation = primitive == Primitive.SUBTRACT && first.equals(RankTerm.of(0));
    return new Text(
        negation ? "- " + right : of(first).at(level) + " " + SYMBOLS.get(primitive) + " " + right,
        level);
  }

  private Text conditional(RankTerm.If test) {
    if (test.type().equals(Type.INT) && test.equals(Features.absolute(test.otherwise()))) {
      return applied("abs", test.otherwise());
    }
    return new Text(
        "if "
            + of(test.condition()).code()
            + " then "
            + of(test.then()).at(Level.COMPARISON)
            + " else "
            + of(test.otherwise()).code(),
        Level.CONDITIONAL);
  }

  private Text size(RankTerm.Size size) {
    if (size.counted().equals(size.value().type())) {
      return applied(lengthOf(size.counted()).orElse("inner_nodes"), size.value());
    }
    RankTerm whole =
        containerOf(size.value())
            .filter(container -> lengthOf(container.type()).isPresent())
            .orElse(size.value());
    return applied(nodesOf(size.counted()), whole);
  }

  /** The name for the number of inner nodes of one type in a value of another. */
  static String nodesOf(Variant counted) {
    return "inner_nodes_of_" + counted.name().replace('.', '_');
  }
}
