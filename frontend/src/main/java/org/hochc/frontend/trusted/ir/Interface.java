package org.hochc.frontend.trusted.ir;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
 *     all, in order, each with the name of the module that they make
 */
public record Interface(
    boolean checked,
    List<Export> exports,
    List<Omitted> omitted,
    Map<Type, Abstract> abstractTypes,
    Map<Source, String> applications,
    Surroundings surroundings) {
  /** An exception that no program can name, which is declared for the callers of exports. */
  public static final String INTERRUPTION = "(interruption)";

  public static final Interface NONE =
      new Interface(
          false,
          List.of(),
          List.of(),
          Map.of(),
          Map.of(),
          new Surroundings(List.of(), List.of(), List.of(), List.of()));

  /**
   * A top-level value.
   *
   * @param outer its type as callers see it, in step with that of the entry's variable
   * @param obstacle why no arguments can be written for it, if none can
   */
  public record Export(
      Program.Entry entry,
      Type outer,
      Role role,
      Signature signature,
      Optional<String> obstacle,
      Set<Trait> traits,
      RaiseContract contract) {}

  /** What the source says of an export, and its code does not show. */
  public enum Trait {
    /** Its type has variables, each of which stands for {@code int} here. */
    POLYMORPHIC,
    /** It compares values whose type is one of those variables. */
    COMPARES_TYPE_VARIABLE,
    /**
     * It comes of a functor, and may go otherwise for an argument than for the one that is used.
     */
    TELLS_ARGUMENTS_APART,
    /** A signature declares it, so it is exported on purpose. */
    DECLARED
  }

  /**
   * The code that a caller can run, besides the exports.
   *
   * @param local code of this file that may do anything
   * @param foreign code of other files that may do anything to {@code foreignState}
   * @param libraryState the top-level values of the standard library, which any code can change
   */
  public record Surroundings(
      List<Omitted> local,
      List<Omitted> foreign,
      List<Variable> foreignState,
      List<Variable> libraryState) {}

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

  /** An instance of a type whose definition is hidden. */
  public record Abstract(Type representation, Origin origin) {
    /** Where a caller gets its values. */
    public enum Origin {
      /** Only from the results of the exports. */
      EXPORTS,
      /** From the standard library, out of parts that the caller provides. */
      LIBRARY,
      /** From any code of the program. */
      ANYWHERE
    }
  }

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
                specified.contains(export.entry().variable()) || exposesFunctions(export.outer()))
        .toList();
  }

  /** Whether a caller may get a function out of a value, even by way of an abstract type. */
  private boolean exposesFunctions(Type outer) {
    return TypeContents.mentions(
        outer,
        part ->
            part instanceof Type.Arrow
                || (isAbstract(part)
                    && (originOf(part) == Abstract.Origin.EXPORTS
                        ? ((Variant) part).arguments().stream().anyMatch(this::exposesFunctions)
                        : TypeContents.holdsFunctions(representationOf(part)))));
  }

  public Abstract.Origin originOf(Type abstractType) {
    return Objects.requireNonNull(abstractTypes.get(abstractType)).origin();
  }

  /** The same interface with one more export. */
  public Interface with(Export more) {
    return new Interface(
        checked,
        Stream.concat(exports.stream(), Stream.of(more)).toList(),
        omitted,
        abstractTypes,
        applications,
        surroundings);
  }

  /**
   * The same interface, but with no claim that only the exports make the values of abstract types.
   */
  public Interface opened() {
    Map<Type, Abstract> types = new LinkedHashMap<>(abstractTypes);
    types.replaceAll(
        (name, type) ->
            type.origin() == Abstract.Origin.EXPORTS
                ? new Abstract(type.representation(), Abstract.Origin.ANYWHERE)
                : type);
    return new Interface(checked, exports, omitted, types, applications, surroundings);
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

  /** Whether a type is that of the library's lazy values, which a caller makes from functions. */
  public boolean isLazy(Type outer) {
    return isAbstract(outer)
        && originOf(outer) == Abstract.Origin.LIBRARY
        && StandIn.isLazy(representationOf(outer));
  }

  /** Whether a type is {@code Format.formatter}. */
  public boolean isFormatter(Type outer) {
    return isAbstract(outer)
        && originOf(outer) == Abstract.Origin.LIBRARY
        && StandIn.isFormatter(representationOf(outer));
  }

  public Type representationOf(Type abstractType) {
    return Objects.requireNonNull(abstractTypes.get(abstractType)).representation();
  }
}
