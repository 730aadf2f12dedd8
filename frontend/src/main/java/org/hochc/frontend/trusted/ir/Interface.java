package org.hochc.frontend.trusted.ir;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;

/**
 * What code after a program can call, and which types it sees only by name.
 *
 * @param checked whether each export is to be checked, in place of the entries
 * @param exports in order; if they are not checked, only those that a specification may depend on
 * @param omitted the exports that have no code, since they need what is not supported
 * @param abstractTypes what each variant without constructors in an outer type stands for
 * @param applications the phrases that apply each exported functor to an argument that stands for
 *     all
 */
public record Interface(
    boolean checked,
    List<Export> exports,
    List<Omitted> omitted,
    Map<Type, Abstract> abstractTypes,
    List<Source> applications) {
  /** An exception that no program can name, which is declared for the callers of exports. */
  public static final String INTERRUPTION = "(interruption)";

  public static final Interface NONE =
      new Interface(false, List.of(), List.of(), Map.of(), List.of());

  /**
   * A top-level value.
   *
   * @param outer its type as callers see it, in step with that of the entry's variable
   * @param obstacle why no arguments can be written for it, if none can
   */
  public record Export(
      Program.Entry entry, Type outer, Role role, Signature signature, Optional<String> obstacle) {}

  /** Why a value is among the exports. */
  public enum Role {
    /** The program defines it, and code after the program can name it. */
    OWN,
    /** It is the subject of a specification, but is hidden or shadowed. */
    HIDDEN,
    /**
     * It comes of another file or of a functor of the library. It needs no check, but makes values
     * for the others.
     */
    BORROWED
  }

  /** An export that is not checked, and why. */
  public record Omitted(Signature signature, String reason) {}

  /** A value's name with its module path, its OCaml type, and the place of its definition. */
  public record Signature(String name, String type, Span span) {
    /** The name inside its own module. */
    public String localName() {
      return name.substring(path().length());
    }

    /** The modules that it is in, each followed by a dot. */
    public String path() {
      return name.replaceFirst("^(([A-Z][\\w']*\\.)*).*", "$1");
    }

    /**
     * The attribute that claims a type for it, to stand after its definition and inside its module.
     */
    public String specification(String refined) {
      String path = path();
      String inside =
          path.isEmpty() ? refined : refined.replaceAll("(?<![\\w.'])" + Pattern.quote(path), "");
      return "[@@@assert \"typeof(" + localName() + ") <: " + inside + "\"]";
    }
  }

  /**
   * An instance of a type whose definition is hidden.
   *
   * @param own whether its values are made by the exports, all of which have code
   */
  public record Abstract(Type representation, boolean own) {}

  /**
   * A value without functions has nothing to check, unless a specification says something of it.
   */
  public List<Export> toBeChecked(List<Program.Specification> claims) {
    Set<Variable> specified =
        claims.stream().map(claim -> claim.subject().variable()).collect(Collectors.toSet());
    return exports.stream()
        .filter(export -> export.role() != Role.BORROWED)
        .filter(
            export ->
                specified.contains(export.entry().variable())
                    || !TypeContents.within(export.outer(), Type.Arrow.class::isInstance).isEmpty())
        .toList();
  }

  /** The export of the subject of a specification. */
  public Export exportOf(Program.Entry subject) {
    return exports.stream()
        .filter(export -> export.entry().variable().equals(subject.variable()))
        .findFirst()
        .orElseThrow();
  }

  public boolean isAbstract(Type outer) {
    return outer instanceof Variant && abstractTypes.containsKey(outer);
  }

  public Type representationOf(Type abstractType) {
    return Objects.requireNonNull(abstractTypes.get(abstractType)).representation();
  }
}
