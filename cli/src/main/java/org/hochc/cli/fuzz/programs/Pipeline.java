package org.hochc.cli.fuzz.programs;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hochc.cli.fuzz.trial.TrialRunner;
import org.hochc.core.backend.Deadline;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.search.driver.Finding;
import org.hochc.frontend.search.driver.Verifier;
import org.hochc.frontend.search.driver.VerifyOptions;
import org.hochc.frontend.search.driver.Views;
import org.hochc.frontend.trusted.harness.Harness;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.lower.Request;

/** The verifier, as the properties call it on one program and on texts that are made from it. */
final class Pipeline {
  static final String FILE = "fuzz.ml";

  private record Key(String text, Request.Scope scope) {}

  private final IntegerKind integers;
  private final Map<Key, Program> compiled = new ConcurrentHashMap<>();

  /** {@code wraps} asks for OCaml's own integers. */
  Pipeline(boolean wraps) {
    integers = wraps ? IntegerKind.OCAML : IntegerKind.UNBOUNDED;
  }

  static Source source(String text) {
    return new Source(FILE, text);
  }

  Program compile(String text) {
    return compile(text, Request.Scope.ENTRIES);
  }

  /** The properties of one program share what is compiled. */
  Program compile(String text, Request.Scope scope) {
    return compiled.computeIfAbsent(
        new Key(text, scope),
        key ->
            Compiler.compile(
                source(text),
                new Request(List.of(), scope, integers, Optional.empty(), List.of(), Map.of())));
  }

  /** The views in which its entries and specifications are proved. */
  static Views views(Program program) {
    return Views.of(new Harness(program).whole().model().get(), Deadline.after(TrialRunner.GRACE));
  }

  static Finding verify(
      Program program, SearchOptions search, Duration limit, VerifyOptions.Flag... flags) {
    return Verifier.verify(program, new VerifyOptions(search, Set.of(flags)), Deadline.after(limit))
        .finding();
  }
}
