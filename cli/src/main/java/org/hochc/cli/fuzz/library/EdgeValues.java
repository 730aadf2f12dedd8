package org.hochc.cli.fuzz.library;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The edge values of a type, as three OCaml functions.
 *
 * @param make takes unit, and gives one of the values
 * @param show adds all that can be seen of a value to the transcript
 * @param change writes to a value, if the type is mutable
 * @param sections the sections of edges.ml that these call
 */
record EdgeValues(String make, String show, Optional<String> change, Set<String> sections) {
  /** One way to build a value: a pattern that is also an expression, over x0, x1 and so on. */
  record Form(String text, List<EdgeValues> parts) {}

  static Set<String> sectionsOf(List<EdgeValues> all) {
    return all.stream().flatMap(each -> each.sections().stream()).collect(Collectors.toSet());
  }

  static EdgeValues tuple(List<EdgeValues> components) {
    return anyOf(List.of(new Form(variables(components.size()), components)));
  }

  /** The tuple {@code (x0, x1, ...)}. */
  static String variables(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "x" + i)
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** The values of a variant, or with one form those of a tuple or a record. */
  static EdgeValues anyOf(List<Form> forms) {
    StringBuilder make = new StringBuilder("(fun () -> match pick " + forms.size() + " with");
    StringBuilder show = new StringBuilder("(function");
    for (int i = 0; i < forms.size(); i++) {
      Form form = forms.get(i);
      make.append(" | ").append(i + 1 < forms.size() ? String.valueOf(i) : "_").append(" -> ");
      show.append(" | ").append(form.text()).append(" -> show_int ").append(i);
      for (int j = 0; j < form.parts().size(); j++) {
        make.append("let x" + j + " = " + form.parts().get(j).make() + " () in ");
        show.append("; " + form.parts().get(j).show() + " x" + j);
      }
      make.append(form.text());
    }
    return new EdgeValues(
        make + ")",
        show + ")",
        Optional.empty(),
        sectionsOf(forms.stream().flatMap(form -> form.parts().stream()).toList()));
  }
}
