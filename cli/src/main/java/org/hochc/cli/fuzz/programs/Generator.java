package org.hochc.cli.fuzz.programs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.programs.Grammar.Role;
import org.hochc.cli.fuzz.programs.Piece.Name;
import org.hochc.cli.fuzz.programs.Piece.Phrase;
import org.hochc.cli.fuzz.programs.Piece.Word;
import org.hochc.cli.fuzz.table.GrammarRow;
import org.hochc.cli.fuzz.table.GrammarType;

/** Writes well-typed phrases from the rows of the grammar that some features allow. */
final class Generator {
  private static final Grammar GRAMMAR = Grammar.OCAML;
  private static final Set<String> NOT_VALUES = Set.of("hidden", "module");

  record Variable(String name, GrammarType type) {}

  private final SplittableRandom random;
  private final Set<String> features;
  private final List<Variable> globals = new ArrayList<>();
  private List<GrammarType> focus = List.of();
  private int names;

  Generator(SplittableRandom random, Set<String> features) {
    this.random = random;
    this.features = new HashSet<>(features);
  }

  /**
   * Draws a deep type, any layer of which may be of any kind, and turns on the features that work
   * on those layers. The program then keeps coming back to it and its parts.
   */
  void focus() {
    GrammarType type = layered(2 + random.nextInt(2));
    focus = type.all().filter(part -> !part.equals(GrammarType.INT)).distinct().toList();
  }

  private GrammarType layered(int layers) {
    List<GrammarRow> rows =
        GRAMMAR.rows(Role.TYPE).stream()
            .filter(row -> row.type().all().anyMatch(GrammarType::isVariable) == (layers > 0))
            .toList();
    GrammarRow row = GrammarRow.weighted(rows, random);
    features.addAll(row.features());
    List<GrammarType> variables = row.type().all().filter(GrammarType::isVariable).toList();
    int deep = random.nextInt(Math.max(1, variables.size()));
    return row.type()
        .substitute(variable -> layered(variable.equals(variables.get(deep)) ? layers - 1 : 0));
  }

  /** A type for a parameter of the entry, which a caller must be able to write. */
  GrammarType parameterType() {
    GrammarType type =
        !focus.isEmpty() && chance(60)
            ? focus.get(random.nextInt(focus.size()))
            : chance(50) ? GrammarType.INT : type(2);
    return type.holdsAbstract() ? GrammarType.INT : type;
  }

  /** What the items so far have defined. */
  List<Variable> globals() {
    return List.copyOf(globals);
  }

  /** The literal that the shrinker tries in place of an expression. */
  static Phrase simplest(GrammarType type) {
    Map<String, GrammarType> variables = new HashMap<>();
    GrammarRow row =
        GRAMMAR.rows(Role.LITERAL).stream()
            .filter(each -> each.type().matches(type, variables))
            .findFirst()
            .orElseThrow();
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i < row.text().size(); i++) {
      String text = row.text().get(i);
      if (i % 2 == 0) {
        pieces.add(new Word(text));
        continue;
      }
      GrammarType inner =
          GrammarType.parse(text.replaceFirst("^[:=]", ""))
              .substitute(v -> Objects.requireNonNull(variables.get(v.name())));
      pieces.add(text.startsWith(":") ? new Word(inner.toString()) : simplest(inner));
    }
    return new Phrase(row.construct(), type, pieces);
  }

  /** An expression with about so many operations. */
  Phrase expression(GrammarType type, List<Variable> scope, int size) {
    List<Variable> exact = scope.stream().filter(variable -> variable.type().equals(type)).toList();
    boolean structured =
        !type.parts().isEmpty() || !Set.of("int", "bool", "unit").contains(type.name());
    if (!exact.isEmpty() && chance(size <= 0 ? 78 : structured ? 45 : 0)) {
      return use(recent(exact));
    }
    List<Variable> functions =
        scope.stream().filter(variable -> argumentsTo(variable.type(), type).isPresent()).toList();
    if (size > 0 && !functions.isEmpty() && chance(35)) {
      return call(recent(functions), type, scope, size);
    }
    // A constant condition or an idle statement would test little.
    boolean idle =
        !scope.isEmpty() && size == 0 && !structured && !type.equals(GrammarType.INT) && chance(75);
    return expand(
        pick(size > 0 || idle ? GRAMMAR.rows(Role.EXPRESSION) : GRAMMAR.rows(Role.LITERAL), type),
        type,
        scope,
        size,
        Map.of());
  }

  private static Phrase use(Variable variable) {
    return new Phrase("variable", variable.type(), List.of(new Name(variable.name(), false)));
  }

  private static Optional<List<GrammarType>> argumentsTo(GrammarType function, GrammarType result) {
    List<GrammarType> arguments = new ArrayList<>();
    for (GrammarType rest = function; rest.isArrow(); rest = rest.parts().get(1)) {
      arguments.add(rest.parts().get(0));
      if (rest.parts().get(1).equals(result)) {
        return Optional.of(arguments);
      }
    }
    return Optional.empty();
  }

  private Phrase call(Variable function, GrammarType type, List<Variable> scope, int size) {
    List<GrammarType> arguments = argumentsTo(function.type(), type).orElseThrow();
    List<Piece> pieces = new ArrayList<>(List.of(new Word("("), new Name(function.name(), false)));
    for (GrammarType argument : arguments) {
      pieces.add(new Word(" "));
      pieces.add(expression(argument, scope, share(size, arguments.size())));
    }
    pieces.add(new Word(")"));
    return new Phrase(type.isArrow() ? "partial-application" : "call", type, pieces);
  }

  Phrase expand(
      GrammarRow row,
      GrammarType type,
      List<Variable> scope,
      int size,
      Map<String, Variable> given) {
    Map<String, GrammarType> settled = new HashMap<>();
    row.type().matches(type, settled);
    Function<String, GrammarType> types =
        text ->
            GrammarType.parse(text)
                .substitute(
                    v ->
                        settled.computeIfAbsent(
                            v.name(),
                            name ->
                                v.isComparable() ? comparableType(scope) : relevantType(scope)));
    Map<String, Variable> bound = new HashMap<>(given);
    int holes =
        (int) row.holes().stream().filter(hole -> !hole.matches("[a-z]|[=@].*|.*:.*")).count();
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i < row.text().size(); i++) {
      String text = row.text().get(i);
      pieces.add(i % 2 == 0 ? new Word(text) : hole(text, types, bound, scope, share(size, holes)));
    }
    return new Phrase(row.construct(), type, pieces);
  }

  private Piece hole(
      String hole,
      Function<String, GrammarType> types,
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
    if (hole.startsWith("@")) {
      GrammarType type = types.apply(hole.substring(1));
      return scope.stream()
          .filter(variable -> variable.type().equals(type))
          .reduce((earlier, later) -> later)
          .map(Generator::use)
          .orElseGet(() -> expression(type, scope, 0));
    }
    if (hole.contains(":")) {
      String letter = hole.substring(0, 1);
      GrammarType type = types.apply(hole.substring(hole.indexOf(':') + 1));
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

  GrammarType comparableType(List<Variable> scope) {
    GrammarType type = relevantType(scope);
    return type.isPlain() ? type : GrammarType.INT;
  }

  /** Often a type that something in scope has or holds, so that it gets used. */
  private GrammarType relevantType(List<Variable> scope) {
    if (!focus.isEmpty() && chance(40)) {
      return focus.get(random.nextInt(focus.size()));
    }
    List<GrammarType> present =
        scope.stream()
            .flatMap(variable -> variable.type().all())
            .filter(type -> !NOT_VALUES.contains(type.name()) && type.all().count() < 5)
            .toList();
    return !present.isEmpty() && chance(55)
        ? present.get(random.nextInt(present.size()))
        : type(chance(60) ? 1 : 0);
  }

  GrammarType type(int depth) {
    GrammarRow row =
        GrammarRow.weighted(
            GRAMMAR.rows(Role.TYPE).stream()
                .filter(
                    each ->
                        features.containsAll(each.features())
                            && (depth > 0 || each.type().parts().isEmpty()))
                .toList(),
            random);
    return row.type().substitute(variable -> chance(60) ? GrammarType.INT : type(depth - 1));
  }

  GrammarRow pick(List<GrammarRow> rows, GrammarType type) {
    return GrammarRow.weighted(
        rows.stream()
            .filter(
                row ->
                    features.containsAll(row.features())
                        && row.type().matches(type, new HashMap<>()))
            .toList(),
        random);
  }

  private Variable recent(List<Variable> variables) {
    return variables.get(
        Math.max(random.nextInt(variables.size()), random.nextInt(variables.size())));
  }

  boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }
}
