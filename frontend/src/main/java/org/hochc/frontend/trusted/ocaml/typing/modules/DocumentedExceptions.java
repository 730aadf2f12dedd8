package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.scope.Meaning;
import org.hochc.frontend.trusted.ocaml.typing.scope.MlModule;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;

/**
 * Resolves the {@code @raise} tags of one structure or signature. A name means what it does where
 * the tag is written, or else at the end of the module. A path that means nothing there loses its
 * first modules, since comments name exceptions as a library's users do. No file is read for a tag.
 */
final class DocumentedExceptions {
  private record Waiting(Binder value, Name exception) {}

  private final Environment environment;
  private final List<Waiting> waiting = new ArrayList<>();

  DocumentedExceptions(Environment environment) {
    this.environment = environment;
  }

  void add(Binder value, List<Name> tags) {
    for (Name tag : tags) {
      find(tag, environment)
          .ifPresentOrElse(
              exception -> value.document(new Binder.RaiseTag(tag.span(), Optional.of(exception))),
              () -> waiting.add(new Waiting(value, tag)));
    }
  }

  void finish() {
    for (Waiting each : waiting) {
      Name tag = each.exception();
      Optional<DataConstructor> found = Optional.empty();
      for (int i = 0; found.isEmpty() && i <= tag.modules().size(); i++) {
        List<String> rest = tag.modules().subList(i, tag.modules().size());
        found = find(new Name(rest, tag.last(), tag.span()), environment);
      }
      each.value().document(new Binder.RaiseTag(tag.span(), found));
    }
  }

  private static Optional<DataConstructor> find(Name tag, Environment scope) {
    try {
      if (tag.modules().isEmpty()) {
        return scope.lookUpException(tag).map(meaning -> meaning.resolve(tag));
      }
      Name head = Name.of(tag.modules().get(0), tag.span());
      Optional<MlModule> module =
          scope
              .lookUpModule(head)
              .filter(meaning -> !(meaning instanceof Meaning.Missing))
              .flatMap(
                  meaning ->
                      meaning instanceof Meaning.OfFile file
                          ? file.ifRead()
                          : Optional.of(meaning.resolve(head)));
      return module.orElse(null) instanceof Namespace names
          ? find(
              new Name(tag.modules().subList(1, tag.modules().size()), tag.last(), tag.span()),
              new Environment(List.of(names)))
          : Optional.empty();
    } catch (BadInput setAside) {
      return Optional.empty();
    }
  }
}
