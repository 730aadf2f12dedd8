package org.hochc.frontend.present.advice;

import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Span;

/**
 * Says what to write, when the text around an error looks like a common mistake. It reads only a
 * program that has been refused, so a wrong guess costs no more than a needless sentence.
 */
public final class CommonMistakes {
  /** On a longer line, which no person wrote, the patterns could be slow. */
  private static final int LONGEST_LINE = 500;

  private static final String OPERAND = "[\\w.'!]++";
  private static final String COMPARISON = "(?:<=|>=|<|>)";
  private static final Pattern CHAIN =
      Pattern.compile("(%1$s) *+(%2$s) *+(%1$s) *+(%2$s) *+(%1$s)".formatted(OPERAND, COMPARISON));

  /** An {@code assert}, and its condition, of which it takes only the first word or brackets. */
  private static final Pattern BARE_ASSERT =
      Pattern.compile(
          "\\bassert\\b\\s*+((?:"
              + OPERAND
              + "|\\([^()]*+\\))\\s*+"
              + "(?!(?:in|else|end|done|with|and|let|then)\\b|\\(\\*)(?:[\\w(<>=&+*/!-]|\\|\\|).*?)"
              + "\\s*+(?:;|\\b(?:in|else|done|end)\\b|\\(\\*|$)");

  private static final Pattern SPECIFICATION =
      Pattern.compile(
          "\\[@@@assert\\s*+\"\\s*+(?:val\\s++|typeof\\s*+\\(?)?([\\w.']++)(?:\\)\\s*+::?|\\s*+(?:<:|::?))\\s*+([^\"]*+)");

  private static final Pattern DEFINES_ASSUME =
      Pattern.compile("\\b(?:let|rec|and|external|val)\\s++assume\\b");

  /** Libraries that take the place of OCaml's own, and give its names other meanings. */
  private static final Set<String> OTHER_STANDARD_LIBRARIES =
      Set.of("Base", "Core", "Core_kernel", "Batteries", "Containers", "Stdio");

  private final Diagnostic error;
  private final Span span;

  private CommonMistakes(Diagnostic error) {
    this.error = error;
    this.span = error.span();
  }

  /**
   * The same error at the same place, with advice if there is any. The user gave the named input.
   */
  public static Diagnostic explain(Diagnostic error, String given) {
    CommonMistakes mistakes = new CommonMistakes(error);
    Optional<String> better =
        switch (error.kind()) {
          case SYNTAX ->
              mistakes
                  .anInterface(given)
                  .or(mistakes::specificationWithoutTypeof)
                  .or(() -> mistakes.assertWithoutBrackets("Syntax error."));
          case TYPE ->
              mistakes
                  .assume()
                  .or(mistakes::anotherStandardLibrary)
                  .or(mistakes::chainedComparison)
                  .or(() -> mistakes.assertWithoutBrackets(error.message()));
          case UNREADABLE, NOT_SUPPORTED, LIMIT -> Optional.empty();
        };
    return better.map(message -> new Diagnostic(error.kind(), error.span(), message)).orElse(error);
  }

  private Optional<String> anInterface(String given) {
    return span.source().name().equals(given) && given.endsWith(".mli")
        ? Optional.of(
            "This is an interface, and hochc checks implementations. Write: hochc verify --all "
                + given.substring(0, given.length() - 1)
                + ", which also reads the interface beside it.")
        : Optional.empty();
  }

  private Optional<String> assume() {
    return span.text().equals("assume") && !DEFINES_ASSUME.matcher(span.source().text()).find()
        ? Optional.of(
            error.message()
                + " OCaml has no assume. Write \"if c then (...)\" around what relies on c, or give the function a precondition, as in"
                + " [@@@assert \"typeof(main) <: {x:int | x > 0} -> unit\"].")
        : Optional.empty();
  }

  private Optional<String> anotherStandardLibrary() {
    return Optional.of(span.text().replaceFirst("(?s)\\..*", ""))
        .filter(OTHER_STANDARD_LIBRARIES::contains)
        .filter(
            name ->
                !Pattern.compile("\\bmodule\\s++" + name + "\\b")
                    .matcher(span.source().text())
                    .find())
        .map(
            name ->
                "Unbound module "
                    + name
                    + ". hochc knows only OCaml's own standard library, so write the code to be checked with that, without "
                    + name
                    + ".");
  }

  private Optional<String> specificationWithoutTypeof() {
    return around(SPECIFICATION)
        .map(
            claim ->
                "Syntax error: write this specification as [@@@assert \"typeof("
                    + claim.group(1)
                    + ") <: "
                    + claim.group(2)
                    + "\"].");
  }

  private Optional<String> chainedComparison() {
    return around(CHAIN)
        .map(
            chain ->
                error.message()
                    + " Comparisons do not chain in OCaml: write "
                    + String.join(
                        " ",
                        chain.group(1),
                        chain.group(2),
                        chain.group(3),
                        "&&",
                        chain.group(3),
                        chain.group(4),
                        chain.group(5))
                    + ".");
  }

  private Optional<String> assertWithoutBrackets(String start) {
    return around(BARE_ASSERT)
        .map(
            bare ->
                start
                    + " The condition of assert needs brackets: write assert ("
                    + bare.group(1)
                    + ").");
  }

  /** A match on the error's line that the error starts in. */
  private Optional<MatchResult> around(Pattern pattern) {
    String line = span.source().line(span.line());
    int column = span.start() - span.source().startOf(span.line());
    return line.length() > LONGEST_LINE
        ? Optional.empty()
        : pattern
            .matcher(line)
            .results()
            .filter(match -> match.start() <= column && column < match.end())
            .findFirst();
  }
}
