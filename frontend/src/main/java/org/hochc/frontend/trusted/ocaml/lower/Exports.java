package org.hochc.frontend.trusted.ocaml.lower;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Interface.Export;
import org.hochc.frontend.trusted.ir.Interface.Role;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.StandIn;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ocaml.typing.Callees;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;

/** Lowers what a program exports, with the types that its callers see. */
final class Exports {
  /** Of the functions of the library's maps, sets and tables, these make every value. */
  private static final Set<String> MAKERS = Set.of("empty", "create", "add");

  private final Entries entries;
  private final TypedProgram.Exports typed;
  private final Grounding outer = new Grounding(Callees::isAbstract);
  private final List<Export> exports = new ArrayList<>();
  private final List<Interface.Omitted> omitted = new ArrayList<>();
  private final Set<Variable> specified = new HashSet<>();
  private final Map<Type, Type> representations = new LinkedHashMap<>();

  /** The abstract types that the library's functors give out, or that one of them may take. */
  private final Set<TypeConstructor> ofLibrary = new HashSet<>();

  Exports(Entries entries, TypedProgram.Exports typed) {
    this.entries = entries;
    this.typed = typed;
  }

  /**
   * Lowers the file's own exports, and those of other modules that make or change their arguments.
   */
  void lowerAll() {
    typed
        .setAside()
        .forEach(
            each ->
                omitted.add(
                    new Interface.Omitted(
                        new Interface.Signature(each.name(), "", each.span()),
                        each.cause().message())));
    Set<TypeConstructor> needed = new HashSet<>();
    for (TypedProgram.Callee callee : typed.values()) {
      lower(callee, Role.OWN);
      needed.addAll(abstractIn(callee));
    }
    List<TypedProgram.Callee> others = new ArrayList<>(typed.others());
    others.stream()
        .filter(callee -> callee.use().binder().isFromLibrary())
        .forEach(callee -> ofLibrary.addAll(abstractIn(callee)));
    others.removeIf(
        callee ->
            callee.use().binder().isFromLibrary()
                && !MAKERS.contains(callee.use().binder().name()));
    for (int before = -1; before != others.size(); ) {
      before = others.size();
      for (Iterator<TypedProgram.Callee> rest = others.iterator(); rest.hasNext(); ) {
        TypedProgram.Callee callee = rest.next();
        if (!Collections.disjoint(needed, abstractIn(callee))) {
          rest.remove();
          lower(callee, Role.BORROWED);
          needed.addAll(abstractIn(callee));
        }
      }
    }
  }

  /** Lowers the exports that have their code already: all that can name a cell of the top level. */
  void lowerMonomorphic() {
    typed.values().stream()
        .filter(callee -> callee.use().instance().isEmpty())
        .forEach(callee -> lower(callee, Role.OWN));
  }

  /** The subject of a specification, under a name that code after the program can use. */
  Program.Entry subject(TypedProgram.Callee callee, Program.Entry entry) {
    Binder binder = callee.use().binder();
    specified.add(entry.variable());
    Optional<Export> same =
        exports.stream()
            .filter(export -> export.entry().variable().equals(entry.variable()))
            .min(Comparator.comparing(export -> !export.entry().text().equals(entry.text())));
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
        export ->
            export.entry().text().equals(text) && !specified.contains(export.entry().variable()));
    add(callee, named, visible.isPresent() ? Role.OWN : Role.HIDDEN, binder.qualifiedName());
    return named;
  }

  /** How code after the program writes a value, if it can without an alias. */
  Optional<String> nameOf(Binder binder) {
    return typed.values().stream()
        .filter(export -> export.use().binder().equals(binder))
        .map(TypedProgram.Callee::text)
        .findFirst();
  }

  Interface finish(boolean checked) {
    Map<Type, Interface.Abstract> abstractTypes = new LinkedHashMap<>();
    representations.forEach(
        (type, inner) ->
            abstractTypes.put(
                type,
                new Interface.Abstract(inner, isOwn(outer.behindVeil(type).orElseThrow(), inner))));
    return new Interface(
        checked, List.copyOf(exports), List.copyOf(omitted), abstractTypes, typed.applications());
  }

  /**
   * An export that has no code might make any value of a type of its module. So might a functor,
   * which can be applied many times, and can hand such values to its argument.
   */
  private boolean isOwn(TypeConstructor type, Type inner) {
    boolean library =
        StandIn.of(inner).isPresent()
            && (type.abbreviation().isEmpty() || ofLibrary.contains(type));
    boolean undefined = type.abbreviation().isEmpty() && !type.hasParts();
    return !library
        && !undefined
        && !showsMore(type)
        && typed.functors().stream().noneMatch(functor -> functor.startsWith(type.path()))
        && omitted.stream().noneMatch(each -> each.signature().name().startsWith(type.path()));
  }

  /** Whether a caller can take a cell, a function or another hidden value out of a private one. */
  private static boolean showsMore(TypeConstructor type) {
    Set<TypeConstructor> seen = new HashSet<>(Set.of(type));
    return type.isPrivate() && type.insides().anyMatch(inside -> isMoreThanData(inside, seen));
  }

  private static boolean isMoreThanData(MlType type, Set<TypeConstructor> seen) {
    MlType head = type.expanded();
    if (head instanceof MlType.Applied applied && seen.add(applied.constructor())) {
      TypeConstructor named = applied.constructor();
      if (named.isHidden()
          || named.equals(Builtins.ARRAY)
          || named.fields().stream().anyMatch(TypeConstructor.Field::mutable)
          || named.insides().anyMatch(inside -> isMoreThanData(inside, seen))) {
        return true;
      }
    }
    return head instanceof MlType.Arrow
        || head.parts().stream().anyMatch(part -> isMoreThanData(part, seen));
  }

  private void lower(TypedProgram.Callee callee, Role role) {
    try {
      add(callee, entries.lower(callee), role, callee.text());
    } catch (BadInput refused) {
      omitted.add(
          new Interface.Omitted(
              entries.signature(callee.use().binder(), callee.text()),
              refused.diagnostic().message()));
    }
  }

  private void add(TypedProgram.Callee callee, Program.Entry entry, Role role, String name) {
    Binder binder = callee.use().binder();
    Type inner = entry.variable().type();
    Type seen = outerType(callee);
    boolean veiled =
        !TypeContents.within(seen, part -> outer.behindVeil(part).isPresent()).isEmpty();
    pair(seen, inner, new HashSet<>());
    exports.add(
        new Export(
            entry,
            veiled ? seen : inner,
            role,
            entries.signature(binder, name.replace("_applied.", ".")),
            Callees.obstacleTo(binder.type())));
  }

  private Type outerType(TypedProgram.Callee callee) {
    Binder binder = callee.use().binder();
    return outer.of(
        binder.type().substitute(binder.quantified(), callee.use().instance()),
        Frame.root(Optional.empty()),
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

  private Set<TypeConstructor> abstractIn(TypedProgram.Callee callee) {
    Set<TypeConstructor> found = new HashSet<>();
    TypeContents.within(outerType(callee), part -> outer.behindVeil(part).isPresent())
        .forEach(part -> found.add(outer.behindVeil(part).orElseThrow()));
    return found;
  }
}
