package org.hochc.frontend.search.driver;

import java.util.List;
import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.syntax.Item;
import org.hochc.frontend.trusted.ocaml.syntax.ModuleExpression;
import org.hochc.frontend.trusted.ocaml.syntax.Syntax;
import org.hochc.frontend.trusted.verdict.Agenda;
import org.hochc.frontend.trusted.verdict.Question;
import org.jspecify.annotations.Nullable;

/** Tries out the specifications that are to be offered, exactly as a user would paste them. */
final class Suggestions {
  private final Program program;
  private final VerifyOptions options;
  private @Nullable List<Item> items;

  Suggestions(Program program, VerifyOptions options) {
    this.program = program;
    this.options = options;
  }

  /**
   * The offer of a type for a function, if the pasted text is read as a claim and that is proved.
   */
  Optional<Suggestion> of(Interface.Signature function, String type, Deadline deadline) {
    if (deadline.expired() || !function.span().source().equals(program.source())) {
      return Optional.empty();
    }
    try {
      if (items == null) {
        items = Syntax.parse(program.source());
      }
      return phraseAround(function.span(), items)
          .map(phrase -> new Suggestion(function.specification(type), phrase))
          .filter(
              offer ->
                  options
                      .reader()
                      .map(reader -> reader.read(pasted(offer)))
                      .filter(again -> holds(again, function, deadline))
                      .isPresent());
    } catch (BadInput | Deadline.Expired refused) {
      return Optional.empty();
    }
  }

  private Source pasted(Suggestion offer) {
    String text = program.source().text();
    int end = offer.after().end();
    return new Source(
        program.source().name(),
        text.substring(0, end) + "\n" + offer.attribute() + text.substring(end));
  }

  private boolean holds(Program again, Interface.Signature function, Deadline deadline) {
    Agenda agenda = new Agenda(again);
    List<Question> questions =
        again.exported().checked()
            ? agenda.exports().stream()
                .filter(question -> isSame(question.export().orElseThrow().signature(), function))
                .toList()
            : List.of(agenda.main());
    VerifyOptions quiet = options.unlogged();
    return again.specifications().size() > program.specifications().size()
        && !questions.isEmpty()
        && questions.stream()
            .allMatch(question -> Inquiry.of(question, quiet).decide(deadline).isSafe());
  }

  /** Nothing is pasted before a function, so it starts where it did. */
  private static boolean isSame(Interface.Signature again, Interface.Signature function) {
    return again.span().start() == function.span().start() && again.name().equals(function.name());
  }

  /** The whole {@code let … and …} that a definition is part of. */
  private static Optional<Span> phraseAround(Span definition, List<Item> items) {
    for (Item item : items) {
      if (item instanceof Item.Values values
          && values.span().start() <= definition.start()
          && definition.start() < values.span().end()) {
        return Optional.of(values.span());
      }
      Optional<Span> inside =
          item instanceof Item.NewModule module
              ? phraseAround(definition, module.module())
              : item instanceof Item.Open open
                  ? phraseAround(definition, open.module())
                  : Optional.empty();
      if (inside.isPresent()) {
        return inside;
      }
    }
    return Optional.empty();
  }

  private static Optional<Span> phraseAround(Span definition, ModuleExpression module) {
    if (module instanceof ModuleExpression.Structure structure) {
      return phraseAround(definition, structure.items());
    }
    if (module instanceof ModuleExpression.Sealed sealed) {
      return phraseAround(definition, sealed.module());
    }
    return module instanceof ModuleExpression.Abstraction functor
        ? phraseAround(definition, functor.body())
        : Optional.empty();
  }
}
