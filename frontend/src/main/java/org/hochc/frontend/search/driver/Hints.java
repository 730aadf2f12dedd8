package org.hochc.frontend.search.driver;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.data.Sum;
import org.hochc.frontend.trusted.encode.evaluate.EncodedRuns;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Product;
import org.hochc.frontend.trusted.encode.view.Summary;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.run.inputs.Hint;

/** Reads the values that a derivation gives to a view's inputs as hints about arguments. */
final class Hints {
  private Hints() {}

  static List<Hint> of(EncodedRuns.Call call, Map<Var, Term> values) {
    return all(
        call.arguments(),
        call.inputs().stream().map(input -> values.getOrDefault(input, input)).iterator());
  }

  private static List<Hint> all(List<? extends Layout> layouts, Iterator<Term> terms) {
    List<Hint> hints = new ArrayList<>();
    layouts.forEach(layout -> hints.add(of(layout, terms)));
    return hints;
  }

  private static Hint of(Layout layout, Iterator<Term> terms) {
    if (layout instanceof Product product) {
      return new Hint.Parts(all(product.parts(), terms));
    }
    List<Term> own =
        Stream.generate(terms::next).limit(layout.slots().individuals().size()).toList();
    if (layout instanceof Sum sum) {
      Term tag = own.get(0);
      List<Hint> cases = all(sum.cases(), own.listIterator(1));
      return IntStream.range(0, cases.size())
          .filter(i -> tag.equals(Term.of(i)))
          .<Hint>mapToObj(i -> new Hint.Constructed(i, ((Hint.Parts) cases.get(i)).parts()))
          .findFirst()
          .orElse(new Hint.Any());
    }
    // The size of a tree, or the tree itself, says most of one.
    return layout
        .principal(own)
        .or(
            () ->
                own.stream()
                    .reduce((first, last) -> last)
                    .filter(last -> layout instanceof Summary || last instanceof Term.Construct))
        .map(term -> of(layout.type(), term))
        .orElse(new Hint.Any());
  }

  /** A number, or a term whose constructor has one field for each of the program's. */
  private static Hint of(Type type, Term term) {
    if (term instanceof Term.Construct built && type instanceof Variant variant) {
      int index = built.constructor().type().constructors().indexOf(built.constructor());
      List<Type> fields = variant.constructors().get(index).fields();
      return new Hint.Constructed(
          index,
          IntStream.range(0, fields.size())
              .mapToObj(
                  i ->
                      fields.size() == built.fields().size()
                          ? of(fields.get(i), built.fields().get(i))
                          : new Hint.Any())
              .toList());
    }
    return term instanceof Term.Num number ? new Hint.Measure(number.value()) : new Hint.Any();
  }
}
