package org.hochc.cli.report;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hochc.api.Place;

/**
 * Text for a terminal, gathered so that it is written whole. Control characters in a user's text
 * never reach the terminal.
 */
final class Page {
  /** How words stand out, as the terminal's code for it. */
  enum Ink {
    PLAIN(""),
    BOLD("1"),
    FAINT("2"),
    RED("1;31"),
    GREEN("1;32"),
    YELLOW("1;33");

    private final String code;

    Ink(String code) {
      this.code = code;
    }

    static Ink of(ExitStatus status) {
      return switch (status) {
        case PROVED -> GREEN;
        case UNKNOWN -> YELLOW;
        case REFUTED, BAD_INPUT, BUG -> RED;
      };
    }
  }

  private final StringBuilder text = new StringBuilder();
  private final boolean colour;
  private final boolean verbose;

  Page(boolean colour, boolean verbose) {
    this.colour = colour;
    this.verbose = verbose;
  }

  Page add(String words) {
    return add(Ink.PLAIN, words);
  }

  Page add(Ink ink, String words) {
    String shown = Words.printable(words);
    text.append(
        colour && ink != Ink.PLAIN ? "\u001B[" + ink.code + "m" + shown + "\u001B[0m" : shown);
    return this;
  }

  void line(String words) {
    line(Ink.PLAIN, words);
  }

  void line(Ink ink, String words) {
    add(ink, words).text.append('\n');
  }

  /** Later lines of the body are indented to stand under its first. */
  void paragraph(String label, String body) {
    String margin = label;
    for (String line : body.lines().toList()) {
      line(margin + line);
      margin = " ".repeat(label.length());
    }
  }

  /** A place as OCaml shows it: its heading, its line, and carets. */
  void excerpt(Place place, Ink ink) {
    Excerpt excerpt = Excerpt.of(place);
    line(Ink.BOLD, Excerpt.heading(place));
    line(excerpt.line());
    line(ink, excerpt.carets());
  }

  /**
   * Shows the items in their order. Unless verbose, it shows at most so many, those that come first
   * by urgency, and returns the rest.
   */
  <T> List<T> some(List<T> items, int most, Comparator<T> urgency, Consumer<T> show) {
    List<Integer> ranked =
        IntStream.range(0, items.size())
            .boxed()
            .sorted(Comparator.comparing(items::get, urgency))
            .toList();
    int shown = verbose ? items.size() : Math.min(most, items.size());
    ranked.subList(0, shown).stream().sorted().map(items::get).forEach(show);
    return ranked.subList(shown, items.size()).stream().map(items::get).toList();
  }

  /** Shows the first so many items unless verbose, and says how many more there are. */
  <T> void first(List<T> items, int most, String margin, String noun, Consumer<T> show) {
    int shown = verbose ? items.size() : Math.min(most, items.size());
    items.subList(0, shown).forEach(show);
    if (shown < items.size()) {
      leftOut(margin, Words.count(items.size() - shown, "more " + noun));
    }
  }

  void leftOut(String margin, String what) {
    line(Ink.FAINT, margin + "... " + what + ", which --verbose shows");
  }

  void writeTo(PrintWriter stream) {
    stream.print(text);
    stream.flush();
    text.setLength(0);
  }
}
