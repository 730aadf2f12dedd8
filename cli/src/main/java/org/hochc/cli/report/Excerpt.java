package org.hochc.cli.report;

import org.hochc.api.Place;

/** A source line, and the carets that go under it to mark a place. */
record Excerpt(String line, String carets) {
  private static final int WIDTH = 160;
  private static final int CONTEXT = 40;
  private static final String CUT = "...";

  /** A long line is cut to the part around the place. */
  static Excerpt of(Place place) {
    String text = place.sourceLine();
    int start = Math.min(place.start().character(), text.length());
    int from = text.length() > WIDTH ? Math.max(0, start - CONTEXT) : 0;
    int to = Math.min(text.length(), from + WIDTH);
    int end =
        place.end().line() == place.start().line() ? Math.min(place.end().character(), to) : to;
    String number = place.start().line() + " | ";
    String before = (from > 0 ? CUT : "") + text.substring(from, start);
    StringBuilder carets = new StringBuilder(" ".repeat(number.length()));
    // A tab stays a tab, so that the carets line up whatever its width.
    before.codePoints().forEach(c -> carets.append(c == '\t' ? '\t' : ' '));
    carets.append("^".repeat(Math.max(1, text.codePointCount(start, Math.max(start, end)))));
    return new Excerpt(
        number + before + text.substring(start, to) + (to < text.length() ? CUT : ""),
        carets.toString());
  }

  /** The place as OCaml writes it, which editors know how to follow. */
  static String heading(Place place) {
    int first = place.start().line();
    int last = place.end().line();
    return "File \""
        + place.file()
        + "\", "
        + (first == last ? "line " + first : "lines " + first + "-" + last)
        + ", characters "
        + place.start().column()
        + "-"
        + place.end().column()
        + ":";
  }
}
