package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.util.List;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;

/** The part of signature matching that checks a module's values against their declarations. */
record SealedValues(Site site, Span span) {
  /** A new name for a value, at the signature's type. */
  Binder value(String path, Binder wanted, Binder actual) {
    Unifier unifier = site.unifier();
    boolean foreignSignature = !wanted.span().source().equals(span.source());
    Span place = foreignSignature ? span : wanted.span();
    unifier.enter();
    List<MlType> variables = unifier.instanceOf(wanted.quantified());
    List<MlType> instance = unifier.instanceOf(actual.quantified());
    Binder binder =
        new Binder(
            path,
            wanted.name(),
            unifier.instantiate(wanted.type(), wanted.quantified(), variables, place),
            actual.global().isPresent() || actual.isOnDemand() ? place : actual.span());
    try {
      unifier.require(
          unifier.instantiate(actual.type(), actual.quantified(), instance, place),
          binder.type(),
          place,
          "The module gives "
              + Name.written(wanted.name()).replace("%", "%%")
              + " the type %s but its signature requires %s.");
    } finally {
      unifier.leave();
    }
    if (variables.stream().map(MlType::resolved).filter(unifier::isGeneralisable).distinct().count()
        < variables.size()) {
      throw Faults.type(
          place,
          "The module gives "
              + Name.written(wanted.name())
              + " a less general type than its signature requires.");
    }
    binder.generalise(unifier.generalisable(binder.type(), place));
    if (site.is(Site.Trait.LIBRARY)) {
      binder.markAsFromLibrary();
    } else {
      binder.markAsAlias();
    }
    (wanted.raiseTags().isEmpty() ? actual : wanted).raiseTags().forEach(binder::document);
    if (wanted.isDeclaredExternal()) {
      binder.markAsExternal();
      binder.inheritSymbol(actual);
    }
    site.groups().add(Group.of(binder, new Typed.Use(actual, instance, place)));
    return binder;
  }
}
