package org.hochc.frontend.trusted.ocaml.lower;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.frontend.trusted.ir.IntegerKind;

/**
 * What to make of a source.
 *
 * @param entries the names of the entries; none for the default
 * @param file where the source is kept, if other modules may be looked for
 * @param includes more folders to look in
 * @param unsaved texts that stand in for those of some files
 * @param uncheckedAccessFails whether {@code unsafe_get} and its kin fail when out of bounds
 * @param missingModulesSetAside whether a module that is not found is set aside, and is no error
 * @param raiseTagsBind whether an export with {@code @raise} tags or a specification may raise just
 *     what the tags list
 * @param lawfulArguments whether the {@code compare}, {@code equal} and {@code hash} of a functor's
 *     argument keep their laws
 */
public record Request(
    List<String> entries,
    Scope scope,
    IntegerKind integers,
    Optional<Path> file,
    List<Path> includes,
    Map<Path, String> unsaved,
    boolean uncheckedAccessFails,
    boolean missingModulesSetAside,
    boolean raiseTagsBind,
    boolean lawfulArguments) {
  /** A request under which nothing is known of a run after an unchecked access out of bounds. */
  public Request(
      List<String> entries,
      Scope scope,
      IntegerKind integers,
      Optional<Path> file,
      List<Path> includes,
      Map<Path, String> unsaved) {
    this(entries, scope, integers, file, includes, unsaved, false, false, false, false);
  }

  /** Which values are called. */
  public enum Scope {
    ENTRIES,
    EXPORTS,
    MAIN_OR_EXPORTS
  }

  /** A source that stands alone, on unbounded integers. */
  public static Request of(List<String> entries, Scope scope) {
    return new Request(
        entries, scope, IntegerKind.UNBOUNDED, Optional.empty(), List.of(), Map.of());
  }
}
