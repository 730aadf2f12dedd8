package org.hochc.frontend.search.counterexample;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.run.inputs.DrawLayout;
import org.hochc.frontend.trusted.run.inputs.Picker;
import org.hochc.frontend.trusted.run.inputs.ProgramConstants;

/**
 * Picks large inputs of a regular shape, which chance seldom makes: a list of some length that is
 * sorted or all alike, a string of one character, a tree that is a spine or is complete, or many
 * calls of one function.
 */
public final class ShapedPicker implements Picker {
  private static final int MOST_SIZES = 12;
  private static final int MOST_CHARACTERS = 8;
  private static final int LARGEST_START = 300;

  /** How the integers of the inputs follow each other. A tree gets them from left to right. */
  private enum Fill {
    ZEROS,
    ASCENDING,
    DESCENDING,
    ONES,
    ZIGZAG
  }

  /** Where the nodes of a binary tree go. */
  private enum Growth {
    LEFT,
    RIGHT,
    EVEN
  }

  private final int size;
  private final Fill fill;
  private final int character;
  private final int callee;

  /** Whether each place of a tree has a node, in the order in which they are made. */
  private final Deque<Boolean> nodes = new ArrayDeque<>();

  private long integers;
  private long fuel;
  private boolean hasCalled;

  private ShapedPicker(int size, Fill fill, Growth growth, int character, int callee) {
    this.callee = callee;
    this.size = size;
    this.fill = fill;
    this.character = character;
    this.fuel = 3L * size;
    plan(size, growth);
  }

  /** One for each shape, at the sizes that the program's constants suggest, smallest first. */
  public static Stream<Picker> all(ProgramConstants literals) {
    List<Integer> characters =
        literals.characters().stream().distinct().limit(MOST_CHARACTERS).toList();
    int shapes = Fill.values().length * Growth.values().length;
    return sizes(literals)
        .flatMap(
            size ->
                IntStream.range(0, shapes)
                    .mapToObj(
                        i ->
                            new ShapedPicker(
                                size,
                                Fill.values()[i % Fill.values().length],
                                Growth.values()[i % Growth.values().length],
                                characters.get(i % characters.size()),
                                i)));
  }

  /** A few of them, from which a search can go on. */
  public static Stream<Picker> plainest(ProgramConstants literals) {
    return sizes(literals)
        .filter(size -> size <= LARGEST_START)
        .map(size -> new ShapedPicker(size, Fill.ASCENDING, Growth.EVEN, 'a', 0));
  }

  /** A small constant may also be the height of a complete tree. */
  private static Stream<Integer> sizes(ProgramConstants literals) {
    return literals.integers().stream()
        .filter(constant -> constant > 2 && constant < DrawLayout.MAX_LENGTH)
        .distinct()
        .limit(MOST_SIZES)
        .flatMap(
            constant ->
                Stream.of(
                    constant, constant + 1, constant < Byte.SIZE ? (2L << constant) - 1 : constant))
        .map(Long::intValue)
        .distinct()
        .sorted();
  }

  private void plan(int count, Growth growth) {
    nodes.add(count > 0);
    if (count > 0) {
      int left =
          switch (growth) {
            case LEFT -> count - 1;
            case RIGHT -> 0;
            case EVEN -> count / 2;
          };
      plan(left, growth);
      plan(count - 1 - left, growth);
    }
  }

  @Override
  public long pick(Role role, long low, long high) {
    return switch (role) {
      case LENGTH -> {
        long length = fuel >= size ? size : 1;
        fuel -= length;
        yield length;
      }
      case GROWTH -> Objects.requireNonNullElse(nodes.poll(), false) ? high : 0;
      case INTEGER ->
          switch (fill) {
            case ZEROS -> 0;
            case ONES -> 1;
            case ZIGZAG -> integers++ % 2 == 0 ? 1 : -1;
            case ASCENDING -> ++integers;
            case DESCENDING -> size - integers++;
          };
      case CHARACTER -> character - 'a';
      case ALTERNATIVE -> fill == Fill.ONES ? high : 0;
      case CALLS -> {
        long calls = hasCalled ? 0 : size + 1L;
        hasCalled = true;
        yield calls;
      }
      case CALLEE -> callee % (high + 1);
      case BOUNDED, FLOAT, OTHER_CALLS, UNUSUAL -> 0;
    };
  }
}
