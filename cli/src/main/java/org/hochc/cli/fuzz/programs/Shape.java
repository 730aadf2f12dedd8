package org.hochc.cli.fuzz.programs;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A type in the grammar of generated programs. A name that starts with a quote is a variable. */
record Shape(String name, List<Shape> parts) {
  static final Shape INT = new Shape("int", List.of());
  static final Shape ITEM = new Shape("item", List.of());
  private static final String ARROW = "->";
  private static final String PAIR = "*";

  static Shape parse(String text) {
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

  static Shape arrow(Shape from, Shape to) {
    return new Shape(ARROW, List.of(from, to));
  }

  boolean isVariable() {
    return name.startsWith("'");
  }

  boolean isArrow() {
    return name.equals(ARROW);
  }

  boolean isPair() {
    return name.equals(PAIR);
  }

  boolean holdsFunction() {
    return isArrow() || name.equals("stream") || parts.stream().anyMatch(Shape::holdsFunction);
  }

  /** Whether this variable stands only for types that can be compared. */
  boolean isComparable() {
    return name.equals("'e");
  }

  /** This type and all those within it. */
  Stream<Shape> all() {
    return Stream.concat(Stream.of(this), parts.stream().flatMap(Shape::all));
  }

  /** Whether the type is an instance of this one; the map gains the variables that this settles. */
  boolean matches(Shape type, Map<String, Shape> variables) {
    if (isVariable()) {
      return !(isComparable() && type.holdsFunction())
          && variables.computeIfAbsent(name, key -> type).equals(type);
    }
    return name.equals(type.name)
        && IntStream.range(0, parts.size())
            .allMatch(i -> parts.get(i).matches(type.parts.get(i), variables));
  }

  Shape substitute(Function<Shape, Shape> variables) {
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
