package org.hochc.frontend.trusted.ocaml.project;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An S-expression of a dune file: an atom, or a list, whose own atom is empty. */
record Sexp(String atom, List<Sexp> items) {
  private static final Pattern TOKEN =
      Pattern.compile(";.*+|[()]|\"((?:[^\"\\\\]++|\\\\(?s:.))*+)\"|[^\\s();\"]++");

  /**
   * The list of all that a text holds. Dune reports the errors of its files, so a stray bracket is
   * passed over.
   */
  static Sexp parse(String text) {
    Deque<Sexp> open = new ArrayDeque<>(List.of(new Sexp("", new ArrayList<>())));
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      String found = token.group();
      if (found.equals("(")) {
        Sexp list = new Sexp("", new ArrayList<>());
        open.getFirst().items.add(list);
        open.push(list);
      } else if (found.equals(")") && open.size() > 1) {
        open.pop();
      } else if (!found.equals(")") && !found.startsWith(";")) {
        open.getFirst()
            .items
            .add(new Sexp(Objects.requireNonNullElse(token.group(1), found), List.of()));
      }
    }
    return open.getLast();
  }

  /** The lists directly inside this one that start with one of some words. */
  List<Sexp> fields(String... names) {
    return items.stream()
        .filter(item -> !item.items.isEmpty() && List.of(names).contains(item.items.get(0).atom))
        .toList();
  }

  /** All the atoms in the fields of a name, at any depth and in order. */
  List<String> words(String name) {
    List<String> words = new ArrayList<>();
    Deque<Sexp> pending = new ArrayDeque<>();
    fields(name).forEach(field -> pending.addAll(field.items.subList(1, field.items.size())));
    while (!pending.isEmpty()) {
      Sexp next = pending.pop();
      if (!next.atom.isEmpty()) {
        words.add(next.atom);
      }
      for (int i = next.items.size() - 1; i >= 0; i--) {
        pending.push(next.items.get(i));
      }
    }
    return words;
  }
}
