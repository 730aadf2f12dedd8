package org.hochc.core.trusted.smtlib;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.SizeBounds;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** Reads the commands of a script that are about its sorts. */
final class DataTypeReader {
  private final Lexicon lexicon;
  private final ExpressionReader reader;
  private final Map<DataType.Constructor, List<String>> selectorNames = new HashMap<>();

  private final List<DataType> types = new ArrayList<>();

  DataTypeReader(Lexicon lexicon, ExpressionReader reader) {
    this.lexicon = lexicon;
    this.reader = reader;
    types.add((DataType) lexicon.boolField().sort());
  }

  Map<DataType.Constructor, List<String>> selectors() {
    return selectorNames;
  }

  /** {@code (define-sort name () sort)}. */
  void alias(SExpression command) {
    requirePlain(command.items(4).get(2).items().isEmpty(), command.item(2));
    addSort(command.item(1), lexicon.sort(command.item(3)));
  }

  /** {@code (declare-datatype name (constructor ...))}. */
  void one(SExpression command) {
    declare(List.of(command.items(3).get(1)), List.of(command.item(2).items()));
  }

  /**
   * {@code (declare-datatypes ((name 0) ...) ((constructor ...) ...))}, or as before version 2.6.
   */
  void several(SExpression command) {
    List<SExpression> heads = command.items(3).get(1).items();
    List<SExpression> bodies = command.item(2).items();
    if (heads.isEmpty()) {
      declare(
          bodies.stream().map(body -> body.item(0)).toList(),
          bodies.stream().map(SExpression::rest).toList());
      return;
    }
    for (SExpression head : heads) {
      requirePlain(head instanceof SExpression.Sequence && head.item(1).is("0"), head);
    }
    declare(
        heads.stream().map(head -> head.item(0)).toList(),
        command.item(2).items(heads.size()).stream().map(SExpression::items).toList());
  }

  private static void requirePlain(boolean plain, SExpression place) {
    if (!plain) {
      throw place.unsupported("sorts with parameters");
    }
  }

  private void addSort(SExpression name, Domain domain) {
    if (!lexicon.addSort(name.text(), domain)) {
      throw name.illSorted("there is already a sort " + name.text());
    }
  }

  private void declare(List<SExpression> names, List<List<SExpression>> constructors) {
    List<DataType> declared = names.stream().map(name -> new DataType(name.text())).toList();
    for (int i = 0; i < names.size(); i++) {
      addSort(names.get(i), Domain.of(declared.get(i)));
    }
    for (int i = 0; i < names.size(); i++) {
      for (SExpression constructor : constructors.get(i)) {
        constructor(declared.get(i), constructor);
      }
    }
    types.addAll(declared);
    SizeBounds sizes = SizeBounds.of(types);
    for (int i = 0; i < names.size(); i++) {
      if (!sizes.isInhabited(declared.get(i))) {
        throw names.get(i).illSorted(names.get(i).text() + " has no finite value");
      }
    }
  }

  private void constructor(DataType type, SExpression written) {
    requirePlain(!written.is("par"), written);
    boolean bare = written instanceof SExpression.Word;
    SExpression name = bare ? written : written.item(0);
    List<SExpression> selectors = bare ? List.of() : written.rest();
    List<Domain> fields =
        selectors.stream()
            .map(selector -> lexicon.sort(selector.items(2).get(1)))
            .map(domain -> domain.equals(Domain.BOOL) ? lexicon.boolField() : domain)
            .toList();
    DataType.Constructor constructor =
        type.declare(name.text(), fields.stream().map(Domain::sort).toList());
    selectorNames.put(constructor, selectors.stream().map(each -> each.item(0).text()).toList());
    lexicon.declare(name, lexicon.builder(name.text(), constructor, fields));
    for (int i = 0; i < fields.size(); i++) {
      lexicon.declare(selectors.get(i).item(0), Lexicon.selector(constructor, i, fields.get(i)));
    }
  }

  /** Recursive functions are read if each is the size of a data type, as hochc writes that. */
  void sizes(SExpression command) {
    List<SExpression> heads = command.items(3).get(1).items();
    heads.forEach(head -> lexicon.declare(head.item(0), BuiltIns::size));
    for (int i = 0; i < heads.size(); i++) {
      if (!definesSize(heads.get(i), command.item(2).items(heads.size()).get(i))) {
        throw heads.get(i).unsupported("recursive functions, other than the size of a data type,");
      }
    }
  }

  private boolean definesSize(SExpression head, SExpression body) {
    List<SExpression> parameters = head.items(3).get(1).items();
    if (parameters.size() != 1
        || !(lexicon.sort(parameters.get(0).item(1)).sort() instanceof DataType type)) {
      return false;
    }
    Var value = new Var("x", type);
    Meaning expected = new Meaning.Individual(SizeBounds.unfolded(value, Term.Size::new));
    List<Meaning> arguments = List.of(new Meaning.Individual(value));
    return reader
        .whole(
            body,
            () ->
                new Meaning.Truth(
                    Formula.of(reader.within(parameters, arguments, body).equals(expected))))
        .equals(Formula.TRUE);
  }
}
