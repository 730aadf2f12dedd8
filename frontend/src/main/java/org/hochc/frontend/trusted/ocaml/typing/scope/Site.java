package org.hochc.frontend.trusted.ocaml.typing.scope;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;

/**
 * Where the phrases that are being typed stand, and where their results go.
 *
 * @param path the enclosing modules, each with a dot after it
 * @param groups receives the definitions of values, in the order in which they are evaluated
 * @param findings receives all else: specifications, externals, and what was set aside
 * @param captured the locally abstract types in scope
 * @param newTypes is told of each type that is not another name for an older one
 */
public record Site(
    String path,
    Set<Trait> traits,
    Unifier unifier,
    List<Group> groups,
    Findings findings,
    List<MlType> captured,
    Consumer<TypeConstructor> newTypes) {
  /** What sets a place apart from the top level of the user's file. */
  public enum Trait {
    /** Code after the program has no name for the module. */
    ANONYMOUS,
    /** Inside an expression, so that the phrases may be evaluated many times. */
    LOCAL,
    /** In the text of the library. */
    LIBRARY
  }

  /** The top of a file. */
  public static Site top(String path, Unifier unifier, Trait... traits) {
    return new Site(
        path, Set.of(traits), unifier, new ArrayList<>(), new Findings(), List.of(), type -> {});
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  /** Whether the values defined here are among the user's top-level names. */
  public boolean isNamed() {
    return traits.isEmpty();
  }

  public Site inside(String module) {
    return new Site(path + module + ".", traits, unifier, groups, findings, captured, newTypes);
  }

  public Site anonymous() {
    return new Site("", with(Trait.ANONYMOUS, true), unifier, groups, findings, captured, newTypes);
  }

  /** Inside an expression, with groups of its own. */
  public Site local() {
    return new Site(
        "", with(Trait.LOCAL, true), unifier, new ArrayList<>(), findings, captured, type -> {});
  }

  /** The body of a functor that is applied here, and was written in the library or not. */
  public Site writtenInLibrary(boolean library) {
    return new Site(
        path, with(Trait.LIBRARY, library), unifier, groups, findings, captured, newTypes);
  }

  /** For phrases that are checked, but never run. */
  public Site discarding() {
    return new Site(path, traits, unifier, new ArrayList<>(), new Findings(), captured, type -> {});
  }

  public Site capturing(MlType type) {
    return new Site(
        path,
        traits,
        unifier,
        groups,
        findings,
        Stream.concat(captured.stream(), Stream.of(type)).toList(),
        newTypes);
  }

  public Site telling(Consumer<TypeConstructor> listener) {
    return new Site(path, traits, unifier, groups, findings, captured, listener);
  }

  public Site alsoTelling(Consumer<TypeConstructor> listener) {
    return telling(newTypes.andThen(listener));
  }

  public TypeConstructor newType(String name, int arity) {
    TypeConstructor type = new TypeConstructor(path, name, arity, captured);
    return is(Trait.LIBRARY) ? type.markAsStandard() : type;
  }

  private Set<Trait> with(Trait trait, boolean present) {
    Set<Trait> all = EnumSet.noneOf(Trait.class);
    all.addAll(traits);
    if (present) {
      all.add(trait);
    } else {
      all.remove(trait);
    }
    return all;
  }
}
