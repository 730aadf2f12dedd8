package org.hochc.frontend.trusted.run.caller;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.run.predicate.NamingPattern;
import org.hochc.frontend.trusted.run.predicate.PredicateText;

/**
 * Writes externals as OCaml that gives the answers of one run, and checks that contracts are kept.
 */
public record ExternalText(Program program, FreeChoices choices) {
  /**
   * The definition that stands for each of the user's externals, by the place of its declaration.
   */
  public Map<Span, String> definitions() {
    Map<Span, String> definitions = new HashMap<>();
    program.externals().stream()
        .filter(external -> !program.inLibrary(external.span()))
        .collect(Collectors.groupingBy(External::span))
        .forEach((span, instances) -> definitions.put(span, definition(span, instances)));
    return definitions;
  }

  /**
   * A call, after the applications of functors that the run needs. These come after the top level.
   */
  Optional<String> afterApplications(Optional<String> call) {
    // A value of a type that an application makes cannot leave its scope.
    String text = call.map(own -> "let _ = " + own + " in ()").orElse("()");
    String bare = text;
    boolean all = call.isEmpty() || !choices.listed().isEmpty();
    List<Map.Entry<Source, String>> applications =
        List.copyOf(program.exported().applications().entrySet());
    for (int i = applications.size() - 1; i >= 0; i--) {
      Source application = applications.get(i).getKey();
      // A needless application only makes the call longer, so a mention of the name is enough.
      if (all || text.contains(applications.get(i).getValue())) {
        text = "let open struct " + inOneLine(application) + " end in " + text;
      }
    }
    return text.equals(bare) ? call : Optional.of(text);
  }

  private String inOneLine(Source application) {
    StringBuilder text = new StringBuilder(application.text());
    definitions().entrySet().stream()
        .filter(each -> each.getKey().source().equals(application))
        .sorted(Comparator.comparingInt(each -> -each.getKey().start()))
        .forEach(each -> text.replace(each.getKey().start(), each.getKey().end(), each.getValue()));
    return text.toString().strip().replace('\n', ' ');
  }

  /** A statement that ends the program if a condition is false, whatever handlers are around it. */
  public static String demand(String condition, String fault) {
    return "if not ("
        + condition
        + ") then (prerr_endline \"Exception: Assert_failure, since "
        + fault.replaceAll("[\"\\\\]", "")
        + ".\"; exit 2); ";
  }

  /** Turns {@code external name : type = "…"} into {@code let name : type = fun …}. */
  private String definition(Span span, List<External> instances) {
    String typed = span.text().substring("external".length()).replaceFirst("(?s)=\\s*\".*", "");
    External first = instances.get(0);
    Map<Var, String> measures = new LinkedHashMap<>();
    Iterator<String> names = IntStream.iterate(1, i -> i + 1).mapToObj(i -> "x" + i).iterator();
    List<NamingPattern> parameters =
        first.contract().orElseGet(() -> Refined.plain(first.type())).parameters().stream()
            .map(type -> NamingPattern.of(type, names::next))
            .toList();
    parameters.forEach(parameter -> measures.putAll(parameter.measures()));
    Formula precondition = Formula.and(parameters.stream().map(NamingPattern::predicate).toList());
    String check =
        precondition.equals(Formula.TRUE)
            ? ""
            : demand(
                new PredicateText(v -> Objects.requireNonNull(measures.get(v)))
                    .formula(precondition),
                "a call breaks the contract of " + first.name());
    String head =
        "fun "
            + parameters.stream()
                .map(parameter -> check.isEmpty() ? "_" : parameter.text())
                .collect(Collectors.joining(" "))
            + " -> "
            + check;

    UnaryOperator<String> define =
        result ->
            "let"
                + typed
                + "= "
                + PredicateText.hygienic(
                    first.labelled() ? "Obj.magic (" + head + result + ")" : head + result,
                    program);
    return first.kind() != External.Kind.DECLARED
        ? ofArgument(span, first.polymorphic(), define)
        : define.apply(result(span, instances));
  }

  /**
   * A function of a functor's argument has its own answers, so that the call is all there is to it.
   */
  private String ofArgument(Span declaration, boolean polymorphic, UnaryOperator<String> define) {
    List<String> answers =
        choices.made().stream()
            .filter(made -> isOf(made, declaration))
            .map(made -> choices.describe(made).text())
            .map(text -> polymorphic ? "Obj.magic (" + text + ")" : text)
            .toList();
    if (Set.copyOf(answers).size() <= 1) {
      return define.apply(answers.isEmpty() ? "Obj.magic ()" : answers.get(0));
    }
    String stdlib = StdlibPath.in(program);
    String next = stdlib + "Queue.take answers";
    return "let answers = "
        + stdlib
        + "Queue.of_seq ("
        + stdlib
        + "List.to_seq ["
        + String.join("; ", answers)
        + "]) "
        + define.apply(polymorphic ? "Obj.obj (" + next + ")" : next);
  }

  private static boolean isOf(FreeChoices.Made choice, Span declaration) {
    return choice.external().map(External::span).equals(Optional.of(declaration));
  }

  /** A choice that is no integer or truth value is listed by its position, and looked up here. */
  private String result(Span declaration, List<External> instances) {
    if (instances.stream()
        .allMatch(
            external ->
                Type.resultOf(external.type(), Type.parametersOf(external.type()).size())
                    == Type.UNIT)) {
      return "Obj.magic ()";
    }
    // Integers and truth values have the same representation, so these need no case.
    StringBuilder cases = new StringBuilder();
    List<FreeChoices.Made> listed = choices.listed();
    for (int i = 0; i < listed.size(); i++) {
      if (isOf(listed.get(i), declaration) && !listed.get(i).isNumber()) {
        cases
            .append(" | ")
            .append(i)
            .append(" -> Obj.magic (")
            .append(choices.describe(listed.get(i)).text())
            .append(')');
      }
    }
    return cases.length() == 0
        ? "Obj.magic (witness_next ())"
        : "(match witness_next () with" + cases + " | n -> Obj.magic n)";
  }
}
