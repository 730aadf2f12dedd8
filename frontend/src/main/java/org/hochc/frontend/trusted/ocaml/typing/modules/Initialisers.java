package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ocaml.project.Dependencies;
import org.hochc.frontend.trusted.ocaml.project.Unit;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;
import org.hochc.frontend.trusted.ocaml.typing.expressions.Helpers;
import org.hochc.frontend.trusted.ocaml.typing.modules.Footprints.Act;
import org.hochc.frontend.trusted.ocaml.typing.modules.Footprints.Footprint;
import org.hochc.frontend.trusted.ocaml.typing.modules.Footprints.State;
import org.hochc.frontend.trusted.ocaml.typing.scope.Findings;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedPattern;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;

/**
 * Makes sure that a verdict holds however the other files are linked. An initialiser is a top-level
 * definition that does work. We run them all in one order, which stands for every build if:
 *
 * <ul>
 *   <li>two that a build may run in either order commute: neither writes a state that the other
 *       touches, and neither exits;
 *   <li>one that a build may leave out comes to an end and writes only its own file's state, so
 *       that all it can do to the rest is fail. That failure then stops a proof, but is no
 *       counterexample.
 * </ul>
 */
final class Initialisers {
  private record Initialiser(Unit file, Span span, Footprint footprint) {
    boolean touchesOnlyItsOwn() {
      return footprint.states().stream().allMatch(state -> state.belongsTo(file));
    }
  }

  private final Dependencies dependencies;
  private final Helpers library;
  private final Set<Group> guarded = Collections.newSetFromMap(new IdentityHashMap<>());

  Initialisers(Dependencies dependencies, Helpers library) {
    this.dependencies = dependencies;
    this.library = library;
  }

  /**
   * Checks the definitions of the other files, in their order, and guards those of a file that may
   * not be linked.
   *
   * @throws Gap if the order or the linking may matter
   */
  void settle(Map<Unit, Site> files) {
    Set<Unit> certain = dependencies.certainlyLinked();
    if (files.size() < 2 && certain.containsAll(files.keySet())) {
      return;
    }
    Footprints footprints = new Footprints();
    List<Initialiser> all = new ArrayList<>();
    files.forEach(
        (file, site) -> {
          for (Group group : site.groups()) {
            Footprint footprint = footprints.define(group, Optional.of(file));
            if (!group.isEffortless()) {
              all.add(new Initialiser(file, group.members().get(0).failure(), footprint));
            }
          }
        });
    requireCommuting(all);
    files.forEach(
        (file, site) ->
            site.findings().skipped.stream().limit(1).forEach(it -> requireApart(it, file, all)));
    all.stream().filter(each -> !certain.contains(each.file())).forEach(Initialisers::requireAloof);
    files.forEach(
        (file, site) ->
            site.groups()
                .replaceAll(
                    group ->
                        certain.contains(file) || group.isEffortless() || guarded.contains(group)
                            ? group
                            : guard(group, file)));
  }

  private void requireCommuting(List<Initialiser> all) {
    Map<State, Map<Unit, Initialiser>> touching = new HashMap<>();
    for (Initialiser each : all) {
      for (State state : each.footprint().states()) {
        touching
            .computeIfAbsent(state.merged(), key -> new LinkedHashMap<>())
            .putIfAbsent(each.file(), each);
      }
    }
    for (Initialiser each : all) {
      if (each.footprint().acts().contains(Act.EXITS)) {
        all.forEach(other -> requireOrdered(each, other, "one of which may exit"));
      }
      if (each.footprint().writes()) {
        each.footprint().states().stream()
            .map(State::merged)
            .distinct()
            .flatMap(state -> touching.getOrDefault(state, Map.of()).values().stream())
            .forEach(other -> requireOrdered(each, other, "which share mutable state"));
      }
    }
  }

  /** A phrase that is skipped may write any state that its file can reach. */
  private void requireApart(Findings.Skipped phrase, Unit file, List<Initialiser> all) {
    Initialiser unknown = new Initialiser(file, phrase.span(), new Footprint());
    all.stream()
        .filter(each -> !each.touchesOnlyItsOwn())
        .forEach(other -> requireOrdered(unknown, other, "which may share mutable state"));
  }

  private void requireOrdered(Initialiser one, Initialiser other, String reason) {
    if (!one.file().equals(other.file())
        && !dependencies.precedes(one.file(), other.file())
        && !dependencies.precedes(other.file(), one.file())) {
      throw new Gap(
          one.span(),
          "Depending on the link order of "
              + one.file().name()
              + " and "
              + other.file().name()
              + ", "
              + reason
              + " when they start,");
    }
  }

  private static void requireAloof(Initialiser each) {
    Footprint footprint = each.footprint();
    boolean endless = footprint.acts().contains(Act.LOOPS) || footprint.acts().contains(Act.EXITS);
    if (endless || (footprint.writes() && !each.touchesOnlyItsOwn())) {
      throw new Gap(
          each.span(),
          "Depending on whether "
              + each.file().name()
              + " is linked, which "
              + (endless ? "may loop or exit" : "may change other files' state")
              + " when it starts, and none of whose values is used,");
    }
  }

  /** {@code let names = try let definition in names with _ -> unmodelled "..."}. */
  private Group guard(Group group, Unit file) {
    Span span = group.members().get(0).failure();
    List<Binder> binders = group.binders();
    MlType type = Group.packed(binders, Binder::type, Builtins.UNIT.of(), MlType.Tuple::new);
    Typed stop =
        new Typed.Apply(
            new Typed.Use(library.internal("unmodelled", span), List.of(type), span),
            List.of(
                new Typed.Literal(
                    new Constant.Text(
                        "whether " + file.name() + ", which fails when it starts, is linked"))),
            span);
    Typed attempt =
        new Typed.Match(
            new Typed.Let(
                new Group(group.recursive(), group.members(), binders, List.of()),
                Group.values(binders)),
            List.of(),
            List.of(new Typed.Arm(new TypedPattern.Any(), List.of(), Optional.empty(), stop)),
            type,
            span);
    Group safe =
        new Group(
            false,
            List.of(new Group.Member(Group.pattern(binders), attempt, span)),
            binders,
            group.quantified());
    guarded.add(safe);
    return safe;
  }
}
