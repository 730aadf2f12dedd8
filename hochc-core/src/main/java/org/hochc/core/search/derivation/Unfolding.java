package org.hochc.core.search.derivation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Derivation;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Searches for a derivation of the goal by symbolic unfolding, depth first and in rounds that go
 * further each time. A step that the constraints force is not a choice, so a long computation costs
 * little depth. The answer is not trusted.
 */
public final class Unfolding {
  /** What a branch has still to derive, leftmost first. */
  private sealed interface Agenda {}

  private record Finished() implements Agenda {}

  private record Derive(Node node, Agenda rest) implements Agenda {}

  /**
   * The end of a node without unknowns. One derivation of it is as good as another, so its choices
   * are dropped, and count no longer.
   */
  private record Commit(int postponed, int choices, Agenda rest) implements Agenda {}

  /** A branch: its agenda, and how many steps and choices led to it. */
  private record Branch(Agenda agenda, int steps, int choices) {}

  /** An alternative of the first node of an agenda, left for when the search comes back. */
  private record Postponed(Branch branch, int alternative, Store.Mark mark) {}

  private final Map<Var, LogicProgram.Definition> definitions;
  private final Map<Var, Term> inputs;
  private final Guide guide;
  private final Node root;
  private final ModelFinder models;
  private final Deadline deadline;
  private final RoundLimits bounds = new RoundLimits();
  private final Store store = new Store();
  private final Deque<Postponed> postponed = new ArrayDeque<>();

  private Unfolding(
      LogicProgram program, Map<Var, Term> inputs, Guide guide, Prover prover, Deadline deadline) {
    this.definitions = program.byRelation();
    this.inputs = inputs;
    this.guide = guide;
    this.root = new Node(program.goal(), Node.Scope.EMPTY, true);
    this.models = new ModelFinder(prover);
    this.deadline = deadline;
  }

  /**
   * A derivation for a program that has no quantifier over relations, or none once there is nothing
   * left to try.
   *
   * @param inputs values for some of {@link LogicProgram#inputs}
   * @throws Deadline.Expired if the deadline comes first
   */
  public static Optional<Derivation> search(
      LogicProgram program, Map<Var, Term> inputs, Guide guide, Prover prover, Deadline deadline) {
    Unfolding unfolding = new Unfolding(program, inputs, guide, prover, deadline);
    Optional<Derivation> found;
    do {
      found = unfolding.round();
    } while (found.isEmpty() && unfolding.bounds.widen());
    return found;
  }

  private Optional<Derivation> round() {
    Store.Mark start = store.mark();
    Optional<Derivation> found =
        follow(() -> Optional.of(new Branch(new Derive(root, new Finished()), 0, 0)));
    while (found.isEmpty() && !postponed.isEmpty()) {
      Postponed next = postponed.pop();
      store.restore(next.mark());
      found = follow(() -> choose(next.branch(), next.alternative()));
    }
    store.restore(start);
    return found;
  }

  /** Follows a branch to its end, taking the first alternative at each choice. */
  private Optional<Derivation> follow(Supplier<Optional<Branch>> start) {
    try {
      Optional<Branch> branch = start.get();
      while (branch.isPresent() && !(branch.get().agenda() instanceof Finished)) {
        deadline.check();
        branch = bounds.allowsStep(branch.get().steps()) ? step(branch.get()) : Optional.empty();
      }
      return branch
          .filter(finished -> isSatisfiable())
          .map(finished -> root.derivation(variable -> models.valueOf(store.resolve(variable))));
    } catch (Store.TooLarge e) {
      return Optional.empty();
    }
  }

  private Optional<Branch> step(Branch branch) {
    if (branch.agenda() instanceof Commit commit) {
      return commit(commit, branch);
    }
    Derive derive = (Derive) branch.agenda();
    int count = derive.node().alternatives().size();
    Store.Mark mark = store.mark();
    List<Integer> viable = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      if (i == count - 1 && viable.isEmpty()) {
        return take(branch, i);
      }
      if (take(branch, i).isPresent()) {
        viable.add(i);
      }
      store.restore(mark);
    }
    if (viable.size() < 2) {
      return viable.stream().findFirst().flatMap(only -> take(branch, only));
    }
    if (!bounds.allowsChoice(branch.choices())) {
      return Optional.empty();
    }
    Agenda rest =
        derive.node().isGround(store)
            ? new Commit(postponed.size(), branch.choices(), derive.rest())
            : derive.rest();
    Branch fork = new Branch(new Derive(derive.node(), rest), branch.steps(), branch.choices() + 1);
    for (int i = viable.size() - 1; i > 0; i--) {
      postponed.push(new Postponed(fork, viable.get(i), mark));
    }
    return choose(fork, viable.get(0));
  }

  private Optional<Branch> commit(Commit commit, Branch branch) {
    if (!isSatisfiable()) {
      return Optional.empty();
    }
    while (postponed.size() > commit.postponed()) {
      postponed.pop();
    }
    return Optional.of(new Branch(commit.rest(), branch.steps(), commit.choices()));
  }

  /** Takes one of several alternatives, unless the prover sees that it leads nowhere. */
  private Optional<Branch> choose(Branch branch, int alternative) {
    return take(branch, alternative).filter(next -> !models.refutes(store.residue()));
  }

  /** Replaces the first node of the agenda by what one of its alternatives leaves to derive. */
  private Optional<Branch> take(Branch branch, int alternative) {
    Derive agenda = (Derive) branch.agenda();
    Node node = agenda.node();
    Expansion expansion =
        new Expansion(definitions, guide, store, node.equals(root) ? inputs : Map.of());
    if (!expansion.open(node.alternatives().get(alternative), node.scope, List.of())) {
      return Optional.empty();
    }
    node.chosen = alternative;
    node.entries = expansion.entries();
    Agenda rest = agenda.rest();
    for (int i = node.entries.size() - 1; i >= 0; i--) {
      if (node.entries.get(i) instanceof Node.Deferred deferred) {
        rest = new Derive(deferred.node(), rest);
      }
    }
    return Optional.of(new Branch(rest, branch.steps() + 1, branch.choices()));
  }

  private boolean isSatisfiable() {
    Prover.Status status = models.find(store.residue(), bounds.patience());
    if (status == Prover.Status.UNKNOWN) {
      bounds.noteUndecided();
    }
    return status == Prover.Status.SAT;
  }
}
