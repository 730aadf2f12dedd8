package org.hochc.frontend.trusted.ocaml.project.dune;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.regex.PatternSyntaxException;

/**
 * Dune's ordered set language, in which modules, flags and folders are listed.
 *
 * @param standard what {@code :standard} stands for
 * @param element what an atom or a string stands for
 */
record OrderedSet(List<String> standard, Function<Sexp, List<String>> element) {
  /** For a set of some names of files, whose elements are globs. */
  static OrderedSet ofGlobs(List<String> standard, Collection<String> names) {
    return new OrderedSet(standard, glob -> matching(glob.word(), glob, names));
  }

  /** As in dune, a wildcard at the start does not match a dot. */
  static List<String> matching(String glob, Sexp place, Collection<String> names) {
    try {
      PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + glob);
      return names.stream()
          .filter(name -> matcher.matches(Path.of(name)))
          .filter(name -> !(name.startsWith(".") && glob.startsWith("*")))
          .toList();
    } catch (PatternSyntaxException e) {
      throw place.unsupported("The glob " + glob);
    }
  }

  /** A backslash takes all that follows it out of all that comes before it. */
  List<String> of(List<Sexp> terms) {
    List<String> all = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      Sexp term = terms.get(i);
      if (term.isAtom("\\")) {
        all.removeAll(of(terms.subList(i + 1, terms.size())));
        break;
      }
      all.addAll(of(term));
    }
    return all;
  }

  private List<String> of(Sexp term) {
    if (term.isAtom(":standard")) {
      return standard;
    }
    if (term.is("not", "and", "or")) {
      throw term.unsupported("`" + term.name() + "`");
    }
    if (term.kind() == Sexp.Kind.ATOM && term.text().startsWith(":")) {
      throw term.unsupported("`" + term.text() + "`");
    }
    return term.isList() ? of(term.items()) : element.apply(term);
  }
}
