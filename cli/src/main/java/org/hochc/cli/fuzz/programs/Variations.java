package org.hochc.cli.fuzz.programs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.hochc.cli.fuzz.programs.Piece.Name;
import org.hochc.cli.fuzz.programs.Piece.Phrase;
import org.hochc.cli.fuzz.programs.Piece.Word;

/** Changes to a program: some that keep its meaning, and some that are likely to break it. */
final class Variations {
  /** Names that mean something in clauses or SMT-LIB, or look like those that the encoder makes. */
  private static final List<String> AWKWARD =
      List.of(
          "div",
          "exists",
          "x'",
          "forall",
          "ite",
          "r",
          "distinct",
          "_t",
          "goal",
          "int",
          "x_1",
          "xor",
          "r'",
          "program",
          "bool");

  private static final List<String> FRAGMENTS =
      List.of(
          "(",
          ")",
          "(*",
          "*)",
          "\"",
          "'",
          "[|",
          "}",
          " let ",
          " in ",
          " fun ",
          " -> ",
          " | ",
          ";;",
          ";",
          " with ",
          "~",
          "?",
          ".",
          " rec ",
          "[@@@",
          " end ",
          "#",
          "\\",
          "\u00e9",
          "\u201c",
          "\0",
          "99999999999999999999",
          " object ",
          "`A",
          " : ",
          " module ",
          "_");

  private Variations() {}

  /** The program with its names changed, a function inlined, and two definitions exchanged. */
  static Specimen equivalent(Specimen specimen) {
    return renamed(inlined(reordered(specimen)));
  }

  private static Specimen renamed(Specimen specimen) {
    Deque<String> unused = new ArrayDeque<>(AWKWARD);
    if (specimen.text().contains("open List") || specimen.text().contains("List.(")) {
      // List.exists would capture it.
      unused.remove("exists");
    }
    Map<String, String> names = new HashMap<>();
    for (String name : specimen.tree().names(true)) {
      names.put(
          name,
          Character.isUpperCase(name.charAt(0)) || unused.isEmpty() ? name + "'" : unused.pop());
    }
    return specimen.replace(
        piece ->
            piece instanceof Name name
                ? Optional.of(new Name(names.getOrDefault(name.text(), name.text()), name.binds()))
                : Optional.empty());
  }

  private static Specimen inlined(Specimen specimen) {
    for (Piece item : specimen.items()) {
      if (item instanceof Phrase function && function.construct().equals("function")) {
        Name use = new Name(function.pieces().get(1).text(), false);
        return specimen.replace(
            piece -> piece.equals(use) ? Optional.of(lambda(function)) : Optional.empty());
      }
    }
    return specimen;
  }

  private static Piece lambda(Phrase function) {
    List<Piece> pieces = new ArrayList<>(List.of(new Word("(fun")));
    for (Piece piece : function.pieces().subList(2, function.pieces().size())) {
      pieces.add(piece instanceof Word word ? new Word(word.text().replace(" =\n", " ->")) : piece);
    }
    pieces.add(new Word(")"));
    return new Phrase("fun", function.type(), pieces);
  }

  /** Defining a function does nothing, so it can change places with an item that is unrelated. */
  private static Specimen reordered(Specimen specimen) {
    List<Piece> items = new ArrayList<>(specimen.items());
    for (int i = 0; i + 1 < items.size(); i++) {
      boolean idle =
          items.subList(i, i + 2).stream()
              .anyMatch(item -> ((Phrase) item).construct().endsWith("function"));
      if (idle && Collections.disjoint(items.get(i).names(true), items.get(i + 1).names(false))) {
        Collections.swap(items, i, i + 1);
      }
    }
    return specimen.withItems(items);
  }

  /** The program with one expression replaced by another, which may or may not fit there. */
  static String mutant(Specimen specimen) {
    Random random = new Random(specimen.seed());
    List<Phrase> expressions = specimen.expressions();
    Phrase victim = expressions.get(random.nextInt(expressions.size()));
    Phrase other = expressions.get(random.nextInt(expressions.size()));
    Piece replacement =
        switch (random.nextInt(4)) {
          case 0 -> other;
          case 1 ->
              new Phrase(
                  "call",
                  victim.type(),
                  List.of(
                      new Word("("),
                      victim,
                      new Word(" "),
                      Generator.simplest(other.type()),
                      new Word(")")));
          default -> Generator.simplest(other.type());
        };
    return specimen.replace(victim, replacement).text();
  }

  /** The text with a few stretches cut out, repeated, or overwritten. */
  static String mangled(Subject specimen) {
    Random random = new Random(specimen.seed());
    StringBuilder text = new StringBuilder(specimen.text());
    for (int edits = 1 + random.nextInt(3); edits > 0 && text.length() > 1; edits--) {
      int start = 1 + random.nextInt(text.length() - 1);
      int end = Math.min(text.length(), start + random.nextInt(12));
      switch (random.nextInt(6)) {
        case 0 -> text.setLength(start);
        case 1 -> text.delete(start, end);
        case 2 -> text.insert(start, text.substring(start, end));
        default ->
            text.replace(
                start,
                random.nextBoolean() ? start : end,
                FRAGMENTS.get(random.nextInt(FRAGMENTS.size())));
      }
    }
    return text.toString();
  }
}
