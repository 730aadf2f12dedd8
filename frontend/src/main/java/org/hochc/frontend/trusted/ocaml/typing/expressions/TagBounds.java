package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.ConstantText;
import org.hochc.frontend.trusted.ocaml.syntax.Limit;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedPattern;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.Row;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;

/**
 * Decides what the polymorphic variants in the patterns of one match say about their types. As in
 * OCaml, a type is closed if some value with a further tag would match no arm. Otherwise it stays
 * open, and has at least the tags that are written.
 */
final class TagBounds {
  private static final TypedPattern ANY = new TypedPattern.Any();

  private final Span span;
  private final Map<TypeVariable, Set<String>> written = new LinkedHashMap<>();
  private final Set<MlType> closed = new HashSet<>();
  private int steps;

  private TagBounds(Span span) {
    this.span = span;
  }

  static void settle(List<TypedPattern> patterns, Unifier unifier, Span span) {
    TagBounds bounds = new TagBounds(span);
    patterns.forEach(bounds::collect);
    if (bounds.written.isEmpty()) {
      return;
    }
    bounds.covers(patterns.stream().map(List::of).toList(), true);
    bounds.written.forEach(
        (variable, names) -> {
          Row row = variable.row().orElseThrow();
          SortedMap<String, Optional<MlType>> tags = new TreeMap<>(row.known().arguments());
          tags.keySet().removeIf(name -> !names.contains(name) && !row.required().contains(name));
          if (!tags.isEmpty() && (bounds.closed.contains(variable) || !row.closed())) {
            MlType.Tags kept = new MlType.Tags(tags);
            unifier.expect(
                unifier.fresh(
                    bounds.closed.contains(variable) ? Row.atMost(kept) : Row.atLeast(kept)),
                variable,
                span);
          }
        });
  }

  private void collect(TypedPattern pattern) {
    if (pattern instanceof TypedPattern.Tag tag
        && tag.type().expanded() instanceof TypeVariable variable) {
      written.computeIfAbsent(variable, key -> new HashSet<>()).add(tag.name());
    }
    pattern.parts().forEach(this::collect);
  }

  /**
   * Whether some rows match every value that has only the tags written; closes types on the way if
   * asked to.
   */
  private boolean covers(List<List<TypedPattern>> rows, boolean closing) {
    Limit.PATTERN_TESTS.check(++steps, span);
    if (rows.isEmpty() || rows.get(0).isEmpty()) {
      return !rows.isEmpty();
    }
    List<List<TypedPattern>> simple = new ArrayList<>();
    rows.forEach(row -> split(row.get(0), row, simple));
    Map<String, TypedPattern> heads = new LinkedHashMap<>();
    simple.forEach(row -> heads.putIfAbsent(head(row.get(0)), row.get(0)));
    heads.remove(head(ANY));
    boolean each = true;
    for (TypedPattern head : heads.values()) {
      each &= covers(inside(simple, head), closing);
    }
    TypedPattern first = heads.values().stream().findFirst().orElse(ANY);
    if (closing && first instanceof TypedPattern.Tag tag && !covers(inside(simple, ANY), false)) {
      closed.add(tag.type().expanded());
    }
    return isComplete(first, heads.size()) ? each : covers(inside(simple, ANY), closing);
  }

  /** Gives each side of an or-pattern in the first column a row, without names. */
  private static void split(
      TypedPattern first, List<TypedPattern> row, List<List<TypedPattern>> rows) {
    if (first instanceof TypedPattern.Bind || first instanceof TypedPattern.Or) {
      first.parts().forEach(part -> split(part, row, rows));
    } else {
      rows.add(withFirst(List.of(first), row));
    }
  }

  /** What is left of the rows once the first value is known to have a head. */
  private static List<List<TypedPattern>> inside(List<List<TypedPattern>> rows, TypedPattern head) {
    List<List<TypedPattern>> left = new ArrayList<>();
    for (List<TypedPattern> row : rows) {
      TypedPattern first = row.get(0);
      if (first instanceof TypedPattern.Any) {
        left.add(withFirst(Collections.nCopies(head.parts().size(), ANY), row));
      } else if (head(first).equals(head(head))) {
        left.add(withFirst(first.parts(), row));
      }
    }
    return left;
  }

  private static List<TypedPattern> withFirst(
      List<TypedPattern> replacement, List<TypedPattern> row) {
    return Stream.concat(replacement.stream(), row.stream().skip(1)).toList();
  }

  /** The outermost test of a pattern, as it is written. */
  private static String head(TypedPattern pattern) {
    return switch (pattern.kind()) {
      case ANY, BIND, OR -> "_";
      case TUPLE, RECORD_OF, LAZY -> "()";
      case LITERAL -> ConstantText.of(((TypedPattern.Literal) pattern).value());
      case RANGE ->
          ((TypedPattern.Range) pattern).first() + ".." + ((TypedPattern.Range) pattern).last();
      case ARRAY_OF -> "[|" + pattern.parts().size() + "|]";
      case CONSTRUCT -> ((TypedPattern.Construct) pattern).constructor().name();
      case TAG -> "`" + ((TypedPattern.Tag) pattern).name();
    };
  }

  private static boolean isComplete(TypedPattern one, int heads) {
    return switch (one.kind()) {
      case TUPLE, RECORD_OF, LAZY, TAG -> true;
      case ANY, BIND, OR, RANGE, ARRAY_OF -> false;
      case LITERAL -> ((TypedPattern.Literal) one).value() instanceof Constant.Bool && heads == 2;
      case CONSTRUCT ->
          ((TypedPattern.Construct) one).constructor().owner().constructors().size() == heads;
    };
  }
}
