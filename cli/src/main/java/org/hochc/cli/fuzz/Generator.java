package org.hochc.cli.fuzz;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.Grammar.Row;
import org.hochc.cli.fuzz.Piece.Name;
import org.hochc.cli.fuzz.Piece.Phrase;
import org.hochc.cli.fuzz.Piece.Word;

/**
 * Writes a well-typed program from the grammar. Each program gets a few of the features, so that
 * those meet each other often and it stays small enough to prove.
 */
final class Generator {
  private static final Grammar GRAMMAR = Grammar.OCAML;
  private static final int PERCENT_PER_FEATURE = 33;
  private static final Set<String> NOT_VALUES = Set.of("hidden", "module");

  private record Variable(String name, Shape type) {}

  private final SplittableRandom random;
  private final Set<String> features = new HashSet<>();
  private final List<Variable> globals = new ArrayList<>();
  private int names;

  private Generator(long seed) {
    this.random = new SplittableRandom(seed);
  }

  static Specimen generate(long seed) {
    return new Generator(seed).program(seed);
  }

  /** The literal that the shrinker tries in place of an expression. */
  static Phrase simplest(Shape type) {
    Map<String, Shape> variables = new HashMap<>();
    Row row =
        GRAMMAR.literals().stream()
            .filter(each -> each.type().matches(type, variables))
            .findFirst()
            .orElseThrow();
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i < row.text().size(); i++) {
      String text = row.text().get(i);
      pieces.add(
          i % 2 == 0
              ? new Word(text)
              : simplest(
                  Shape.parse(text)
                      .substitute(v -> Objects.requireNonNull(variables.get(v.name())))));
    }
    return new Phrase(row.construct(), type, pieces);
  }

  private Specimen program(long seed) {
    for (String feature : GRAMMAR.features()) {
      int percent =
          switch (feature) {
            case "functions" -> 55;
            case "specifications" -> 12;
            case "text", "choices" -> 20;
            default -> PERCENT_PER_FEATURE;
          };
      if (chance(percent)) {
        features.add(feature);
      }
    }
    List<Piece> items = new ArrayList<>();
    for (int count = random.nextInt(4); count > 0; count--) {
      items.add(
          expand(
              pick(GRAMMAR.items(), Shape.ITEM),
              Shape.ITEM,
              List.copyOf(globals),
              2 + random.nextInt(5),
              Map.of()));
    }
    List<Variable> scope = new ArrayList<>(globals);
    List<Specimen.Parameter> parameters = new ArrayList<>();
    for (int count = 1 + random.nextInt(2); count > 0; count--) {
      Variable parameter = new Variable("p" + count, chance(50) ? Shape.INT : type(2));
      parameters.add(
          new Specimen.Parameter(
              parameter.name(),
              parameter.type(),
              expression(parameter.type(), List.of(), 0).text()));
      scope.add(parameter);
    }
    Shape result = chance(80) ? Shape.INT : comparableType(scope);
    Phrase body = body(result, scope);
    Shape claimed = new Shape("claim", List.of(result));
    Phrase claim =
        expand(
            pick(GRAMMAR.claims(), claimed),
            claimed,
            scope,
            2,
            Map.of("it", new Variable(Specimen.RESULT, result)));
    return new Specimen(seed, items, parameters, body, claim);
  }

  /** Of a few candidates, the one that uses most of what is in scope. */
  private Phrase body(Shape type, List<Variable> scope) {
    return Stream.generate(() -> expression(type, scope, 3 + random.nextInt(9)))
        .limit(3)
        .max(
            Comparator.comparingLong(
                body ->
                    scope.stream().map(Variable::name).filter(body.names(false)::contains).count()))
        .orElseThrow();
  }

  /** An expression with about so many operations. */
  private Phrase expression(Shape type, List<Variable> scope, int size) {
    List<Variable> exact = scope.stream().filter(variable -> variable.type().equals(type)).toList();
    boolean structured =
        !type.parts().isEmpty() || !Set.of("int", "bool", "unit").contains(type.name());
    if (!exact.isEmpty() && chance(size <= 0 ? 78 : structured ? 45 : 0)) {
      return new Phrase("variable", type, List.of(new Name(recent(exact).name(), false)));
    }
    List<Variable> functions =
        scope.stream().filter(variable -> argumentsTo(variable.type(), type).isPresent()).toList();
    if (size > 0 && !functions.isEmpty() && chance(35)) {
      return call(recent(functions), type, scope, size);
    }
    // A constant condition or an idle statement would test little.
    boolean idle =
        !scope.isEmpty() && size == 0 && !structured && !type.equals(Shape.INT) && chance(75);
    return expand(
        pick(size > 0 || idle ? GRAMMAR.expressions() : GRAMMAR.literals(), type),
        type,
        scope,
        size,
        Map.of());
  }

  private static Optional<List<Shape>> argumentsTo(Shape function, Shape result) {
    List<Shape> arguments = new ArrayList<>();
    for (Shape rest = function; rest.isArrow(); rest = rest.parts().get(1)) {
      arguments.add(rest.parts().get(0));
      if (rest.parts().get(1).equals(result)) {
        return Optional.of(arguments);
      }
    }
    return Optional.empty();
  }

  private Phrase call(Variable function, Shape type, List<Variable> scope, int size) {
    List<Shape> arguments = argumentsTo(function.type(), type).orElseThrow();
    List<Piece> pieces = new ArrayList<>(List.of(new Word("("), new Name(function.name(), false)));
    for (Shape argument : arguments) {
      pieces.add(new Word(" "));
      pieces.add(expression(argument, scope, share(size, arguments.size())));
    }
    pieces.add(new Word(")"));
    return new Phrase(type.isArrow() ? "partial-application" : "call", type, pieces);
  }

  private Phrase expand(
      Row row, Shape type, List<Variable> scope, int size, Map<String, Variable> given) {
    Map<String, Shape> settled = new HashMap<>();
    row.type().matches(type, settled);
    Function<String, Shape> types =
        text ->
            Shape.parse(text)
                .substitute(
                    v ->
                        settled.computeIfAbsent(
                            v.name(),
                            name ->
                                v.isComparable() ? comparableType(scope) : relevantType(scope)));
    Map<String, Variable> bound = new HashMap<>(given);
    int holes =
        (int)
            IntStream.range(0, row.text().size())
                .filter(i -> i % 2 == 1 && !row.text().get(i).matches("[a-z]|[:=].*|.*:.*"))
                .count();
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i < row.text().size(); i++) {
      String text = row.text().get(i);
      pieces.add(i % 2 == 0 ? new Word(text) : hole(text, types, bound, scope, share(size, holes)));
    }
    return new Phrase(row.construct(), type, pieces);
  }

  private Piece hole(
      String hole,
      Function<String, Shape> types,
      Map<String, Variable> bound,
      List<Variable> scope,
      int size) {
    Variable known = bound.get(hole);
    if (known != null) {
      return new Name(known.name(), false);
    }
    if (hole.startsWith(":")) {
      return new Word(types.apply(hole.substring(1)).toString());
    }
    if (hole.startsWith("=")) {
      return expression(types.apply(hole.substring(1)), List.of(), 0);
    }
    if (hole.contains(":")) {
      String letter = hole.substring(0, 1);
      Shape type = types.apply(hole.substring(hole.indexOf(':') + 1));
      Variable variable =
          new Variable((type.name().equals("module") ? "M" : letter) + ++names, type);
      bound.put(letter, variable);
      if (hole.contains("!")) {
        globals.add(variable);
      }
      return new Name(variable.name(), true);
    }
    String[] parts = hole.split(" \\+ ", 2);
    List<Variable> inner = new ArrayList<>(scope);
    if (parts.length > 1) {
      Stream.of(parts[1].split(" ")).map(bound::get).forEach(inner::add);
    }
    return expression(types.apply(parts[0]), inner, size);
  }

  /** What one of several parts gets of a size, once the whole has taken one. */
  private int share(int size, int parts) {
    return size <= 0 ? -1 : (size - 1 + random.nextInt(Math.max(1, parts))) / Math.max(1, parts);
  }

  private Shape comparableType(List<Variable> scope) {
    Shape type = relevantType(scope);
    return type.holdsFunction() ? Shape.INT : type;
  }

  /** Often a type that something in scope has or holds, so that it gets used. */
  private Shape relevantType(List<Variable> scope) {
    List<Shape> present =
        scope.stream()
            .flatMap(variable -> variable.type().all())
            .filter(type -> !NOT_VALUES.contains(type.name()) && type.all().count() < 5)
            .toList();
    return !present.isEmpty() && chance(55)
        ? present.get(random.nextInt(present.size()))
        : type(chance(60) ? 1 : 0);
  }

  private Shape type(int depth) {
    Row row =
        weighted(
            GRAMMAR.types().stream()
                .filter(
                    each ->
                        features.containsAll(each.features())
                            && (depth > 0 || each.type().parts().isEmpty()))
                .toList());
    return row.type().substitute(variable -> chance(60) ? Shape.INT : type(depth - 1));
  }

  private Row pick(List<Row> rows, Shape type) {
    return weighted(
        rows.stream()
            .filter(
                row ->
                    features.containsAll(row.features())
                        && row.type().matches(type, new HashMap<>()))
            .toList());
  }

  private Row weighted(List<Row> rows) {
    int left = random.nextInt(rows.stream().mapToInt(Row::weight).sum());
    for (Row row : rows) {
      left -= row.weight();
      if (left < 0) {
        return row;
      }
    }
    throw new AssertionError(rows);
  }

  private Variable recent(List<Variable> variables) {
    return variables.get(
        Math.max(random.nextInt(variables.size()), random.nextInt(variables.size())));
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }
}
