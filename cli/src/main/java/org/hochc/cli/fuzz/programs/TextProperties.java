package org.hochc.cli.fuzz.programs;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.Ocaml;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.trusted.clausefile.ClauseFile;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.frontend.present.syntax.SyntaxPrinter;
import org.hochc.frontend.trusted.ir.ProgramPrinter;
import org.hochc.frontend.trusted.ocaml.syntax.Syntax;

/** The properties of the parsers, the printers and the type checker. */
record TextProperties(Pipeline pipeline, long seed) {
  Check typesAgree(String mutant) {
    Optional<Diagnostic> refusal = refusal(mutant);
    // OCaml does not read specifications, so it cannot object to a function that does not fit one.
    if (refusal.isPresent()
        && (refusal.get().kind() != Diagnostic.Kind.TYPE
            || refusal
                .get()
                .span()
                .source()
                .line(refusal.get().span().line())
                .startsWith("[@@@"))) {
      return new Check.Vacuous();
    }
    return Ocaml.accepts(mutant) == refusal.isEmpty()
        ? new Check.Held()
        : new Check.Broken(
            refusal
                .map(why -> "OCaml accepts it, but we say: " + why.message())
                .orElse("OCaml rejects it, but we accept it"),
            mutant);
  }

  private Optional<Diagnostic> refusal(String text) {
    try {
      pipeline.compile(text);
      return Optional.empty();
    } catch (BadInput bad) {
      return Optional.of(bad.diagnostic());
    }
  }

  /**
   * Trees hold their places, so they are compared by how they print, and by what they compile to.
   */
  Check readsBack(String text) {
    String printed = SyntaxPrinter.print(Syntax.parse(Pipeline.source(text)));
    boolean same =
        SyntaxPrinter.print(Syntax.parse(Pipeline.source(printed))).equals(printed)
            && ProgramPrinter.print(pipeline.compile(printed))
                .equals(ProgramPrinter.print(pipeline.compile(text)));
    return same
        ? new Check.Held()
        : new Check.Broken("it does not read back from:\n" + printed, text);
  }

  /** The printer calls a variable {@code true1} that the text calls {@code true}. */
  Check clausesReadBack(String text) {
    String clauses = printed(Pipeline.views(pipeline.compile(text)).first().view().program());
    String truth = seed % 4 == 0 ? "true" : "false";
    Matcher binder = Pattern.compile("(?:E |\\\\)([a-z]\\w*)[,:]").matcher(clauses);
    if (clauses.contains(truth) || !binder.find()) {
      return new Check.Vacuous();
    }
    String variable = "(?<![\\w'])" + binder.group(1) + "(?![\\w'])";
    return reprinted(clauses.replaceAll(variable, truth))
            .equals(reprinted(clauses.replaceAll(variable, truth + 1)))
        ? new Check.Held()
        : new Check.Broken(
            "its clauses change if " + binder.group(1) + " is called " + truth, text);
  }

  private static String printed(LogicProgram program) {
    return org.hochc.core.present.notation.Printer.program(program);
  }

  private static String reprinted(String clauses) {
    return printed(ClauseFile.read(Pipeline.source(clauses)));
  }

  Check diagnosed(String mangled) {
    Optional<Diagnostic> refusal = refusal(mangled);
    boolean clear =
        refusal.stream()
            .allMatch(
                why ->
                    !why.message().isBlank()
                        && why.span().source().name().equals(Pipeline.FILE)
                        && why.span().start() <= why.span().end()
                        && why.span().end() <= mangled.length());
    return clear
        ? new Check.Held()
        : new Check.Broken("the diagnostic has no cause, or no place in the file", mangled);
  }
}
