package org.hochc.cli.fuzz.programs;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hochc.cli.fuzz.table.GrammarType;

/** A part of a generated program: text that still knows its types and its names. */
sealed interface Piece {
  /** Plain text. */
  record Word(String text) implements Piece {}

  /** A name, which no other in the program shares, where it is bound or where it is used. */
  record Name(String text, boolean binds) implements Piece {}

  /** What one row of the grammar wrote. */
  record Phrase(String construct, GrammarType type, List<Piece> pieces) implements Piece {}

  default String text() {
    return ((Phrase) this).pieces().stream().map(Piece::text).collect(Collectors.joining());
  }

  /** This piece and all within it, outermost first. */
  default List<Piece> all() {
    List<Piece> all = new ArrayList<>(List.of(this));
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i) instanceof Phrase phrase) {
        all.addAll(phrase.pieces());
      }
    }
    return all;
  }

  default List<Phrase> phrases() {
    return all().stream().filter(Phrase.class::isInstance).map(Phrase.class::cast).toList();
  }

  /** The names that it binds, or those that it uses. */
  default Set<String> names(boolean bound) {
    return all().stream()
        .filter(piece -> piece instanceof Name name && name.binds() == bound)
        .map(Piece::text)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Replaces one occurrence, and not the others that are equal to it. */
  static Function<Piece, Optional<Piece>> only(Piece occurrence, Piece replacement) {
    IdentityHashMap<Piece, Piece> one = new IdentityHashMap<>();
    one.put(occurrence, replacement);
    return piece -> Optional.ofNullable(one.get(piece));
  }

  /** The piece with the outermost parts for which there is a replacement replaced. */
  default Piece replace(Function<Piece, Optional<Piece>> replacements) {
    return replacements
        .apply(this)
        .orElseGet(
            () ->
                this instanceof Phrase phrase
                    ? new Phrase(
                        phrase.construct(),
                        phrase.type(),
                        phrase.pieces().stream().map(piece -> piece.replace(replacements)).toList())
                    : this);
  }
}
