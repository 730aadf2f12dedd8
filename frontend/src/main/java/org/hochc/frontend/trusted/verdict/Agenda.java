package org.hochc.frontend.trusted.verdict;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.harness.Harness;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Interface.Export;
import org.hochc.frontend.trusted.ir.Program;
import org.jspecify.annotations.Nullable;

/** The questions that together say whether a program is safe. */
public final class Agenda {
  private final Program program;
  private final Harness harness;
  private final Question main;
  private final List<Question> exports;
  private final Map<Interface.Signature, List<Question>> bySignature;
  private @Nullable Harness opened;
  private @Nullable Set<Export> silent;

  public Agenda(Program program) {
    this.program = program;
    this.harness = new Harness(program);
    this.main =
        Question.listed(
            this,
            Optional.empty(),
            program.exported().checked() ? harness::topLevel : harness::whole);
    this.exports =
        toBeChecked().stream()
            .map(export -> Question.listed(this, Optional.of(export), () -> harness.export(export)))
            .toList();
    this.bySignature =
        exports.stream()
            .collect(
                Collectors.groupingBy(question -> question.export().orElseThrow().signature()));
  }

  private List<Export> toBeChecked() {
    return program.exported().checked()
        ? program.exported().toBeChecked(program.specifications())
        : List.of();
  }

  public Program program() {
    return program;
  }

  public Harness harness() {
    return harness;
  }

  /** The harness in which an argument of an abstract type is any value of its representation. */
  synchronized Harness openedHarness() {
    if (opened == null) {
      opened = new Harness(program.withExported(program.exported().opened()));
    }
    return opened;
  }

  /** Whether the entries can fail or, if the exports are checked, whether the top level can. */
  public Question main() {
    return main;
  }

  /** One question for each export, if the exports are checked. */
  public List<Question> exports() {
    return exports;
  }

  /** Those about one export, which has a question for each type at which it is checked. */
  List<Question> about(Interface.Signature signature) {
    return bySignature.getOrDefault(signature, List.of());
  }

  /** The main question, and then those of the exports. */
  public List<Question> all() {
    return Stream.concat(Stream.of(main), exports.stream()).toList();
  }

  /** Whether every export that is to be checked has a question. One that was set aside has none. */
  public boolean isComplete() {
    return !program.exported().checked() || program.exported().omitted().isEmpty();
  }

  @SuppressWarnings("ReferenceEquality")
  boolean isAbout(Program other) {
    return program == other;
  }

  /** Whether one pass over the whole program shows that an export never raises. */
  public synchronized boolean isSilent(Export export) {
    if (silent == null) {
      silent = harness.silentAmong(toBeChecked());
    }
    return silent.contains(export);
  }
}
