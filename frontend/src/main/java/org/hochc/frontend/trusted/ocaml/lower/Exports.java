package org.hochc.frontend.trusted.ocaml.lower;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Interface.Export;
import org.hochc.frontend.trusted.ir.Interface.Role;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.RaiseContract;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ocaml.lower.types.Grounding;
import org.hochc.frontend.trusted.ocaml.lower.types.TypeScope;
import org.hochc.frontend.trusted.ocaml.typing.Callees;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Exposure;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;

/** Lowers what a program exports, with the types that its callers see. */
final class Exports {
  /** An export, and the definition that it stands for. */
  private record Lowered(Export export, Binder definition) {
    Program.Entry entry() {
      return export.entry();
    }
  }

  private final Entries entries;
  private final TypedProgram.Exports typed;
  private final Grounding outer = new Grounding(Callees::isAbstract);
  private final List<Lowered> exports = new ArrayList<>();
  private final List<Interface.Omitted> omitted = new ArrayList<>();
  private final List<Interface.Omitted> local = new ArrayList<>();
  private final List<Interface.Omitted> foreign = new ArrayList<>();

  /** The subjects of the specifications, each with the definitions that were named for it. */
  private final Map<Variable, Set<Binder>> specified = new HashMap<>();

  private final Map<Type, Type> representations = new LinkedHashMap<>();

  private final boolean raiseTagsBind;

  Exports(Entries entries, TypedProgram.Exports typed, boolean raiseTagsBind) {
    this.raiseTagsBind = raiseTagsBind;
    this.entries = entries;
    this.typed = typed;
  }

  /** Lowers all that a caller can call, and notes what it can run that has no code. */
  void lowerAll() {
    typed.setAside().forEach(each -> omitted.add(omission(each)));
    typed.exposure().local().forEach(each -> local.add(omission(each)));
    typed.exposure().foreign().forEach(each -> foreign.add(omission(each)));
    Set<String> subjects =
        exports.stream().map(each -> each.entry().text()).collect(Collectors.toSet());
    typed.values().stream()
        .filter(callee -> !subjects.contains(callee.text()))
        .forEach(callee -> lower(callee, Role.OWN));
    typed.others().forEach(callee -> lower(callee, Role.BORROWED));
    for (Exposure.Lent lent : typed.exposure().lent()) {
      if (!needsNoCheck(lent)) {
        omit(omission(lent.module()), lent.local());
      }
    }
  }

  private boolean needsNoCheck(Exposure.Lent lent) {
    try {
      return entries.needsNoCheck(lent.value());
    } catch (BadInput refused) {
      return false;
    }
  }

  private static Interface.Omitted omission(TypedProgram.SetAside code) {
    return new Interface.Omitted(
        new Interface.Signature(code.name(), "", code.span()), code.cause().message());
  }

  private void omit(Interface.Omitted code, boolean own) {
    (own ? local : foreign).add(code);
    if (own) {
      omitted.add(code);
    }
  }

  /** Lowers the exports that have their code already, for the functions that an entry is given. */
  void lowerMonomorphic() {
    typed.values().stream()
        .filter(callee -> callee.use().instance().isEmpty())
        .forEach(callee -> lower(callee, Role.OWN));
  }

  /** The subject of a specification, under a name that code after the program can use. */
  Program.Entry subject(TypedProgram.Callee callee, Program.Entry entry) {
    Binder binder = callee.use().binder();
    Binder definition = entries.defining(binder);
    specified.computeIfAbsent(entry.variable(), key -> new HashSet<>()).add(definition);
    Optional<Lowered> same =
        exports.stream()
            .filter(each -> each.entry().variable().equals(entry.variable()))
            .filter(each -> each.definition().equals(definition))
            .min(Comparator.comparing(each -> !each.entry().text().equals(entry.text())));
    if (same.isPresent()) {
      return new Program.Entry(
          entry.variable(), same.get().entry().text(), entry.parameters(), entry.span());
    }
    Optional<String> visible = nameOf(binder);
    String text =
        visible.orElse(
            binder.name().replaceAll("\\W+", "operator") + "_of_line_" + binder.span().line());
    Program.Entry named =
        new Program.Entry(entry.variable(), text, entry.parameters(), entry.span());
    // A polymorphic function that has a specification is checked at the type that this gives it.
    exports.removeIf(
        each ->
            each.entry().text().equals(text) && !specified.containsKey(each.entry().variable()));
    add(callee, named, visible.isPresent() ? Role.OWN : Role.HIDDEN, binder.qualifiedName());
    return named;
  }

  /**
   * After {@code let g = f} both names are one variable, but a specification of {@code f} does not
   * bind the callers of {@code g}. So such an export gets a variable of its own.
   */
  void separateFromSubjects() {
    exports.replaceAll(
        each -> {
          Set<Binder> subjects = specified.get(each.entry().variable());
          Export old = each.export();
          return subjects == null || subjects.contains(each.definition())
              ? each
              : new Lowered(
                  new Export(
                      entries.copy(old.entry()),
                      old.outer(),
                      old.role(),
                      old.signature(),
                      old.obstacle(),
                      old.traits(),
                      old.contract()),
                  each.definition());
        });
  }

  /** How code after the program writes a value, if it can without an alias. */
  Optional<String> nameOf(Binder binder) {
    return typed.values().stream()
        .filter(export -> export.use().binder().equals(binder))
        .map(TypedProgram.Callee::text)
        .findFirst();
  }

  Interface finish(boolean checked, List<Variable> libraryState) {
    Map<Type, Interface.Abstract> abstractTypes = new LinkedHashMap<>();
    Set<TypeConstructor> arguments =
        representations.keySet().stream()
            .flatMap(this::hiddenArgumentsOf)
            .collect(Collectors.toSet());
    representations.forEach(
        (type, inner) ->
            abstractTypes.put(type, new Interface.Abstract(inner, originOf(type, arguments))));
    return new Interface(
        checked,
        exports.stream().map(Lowered::export).map(this::underSpecification).toList(),
        List.copyOf(omitted),
        abstractTypes,
        typed.applications(),
        new Interface.Surroundings(
            List.copyOf(local),
            List.copyOf(foreign),
            typed.exposure().foreignState().stream().flatMap(entries::variablesOf).toList(),
            libraryState));
  }

  /** The hidden types in the arguments of one, at any depth. A caller may get their values out. */
  private Stream<TypeConstructor> hiddenArgumentsOf(Type veil) {
    return TypeContents.within(
            new Type.Tuple(((Variant) veil).arguments()),
            part -> outer.behindVeil(part).isPresent())
        .stream()
        .flatMap(part -> Stream.concat(outer.behindVeil(part).stream(), hiddenArgumentsOf(part)));
  }

  /** The values of a type may come from anywhere, unless every test here shows otherwise. */
  private Interface.Abstract.Origin originOf(Type veil, Set<TypeConstructor> arguments) {
    TypeConstructor type = outer.behindVeil(veil).orElseThrow();
    if (type.isOfLibrary()) {
      return hiddenArgumentsOf(veil).allMatch(TypeConstructor::isOfLibrary)
          ? Interface.Abstract.Origin.LIBRARY
          : Interface.Abstract.Origin.ANYWHERE;
    }
    boolean defined = type.abbreviation().isPresent() || type.hasParts();
    boolean allCodeIsKnown =
        local.isEmpty() && (foreign.isEmpty() || typed.exposure().localTypes().contains(type));
    // A polymorphic export is called at one type, so it would make no values of another instance.
    boolean oneInstance =
        representations.keySet().stream()
                .filter(other -> outer.behindVeil(other).equals(Optional.of(type)))
                .count()
            == 1;
    boolean showsOnlyData = !type.isPrivate() || !TypeContents.mayHoldCells(privateContents(veil));
    return defined
            && allCodeIsKnown
            && oneInstance
            && showsOnlyData
            && !arguments.contains(type)
            && !typed.exposure().exposed().test(type)
        ? Interface.Abstract.Origin.EXPORTS
        : Interface.Abstract.Origin.ANYWHERE;
  }

  /** What a caller can read of a private value. It cannot write the mutable fields of a record. */
  private Type privateContents(Type veil) {
    Type inner = Objects.requireNonNull(representations.get(veil));
    if (!(inner instanceof Type.Tuple record)
        || record.record().isEmpty()
        || outer.behindVeil(veil).orElseThrow().fields().isEmpty()) {
      return inner;
    }
    List<Type.Field> fields = record.record().get().fields();
    return new Type.Tuple(
        IntStream.range(0, fields.size())
            .mapToObj(
                i ->
                    fields.get(i).mutable()
                        ? ((Type.Cell) record.components().get(i)).content()
                        : record.components().get(i))
            .toList());
  }

  private void lower(TypedProgram.Callee callee, Role role) {
    try {
      add(callee, entries.lower(callee), role, callee.text());
    } catch (BadInput refused) {
      omit(
          new Interface.Omitted(
              entries.signature(callee.use().binder(), callee.text()),
              refused.diagnostic().message()),
          role == Role.OWN);
    }
  }

  private void add(TypedProgram.Callee callee, Program.Entry entry, Role role, String name) {
    Binder binder = callee.use().binder();
    Type inner = entry.variable().type();
    Type seen = outerType(callee);
    boolean veiled = TypeContents.mentions(seen, part -> outer.behindVeil(part).isPresent());
    pair(seen, inner, new HashSet<>());
    Set<Interface.Trait> traits = EnumSet.noneOf(Interface.Trait.class);
    if (!binder.quantified().isEmpty()) {
      traits.add(Interface.Trait.POLYMORPHIC);
    }
    if (typed.exposure().comparing().contains(binder)) {
      traits.add(Interface.Trait.COMPARES_TYPE_VARIABLE);
    }
    if (typed.exposure().tellingArgumentsApart().contains(binder)) {
      traits.add(Interface.Trait.TELLS_ARGUMENTS_APART);
    }
    if (binder.isOnDemand()) {
      traits.add(Interface.Trait.DECLARED);
    }
    exports.add(
        new Lowered(
            new Export(
                entry,
                veiled ? seen : inner,
                role,
                entries.signature(binder, name),
                Callees.obstacleTo(binder.type()),
                traits,
                documented(binder)),
            entries.defining(binder)));
  }

  private RaiseContract documented(Binder binder) {
    return raiseTagsBind && !binder.raiseTags().isEmpty()
        ? RaiseContract.only(
            binder.raiseTags().stream()
                .flatMap(tag -> tag.exception().stream())
                .map(entries::exception))
        : RaiseContract.DELIBERATE;
  }

  /**
   * A function with a specification may raise only what its tags list. A broken specification shows
   * as {@code Assert_failure}, so no tag can allow that.
   */
  private Export underSpecification(Export export) {
    if (!raiseTagsBind || !specified.containsKey(export.entry().variable())) {
      return export;
    }
    return new Export(
        export.entry(),
        export.outer(),
        export.role(),
        export.signature(),
        export.obstacle(),
        export.traits(),
        RaiseContract.only(
            export.contract().listed().orElse(Set.of()).stream()
                .filter(each -> !each.isStandard("Assert_failure"))));
  }

  private Type outerType(TypedProgram.Callee callee) {
    Binder binder = callee.use().binder();
    return outer.of(
        binder.type().substitute(binder.quantified(), callee.use().instance()),
        TypeScope.EMPTY,
        binder.span());
  }

  /** Walks the two types of one value, and notes what stands behind each abstract one. */
  private void pair(Type seen, Type inner, Set<Type> visited) {
    if (outer.behindVeil(seen).isPresent()) {
      representations.put(seen, inner);
    } else if (!seen.equals(outer.exceptions())
        && (!(seen instanceof Variant) || visited.add(seen))) {
      List<Type> parts = Parts.of(seen);
      List<Type> innerParts = Parts.of(inner);
      for (int i = 0; i < parts.size(); i++) {
        pair(parts.get(i), innerParts.get(i), visited);
      }
    }
  }
}
