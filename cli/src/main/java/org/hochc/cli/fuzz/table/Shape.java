package org.hochc.cli.fuzz.table;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A type in the grammar of generated programs. A name that starts with a quote is a variable. */
public record Shape(String name, List<Shape> parts) {
  public static final Shape INT = new Shape("int", List.of());
  public static final Shape UNIT = new Shape("unit", List.of());
  public static final Shape ITEM = new Shape("item", List.of());
  private static final String ARROW = "->";
  private static final String PAIR = "*";

  public static Shape parse(String text) {
    return parse(
        new ArrayDeque<>(
            List.of(text.replace("(", " ( ").replace(")", " ) ").strip().split(" +"))));
  }

  private static Shape parse(Deque<String> words) {
    Shape left = applied(words);
    if (PAIR.equals(words.peek())) {
      left = new Shape(words.pop(), List.of(left, applied(words)));
    }
    return ARROW.equals(words.peek()) ? new Shape(words.pop(), List.of(left, parse(words))) : left;
  }

  private static Shape applied(Deque<String> words) {
    String first = words.pop();
    Shape shape = first.equals("(") ? parse(words) : new Shape(first, List.of());
    if (first.equals("(")) {
      words.pop();
    }
    while (!words.isEmpty() && Character.isLetter(words.element().charAt(0))) {
      shape = new Shape(words.pop(), List.of(shape));
    }
    return shape;
  }

  public static Shape arrow(Shape from, Shape to) {
    return new Shape(ARROW, List.of(from, to));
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
    return isArrow() || name.equals("stream") || parts.stream().anyMatch(Shape::holdsFunction);
  }

  /** Whether it holds an abstract type of the library, whose values only the library can make. */
  public boolean holdsAbstract() {
    return name.contains(".")
        || name.equals("table")
        || parts.stream().anyMatch(Shape::holdsAbstract);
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
  public Stream<Shape> all() {
    return Stream.concat(Stream.of(this), parts.stream().flatMap(Shape::all));
  }

  /** Whether the type is an instance of this one; the map gains the variables that this settles. */
  public boolean matches(Shape type, Map<String, Shape> variables) {
    if (isVariable()) {
      return (!isComparable() || type.isPlain())
          && variables.computeIfAbsent(name, key -> type).equals(type);
    }
    return name.equals(type.name)
        && IntStream.range(0, parts.size())
            .allMatch(i -> parts.get(i).matches(type.parts.get(i), variables));
  }

  public Shape substitute(Function<Shape, Shape> variables) {
    return isVariable()
        ? variables.apply(this)
        : new Shape(name, parts.stream().map(part -> part.substitute(variables)).toList());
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
