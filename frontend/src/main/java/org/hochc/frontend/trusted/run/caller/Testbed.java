package org.hochc.frontend.trusted.run.caller;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.harness.Call;
import org.hochc.frontend.trusted.harness.Task;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Walks;
import org.hochc.frontend.trusted.run.inputs.DrawLayout;
import org.hochc.frontend.trusted.run.inputs.ProgramConstants;
import org.hochc.frontend.trusted.run.machine.Code;
import org.hochc.frontend.trusted.run.machine.Raised;
import org.hochc.frontend.trusted.run.machine.Value;

/**
 * A task that is ready to be run, with what all its runs share: the assembled code, and the kind of
 * failure that is looked for.
 */
public final class Testbed {
  /** What a search looks for: the exception that shows a run to be such, if it is. */
  interface Aim {
    Optional<Raised> hit(Run run);
  }

  private final Task task;
  private final Code code;
  private final DrawLayout layout;
  private final ProgramConstants literals;
  private final Observations observations;
  private final Set<String> taken;
  private final long size;
  private final Aim aim;
  private final boolean monitoring;
  private BiConsumer<External, List<Value>> tap = (external, arguments) -> {};

  public Testbed(Task task) {
    this.task = task;
    this.code = Code.of(task.program());
    this.layout = new DrawLayout(task.program().exported()::isAbstract);
    this.literals = ProgramConstants.of(code.constants(), task.program().integers());
    this.observations = new Observations();
    AtomicLong expressions = new AtomicLong();
    Walks.visit(Walks.topLevel(task.program()), expr -> expressions.incrementAndGet());
    this.size = expressions.get();
    this.taken =
        task.scenarios().stream()
            .flatMap(Task.Scenario::calls)
            .flatMap(Testbed::namesIn)
            .collect(Collectors.toSet());
    this.aim = this::failureOf;
    this.monitoring = true;
  }

  private Testbed(Testbed other, Aim aim, boolean monitoring) {
    this.task = other.task;
    this.code = other.code;
    this.layout = other.layout;
    this.literals = other.literals;
    this.observations = other.observations;
    this.taken = other.taken;
    this.size = other.size;
    this.aim = aim;
    this.monitoring = monitoring;
  }

  /**
   * Looks for a run that ends in a raise at one of some places, or in which an assertion there is
   * false, even if a handler then catches it.
   */
  public Testbed aimedAt(Set<Span> assertions) {
    return new Testbed(
        this,
        run ->
            run.falseAssertions().stream()
                .filter(assertions::contains)
                .findFirst()
                .map(run::assertionFailure)
                .or(
                    () ->
                        run.raised().filter(raised -> assertions.contains(raised.origin().span()))),
        false);
  }

  /** Looks for a call that raises an exception within its contract. */
  public Testbed aimedAtRaising(String exception) {
    return new Testbed(
        this,
        run ->
            run.raised()
                .filter(
                    raised ->
                        run.hasCalled()
                            && isAllowed(raised)
                            && exception.equals(raised.exception().constructor().name())),
        monitoring);
  }

  /** Lets the program's own calls break specifications, as they can under OCaml. */
  public Testbed unmonitored() {
    return new Testbed(this, aim, false);
  }

  /** Shows someone the calls of the externals that return unit. */
  public Testbed tapped(BiConsumer<External, List<Value>> watcher) {
    Testbed tapped = new Testbed(this, aim, monitoring);
    tapped.tap = watcher;
    return tapped;
  }

  BiConsumer<External, List<Value>> tap() {
    return tap;
  }

  /** The exception that ended a run, if the task counts it as a failure. */
  Optional<Raised> failureOf(Run run) {
    return run.raised()
        .filter(raised -> !task.ofExport() || (run.hasCalled() && !isAllowed(raised)));
  }

  /** About as many steps as it takes to run each part of the code once. */
  public long size() {
    return size;
  }

  /** Whether the task is about an export, whose contract allows an exception. */
  boolean isAllowed(Raised raised) {
    return task.contract()
        .filter(
            own ->
                own.allows(Optional.of(raised.exception().constructor()), raised.origin().cause()))
        .isPresent();
  }

  public Task task() {
    return task;
  }

  public DrawLayout layout() {
    return layout;
  }

  public ProgramConstants literals() {
    return literals;
  }

  public Observations observations() {
    return observations;
  }

  Program program() {
    return task.program();
  }

  Code code() {
    return code;
  }

  private static Stream<String> namesIn(Call call) {
    Stream<String> words =
        call.conditions().parts().stream()
            .limit(call.type().parameters().size())
            .flatMap(part -> Stream.of(part.pattern().split("[^\\w']+", -1)));
    return Stream.concat(Stream.of(call.entry().text()), words);
  }

  /** Whether the text of some call needs a name to keep its meaning. */
  boolean isTaken(String name) {
    return taken.contains(name);
  }

  Aim aim() {
    return aim;
  }

  boolean isMonitoring() {
    return monitoring;
  }
}
