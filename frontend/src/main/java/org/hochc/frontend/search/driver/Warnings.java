package org.hochc.frontend.search.driver;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.present.warnings.CallerAssumptions;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;
import org.hochc.frontend.trusted.ocaml.syntax.Spelling;
import org.hochc.frontend.trusted.run.caller.Observations;
import org.hochc.frontend.trusted.verdict.Agenda;
import org.hochc.frontend.trusted.verdict.Safe;

/** Collects what a verdict does not say: what was not checked, and what it rests on. */
final class Warnings {
  private static final String MAIN = "main";

  private final Program program;
  private final Set<Span> unreached = new LinkedHashSet<>();
  private final Set<Notice> notices = new LinkedHashSet<>();

  Warnings(Program program, Set<Span> reached) {
    this.program = program;
    program.assertions().stream()
        .filter(place -> !reached.contains(place) && place.source().equals(program.source()))
        .forEach(unreached::add);
    String message = unreached.isEmpty() ? "" : unreachedMessage();
    unreached.forEach(place -> notices.add(new Notice(Notice.Kind.UNREACHED, place, message)));
  }

  /** The assertions of the file that are in code that nothing calls. */
  Set<Span> unreached() {
    return unreached;
  }

  private String unreachedMessage() {
    if (program.exported().checked()) {
      return "No export calls the code of this assertion, so it is not checked.";
    }
    List<String> names = program.definitions().stream().map(Program.Definition::name).toList();
    Optional<String> misspelt =
        names.contains(MAIN)
            ? Optional.empty()
            : names.stream()
                .filter(name -> Spelling.isSlipFor(name.toLowerCase(Locale.ROOT), MAIN))
                .findFirst();
    return "No entry calls the code of this assertion, so it is not checked. "
        + misspelt.map(name -> "Is " + name + " meant to be main? If not, name").orElse("Name")
        + " its function with --entry, or check every function with --all.";
  }

  /**
   * A file that has no {@code main} is likely a library, of which the default entry calls only a
   * part. This names the functions that can fail and are not in the code that runs.
   */
  void noteUncalled(List<Binding> code, VerifyOptions options) {
    Set<Variable> running =
        code.stream()
            .flatMap(binding -> Walks.boundBy(binding).stream())
            .collect(Collectors.toSet());
    Set<Span> uncalled =
        program.definitions().stream()
            .filter(
                definition ->
                    definition.instances().stream()
                        .map(Program.Entry::variable)
                        .noneMatch(running::contains))
            .map(definition -> definition.signature().span())
            .filter(
                place ->
                    place.source().equals(program.source())
                        && unreached.stream()
                            .noneMatch(
                                inner ->
                                    place.start() <= inner.start() && inner.end() <= place.end()))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    if (uncalled.isEmpty()
        || program.definitions().stream().anyMatch(definition -> definition.name().equals(MAIN))) {
      return;
    }
    options
        .reader()
        .flatMap(Reader::exportsUnlessEntriesAreNamed)
        .map(Agenda::new)
        .ifPresent(
            library ->
                library.exports().stream()
                    .map(question -> question.export().orElseThrow())
                    .filter(
                        export ->
                            uncalled.contains(export.signature().span())
                                && !library.isSilent(export))
                    .map(Interface.Export::signature)
                    .forEach(
                        function ->
                            notices.add(
                                new Notice(
                                    Notice.Kind.UNCALLED,
                                    function.span(),
                                    "The file has no main, and nothing that was checked calls "
                                        + function.name()
                                        + ", which may fail. Check every function with --all."))));
  }

  /** Notes what the proofs of some questions assume of a caller. */
  void noteAssumptions(Agenda agenda, List<QuestionState> checks) {
    notices.addAll(
        CallerAssumptions.of(
            agenda.harness(),
            program,
            checks.stream()
                .filter(check -> check.finding().isSafe() && !check.isSafeBy(Safe.Basis.INSPECTION))
                .map(check -> check.question().task())
                .toList()));
  }

  /** Looks at code that runs. */
  void inspect(List<Binding> code) {
    Walks.visit(
        new Expr.Block(code, Constant.UNIT),
        expr -> {
          if (expr instanceof Expr.Operation operation
              && operation.primitive() == Primitive.ANY_INT
              && !program.inLibrary(operation.span())) {
            notices.add(
                new Notice(
                    Notice.Kind.ANY_INTEGER,
                    operation.span(),
                    "Random.int 0 is taken to be any integer, as in the benchmarks of verifiers, though OCaml raises Invalid_argument. Use read_int () for that."));
          }
        });
  }

  /** Looks at the runs of a task, unless one has failed anyway. */
  void observe(Observations observations, Finding finding) {
    observations
        .overflow()
        .filter(run -> !(finding instanceof Finding.Failed))
        .ifPresent(
            run ->
                notices.add(
                    new Notice(
                        Notice.Kind.OVERFLOW,
                        run.span(),
                        "Under OCaml, whose integers have 63 bits, "
                            + run.call().orElse("the top level")
                            + " fails here with "
                            + run.exception()
                            + ". Check with --integers ocaml.")));
  }

  List<Notice> soFar() {
    return List.copyOf(notices);
  }

  List<Notice> all(VerifyOptions options, Deadline deadline) {
    return Stream.concat(
            notices.stream(), new Vacuity(program, options, deadline).notices().stream())
        .toList();
  }
}
