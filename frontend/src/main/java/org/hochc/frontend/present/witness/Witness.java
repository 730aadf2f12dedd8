package org.hochc.frontend.present.witness;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.harness.Monitor;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Outside;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Script;
import org.hochc.frontend.trusted.run.caller.ExternalText;
import org.hochc.frontend.trusted.run.caller.FailingRun;
import org.hochc.frontend.trusted.run.caller.FreeChoices;
import org.hochc.frontend.trusted.run.caller.RunRecord;
import org.hochc.frontend.trusted.run.caller.Trial;
import org.hochc.frontend.trusted.run.machine.Value;

/**
 * Writes a program that replays a counterexample under {@code ocaml FILE}: the user's text with its
 * lines and columns kept, the free choices answered from a list, and the failing call at the end.
 */
public final class Witness {
  private final Program program;
  private final FreeChoices choices;
  private final StringBuilder out = new StringBuilder();

  /** The list of choices of a run that never ends, as OCaml. */
  private final Optional<String> endless;

  private Witness(Program program, FreeChoices choices, Optional<String> endless) {
    this.endless = endless;
    this.program = program;
    this.choices = choices;
  }

  /** A program that fails as a run did. */
  public static String of(FailingRun failure) {
    RunRecord run = failure.record();
    return written(
        new Witness(run.program(), run.choices(), Optional.empty()), run.call(), failure.span());
  }

  /** For a run that never ends. The choices that repeat are a cyclic list. */
  public static String endless(
      RunRecord run, List<Trial.Chosen> first, List<Trial.Chosen> repeated) {
    Function<List<Trial.Chosen>, String> conses =
        some -> some.stream().map(choice -> choice.value() + " :: ").collect(Collectors.joining());
    String list =
        repeated.isEmpty()
            ? conses.apply(first) + "[]"
            : "let rec again = "
                + conses.apply(repeated)
                + "again in "
                + conses.apply(first)
                + "again";
    return written(
        new Witness(run.program(), run.choices(), Optional.of("(" + list + ")")),
        run.call(),
        new Span(run.program().source(), 0, 0));
  }

  private static String written(Witness witness, Optional<String> call, Span failure) {
    Program program = witness.program;
    List<Interface.Export> hidden =
        program.exported().exports().stream()
            .filter(
                export ->
                    export.role() == Interface.Role.HIDDEN
                        && call.orElse("").contains(export.entry().text()))
            .toList();
    witness.header();
    hidden.forEach(
        export ->
            witness.out.append("let ").append(keeper(export)).append(" = ref (Obj.repr ())\n"));
    witness.program(hidden, failure);
    call.ifPresent(
        text -> {
          witness.out.append("\n;;\nlet _ = ");
          hidden.forEach(
              export ->
                  witness
                      .out
                      .append("let ")
                      .append(export.entry().text())
                      .append(" = Obj.obj ")
                      .append(keeper(export))
                      .append(".contents in "));
          witness.out.append(text).append('\n');
        });
    return witness.out.toString();
  }

  /**
   * A choice that is no integer or truth value is listed by its position, for its external to look
   * up.
   */
  private void header() {
    out.append("(* Written by hochc. Run it with ocaml, and it ")
        .append(endless.isPresent() ? "never ends, or else fills the stack" : "fails")
        .append(". *)\n[@@@warning \"-a\"]\n");
    // A definition that was set aside may name a library that the toplevel does not load by itself.
    for (String library : List.of("Unix", "Str")) {
      Pattern use = Pattern.compile("\\b" + library + "\\.\\w|(open|=)\\s+" + library + "\\b");
      if (program.script().parts().stream()
          .map(part -> part.span().text())
          .anyMatch(text -> text.contains(library) && use.matcher(text).find())) {
        out.append(";; #load \"").append(library.toLowerCase(Locale.ROOT)).append(".cma\";;\n");
      }
    }
    if (!choices.made().isEmpty() || !program.externals().isEmpty()) {
      List<String> numbers = new ArrayList<>();
      Map<Outside, List<String>> read = new EnumMap<>(Outside.class);
      List<FreeChoices.Made> listed = choices.listed();
      for (int i = 0; i < listed.size(); i++) {
        FreeChoices.Made choice = listed.get(i);
        if (choice.source().isPresent()) {
          read.computeIfAbsent(choice.source().get(), source -> new ArrayList<>())
              .add(
                  endless.isPresent()
                      ? choice.source().get().nothing()
                      : choices.describe(choice).text());
        } else {
          numbers.add(
              choice.isNumber()
                  ? ((Value.Int) choice.value()).exact().toString()
                  : Integer.toString(i));
        }
      }
      out.append(
          Replay.of(
              endless.orElse("[" + String.join("; ", numbers) + "]"), choices.anyIsRandom(), read));
    }
  }

  /** The cell that keeps a value whose name the rest of the program hides. */
  private static String keeper(Interface.Export hidden) {
    return "witness_" + hidden.entry().text();
  }

  /** Adds a phrase after another. */
  private static void after(Span other, String phrase, Map<Span, String> replacements) {
    replacements.merge(
        new Span(other.source(), other.end(), other.end()), " " + phrase, String::concat);
  }

  /** Puts a function that checks in place of a subject, where its conditions have their meaning. */
  private void monitor(Monitor monitor, Span failure, Map<Span, String> replacements) {
    Program.Specification claim = monitor.claims().get(monitor.claims().size() - 1);
    Interface.Signature subject = program.exported().exportOf(claim.subject()).signature();
    boolean later = !claim.conditions().isEmpty() && claim.span().end() <= failure.start();
    after(
        later ? claim.span() : subject.span(),
        MonitorText.of(monitor, subject.localName(), program),
        replacements);
  }

  private void program(List<Interface.Export> hidden, Span failure) {
    Map<Span, String> replacements = new ExternalText(program, choices).definitions();
    hidden.forEach(
        export ->
            after(
                export.signature().span(),
                "let () = "
                    + keeper(export)
                    + ".contents <- Obj.repr "
                    + export.signature().localName(),
                replacements));
    choices.brokenMonitor().ifPresent(monitor -> monitor(monitor, failure, replacements));
    if (!choices.made().isEmpty()) {
      findAnyInt(new Expr.Block(program.bindings(), Constant.UNIT), replacements);
    }
    for (Script.Part part : program.script().parts()) {
      if (!program.exported().applications().containsKey(part.span().source())) {
        out.append(part.joint());
        copy(part.span(), replacements);
      }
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
}
