package org.hochc.core.present.notation;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** One name space of a printed text. It turns hints into names that are legal and distinct. */
final class Names<T> {
  /** The words that mean something else in some place of a clause file. */
  static final Set<String> KEYWORDS =
      Set.of(
          "A",
          "E",
          "if",
          "then",
          "else",
          "not",
          "div",
          "mod",
          "size",
          "data",
          "using",
          "environment",
          "program",
          "goal");

  /** These too, but a constructor may share them, as its sort tells it apart. */
  static final Set<String> TRUTH_VALUES = Set.of("true", "false");

  private final Map<T, String> names = new HashMap<>();
  private final Set<String> taken;
  private final UnaryOperator<String> spelling;

  /** For each stem, the last suffix tried, so that n equal hints take linear time. */
  private final Map<String, Integer> suffixes = new HashMap<>();

  private Names(Set<String> reserved, UnaryOperator<String> spelling) {
    this.taken = new HashSet<>(reserved);
    this.spelling = spelling;
  }

  /** Names that the grammar reads, and that are none of the reserved ones. */
  static <T> Names<T> legal(Set<String> reserved) {
    return new Names<>(reserved, Names::word);
  }

  /** Names as the file had them. They read back only once they are {@link #quoted}. */
  static <T> Names<T> asWritten() {
    return new Names<>(
        Set.of(), hint -> hint.isEmpty() ? "x" : hint.replaceAll("[`\\p{Cntrl}]", "_"));
  }

  static String quoted(String name) {
    return name.equals(word(name)) ? name : "`" + name + "`";
  }

  void reserve(Set<String> words) {
    taken.addAll(words);
  }

  /** The thing's name, which is chosen now if it has none. */
  String of(T thing, String hint) {
    return names.computeIfAbsent(thing, unnamed -> choose(spelling.apply(hint)));
  }

  /** Names the things in order, but first those whose hints can stay as they are. */
  void declare(Collection<? extends T> things, Function<T, String> hint) {
    for (T thing : things) {
      String wish = hint.apply(thing);
      if (!names.containsKey(thing) && wish.equals(spelling.apply(wish)) && taken.add(wish)) {
        names.put(thing, wish);
      }
    }
    things.forEach(thing -> of(thing, hint.apply(thing)));
  }

  /** Runs an action in which the binders have names of their own, which are then free again. */
  void within(List<? extends T> binders, Function<T, String> hint, Runnable action) {
    Map<T, String> shadowed = new HashMap<>();
    Map<String, Integer> earlier = new HashMap<>();
    for (T binder : binders) {
      String outer = names.remove(binder);
      if (outer != null) {
        shadowed.put(binder, outer);
      }
      String stem = spelling.apply(hint.apply(binder));
      earlier.put(stem, suffixes.getOrDefault(stem, 0));
    }
    declare(binders, hint);
    action.run();
    binders.forEach(binder -> taken.remove(names.remove(binder)));
    names.putAll(shadowed);
    suffixes.putAll(earlier);
  }

  private String choose(String stem) {
    String joint = Character.isDigit(stem.charAt(stem.length() - 1)) ? "_" : "";
    String name = stem;
    while (!taken.add(name)) {
      name = stem + joint + suffixes.merge(stem, 1, Integer::sum);
    }
    return name;
  }

  private static String word(String hint) {
    StringBuilder name = new StringBuilder();
    hint.codePoints()
        .forEach(
            c ->
                name.appendCodePoint(isLetter(c) || c == '\'' || (c >= '0' && c <= '9') ? c : '_'));
    return name.isEmpty() || !isLetter(name.codePointAt(0)) ? "x" + name : name.toString();
  }

  /** The grammar's LETTER. */
  private static boolean isLetter(int c) {
    boolean latin = Character.isLetter(c) && (c < 0x80 || (c >= 0xC0 && c <= 0x24F));
    boolean greek = c >= 0x391 && c <= 0x3C9 && c != 'λ';
    return c == '_' || latin || greek || (c >= 0x400 && c <= 0x4FF);
  }
}
