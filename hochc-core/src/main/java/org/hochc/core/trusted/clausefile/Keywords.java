package org.hochc.core.trusted.clausefile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Decides which words are keywords. No word is reserved, so that a file written for a tool with
 * fewer keywords keeps its meaning: a word that the file declares, or is binding, is a name.
 */
final class Keywords {
  private static final Map<String, Integer> SECTIONS =
      Map.of(
          "data",
          ClausesParser.DATA,
          "environment",
          ClausesParser.ENVIRONMENT,
          "program",
          ClausesParser.PROGRAM,
          "goal",
          ClausesParser.GOAL,
          "using",
          ClausesParser.USING);
  private static final Map<String, Integer> OPERATORS =
      Map.of(
          "not",
          ClausesParser.NOT,
          "if",
          ClausesParser.IF,
          "then",
          ClausesParser.THEN,
          "else",
          ClausesParser.ELSE,
          "div",
          ClausesParser.DIV,
          "mod",
          ClausesParser.MOD);

  private final List<Lexeme> lexemes;
  private final Set<String> declared = new HashSet<>();
  private int section = ClausesParser.EOF;
  private boolean inRefinement;

  private Keywords(List<Lexeme> lexemes) {
    this.lexemes = new ArrayList<>(lexemes);
  }

  static List<Lexeme> mark(List<Lexeme> lexemes) {
    Keywords keywords = new Keywords(lexemes);
    for (int i = 0; i < lexemes.size(); i++) {
      i = keywords.markAt(i);
    }
    return keywords.lexemes;
  }

  /** Marks the token at an index, and returns the index of the last token that this settles. */
  private int markAt(int i) {
    Lexeme lexeme = lexemes.get(i);
    if (lexeme.is(ClausesParser.LBRACKET) || lexeme.is(ClausesParser.RBRACKET)) {
      inRefinement = lexeme.opens();
    }
    if (lexeme.is(ClausesParser.NAME)) {
      lexemes.set(i, lexeme.as(wordAt(i)));
    }
    return switch (typeAt(i)) {
      case ClausesParser.EXISTS, ClausesParser.FORALL, ClausesParser.LAMBDA ->
          endOfNames(i + 1) - 1;
      default -> i;
    };
  }

  private int wordAt(int i) {
    String word = lexemes.get(i).text();
    Integer heading = SECTIONS.get(word);
    if (heading != null && startsSection(i, heading)) {
      section = heading;
      return heading;
    }
    int operator = OPERATORS.getOrDefault(word, ClausesParser.NAME);
    boolean infix = operator == ClausesParser.DIV || operator == ClausesParser.MOD;
    if (section == ClausesParser.DATA) {
      if (operator != ClausesParser.NAME && !infix) {
        declared.add(word);
      }
      return ClausesParser.NAME;
    }
    if (declaresAt(i)) {
      declared.add(word);
    }
    if (word.equals("E") || word.equals("A")) {
      return !bindsAt(i)
          ? ClausesParser.NAME
          : word.equals("E") ? ClausesParser.EXISTS : ClausesParser.FORALL;
    }
    boolean misplaced =
        typeAt(i + 1) == ClausesParser.COLON
            || (infix
                && !(i > 0
                    && lexemes.get(i - 1).canEnd()
                    && i + 1 < lexemes.size()
                    && lexemes.get(i + 1).canStart()));
    return misplaced || (!inRefinement && declared.contains(word)) ? ClausesParser.NAME : operator;
  }

  /** Whether a relation is being declared, as opposed to a parameter of a type being named. */
  private boolean declaresAt(int i) {
    Set<Integer> inType = Set.of(ClausesParser.COLON, ClausesParser.ARROW, ClausesParser.LPAREN);
    return !inRefinement
        && section != ClausesParser.PROGRAM
        && section != ClausesParser.GOAL
        && (typeAt(i + 1) == ClausesParser.COLON || typeAt(i + 1) == ClausesParser.COMMA)
        && (i == 0 || !inType.contains(typeAt(i - 1)));
  }

  private boolean startsSection(int i, int heading) {
    boolean first = i == 0 || !sameLine(i - 1, i) || typeAt(i - 1) == ClausesParser.SEMICOLON;
    if (!first || typeAt(i + 1) == ClausesParser.COLON || typeAt(i + 1) == ClausesParser.DEFINE) {
      return false;
    }
    if (heading == ClausesParser.DATA || heading == ClausesParser.USING) {
      return i == 0;
    }
    boolean alone = i + 1 == lexemes.size() || !sameLine(i, i + 1);
    return alone || !declared.contains(lexemes.get(i).text());
  }

  /** Whether binders follow: names and a dot, or names with a sort and, later, a dot. */
  private boolean bindsAt(int i) {
    int start = typeAt(i + 1) == ClausesParser.LPAREN ? i + 2 : i + 1;
    if (typeAt(start) != ClausesParser.NAME
        || (i > 0 && lexemes.get(i - 1).canEnd() && sameLine(i - 1, i))) {
      return false;
    }
    int after = endOfNames(start);
    if (declared.contains(lexemes.get(i).text()) && after < lexemes.size() && !sameLine(i, after)) {
      return false;
    }
    if (typeAt(after) != ClausesParser.COLON) {
      return typeAt(after) == ClausesParser.DOT;
    }
    if (!declared.contains(lexemes.get(i).text())) {
      return true;
    }
    // `A x : T` could be an assertion about a relation A.
    for (int j = after; j < lexemes.size() && sameLine(i, j); j++) {
      if (typeAt(j) == ClausesParser.DOT) {
        return true;
      }
    }
    return false;
  }

  private int endOfNames(int from) {
    int end = from;
    while (isInNames(end)) {
      end++;
    }
    return end;
  }

  private boolean isInNames(int i) {
    return typeAt(i) == ClausesParser.NAME || typeAt(i) == ClausesParser.COMMA;
  }

  private int typeAt(int i) {
    return i < lexemes.size() ? lexemes.get(i).type() : ClausesParser.EOF;
  }

  private boolean sameLine(int i, int j) {
    return lexemes.get(i).span().line() == lexemes.get(j).span().line();
  }
}
