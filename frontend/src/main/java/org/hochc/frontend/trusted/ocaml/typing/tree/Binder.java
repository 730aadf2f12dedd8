package org.hochc.frontend.trusted.ocaml.typing.tree;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;

/** One binding of a name to a value. It equals only itself. */
public final class Binder {
  /** An {@code @raise} tag, with the exception that it names unless there is no such thing. */
  public record RaiseTag(Span span, Optional<DataConstructor> named) {
    /** The exception as a run raises it, whichever signature the tag is in. */
    public Optional<DataConstructor> exception() {
      return named.map(DataConstructor::implementation);
    }
  }

  private final String path;
  private final String name;
  private final MlType type;
  private final Span span;
  private List<TypeVariable> quantified = List.of();
  private Optional<Group> global = Optional.empty();
  private Optional<Typed.Use> meaning = Optional.empty();
  private List<TypedPattern> aliased = List.of();
  private List<RaiseTag> raiseTags = List.of();
  private Span definition;
  private boolean used;
  private boolean shared;
  private boolean alias;
  private boolean fromLibrary;
  private boolean external;
  private boolean standard;
  private String inheritedSymbol = "";

  public Binder(String path, String name, MlType type, Span span) {
    this.path = path;
    this.name = name;
    this.type = type;
    this.span = span;
    this.definition = span;
  }

  /** A binder that the source does not name. */
  public static Binder anonymous(MlType type, Span span) {
    return new Binder("", "", type, span);
  }

  public String name() {
    return name;
  }

  /** The name as code outside its module writes it. It is for messages: two may have the same. */
  public String qualifiedName() {
    return name.isEmpty() ? "" : path + Name.written(name);
  }

  /**
   * Its name in the standard library, if it is defined there. Only by this may a value be
   * recognised, since the user's files can define any name.
   */
  public Optional<String> standardName() {
    return standard ? Optional.of(qualifiedName()) : Optional.empty();
  }

  public boolean isStandard(String qualified) {
    return standard && qualifiedName().equals(qualified);
  }

  public void markAsStandard() {
    standard = true;
  }

  public MlType type() {
    return type;
  }

  public Span span() {
    return span;
  }

  /** From its name to the end of the phrase that defines it, if it is at the top level. */
  public Span definition() {
    return definition;
  }

  public void definedUpTo(Span phrase) {
    definition = span.to(phrase);
  }

  /** The variables of its group, which each use replaces. */
  public List<TypeVariable> quantified() {
    return quantified;
  }

  /** The definition of an external or of a value of the library, which is in no scope. */
  public Optional<Group> global() {
    return global;
  }

  /** The patterns to which it was given with {@code as}; for a plain variable, {@code _}. */
  public List<TypedPattern> aliased() {
    return aliased;
  }

  public void alias(TypedPattern pattern) {
    aliased = Stream.concat(aliased.stream(), Stream.of(pattern)).toList();
  }

  /** Whether it is a signature's name for another value, or comes from a functor of the library. */
  public boolean isOnDemand() {
    return alias || fromLibrary;
  }

  /** Whether it comes from a functor of the library, with no signature of the user's between. */
  public boolean isFromLibrary() {
    return fromLibrary;
  }

  public void markAsAlias() {
    alias = true;
  }

  public void markAsFromLibrary() {
    fromLibrary = true;
  }

  /** Those of its doc comment in its signature, or if that has none, at its definition. */
  public List<RaiseTag> raiseTags() {
    return raiseTags;
  }

  public void document(RaiseTag tag) {
    raiseTags = Stream.concat(raiseTags.stream(), Stream.of(tag)).toList();
  }

  public boolean isUsed() {
    return used;
  }

  public void generalise(List<TypeVariable> variables) {
    quantified = variables;
  }

  /** Whether this is a value of the library of which OCaml has just one. */
  public boolean isShared() {
    return shared;
  }

  public void share() {
    shared = true;
  }

  public void defineGlobally(Group group) {
    global = Optional.of(group);
  }

  public void markUsed() {
    used = true;
  }

  /** A use of a binder that is not polymorphic. */
  public Typed.Use use() {
    return new Typed.Use(this, List.of(), span);
  }

  /** Notes that a signature declares it with {@code external}. */
  public void markAsExternal() {
    external = true;
  }

  public boolean isDeclaredExternal() {
    return external;
  }

  /** Makes it the same primitive as another, with OCaml's rules for the calls of that one. */
  public void inheritSymbol(Binder primitive) {
    inheritedSymbol = primitive.symbol();
  }

  /** The function of the library that this external of the program is, if it has no contract. */
  public Optional<Typed.Use> meaning() {
    return meaning;
  }

  public void mean(Optional<Typed.Use> function) {
    meaning = function;
  }

  /** The primitive that this external stands for; otherwise the empty string. */
  public String symbol() {
    if (meaning.isPresent()) {
      return meaning.get().binder().symbol();
    }
    return global.isPresent() && global.get().value() instanceof Typed.Foreign foreign
        ? foreign.symbol()
        : inheritedSymbol;
  }
}
