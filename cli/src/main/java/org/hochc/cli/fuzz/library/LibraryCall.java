package org.hochc.cli.fuzz.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A call of a function of the library, with all its arguments. Its program makes the arguments,
 * calls the function, and shows the result or the exception, and then each argument as it was left.
 *
 * @param modules phrases that apply the functors which the call needs
 */
record LibraryCall(String function, List<Argument> arguments, EdgeValues result, String modules) {
  /** What the functions that are passed to the library do. */
  enum Callbacks {
    /** They only compute a result, which lets the model take its shortcuts. */
    PURE,
    /** They show their arguments, and in some cases one call raises. */
    RAISING,
    /**
     * They also show the mutable arguments of the library's function, and one call changes them.
     */
    MEDDLING
  }

  /** An argument with its label. If it has parameters it is a function that returns the values. */
  record Argument(String label, List<EdgeValues> parameters, EdgeValues values) {
    Argument(EdgeValues values) {
      this("", List.of(), values);
    }

    boolean isFunction() {
      return !parameters.isEmpty();
    }
  }

  /** The kinds of callback that make a difference to this call. */
  List<Callbacks> callbacks() {
    if (arguments.stream().noneMatch(Argument::isFunction)) {
      return List.of(Callbacks.PURE);
    }
    return data().anyMatch(i -> values(i).change().isPresent())
        ? List.of(Callbacks.values())
        : List.of(Callbacks.PURE, Callbacks.RAISING);
  }

  /** Defines {@code main}, which runs one case and gives the number of cases that differ. */
  String program(Callbacks callbacks, int mostCases, long seed) {
    List<String> lines = new ArrayList<>();
    lines.add("let main case =");
    lines.add("start ~case ~most:" + mostCases + " ~seed:" + (seed & 0xFFFFFF) + ";");
    data().forEach(i -> lines.add("let a" + i + " = " + datum(i) + " in"));
    StringBuilder call = new StringBuilder(function);
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i).isFunction()) {
        lines.add(callback("a" + i, arguments.get(i), callbacks));
      }
      call.append(' ').append(arguments.get(i).label()).append('a').append(i);
    }
    lines.add("attempt " + result.show() + " (fun () -> " + call + ");");
    data()
        .forEach(i -> lines.add("show_string \"argument\"; " + values(i).show() + " a" + i + ";"));
    lines.add("if !calls > 0 then !cases + 1 else !combinations");
    return modules + Edges.text(sections()) + String.join("\n  ", lines) + "\n";
  }

  Set<String> sections() {
    return EdgeValues.sectionsOf(
        Stream.concat(
                Stream.of(result),
                arguments.stream()
                    .flatMap(
                        each ->
                            Stream.concat(Stream.of(each.values()), each.parameters().stream())))
            .toList());
  }

  /** The positions of the arguments that are not functions. */
  private IntStream data() {
    return IntStream.range(0, arguments.size()).filter(i -> !arguments.get(i).isFunction());
  }

  private EdgeValues values(int position) {
    return arguments.get(position).values();
  }

  /** A mutable argument is sometimes the same value as an earlier one. */
  private String datum(int position) {
    String fresh = values(position).make() + " ()";
    return data()
        .filter(i -> i < position && values(i).change().isPresent())
        .filter(i -> values(i).equals(values(position)))
        .mapToObj(i -> "if chance 4 = 0 then a" + i + " else " + fresh)
        .findFirst()
        .orElse(fresh);
  }

  private String callback(String name, Argument argument, Callbacks callbacks) {
    List<EdgeValues> parameters = argument.parameters();
    StringBuilder text = new StringBuilder();
    text.append("let results = Array.of_list (make_items " + argument.values().make() + " 5) in ");
    text.append("let constant = results.(0) in ");
    text.append("let " + name);
    IntStream.range(0, parameters.size()).forEach(i -> text.append(" p" + i));
    text.append(" = ");
    if (callbacks == Callbacks.PURE) {
      return text + pure(argument) + " in";
    }
    IntStream.range(0, parameters.size())
        .forEach(i -> text.append(parameters.get(i).show() + " p" + i + "; "));
    text.append(callbacks == Callbacks.RAISING ? "if called () then raise Exit; " : meddling());
    return text + "results.(!calls mod 5) in";
  }

  /** Where the type allows it, a comparison or an equality. It has no check that could fail. */
  private static String pure(Argument argument) {
    List<EdgeValues> parameters = argument.parameters();
    EdgeValues integers = Edges.of("int");
    boolean twoAlike = parameters.size() == 2 && parameters.get(0).equals(parameters.get(1));
    if (twoAlike && argument.values().equals(integers)) {
      return "compare p0 p1";
    }
    if (parameters.get(0).equals(integers) && argument.values().equals(Edges.of("bool"))) {
      return twoAlike ? "p0 = p1" : "p0 >= !moment";
    }
    return "constant";
  }

  private String meddling() {
    List<Integer> mutable = data().filter(i -> values(i).change().isPresent()).boxed().toList();
    return mutable.stream()
        .map(
            i ->
                "%s a%d; if called () then %s a%d; "
                    .formatted(values(i).show(), i, values(i).change().orElseThrow(), i))
        .collect(Collectors.joining());
  }
}
