package org.hochc.frontend.trusted.ocaml.project.dune;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;

/**
 * An S-expression of a dune file.
 *
 * @param text of an atom, or of a string with its escapes replaced
 * @param items of a list
 */
record Sexp(Kind kind, String text, List<Sexp> items, Span span) {
  /** Dune takes only an atom for a keyword. */
  enum Kind {
    ATOM,
    STRING,
    LIST
  }

  boolean isList() {
    return kind == Kind.LIST;
  }

  boolean isAtom(String keyword) {
    return kind == Kind.ATOM && text.equals(keyword);
  }

  /** The name of a stanza or a field. */
  String name() {
    if (items.isEmpty() || items.get(0).kind != Kind.ATOM) {
      throw unsupported("This S-expression");
    }
    return items.get(0).text;
  }

  /** Whether it is a list that starts with one of some keywords. */
  boolean is(String... names) {
    return !items.isEmpty() && Stream.of(names).anyMatch(items.get(0)::isAtom);
  }

  /** What follows the name of a stanza or a field. */
  List<Sexp> arguments() {
    return items.stream().skip(1).toList();
  }

  Sexp argument(int index) {
    if (index + 1 >= items.size()) {
      throw unsupported("A `" + name() + "` with so few arguments");
    }
    return items.get(index + 1);
  }

  /** The lists directly inside this one that start with one of some keywords. */
  Stream<Sexp> fields(String... names) {
    return items.stream().filter(item -> item.is(names));
  }

  Optional<Sexp> field(String... names) {
    return fields(names).findFirst();
  }

  /** The value of a field that is true or false. Its name alone means true. */
  boolean flag(String name, boolean absent) {
    return field(name)
        .map(field -> field.arguments().isEmpty() || !field.argument(0).word().equals("false"))
        .orElse(absent);
  }

  /** Its text, which must be known without running dune. */
  String word() {
    if (isList() || text.contains("%{")) {
      throw unsupported("`" + span.text().replaceAll("\\s+", " ") + "`");
    }
    return text;
  }

  List<String> words() {
    return arguments().stream().map(Sexp::word).toList();
  }

  /** This expression and all those inside it. */
  Stream<Sexp> all() {
    return Stream.concat(Stream.of(this), items.stream().flatMap(Sexp::all));
  }

  Gap unsupported(String construct) {
    return new Gap(span, construct + " in a dune file");
  }
}
