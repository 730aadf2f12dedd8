package org.hochc.cli.fuzz.table;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A type in the grammar of generated programs. A name that starts with a quote is a variable. */
public record GrammarType(String name, List<GrammarType> parts) {
  public static final GrammarType INT = new GrammarType("int", List.of());
  public static final GrammarType UNIT = new GrammarType("unit", List.of());
  public static final GrammarType ITEM = new GrammarType("item", List.of());
  private static final String ARROW = "->";
  private static final String PAIR = "*";

  public static GrammarType parse(String text) {
    return parse(
        new ArrayDeque<>(
            List.of(text.replace("(", " ( ").replace(")", " ) ").strip().split(" +"))));
  }

  private static GrammarType parse(Deque<String> words) {
    GrammarType left = applied(words);
    if (PAIR.equals(words.peek())) {
      left = new GrammarType(words.pop(), List.of(left, applied(words)));
    }
    return ARROW.equals(words.peek())
        ? new GrammarType(words.pop(), List.of(left, parse(words)))
        : left;
  }

  private static GrammarType applied(Deque<String> words) {
    String first = words.pop();
    GrammarType shape = first.equals("(") ? parse(words) : new GrammarType(first, List.of());
    if (first.equals("(")) {
      words.pop();
    }
    while (!words.isEmpty() && Character.isLetter(words.element().charAt(0))) {
      shape = new GrammarType(words.pop(), List.of(shape));
    }
    return shape;
  }

  public static GrammarType arrow(GrammarType from, GrammarType to) {
    return new GrammarType(ARROW, List.of(from, to));
  }

  public boolean isVariable() {
    return name.startsWith("'");
  }

  public boolean isArrow() {
    return name.equals(ARROW);
  }

  public boolean isPair() {
    return name.equals(PAIR);
  }

  public boolean holdsFunction() {
    return isArrow()
        || name.equals("stream")
        || parts.stream().anyMatch(GrammarType::holdsFunction);
  }

  /** Whether it holds an abstract type of the library, whose values only the library can make. */
  public boolean holdsAbstract() {
    return name.contains(".")
        || name.equals("table")
        || parts.stream().anyMatch(GrammarType::holdsAbstract);
  }

  /** Whether {@code =} gives a definite answer on its values. */
  public boolean isPlain() {
    return !holdsFunction() && !holdsAbstract();
  }

  /** Whether this variable stands only for types that can be compared. */
  public boolean isComparable() {
    return name.equals("'e");
  }

  /** This type and all those within it. */
  public Stream<GrammarType> all() {
    return Stream.concat(Stream.of(this), parts.stream().flatMap(GrammarType::all));
  }

  /** Whether the type is an instance of this one; the map gains the variables that this settles. */
  public boolean matches(GrammarType type, Map<String, GrammarType> variables) {
    if (isVariable()) {
      return (!isComparable() || type.isPlain())
          && variables.computeIfAbsent(name, key -> type).equals(type);
    }
    return name.equals(type.name)
        && IntStream.range(0, parts.size())
            .allMatch(i -> parts.get(i).matches(type.parts.get(i), variables));
  }

  public GrammarType substitute(Function<GrammarType, GrammarType> variables) {
    return isVariable()
        ? variables.apply(this)
        : new GrammarType(name, parts.stream().map(part -> part.substitute(variables)).toList());
  }

  @Override
  public String toString() {
    return switch (parts.size()) {
      case 0 -> name;
      case 1 -> parts.get(0) + " " + name;
      default -> "(" + parts.get(0) + " " + name + " " + parts.get(1) + ")";
    };
  }
}
