package org.hochc.frontend.search.driver;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.harness.Harness;
import org.hochc.frontend.trusted.harness.Task;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Program;

/**
 * Joins what several tasks show of the assertions. One is proved if it is in each that reaches it.
 */
final class Coverage {
  private record Part(
      Optional<Inquiry> inquiry, Finding finding, List<Span> assertions, boolean mayCatch) {}

  private final Program program;
  private final Harness harness;
  private final List<Part> parts = new ArrayList<>();

  Coverage(Program program, Harness harness) {
    this.program = program;
    this.harness = harness;
  }

  void add(Task task, Inquiry inquiry, Finding finding) {
    if (!program.assertions().isEmpty()) {
      add(harness.reachedBy(task), Optional.of(inquiry), finding);
    }
  }

  /** Adds exports that never raise. */
  void addSafe(Collection<Interface.Export> exports) {
    add(harness.reachedBy(exports), Optional.empty(), new Finding.Infallible());
  }

  private void add(List<Binding> code, Optional<Inquiry> inquiry, Finding finding) {
    List<Span> assertions = Assertions.in(program, code);
    if (!assertions.isEmpty()) {
      parts.add(new Part(inquiry, finding, assertions, harness.mayCatchAssertions(code)));
    }
  }

  Set<Span> reached() {
    return parts.stream().flatMap(part -> part.assertions().stream()).collect(Collectors.toSet());
  }

  /** Unless the tasks are {@code complete}, another may reach any assertion, so none is proved. */
  Statuses statuses(boolean complete, Set<Span> unreached, Deadline deadline) {
    Set<Span> proved = complete ? new HashSet<>(reached()) : new HashSet<>();
    Set<Span> failing = new HashSet<>();
    parts.stream()
        .flatMap(part -> part.inquiry().stream())
        .forEach(inquiry -> failing.addAll(inquiry.observations().falseAssertions()));
    for (Part part : parts) {
      proved.removeAll(failing);
      List<Span> open = part.assertions().stream().filter(proved::contains).toList();
      if (!part.finding().isSafe() || part.mayCatch()) {
        open.forEach(proved::remove);
      }
      if (part.finding() instanceof Finding.Failed || part.finding() instanceof Finding.Open) {
        Statuses own =
            Assertions.check(part.inquiry().orElseThrow(), open, part.finding(), deadline);
        proved.addAll(own.proved());
        failing.addAll(own.failing());
      }
    }
    proved.removeAll(failing);
    return new Statuses(proved, failing, unreached);
  }
}
