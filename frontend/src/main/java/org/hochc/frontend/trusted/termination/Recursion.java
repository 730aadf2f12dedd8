package org.hochc.frontend.trusted.termination;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;
import org.jspecify.annotations.Nullable;

/** One group of recursive functions, or one loop. It equals only itself. */
public final class Recursion {
  /** The variables that are in scope at some point, the latest first. */
  private record Scope(List<Variable> bound, @Nullable Scope outer) {}

  private final List<Binding.Member> members;
  private final Scope scope;

  private Recursion(List<Binding.Member> members, Scope scope) {
    this.members = members;
    this.scope = scope;
  }

  /** Those of a program, by the variable of each member. */
  static Map<Variable, Recursion> in(Program program) {
    Map<Variable, Recursion> found = new HashMap<>();
    collect(Walks.topLevel(program), new Scope(List.of(), null), found);
    return found;
  }

  private static void collect(Expr expr, Scope outer, Map<Variable, Recursion> found) {
    if (expr instanceof Expr.Block block) {
      Scope scope = outer;
      for (Binding binding : block.bindings()) {
        if (binding instanceof Binding.Rec group) {
          Recursion recursion = new Recursion(group.members(), scope);
          group.members().forEach(member -> found.put(member.variable(), recursion));
        }
        for (Expr value : Walks.valuesOf(binding)) {
          collect(value, scope, found);
        }
        scope = new Scope(Walks.boundBy(binding), scope);
      }
      collect(block.result(), scope, found);
    } else if (expr instanceof Expr.Switch choice) {
      choice.cases().forEach(arm -> collect(arm.body(), new Scope(arm.fields(), outer), found));
      choice.otherwise().ifPresent(rest -> collect(rest, outer, found));
    } else if (expr instanceof Expr.Try attempt) {
      collect(attempt.body(), outer, found);
      collect(attempt.returned(), new Scope(List.of(attempt.result()), outer), found);
      collect(attempt.handler(), new Scope(List.of(attempt.exception()), outer), found);
    } else {
      Parts.of(expr).forEach(part -> collect(part, new Scope(Parts.boundBy(expr), outer), found));
    }
  }

  public List<Binding.Member> members() {
    return members;
  }

  /** The variables that all its calls share, the latest first. */
  public Stream<Variable> scope() {
    return Stream.iterate(scope, Objects::nonNull, Scope::outer)
        .flatMap(one -> one.bound().stream());
  }
}
