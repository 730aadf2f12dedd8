package org.hochc.frontend.trusted.ocaml.project.dune;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;

/** Reads a dune file by dune's lexical rules. */
final class SexpReader {
  private static final int DEEPEST = 200;
  private static final String OCAML_SYNTAX = "(* -*- tuareg -*- *)";
  private static final Pattern BLANKS = Pattern.compile("(?:[ \\t\\f\\r\\n]++|;[^\\n]*+)*+");
  private static final Pattern ATOM = Pattern.compile("[!-~&&[^();\"]]++");
  private static final Pattern STRING = Pattern.compile("\"((?:[^\"\\\\]++|\\\\(?s:.))*+)\"");

  /** One line of a string that has no closing quote, and goes on while lines start like this. */
  private static final Pattern LINE =
      Pattern.compile("[ \\t\\f]*+\"\\\\([|>]) ?([^\\r\\n]*+)(?:\\r?\\n|\\z)");

  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(\\r?\\n[ \\t]*+|[0-9]{3}|x\\p{XDigit}{2}|(?s:.))");

  private final Source source;
  private int position;

  private SexpReader(Source source) {
    this.source = source;
  }

  /** The list of all that a file holds. */
  static Sexp read(Source source) {
    SexpReader reader = new SexpReader(source);
    if (source.text().startsWith(OCAML_SYNTAX)) {
      throw new Gap(new Span(source, 0, OCAML_SYNTAX.length()), "A dune file in OCaml syntax");
    }
    List<Sexp> items = reader.items(0);
    if (reader.position < source.text().length()) {
      throw reader.malformed(reader.position);
    }
    return new Sexp(Sexp.Kind.LIST, "", items, reader.from(0));
  }

  private List<Sexp> items(int depth) {
    List<Sexp> items = new ArrayList<>();
    for (take(BLANKS); position < source.text().length() && !isAt(')'); take(BLANKS)) {
      items.add(isAt('(') ? list(depth + 1) : leaf());
    }
    return List.copyOf(items);
  }

  private Sexp list(int depth) {
    int start = position++;
    if (depth > DEEPEST) {
      throw new Gap(from(start), "A dune file that is nested so deeply");
    }
    List<Sexp> items = items(depth);
    if (!isAt(')')) {
      throw malformed(start);
    }
    position++;
    return new Sexp(Sexp.Kind.LIST, "", items, from(start));
  }

  private Sexp leaf() {
    int start = position;
    Optional<MatchResult> atom = take(ATOM);
    if (atom.isPresent()) {
      return new Sexp(Sexp.Kind.ATOM, atom.get().group(), List.of(), from(start));
    }
    StringBuilder text = new StringBuilder();
    for (Optional<MatchResult> line = take(LINE); line.isPresent(); line = take(LINE)) {
      String rest = line.get().group(2);
      text.append(line.get().group(1).equals("|") ? unescaped(rest) : rest).append('\n');
    }
    if (position == start) {
      text.append(unescaped(take(STRING).orElseThrow(() -> malformed(start)).group(1)));
    }
    return new Sexp(Sexp.Kind.STRING, text.toString(), List.of(), from(start));
  }

  private static String unescaped(String text) {
    return ESCAPE.matcher(text).replaceAll(found -> Matcher.quoteReplacement(of(found.group(1))));
  }

  private static String of(String escape) {
    char first = escape.charAt(0);
    if (first == '\r' || first == '\n') {
      return "";
    }
    if (escape.length() == 3) {
      return Character.toString(
          first == 'x' ? Integer.parseInt(escape.substring(1), 16) : Integer.parseInt(escape));
    }
    int control = "nrtb".indexOf(first);
    return control < 0 ? escape : "\n\r\t\b".substring(control, control + 1);
  }

  private boolean isAt(char bracket) {
    return position < source.text().length() && source.text().charAt(position) == bracket;
  }

  private Optional<MatchResult> take(Pattern token) {
    Matcher found = token.matcher(source.text()).region(position, source.text().length());
    if (!found.lookingAt()) {
      return Optional.empty();
    }
    position = found.end();
    return Optional.of(found);
  }

  private Span from(int start) {
    return new Span(source, start, position);
  }

  private Gap malformed(int at) {
    return new Gap(
        new Span(source, at, at + 1),
        "A dune file with an unmatched bracket or quote, or a stray character,");
  }
}
