package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ocaml.project.Unit;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.types.MlContents;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.jspecify.annotations.Nullable;

/**
 * What each top-level definition may do when it is evaluated, and to which mutable state. It may do
 * anything that occurs in its code, or in the code of a value that it mentions, directly or not.
 * States that may come to share a cell are merged, as in Steensgaard's points-to analysis.
 */
final class Footprints {
  private static final Map<String, Primitive.Action> PRIMITIVES =
      Arrays.stream(Primitive.values())
          .collect(Collectors.toMap(Primitive::name, Primitive::action));

  /** Something that code may do. */
  enum Act {
    ALLOCATES,
    WRITES,
    /** It has a {@code while} or a recursion of the user's. */
    LOOPS,
    EXITS
  }

  /** The cells that some top-level values may hold. */
  static final class State {
    private @Nullable State mergedInto;

    /** Empty for a state of the library, or of several files. */
    private Optional<Unit> owner;

    private boolean holdsFunctions;

    private State(Optional<Unit> owner, boolean holdsFunctions) {
      this.owner = owner;
      this.holdsFunctions = holdsFunctions;
    }

    State merged() {
      State root = this;
      while (root.mergedInto != null) {
        root = root.mergedInto;
      }
      return root;
    }

    boolean belongsTo(Unit unit) {
      return merged().owner.filter(unit::equals).isPresent();
    }

    private void absorb(State state) {
      State root = merged();
      State other = state.merged();
      if (!root.equals(other)) {
        other.mergedInto = root;
        root.holdsFunctions |= other.holdsFunctions;
        root.owner = root.owner.equals(other.owner) ? root.owner : Optional.empty();
      }
    }
  }

  /** What some code may do, and the states that it may touch. */
  record Footprint(Set<Act> acts, Set<State> states) {
    Footprint() {
      this(EnumSet.noneOf(Act.class), new HashSet<>());
    }

    /** A function that was stored in a state may write, wherever it came from. */
    boolean writes() {
      return acts.contains(Act.WRITES)
          || states.stream().anyMatch(state -> state.merged().holdsFunctions);
    }

    private void add(Footprint other) {
      acts.addAll(other.acts);
      states.addAll(other.states);
    }
  }

  /** What the user of a top-level name may do through it. */
  private final Map<Binder, Footprint> through = new HashMap<>();

  /** Goes through the next top-level definition, of a file or else of the library. */
  Footprint define(Group group, Optional<Unit> file) {
    group.binders().forEach(binder -> through.put(binder, new Footprint()));
    Footprint whole = of(group, file.isEmpty());
    boolean works = !group.isEffortless() && !(group.value() instanceof Typed.Foreign);
    boolean stateful = works && (whole.acts().contains(Act.ALLOCATES) || !whole.states().isEmpty());
    if (works && whole.writes()) {
      whole.states().stream().findAny().ifPresent(one -> whole.states().forEach(one::absorb));
    }
    Optional<State> made = Optional.empty();
    for (Binder binder : group.binders()) {
      MlContents contents = MlContents.of(binder.type());
      Footprint use = new Footprint();
      if (contents == MlContents.FUNCTIONS || (contents == MlContents.CELLS && !works)) {
        use.add(whole);
      }
      if (stateful && contents != MlContents.PLAIN_DATA) {
        State state = new State(file, contents == MlContents.FUNCTIONS);
        whole.states().forEach(state::absorb);
        made.ifPresent(state::absorb);
        made = Optional.of(state);
        use.states().add(state);
      }
      through.put(binder, use);
    }
    return whole;
  }

  private Footprint of(Group group, boolean global) {
    boolean own = !global && group.binders().stream().noneMatch(Binder::isFromLibrary);
    Footprint whole = new Footprint();
    if (own && group.recursive()) {
      whole.acts().add(Act.LOOPS);
    }
    Deque<Typed> pending = new ArrayDeque<>();
    group.members().forEach(member -> pending.add(member.value()));
    while (!pending.isEmpty()) {
      Typed next = pending.pop();
      pending.addAll(next.parts());
      acts(next).stream().filter(act -> own || act != Act.LOOPS).forEach(whole.acts()::add);
      if (next instanceof Typed.Use use) {
        whole.add(through(use.binder()));
      }
    }
    return whole;
  }

  /** A local name adds nothing, since its definition is part of the same code. */
  private Footprint through(Binder name) {
    Binder binder = name.meaning().map(Typed.Use::binder).orElse(name);
    if (!through.containsKey(binder)) {
      binder.global().ifPresent(group -> define(group, Optional.empty()));
    }
    return through.getOrDefault(binder, new Footprint());
  }

  private static Set<Act> acts(Typed code) {
    return switch (code.kind()) {
      case LITERAL,
          USE,
          FUNCTION,
          APPLY,
          IF,
          SEQUENCE,
          TUPLE,
          CONSTRUCT,
          GET_FIELD,
          MATCH,
          FOR,
          ASSERT,
          TAG,
          RETYPED,
          NEW_EXCEPTION ->
          Set.of();
      case LET -> ((Typed.Let) code).group().recursive() ? Set.of(Act.LOOPS) : Set.of();
      case WHILE -> Set.of(Act.LOOPS);
      case SET_FIELD -> Set.of(Act.WRITES);
      case LAZY -> Set.of(Act.ALLOCATES);
      case ELEMENTS -> allocates(((Typed.Elements) code).type());
      case RECORD_OF -> allocates(((Typed.RecordOf) code).type());
      case FOREIGN -> acts((Typed.Foreign) code);
    };
  }

  /** An external of the user's may make and write the cells that its type allows. */
  private static Set<Act> acts(Typed.Foreign foreign) {
    Primitive.Action action = PRIMITIVES.get(foreign.symbol());
    if (action == null) {
      return !foreign.isUsers() || isFirstOrder(foreign.type())
          ? Set.of()
          : Set.of(Act.ALLOCATES, Act.WRITES);
    }
    return switch (action) {
      case COMPUTES, WRAPS, COMPARES, IDENTIFIES, READS, CHOOSES, LEAVES_OPEN -> Set.of();
      case ALLOCATES -> Set.of(Act.ALLOCATES);
      case WRITES -> Set.of(Act.WRITES);
      case ENDS_RUN ->
          foreign.symbol().equals(Primitive.STOP.name()) ? Set.of() : Set.of(Act.EXITS);
    };
  }

  private static boolean isFirstOrder(MlType type) {
    return type.expanded() instanceof MlType.Arrow arrow
        ? MlContents.of(arrow.parameter()) == MlContents.PLAIN_DATA && isFirstOrder(arrow.result())
        : MlContents.of(type) == MlContents.PLAIN_DATA;
  }

  private static Set<Act> allocates(MlType.Applied type) {
    return MlContents.isMutable(type.constructor()) ? Set.of(Act.ALLOCATES) : Set.of();
  }
}
