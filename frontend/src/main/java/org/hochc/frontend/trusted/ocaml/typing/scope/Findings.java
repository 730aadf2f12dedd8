package org.hochc.frontend.trusted.ocaml.typing.scope;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedRefinement;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;

/** What the phrases of one file add to the program, besides the definitions of their values. */
public final class Findings {
  /** A definition or a closing expression, and how code after the program writes it. */
  public record Last(Meaning<Binder> value, String text) {}

  /** A specification, made at {@code span}, of a value at a type. */
  public record Claim(Typed.Use subject, MlType type, TypedRefinement refinement, Span span) {}

  /** A phrase that does work but needs what hochc lacks, after some number of the file's groups. */
  public record Skipped(BadInput refusal, Span span, int groupsBefore) {}

  public final List<Skipped> skipped = new ArrayList<>();
  public final List<Binder> values = new ArrayList<>();
  public final List<Claim> claims = new ArrayList<>();
  public final Map<Span, TypedProgram.SetAside> setAside = new LinkedHashMap<>();
  public final Map<Binder, Optional<TypedRefinement>> externals = new LinkedHashMap<>();

  /** The bodies of the functors, which are compiled and linked even if they are never applied. */
  public final List<Group> unapplied = new ArrayList<>();

  /** The specifications in the bodies of functors, which only an application turns into claims. */
  public final List<Span> claimsInFunctors = new ArrayList<>();

  private int functorPaths;
  private Optional<Last> last = Optional.empty();

  /** How many types of the form {@code F(X).t} have been read. */
  public int functorPaths() {
    return functorPaths;
  }

  void countFunctorPath() {
    functorPaths++;
  }

  public Optional<Last> last() {
    return last;
  }

  public void reach(Optional<Last> latest) {
    last = latest;
  }

  /** Takes over what some later phrases have added. */
  public void addAll(Findings later) {
    values.addAll(later.values);
    claims.addAll(later.claims);
    later.setAside.forEach(setAside::putIfAbsent);
    externals.putAll(later.externals);
  }

  /** Fails if a phrase was skipped. */
  public void requireWhole() {
    if (!skipped.isEmpty()) {
      throw skipped.get(0).refusal();
    }
  }
}
