package org.hochc.frontend.refute.trial;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Var;
import org.hochc.core.source.Source;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Constant;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.External;
import org.hochc.frontend.ir.Outside;
import org.hochc.frontend.ir.Parts;
import org.hochc.frontend.ir.Primitive;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.ir.Refined;
import org.hochc.frontend.ir.Script;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.refute.predicate.Naming;
import org.hochc.frontend.refute.predicate.PredicateText;
import org.hochc.frontend.run.Value;

/**
 * Writes a program that replays a counterexample under {@code ocaml FILE}: the user's text with its
 * lines and columns kept, the free choices answered from a list, and the failing call at the end.
 */
final class Witness {
  private final Program program;
  private final FreeChoices choices;
  private final StringBuilder out = new StringBuilder();

  private Witness(Program program, FreeChoices choices) {
    this.program = program;
    this.choices = choices;
  }

  static String of(Program program, Optional<String> call, FreeChoices choices) {
    Witness witness = new Witness(program, choices);
    witness.header();
    witness.program();
    call.ifPresent(text -> witness.out.append("\n;;\nlet _ = ").append(text).append('\n'));
    return witness.out.toString();
  }

  /**
   * A choice that is no integer or truth value is listed by its position, for its external to look
   * up.
   */
  private void header() {
    out.append("(* Written by hochc. Run it with ocaml, and it fails. *)\n[@@@warning \"-a\"]\n");
    if (!choices.made().isEmpty() || !program.externals().isEmpty()) {
      List<String> numbers = new ArrayList<>();
      Map<Outside, List<String>> read = new EnumMap<>(Outside.class);
      for (int i = 0; i < choices.made().size(); i++) {
        FreeChoices.Made choice = choices.made().get(i);
        if (choice.source().isPresent()) {
          read.computeIfAbsent(choice.source().get(), source -> new ArrayList<>())
              .add(choices.describe(choice).text());
        } else {
          numbers.add(
              isNumber(choice)
                  ? ((Value.Int) choice.value()).exact().toString()
                  : Integer.toString(i));
        }
      }
      out.append(Replay.of(numbers, choices.anyIsRandom(), read));
    }
  }

  private static boolean isNumber(FreeChoices.Made choice) {
    return choice.type() == Type.INT || choice.type() == Type.BOOL;
  }

  private void program() {
    Map<Span, List<External>> declarations = new HashMap<>();
    for (External external : program.externals()) {
      if (!program.inLibrary(external.span())) {
        declarations.computeIfAbsent(external.span(), span -> new ArrayList<>()).add(external);
      }
    }
    Map<Span, String> replacements = new HashMap<>();
    declarations.forEach((span, instances) -> replacements.put(span, definition(span, instances)));
    if (!choices.made().isEmpty()) {
      findAnyInt(new Expr.Block(program.bindings(), Constant.UNIT), replacements);
    }
    for (Script.Part part : program.script().parts()) {
      out.append(part.joint());
      copy(part.span(), replacements);
    }
  }

  private void copy(Span part, Map<Span, String> replacements) {
    Source source = part.source();
    int copied = part.start();
    resumeAt(new Span(source, copied, copied));
    for (Span span :
        replacements.keySet().stream()
            .filter(
                each ->
                    each.source().equals(source)
                        && part.start() <= each.start()
                        && each.end() <= part.end())
            .sorted(Comparator.comparingInt(Span::start))
            .toList()) {
      out.append(source.text(), copied, span.start()).append(replacements.get(span)).append('\n');
      resumeAt(span);
      copied = span.end();
    }
    out.append(source.text(), copied, part.end());
  }

  /** The literal {@code Random.int 0} is a choice, where a computed bound of 0 is refused. */
  private static void findAnyInt(Expr expr, Map<Span, String> replacements) {
    if (expr instanceof Expr.Operation operation && operation.primitive() == Primitive.ANY_INT) {
      replacements.put(operation.span(), "(witness_next ())");
    }
    Parts.of(expr).forEach(part -> findAnyInt(part, replacements));
  }

  /** Makes OCaml count lines and columns from the end of a span. */
  private void resumeAt(Span done) {
    String name = done.source().name().replaceAll("[\"\\p{Cntrl}]", "_");
    out.append("# ")
        .append(done.endLine())
        .append(" \"")
        .append(name)
        .append("\"\n")
        .append(" ".repeat(done.endColumn()));
  }

  /** Turns {@code external name : type = "…"} into {@code let name : type = fun …}. */
  private String definition(Span span, List<External> instances) {
    String declaration = span.text().substring("external".length());
    String typed = declaration.replaceFirst("(?s)=\\s*\".*", "");
    External first = instances.get(0);
    List<Naming> parameters = new ArrayList<>();
    Map<Var, String> measures = new LinkedHashMap<>();
    Iterator<String> names = IntStream.iterate(1, i -> i + 1).mapToObj(i -> "x" + i).iterator();
    for (Refined rest = first.contract().orElseGet(() -> Refined.plain(first.type()));
        rest instanceof Refined.Arrow arrow;
        rest = arrow.result()) {
      Naming parameter = Naming.of(arrow.parameter(), names::next);
      parameters.add(parameter);
      measures.putAll(parameter.measures());
    }
    Formula precondition = Formula.and(parameters.stream().map(Naming::predicate).toList());
    String check =
        precondition.equals(Formula.TRUE)
            ? ""
            : "assert ("
                + new PredicateText(v -> Objects.requireNonNull(measures.get(v)))
                    .formula(precondition)
                + "); ";
    String function =
        "fun "
            + parameters.stream().map(Naming::text).collect(Collectors.joining(" "))
            + " -> "
            + check
            + result(span, instances);
    boolean labelled = typed.indexOf(':') != typed.lastIndexOf(':');
    return "let"
        + typed
        + "= "
        + PredicateText.hygienic(labelled ? "Obj.magic (" + function + ")" : function, program);
  }

  private String result(Span declaration, List<External> instances) {
    Set<Type> results =
        instances.stream()
            .map(
                external ->
                    Type.resultOf(external.type(), Type.parametersOf(external.type()).size()))
            .collect(Collectors.toSet());
    if (results.equals(Set.of(Type.UNIT))) {
      return "Obj.magic ()";
    }
    // Integers and truth values have the same representation, so these need no case.
    StringBuilder cases = new StringBuilder();
    for (int i = 0; i < choices.made().size(); i++) {
      FreeChoices.Made made = choices.made().get(i);
      if (made.external().map(External::span).equals(Optional.of(declaration)) && !isNumber(made)) {
        cases
            .append(" | ")
            .append(i)
            .append(" -> Obj.magic (")
            .append(choices.describe(made).text())
            .append(')');
      }
    }
    return cases.length() == 0
        ? "Obj.magic (witness_next ())"
        : "(match witness_next () with" + cases + " | n -> Obj.magic n)";
  }
}
