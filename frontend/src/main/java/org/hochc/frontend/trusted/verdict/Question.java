package org.hochc.frontend.trusted.verdict;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.harness.Focus;
import org.hochc.frontend.trusted.harness.Harness;
import org.hochc.frontend.trusted.harness.Task;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Interface.Export;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.modular.ClosedFunctions;
import org.hochc.frontend.trusted.modular.Fingerprint;
import org.hochc.frontend.trusted.modular.JointExport;
import org.hochc.frontend.trusted.modular.ResultBound;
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
    /** It allows more runs than the questions that it stands for, so only a proof carries over. */
    BROADER,
    /** It does not, so no verdict on the program follows. */
    NONE
  }

  /**
   * The task of a question, the harness that it came from, and how to make its model and testbed.
   */
  private record Posed(
      Harness harness, Task task, Supplier<Program> modeller, Supplier<Testbed> runner) {
    Posed(Harness harness, Task task, Supplier<Program> modeller) {
      this(harness, task, modeller, () -> new Testbed(task));
    }

    Posed(Harness harness, Task task) {
      this(harness, task, task.model());
    }
  }

  private final Agenda agenda;
  private final Optional<Export> export;
  private final Bearing bearing;
  private final Supplier<Posed> poser;

  /** The listed questions that it bears on. Only a broader question can have several. */
  private final List<Question> listed;

  private final Set<Span> places;
  private boolean assumesGuarantees;
  private @Nullable Posed posed;
  private @Nullable Program model;
  private @Nullable Testbed testbed;
  private @Nullable ClosedFunctions closedFunctions;

  private Question(
      Agenda agenda,
      Optional<Export> export,
      Bearing bearing,
      List<Question> listed,
      Set<Span> places,
      Supplier<Posed> poser) {
    this.agenda = agenda;
    this.export = export;
    this.bearing = bearing;
    this.listed = listed.isEmpty() ? List.of(this) : listed;
    this.places = places;
    this.poser = poser;
  }

  static Question listed(Agenda agenda, Optional<Export> export, Supplier<Task> maker) {
    return new Question(
        agenda,
        export,
        Bearing.SAME,
        List.of(),
        Set.of(),
        () -> new Posed(agenda.harness(), maker.get()));
  }

  private Question derived(Bearing how, Supplier<Posed> other) {
    Ties.require(bearing == Bearing.SAME || (bearing == Bearing.BROADER && how == Bearing.BROADER));
    return new Question(agenda, export, how, listed, Set.of(), other);
  }

  /**
   * Whether any of some raises can be reached, even if a handler then catches the exception. A
   * {@code narrow} question is proved of just the code that bears on them.
   */
  public Question focusedOn(Set<Span> raises, boolean narrow) {
    Ties.require(bearing == Bearing.SAME && !raises.isEmpty());
    Set<Span> focused = new LinkedHashSet<>(raises);
    return new Question(
        agenda,
        export,
        Bearing.FOCUSED,
        listed,
        focused,
        () ->
            new Posed(
                posed().harness(),
                task(),
                () -> Focus.on(model(), focused, narrow).program(),
                () -> testbed().aimedAt(focused)));
  }

  /** The same question of an export, whose runs skip the statements that do not concern it. */
  public Question after(Returns topLevel) {
    Ties.require(topLevel.question().equals(agenda.main()));
    return derived(Bearing.SAME, this::alone);
  }

  /**
   * As {@link #after}, but with no evidence that the skipped statements return, so it decides
   * nothing.
   */
  public Question ifTopLevelReturns() {
    return derived(Bearing.NONE, this::alone);
  }

  /**
   * A model leaves out the statements that do not concern an export, whether or not its runs do.
   */
  private Posed alone() {
    return new Posed(
        agenda.harness(), agenda.harness().exportAlone(export.orElseThrow()), this::model);
  }

  /**
   * Whether the export can fail on any values of the representations of its abstract types. That
   * needs no invariant, and so none of the exports that make those values.
   */
  public Question opened() {
    Ties.require(bearing == Bearing.SAME);
    return derived(
        Bearing.BROADER,
        () ->
            new Posed(agenda.openedHarness(), agenda.openedHarness().export(export.orElseThrow())));
  }

  /**
   * Whether any of some listed exports can fail. They must be of one {@link JointExport#kindOf
   * kind}.
   */
  public static Question anyOf(List<Question> members) {
    Agenda agenda = members.get(0).agenda;
    Ties.require(agenda.exports().containsAll(members));
    JointExport joint =
        JointExport.of(
            members.stream().map(member -> member.export.orElseThrow()).toList(), agenda.program());
    Harness harness = new Harness(joint.program());
    return new Question(
        agenda,
        Optional.of(joint.export()),
        Bearing.BROADER,
        List.copyOf(members),
        Set.of(),
        () -> new Posed(harness, harness.export(joint.export())));
  }

  /**
   * The same question, in whose model the functions that have guarantees do anything that those
   * allow.
   */
  public Question assuming(Collection<Guarantee> guarantees) {
    Map<Fingerprint, List<ResultBound>> summaries = Guarantee.summaries(guarantees);
    Question assuming =
        derived(
            Bearing.BROADER,
            () ->
                new Posed(
                    posed().harness(), task(), () -> closedFunctions().summarised(summaries)));
    assuming.assumesGuarantees = true;
    return assuming;
  }

  /** The functions of the model that can have guarantees. */
  public synchronized ClosedFunctions closedFunctions() {
    if (closedFunctions == null) {
      closedFunctions = new ClosedFunctions(model());
    }
    return closedFunctions;
  }

  /**
   * The names of the exceptions that the export may raise on purpose, for all that its text shows.
   */
  public Set<String> deliberateExceptions() {
    return posed().harness().deliberateExceptions(export.orElseThrow());
  }

  /** Whether the export would fail if it were a fault to raise an exception on purpose. */
  public Question forbidding(String exception) {
    return derived(
        Bearing.NONE,
        () ->
            new Posed(
                agenda.harness(),
                agenda.harness().exportNotRaising(export.orElseThrow(), exception)));
  }

  /** Whether a proof of it rests on guarantees, which were proved elsewhere. */
  public boolean assumesGuarantees() {
    return assumesGuarantees;
  }

  public Agenda agenda() {
    return agenda;
  }

  public Optional<Export> export() {
    return export;
  }

  private synchronized Posed posed() {
    if (posed == null) {
      posed = poser.get();
    }
    return posed;
  }

  public Task task() {
    return posed().task();
  }

  /** The code that a run may execute, leaving aside the calls that come before the last. */
  public List<Binding> reached() {
    return export
        .filter(own -> agenda.program().specifications().isEmpty())
        .map(own -> agenda.harness().reachedBy(List.of(own)))
        .orElseGet(() -> agenda.harness().reachedBy(task()));
  }

  /** The program that a proof is about. If it cannot fail, no run of the task can. */
  public synchronized Program model() {
    if (model == null) {
      model = posed().modeller().get();
    }
    return model;
  }

  /** If the question is focused, the place to which {@link Focus} moves the raises that count. */
  public Optional<Span> focus() {
    return places.stream().findFirst();
  }

  /** Where the interpreter runs the task. */
  public synchronized Testbed testbed() {
    if (testbed == null) {
      testbed = posed().runner().get();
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
    return posed().harness().gapOf(task());
  }

  /** The listed question that any answer to this one answers too. */
  Optional<Question> answers() {
    return bearing == Bearing.SAME ? Optional.of(listed.get(0)) : Optional.empty();
  }

  /** The listed questions that are safe if this one is. */
  List<Question> settles() {
    return bearing == Bearing.SAME || bearing == Bearing.BROADER ? listed : List.of();
  }

  /** The listed question whose runs are those of this one. */
  Optional<Question> sharesRunsWith() {
    return bearing == Bearing.SAME || bearing == Bearing.FOCUSED
        ? Optional.of(listed.get(0))
        : Optional.empty();
  }

  /** The raises that it is focused on; none if it is not focused. */
  Set<Span> places() {
    return places;
  }
}
