package org.hochc.core.trusted.clausefile;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Span;

/** What the names that a whole file shares stand for: its sorts, constructors and relations. */
public final class Signature {
  private static final Map<String, Sort> BUILT_IN =
      Map.of(
          "int", Sort.INT, "Int", Sort.INT, "bool", Sort.PROP, "Bool", Sort.PROP, "o", Sort.PROP);
  public static final Set<String> BUILT_IN_SORTS = BUILT_IN.keySet();

  private final Map<String, Sort> sorts = new HashMap<>(BUILT_IN);
  private final Map<String, DataType.Constructor> constructors = new HashMap<>();
  private final Map<String, Var> relations = new LinkedHashMap<>();

  /** A signature with these data types, and no relations. */
  static Signature of(Map<String, DataType> sorts, Map<String, DataType.Constructor> constructors) {
    Signature signature = new Signature();
    signature.sorts.putAll(sorts);
    signature.constructors.putAll(constructors);
    return signature;
  }

  /** A sort as it is written, for a message. */
  static String describe(Sort sort) {
    if (sort instanceof Sort.Arrow arrow) {
      String from = describe(arrow.from());
      return (arrow.from() instanceof Sort.Arrow ? "(" + from + ")" : from)
          + " -> "
          + describe(arrow.to());
    }
    return sort instanceof DataType type ? type.name() : sort.equals(Sort.PROP) ? "bool" : "int";
  }

  static BadInput illSorted(Span span, String message) {
    return new BadInput(Diagnostic.Kind.TYPE, span, message);
  }

  DataType declareDataType(Phrase.Name name) {
    DataType type = new DataType(name.text());
    if (sorts.putIfAbsent(name.text(), type) != null) {
      throw illSorted(name.span(), "there is already a sort " + name.text());
    }
    return type;
  }

  void declareConstructor(DataType type, Phrase.Name name, List<Phrase.Name> fields) {
    requireNew(name);
    List<Sort.Individual> fieldSorts = new ArrayList<>();
    for (Phrase.Name field : fields) {
      if (!(sort(field) instanceof Sort.Individual individual)) {
        throw illSorted(field.span(), "a field must be an integer or a value of a data type");
      }
      fieldSorts.add(individual);
    }
    constructors.put(name.text(), type.declare(name.text(), fieldSorts));
  }

  void declareRelation(Phrase.Name name, Phrase.Type type) {
    requireNew(name);
    if (type.isRefined()) {
      throw illSorted(
          type.span(),
          "the environment gives sorts, without refinements; assert a type in the goal, as `"
              + name.text()
              + " : type`");
    }
    relations.put(name.text(), new Var(name.text(), relationalSort(type)));
  }

  private void requireNew(Phrase.Name name) {
    if (relations.containsKey(name.text()) || constructors.containsKey(name.text())) {
      throw illSorted(name.span(), name.text() + " is declared twice");
    }
  }

  Collection<Var> relations() {
    return relations.values();
  }

  Optional<Var> relation(Phrase.Name name) {
    return Optional.ofNullable(relations.get(name.text()));
  }

  Optional<DataType.Constructor> constructor(Phrase.Name name) {
    return Optional.ofNullable(constructors.get(name.text()));
  }

  DataType.Constructor requireConstructor(Phrase.Name name) {
    return constructor(name)
        .orElseThrow(() -> illSorted(name.span(), name.text() + " is not a constructor"));
  }

  /**
   * For an operation on data, which takes all its arguments at once: their sorts, then the
   * result's.
   */
  Optional<List<OpenSort>> operation(Phrase head) {
    if (head instanceof Phrase.Tester tester) {
      return sorts(List.of(requireConstructor(tester.constructor()).type()), Sort.PROP);
    }
    if (head instanceof Phrase.Selector selector) {
      DataType.Constructor constructor = requireConstructor(selector.constructor());
      int fields = constructor.fields().size();
      if (selector.field().signum() == 0
          || selector.field().compareTo(BigInteger.valueOf(fields)) > 0) {
        throw illSorted(
            head.span(),
            "there is no such field: "
                + constructor.name()
                + " has "
                + fields
                + ", counted from 1");
      }
      return sorts(
          List.of(constructor.type()), constructor.fields().get(selector.field().intValue() - 1));
    }
    if (!(head instanceof Phrase.Name name) || relation(name).isPresent()) {
      return Optional.empty();
    }
    return constructor(name)
        .flatMap(constructor -> sorts(constructor.fields(), constructor.type()))
        .or(
            () ->
                name.text().equals("size") && !constructors.isEmpty()
                    ? Optional.of(
                        List.of(OpenSort.open(OpenSort.Family.INDIVIDUAL), OpenSort.of(Sort.INT)))
                    : Optional.empty());
  }

  private static Optional<List<OpenSort>> sorts(List<? extends Sort> arguments, Sort result) {
    return Optional.of(
        Stream.concat(arguments.stream(), Stream.of(result)).map(OpenSort::of).toList());
  }

  /** The sort that a type refines. */
  Sort sort(Phrase.Type type) {
    Sort result = sort(type.result());
    if (result.equals(Sort.PROP)) {
      return Sort.relation(type.parameters().stream().map(p -> sort(p.type())).toList());
    }
    if (!type.parameters().isEmpty()) {
      throw illSorted(
          type.span(),
          "a sort with an arrow must end in bool: there are relations, but no functions");
    }
    if (type.refinement().isPresent()) {
      throw illSorted(type.span(), "only bool can be refined");
    }
    return result;
  }

  Sort relationalSort(Phrase.Type type) {
    Sort sort = sort(type);
    if (sort instanceof Sort.Individual) {
      throw illSorted(type.span(), "the sort of a relation must end in bool");
    }
    return sort;
  }

  private Sort sort(Phrase.Name name) {
    Sort sort = sorts.get(name.text());
    if (sort == null) {
      throw illSorted(
          name.span(),
          "there is no sort "
              + name.text()
              + "; sorts are built from int, bool, data types and ->");
    }
    return sort;
  }
}
