package org.hochc.frontend.search.termination;

import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Program;

/** Tells the functions and loops that the user wrote from those of the library. */
final class UserCode {
  private UserCode() {}

  /** A loop has its keyword for a name, which no function can have. */
  static boolean isLoop(String name) {
    return name.equals("while") || name.equals("for");
  }

  /** Code of the library that is expanded at a call has the place of that call throughout. */
  static boolean isWritten(Program program, String name, Expr.Lambda lambda) {
    Span place = lambda.span();
    return !program.inLibrary(place)
        && (isLoop(name)
            ? place.text().matches("(?s)(\\W|begin)*" + name + "\\W.*")
            : !hasCallAt(lambda, place));
  }

  static boolean isWritten(Program program, Binding.Member member) {
    return !member.variable().name().isEmpty()
        && isWritten(program, member.variable().name(), member.lambda());
  }

  private static boolean hasCallAt(Expr expr, Span place) {
    return (expr instanceof Expr.Apply call && call.span().equals(place))
        || Parts.of(expr).stream().anyMatch(part -> hasCallAt(part, place));
  }
}
