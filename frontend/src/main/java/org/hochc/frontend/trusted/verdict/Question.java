package org.hochc.frontend.trusted.verdict;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.harness.Focus;
import org.hochc.frontend.trusted.harness.Task;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Interface.Export;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.run.caller.Observations;
import org.hochc.frontend.trusted.run.caller.Testbed;
import org.jspecify.annotations.Nullable;

/**
 * Whether a run of one task can fail. It is either listed in an {@link Agenda}, or derived from one
 * that is. It equals only itself, and threads may share it.
 */
public final class Question {
  /** How an answer bears on the listed question that this one comes from. */
  private enum Bearing {
    /** It answers that question. */
    SAME,
    /** It says whether any of some raises can be reached in a run of that question. */
    FOCUSED,
    /** It does not, so no verdict on the program follows. */
    NONE
  }

  private final Agenda agenda;
  private final Optional<Export> export;
  private final Supplier<Task> maker;
  private final Question parent;
  private final Bearing bearing;
  private final Set<Span> places;
  private final boolean narrow;
  private @Nullable Task task;
  private @Nullable Program model;
  private @Nullable Testbed testbed;
  private Optional<Span> focus = Optional.empty();

  private Question(
      Agenda agenda,
      Optional<Export> export,
      Supplier<Task> maker,
      @Nullable Question parent,
      Bearing bearing,
      Set<Span> places,
      boolean narrow) {
    this.agenda = agenda;
    this.export = export;
    this.maker = maker;
    this.parent = parent == null ? this : parent;
    this.bearing = bearing;
    this.places = places;
    this.narrow = narrow;
  }

  static Question listed(Agenda agenda, Optional<Export> export, Supplier<Task> maker) {
    return new Question(agenda, export, maker, null, Bearing.SAME, Set.of(), false);
  }

  private Question derived(Supplier<Task> other, Bearing how) {
    Ties.require(bearing == Bearing.SAME);
    return new Question(agenda, export, other, this, how, Set.of(), false);
  }

  /**
   * Whether any of some raises can be reached, even if a handler then catches the exception. A
   * {@code narrow} question is proved of just the code that bears on them.
   */
  public Question focusedOn(Set<Span> raises, boolean narrow) {
    Ties.require(bearing == Bearing.SAME && !raises.isEmpty());
    return new Question(
        agenda, export, this::task, this, Bearing.FOCUSED, new LinkedHashSet<>(raises), narrow);
  }

  /** The same question of an export, whose runs skip the statements that do not concern it. */
  public Question after(Returns topLevel) {
    Ties.require(topLevel.question().equals(agenda.main()));
    return derived(this::taskAlone, Bearing.SAME);
  }

  /**
   * As {@link #after}, but with no evidence that the skipped statements return, so it decides
   * nothing.
   */
  public Question ifTopLevelReturns() {
    return derived(this::taskAlone, Bearing.NONE);
  }

  private Task taskAlone() {
    return agenda.harness().exportAlone(export.orElseThrow());
  }

  /** Whether the export would fail if it were a fault to raise an exception on purpose. */
  public Question forbidding(String exception) {
    return derived(
        () -> agenda.harness().exportNotRaising(export.orElseThrow(), exception), Bearing.NONE);
  }

  public Agenda agenda() {
    return agenda;
  }

  public Optional<Export> export() {
    return export;
  }

  public synchronized Task task() {
    if (task == null) {
      task = maker.get();
    }
    return task;
  }

  /** The code that a run may execute, leaving aside the calls that come before the last. */
  public List<Binding> reached() {
    return export
        .filter(agenda::isSilent)
        .map(own -> agenda.harness().reachedBy(List.of(own)))
        .orElseGet(() -> agenda.harness().reachedBy(task()));
  }

  /** The program that a proof is about. If it cannot fail, no run of the task can. */
  public synchronized Program model() {
    if (model == null && bearing == Bearing.FOCUSED) {
      Focus focused = Focus.on(parent.model(), places, narrow);
      focus = Optional.of(focused.place());
      model = focused.program();
    } else if (model == null) {
      // A model leaves out the statements that do not concern an export, whether or not its runs
      // do.
      model = bearing == Bearing.SAME && !isListed() ? parent.model() : task().model().get();
    }
    return model;
  }

  /** The one place of the model at which a failure counts, if the question is focused. */
  public synchronized Optional<Span> focus() {
    model();
    return focus;
  }

  /** Where the interpreter runs the task. */
  public synchronized Testbed testbed() {
    if (testbed == null) {
      testbed = bearing == Bearing.FOCUSED ? parent.testbed().aimedAt(places) : new Testbed(task());
    }
    return testbed;
  }

  /** What the runs of the task have shown so far, if any was made. */
  public synchronized Optional<Observations> observations() {
    return Optional.ofNullable(testbed).map(Testbed::observations);
  }

  /**
   * Something that a caller can do, such as to call a definition that was set aside, and that
   * neither the model nor the runs cover. Only an inspection can then show that the question is
   * {@link Safe}.
   */
  public Optional<Interface.Omitted> missing() {
    return agenda.harness().gapOf(task());
  }

  /** The listed question that an answer to this one answers too. */
  Optional<Question> answers() {
    return bearing == Bearing.SAME ? Optional.of(root()) : Optional.empty();
  }

  /** The listed question whose runs are those of this one. */
  Optional<Question> sharesRunsWith() {
    return bearing == Bearing.NONE ? Optional.empty() : Optional.of(root());
  }

  /** The raises that it is focused on; none if it is not focused. */
  Set<Span> places() {
    return places;
  }

  boolean isListed() {
    return parent.equals(this);
  }

  private Question root() {
    return isListed() ? this : parent.root();
  }
}
