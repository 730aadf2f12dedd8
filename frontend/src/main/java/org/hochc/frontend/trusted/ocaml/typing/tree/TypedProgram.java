package org.hochc.frontend.trusted.ocaml.typing.tree;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Label;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ir.Script;

/**
 * A whole program after inference, with its modules flattened and its functors applied.
 *
 * @param values the user's top-level names, in order
 * @param externals the declared externals, each with its contract if it has one
 * @param setAside the definitions that are left out of the groups, and that no entry needs
 */
public record TypedProgram(
    List<Group> groups,
    List<Binder> values,
    Map<Binder, Optional<TypedRefinement>> externals,
    List<Callee> entries,
    List<Specification> specifications,
    Exports exports,
    List<SetAside> setAside,
    Script script) {
  /** A top-level value to be called, and OCaml for it that can follow the program. */
  public record Callee(Typed.Use use, List<Label> labels, String text) {}

  /** The claim, made at {@code span}, that a top-level value has a type. */
  public record Specification(Callee subject, TypedRefinement type, Span span) {}

  /**
   * What code after the file can name, at the types that its signatures give.
   *
   * @param values the program's own values, functions or not
   * @param others the values of other files and of the library's functors that bear on those. They
   *     need no check here
   * @param setAside what should be checked, and is not
   * @param applications for each functor of the file, the phrases that apply it; they end the
   *     script
   * @param steady the places in those phrases of the numbers that laws leave open
   * @param notices what was assumed of the functors' arguments
   */
  public record Exports(
      List<Callee> values,
      List<Callee> others,
      List<SetAside> setAside,
      Map<Source, String> applications,
      Set<Span> steady,
      List<Notice> notices,
      Exposure exposure) {}

  /**
   * A definition at {@code span} that holds or needs something unsupported, which {@code cause}
   * names and places.
   */
  public record SetAside(String name, Span span, Diagnostic cause) {
    public Notice notice() {
      return new Notice(
          Notice.Kind.SET_ASIDE,
          span,
          (name.isEmpty() ? "This phrase" : "The definition of " + name)
              + " is not checked. "
              + cause.message()
              + (cause.span().source().equals(span.source()) && cause.span().line() != span.line()
                  ? " See line " + cause.span().line() + "."
                  : ""));
    }
  }
}
