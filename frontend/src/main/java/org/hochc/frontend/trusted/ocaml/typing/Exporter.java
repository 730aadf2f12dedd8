package org.hochc.frontend.trusted.ocaml.typing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.syntax.Syntax;
import org.hochc.frontend.trusted.ocaml.typing.modules.Linker;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.scope.Findings;
import org.hochc.frontend.trusted.ocaml.typing.scope.Functor;
import org.hochc.frontend.trusted.ocaml.typing.scope.Meaning;
import org.hochc.frontend.trusted.ocaml.typing.scope.MlModule;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Exposure;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;

/**
 * Finds all that code after a program can name, in the main file and in the others. Whatever of it
 * cannot become an export is reported in the {@link Exposure}. When the exports are checked, it
 * applies each functor of the main file to {@link AnyArgument}.
 */
final class Exporter {
  /** What is done with the functors of the main file. */
  enum Functors {
    LEFT,
    APPLIED,
    LAWFUL
  }

  private static final int MOST_NAMES = 1000;

  private final Linker linker;
  private final Site site;
  private final Functors functors;
  private final Set<Span> steady = new HashSet<>();
  private final List<Notice> notices = new ArrayList<>();
  private final List<TypedProgram.Callee> values = new ArrayList<>();
  private final List<TypedProgram.Callee> others = new ArrayList<>();
  private final List<TypedProgram.SetAside> setAside = new ArrayList<>();
  private final Map<Source, String> applications = new LinkedHashMap<>();
  private final Namespace applied = new Namespace();
  private final Set<MlModule> visited = new HashSet<>();
  private final Set<Binder> listed = new HashSet<>();

  private final List<TypedProgram.SetAside> local = new ArrayList<>();
  private final List<TypedProgram.SetAside> foreign = new ArrayList<>();
  private final Set<Binder> localFromLibrary = new HashSet<>();
  private final Set<TypeConstructor> exposed = new HashSet<>();
  private final Set<TypeConstructor> localTypes = new HashSet<>();
  private final Set<TypeConstructor> foreignTypes = new HashSet<>();

  /** The types of our own applications, where another application could make no other values. */
  private final Set<TypeConstructor> repeatable = new HashSet<>();

  private final Set<Span> tellingArgumentsApart = new HashSet<>();
  private boolean hasFunctors;

  private Exporter(Linker linker, Functors functors) {
    this.functors = functors;
    this.linker = linker;
    this.site = linker.main().site();
  }

  static TypedProgram.Exports of(Linker linker, Functors functors) {
    Exporter exporter = new Exporter(linker, functors);
    linker.others().forEach(file -> exporter.visited.add(file.shown()));
    exporter.structure(linker.main().shown(), "", true);
    linker.others().forEach(file -> exporter.noteForeignTypes(file.shown(), new HashSet<>()));
    linker.others().forEach(file -> exporter.structure(file.shown(), file.site().path(), false));
    if (exporter.files().stream().anyMatch(file -> !file.findings().skipped.isEmpty())) {
      exporter.skippedPhrases();
    }
    return exporter.finish();
  }

  private TypedProgram.Exports finish() {
    Set<Binder> foreignState = Aftermath.statefulIn(groupsOfOthers().toList());
    ComparedTypes comparisons = new ComparedTypes(groups(), false);
    localTypes.removeIf(type -> type.isApplied() || foreignTypes.contains(type));
    return new TypedProgram.Exports(
        values,
        Borrowing.needed(values, others, foreignState),
        setAside,
        applications,
        steady,
        notices,
        new Exposure(
            local,
            foreign,
            List.copyOf(foreignState),
            lent(),
            type ->
                exposed.contains(type)
                    || (hasFunctors && type.isApplied() && !repeatable.contains(type)),
            localTypes,
            values.stream()
                .map(callee -> callee.use().binder())
                .filter(
                    binder ->
                        functors != Functors.LEFT
                            && binder.quantified().stream()
                                .anyMatch(variable -> comparisons.compares(binder, variable)))
                .collect(Collectors.toSet()),
            values.stream()
                .map(callee -> callee.use().binder())
                .filter(binder -> tellingArgumentsApart.contains(binder.span()))
                .collect(Collectors.toSet())));
  }

  private List<Exposure.Lent> lent() {
    Map<Binder, Group> definitions = new HashMap<>();
    groups().forEach(group -> group.binders().forEach(binder -> definitions.put(binder, group)));
    Set<Binder> seen = new HashSet<>();
    List<Exposure.Lent> lent = new ArrayList<>();
    for (TypedProgram.Callee callee : others) {
      Binder export = callee.use().binder();
      if (export.isFromLibrary()) {
        for (Binder value : Borrowing.calledBy(export, definitions, seen)) {
          lent.add(
              new Exposure.Lent(
                  use(value),
                  unsupported(
                      callee.text(),
                      value.span(),
                      "Checking what a functor of the library makes from a function "
                          + value.name()
                          + " that may raise or write"),
                  localFromLibrary.contains(export)));
        }
      }
    }
    return lent;
  }

  /** A skipped phrase goes unanswered, and so does all that it may have changed. */
  private void skippedPhrases() {
    Aftermath aftermath = Aftermath.of(files());
    // A specification cannot be left out, and may name what is lost.
    if (aftermath.losesAnything() && !site.findings().claims.isEmpty()) {
      files().forEach(file -> file.findings().requireWhole());
    }
    for (List<TypedProgram.Callee> callees : List.of(values, others)) {
      for (TypedProgram.Callee callee : callees) {
        Binder binder = callee.use().binder();
        aftermath
            .lossOf(binder)
            .ifPresent(
                cause ->
                    omit(
                        new TypedProgram.SetAside(callee.text(), binder.definition(), cause),
                        values.contains(callee)));
      }
      callees.removeIf(callee -> aftermath.lossOf(callee.use().binder()).isPresent());
    }
    for (Site file : files()) {
      for (Findings.Skipped phrase : file.findings().skipped) {
        if (setAside.stream().noneMatch(named -> named.span().equals(phrase.span()))) {
          omit(
              new TypedProgram.SetAside(
                  Aftermath.nameOf(phrase, file), phrase.span(), phrase.refusal().diagnostic()),
              true);
        }
      }
    }
  }

  private List<Site> files() {
    return Stream.concat(linker.others().stream().map(Linker.Checked::site), Stream.of(site))
        .toList();
  }

  private Stream<Group> groupsOfOthers() {
    return linker.others().stream().flatMap(file -> file.site().groups().stream());
  }

  private Stream<Group> groups() {
    return Stream.concat(groupsOfOthers(), site.groups().stream());
  }

  private void structure(Namespace names, String path, boolean own) {
    names.anyOtherName().ifPresent(unknown -> refused(path + "*", unknown, own));
    names.values.forEach(
        (name, meaning) -> {
          String text = path + Name.written(name);
          if (meaning instanceof Meaning.Known<Binder> known && listed.add(known.value())) {
            value(known.value(), text, own);
          }
          refused(text, meaning, own);
        });
    names.types.forEach((name, meaning) -> type(path + name, meaning, own));
    for (Meaning<DataConstructor> meaning : names.exceptions.values()) {
      if (meaning instanceof Meaning.Known<DataConstructor> known) {
        exposed.addAll(Mentions.hiddenIn(new MlType.Tuple(known.value().arguments())));
      }
    }
    names.modules.forEach(
        (name, meaning) -> {
          if (meaning instanceof Meaning.Known<MlModule> known
              && !name.equals("_")
              && visited.add(known.value())) {
            module(known.value(), path + name, own);
          }
          refused(path + name, meaning, own);
        });
  }

  /**
   * A caller may get at the values inside a private type. It may also get whatever a functor of the
   * library gives out, since no history calls most of that.
   */
  private void value(Binder binder, String text, boolean own) {
    (own && !binder.isFromLibrary() ? values : others)
        .add(new TypedProgram.Callee(use(binder), binder.type().labels(), text));
    if (binder.isFromLibrary()) {
      exposed.addAll(Mentions.hiddenIn(binder.type()));
      if (own) {
        localFromLibrary.add(binder);
      }
    }
    for (TypeConstructor hidden : Mentions.hiddenIn(binder.type())) {
      if (hidden.isPrivate()) {
        hidden.insides().forEach(inside -> exposed.addAll(Mentions.hiddenIn(inside)));
      }
    }
  }

  private Typed.Use use(Binder binder) {
    return new Typed.Use(binder, site.unifier().instanceOf(binder.quantified()), binder.span());
  }

  /** A type that was set aside has nothing to check, but it may be a class, which has code. */
  private void type(String name, Meaning<TypeConstructor> meaning, boolean own) {
    if (meaning instanceof Meaning.Refused<TypeConstructor> refused) {
      (own ? local : foreign).add(setAside(name, refused));
    } else if (own && meaning instanceof Meaning.Known<TypeConstructor> known) {
      localTypes.add(known.value());
    }
  }

  /** This has a walk of its own, since the main file may have another name for a part. */
  private void noteForeignTypes(MlModule module, Set<MlModule> seen) {
    if (module instanceof Namespace names && seen.add(names)) {
      for (Meaning<TypeConstructor> meaning : names.types.values()) {
        if (meaning instanceof Meaning.Known<TypeConstructor> known) {
          foreignTypes.add(known.value());
        }
      }
      for (Meaning<MlModule> meaning : names.modules.values()) {
        if (meaning instanceof Meaning.Known<MlModule> known) {
          noteForeignTypes(known.value(), seen);
        }
      }
    }
  }

  private void refused(String name, Meaning<?> meaning, boolean own) {
    if (meaning instanceof Meaning.Refused<?> refused) {
      omit(setAside(name, refused), own);
    }
  }

  private static TypedProgram.SetAside setAside(String name, Meaning.Refused<?> refused) {
    return new TypedProgram.SetAside(name, refused.definition(), refused.refusal().diagnostic());
  }

  private static TypedProgram.SetAside unsupported(String name, Span place, String what) {
    return new TypedProgram.SetAside(name, place, new Gap(place, what).diagnostic());
  }

  /** Notes code that a caller can run, and that may do anything. */
  private void omit(TypedProgram.SetAside code, boolean own) {
    (own ? local : foreign).add(code);
    if (own) {
      setAside.add(code);
    }
  }

  private void module(MlModule module, String name, boolean own) {
    if (module instanceof Namespace names) {
      structure(names, name + ".", own);
    } else if (module instanceof Functor functor && functor.place().isPresent()) {
      functor(functor, name, functor.place().get(), own);
    }
  }

  /** A caller can apply a functor any number of times, and we apply it once at most. */
  private void functor(Functor functor, String name, Span place, boolean own) {
    hasFunctors = true;
    FunctorSurvey survey = new FunctorSurvey(functor, site, place);
    exposed.addAll(survey.mentioned());
    boolean usesState = survey.uses(Aftermath.statefulIn(groups().toList()));
    if (!own || functors == Functors.LEFT) {
      if (usesState || !survey.isWhole()) {
        omit(unsupported(name, place, "A history that applies a functor"), own);
      }
    } else if (apply(functor, survey, name, place)) {
      if (usesState) {
        omit(
            unsupported(
                "a second application of " + name,
                place,
                "Checking several applications of a functor that uses state outside it"),
            true);
      }
      if (survey.usesGivenExceptions() || survey.comparesUnknownTypes(groups())) {
        tellingArgumentsApart.addAll(survey.placesThatTellArgumentsApart(groups()));
        setAside.add(
            unsupported(
                "another argument of " + name,
                place,
                survey.usesGivenExceptions()
                    ? "Checking a functor on an argument whose exception is another name for one"
                    : "Checking a comparison of an abstract type that may hold functions or floats"));
        notices.add(new Notice(Notice.Kind.ASSUMPTION, place, survey.assumption(name)));
      }
    }
  }

  /** The parameter's own name, with a number if it would hide a module or be hidden by one. */
  private String argumentName(Functor functor, Span place) {
    String name = functor.parameterName().equals("_") ? "Argument" : functor.parameterName();
    String free = name;
    // After an open of what was set aside, no name is known to be free.
    for (int i = 2;
        i < MOST_NAMES && (!linker.isFree(Name.of(free, place)) || isModuleName(free));
        i++) {
      free = name + i;
    }
    return free;
  }

  private boolean isModuleName(String name) {
    return Stream.concat(visited.stream(), Stream.of(applied))
        .anyMatch(module -> module instanceof Namespace names && names.modules.containsKey(name));
  }

  /** An application that cannot be checked leaves nothing behind in the program. */
  private boolean apply(Functor functor, FunctorSurvey survey, String name, Span place) {
    Name path = Name.ofPath(name, place);
    Set<TypeConstructor> types = new HashSet<>();
    Site trial = site.discarding().telling(types::add);
    try {
      String argument = functor.isGenerative() ? "" : argumentName(functor, place);
      Optional<MlModule> given =
          functor.isGenerative() ? Optional.empty() : Optional.of(functor.anyArgument(trial));
      // The lawful functions are written with those of Stdlib, so that name must keep its meaning.
      Laws laws =
          given
              .filter(module -> functors == Functors.LAWFUL && !isModuleName("Stdlib"))
              .map(module -> Laws.of(argument, module, survey.looksAtUnknownTypes(groups())))
              .orElseGet(Laws::none);
      Source source =
          new Source(
              "an argument for " + name,
              laws.declaration()
                  + given.map(module -> AnyArgument.of(argument, module, laws, place)).orElse("")
                  + AnyArgument.application(path.modules(), path.last(), argument));
      Namespace defined = linker.follow(Syntax.parse(source), applied, trial);
      MlModule made = new Environment(List.of(defined)).module(path);
      trial.findings().requireWhole();
      applied.include(defined);
      applications.put(source, path.last());
      if (!laws.declaration().isEmpty()) {
        if (steady.isEmpty()) {
          notices.add(new Notice(Notice.Kind.LAWFUL_ARGUMENT, place, Laws.NOTE));
        }
        trial.findings().externals.keySet().stream()
            .map(Binder::span)
            .filter(
                span -> span.source().equals(source) && span.start() < laws.declaration().length())
            .forEach(steady::add);
      }
      repeatable.addAll(
          functor.isGenerative() ? types : FunctorSurvey.repeatable(types, trial.groups(), source));
      site.groups().addAll(trial.groups());
      site.findings().addAll(trial.findings());
      module(made, name, true);
      return true;
    } catch (BadInput bad) {
      omit(
          bad.diagnostic().kind() == Diagnostic.Kind.NOT_SUPPORTED
              ? new TypedProgram.SetAside(name, place, bad.diagnostic())
              : unsupported(name, place, "Making an argument from the signature of this functor"),
          true);
      return false;
    }
  }
}
