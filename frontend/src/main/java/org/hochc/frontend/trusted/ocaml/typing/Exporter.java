package org.hochc.frontend.trusted.ocaml.typing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.syntax.Syntax;
import org.hochc.frontend.trusted.ocaml.typing.modules.Linker;
import org.hochc.frontend.trusted.ocaml.typing.scope.Findings;
import org.hochc.frontend.trusted.ocaml.typing.scope.Functor;
import org.hochc.frontend.trusted.ocaml.typing.scope.Meaning;
import org.hochc.frontend.trusted.ocaml.typing.scope.MlModule;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;

/**
 * Finds all that code after a program can name. It applies each of the file's functors to {@link
 * AnyArgument}.
 */
final class Exporter {

  private final Linker linker;
  private final Site site;
  private final List<TypedProgram.Callee> values = new ArrayList<>();
  private final List<TypedProgram.Callee> others = new ArrayList<>();
  private final List<TypedProgram.SetAside> setAside = new ArrayList<>();
  private final List<Source> applications = new ArrayList<>();
  private final List<String> functors = new ArrayList<>();
  private final Set<MlModule> visited = new HashSet<>();
  private final Set<Binder> listed = new HashSet<>();
  private final Namespace applied = new Namespace();

  private final boolean withFunctors;

  private Exporter(Linker linker, boolean withFunctors) {
    this.withFunctors = withFunctors;
    this.linker = linker;
    this.site = linker.main().site();
  }

  static TypedProgram.Exports of(Linker linker, boolean withFunctors) {
    Exporter exporter = new Exporter(linker, withFunctors);
    linker.others().forEach(file -> exporter.visited.add(file.shown()));
    exporter.structure(linker.main().shown(), "", true);

    linker.others().forEach(file -> exporter.structure(file.shown(), file.site().path(), false));
    if (!exporter.site.findings().skipped.isEmpty()) {
      exporter.skippedPhrases();
    }
    return new TypedProgram.Exports(
        exporter.values,
        exporter.others,
        exporter.setAside,
        exporter.applications,
        exporter.functors);
  }

  /** A skipped phrase goes unanswered, and so does all that it may have changed. */
  private void skippedPhrases() {
    Findings found = site.findings();
    Aftermath aftermath = new Aftermath(groupsOfOthers().toList(), site.groups(), found.skipped);
    // A specification cannot be left out, and may name what is lost.
    if (aftermath.losesAnything() && !found.claims.isEmpty()) {
      found.requireWhole();
    }
    site.groups().clear();
    site.groups().addAll(aftermath.kept());
    for (List<TypedProgram.Callee> callees : List.of(values, others)) {
      for (TypedProgram.Callee callee : callees) {
        Binder binder = callee.use().binder();
        aftermath
            .lossOf(binder)
            .ifPresent(
                cause ->
                    setAside.add(
                        new TypedProgram.SetAside(callee.text(), binder.definition(), cause)));
      }
      callees.removeIf(callee -> aftermath.lossOf(callee.use().binder()).isPresent());
    }
    for (Findings.Skipped phrase : found.skipped) {
      if (setAside.stream().noneMatch(named -> named.span().equals(phrase.span()))) {
        setAside.add(
            new TypedProgram.SetAside(
                "the phrase on line " + phrase.span().line(),
                phrase.span(),
                phrase.refusal().diagnostic()));
      }
    }
  }

  private Stream<Group> groupsOfOthers() {
    return linker.others().stream().flatMap(file -> file.site().groups().stream());
  }

  /**
   * One application stands for all only if they share no state. Otherwise the others are like an
   * export without code, which may change any.
   */
  private void noteSharedState(List<Group> application, String name, Span place) {
    if (Aftermath.sharesState(
        Stream.concat(groupsOfOthers(), site.groups().stream()).toList(), application)) {
      setAside.add(
          new TypedProgram.SetAside(
              "a second application of " + name,
              place,
              new Gap(
                      place,
                      "Checking several applications of a functor that uses state outside it")
                  .diagnostic()));
    }
  }

  private void structure(Namespace names, String path, boolean own) {
    names.anyOtherName().ifPresent(unknown -> refused(path + "*", unknown, own));
    names.values.forEach(
        (name, meaning) -> {
          String text = path + Name.written(name);
          if (meaning instanceof Meaning.Known<Binder> known && listed.add(known.value())) {
            Binder binder = known.value();
            (own && !binder.isFromLibrary() ? values : others)
                .add(
                    new TypedProgram.Callee(
                        new Typed.Use(
                            binder, site.unifier().instanceOf(binder.quantified()), binder.span()),
                        binder.type().labels(),
                        text));
          }
          refused(text, meaning, own);
        });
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

  private void refused(String name, Meaning<?> meaning, boolean own) {
    if (own && meaning instanceof Meaning.Refused<?> refused) {
      setAside.add(
          new TypedProgram.SetAside(name, refused.definition(), refused.refusal().diagnostic()));
    }
  }

  private void module(MlModule module, String name, boolean own) {
    if (module instanceof Namespace names) {
      structure(names, name + ".", own);
    } else if (module instanceof Functor functor && functor.place().isPresent()) {
      functors.add(name);
      if (own && withFunctors) {
        apply(functor, name, functor.place().get());
      }
    }
  }

  /** An application that cannot be checked leaves nothing behind in the program. */
  private void apply(Functor functor, String name, Span place) {
    String stem = name.replace('.', '_');
    String result = stem + "_applied";
    Site trial = site.discarding();
    try {
      String argument = functor.isGenerative() ? "" : stem + "_argument";
      Source source =
          new Source(
              "an argument for " + name,
              (functor.isGenerative()
                      ? ""
                      : "module "
                          + argument
                          + " = "
                          + AnyArgument.of(functor.anyArgument(trial), place)
                          + "\n")
                  + "module "
                  + result
                  + " = "
                  + name
                  + " ("
                  + argument
                  + ")\n");
      Namespace defined = linker.follow(Syntax.parse(source), applied, trial);
      MlModule made =
          Objects.requireNonNull(defined.modules.get(result)).resolve(Name.of(result, place));
      trial.findings().requireWhole();
      applied.include(defined);
      applications.add(source);
      noteSharedState(trial.groups(), name, place);
      site.groups().addAll(trial.groups());
      site.findings().addAll(trial.findings());
      module(made, result, true);
    } catch (BadInput bad) {
      setAside.add(
          new TypedProgram.SetAside(
              name,
              place,
              bad.diagnostic().kind() == Diagnostic.Kind.NOT_SUPPORTED
                  ? bad.diagnostic()
                  : new Gap(place, "Making an argument from the signature of this functor")
                      .diagnostic()));
    }
  }
}
