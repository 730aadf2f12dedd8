package org.hochc.frontend.trusted.ocaml.typing.tree;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;

/**
 * What a caller can do to a program, other than by calling the exports that are listed.
 *
 * @param local code of the main file that a caller can run, and of which nothing is known
 * @param foreign the same in the other files
 * @param foreignState the values of the other files that may hold or use mutable state
 * @param lent the functions that a caller can run through a functor of the library
 * @param exposed the abstract types of which a caller may get values that no export returns
 * @param localTypes the types that only the main file can name
 * @param comparing the exports that compare values whose type is one of their type variables
 * @param tellingArgumentsApart the exports of functors for which one argument does not stand for
 *     all
 */
public record Exposure(
    List<TypedProgram.SetAside> local,
    List<TypedProgram.SetAside> foreign,
    List<Binder> foreignState,
    List<Lent> lent,
    Predicate<TypeConstructor> exposed,
    Set<TypeConstructor> localTypes,
    Set<Binder> comparing,
    Set<Binder> tellingArgumentsApart) {

  /**
   * A value in the argument of a functor of the library, whose result is exported.
   *
   * @param module what to report as not checked, unless the value is harmless
   * @param local whether the main file exports the result
   */
  public record Lent(Typed.Use value, TypedProgram.SetAside module, boolean local) {}
}
