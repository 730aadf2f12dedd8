package org.hochc.frontend.trusted.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Rewrite;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;
import org.jspecify.annotations.Nullable;

/**
 * Gives each use of a function its own copy, if the function makes cells, or takes or returns cells
 * or functions. Otherwise unification would put all the cells that pass through {@code incr} or
 * {@code List.iter} into one region. Past a budget, the uses share a copy.
 */
final class Copier {
  private static final int GROWTH = 4;
  private static final int ALLOWANCE = 20_000;

  private final Set<Variable> copied = new HashSet<>();
  private int budget = ALLOWANCE;
  private boolean stateful;

  /** What the variables bound in one copy of a function, or at the top level, have become. */
  private static final class Scope {
    final @Nullable Scope outer;
    final Map<Variable, Supplier<Variable>> uses = new HashMap<>();

    Scope(@Nullable Scope outer) {
      this.outer = outer;
    }

    Variable bind(Variable variable) {
      Variable copy = new Variable(variable.index(), variable.name(), variable.type());
      uses.put(variable, () -> copy);
      return copy;
    }

    Variable use(Variable variable) {
      Supplier<Variable> use = uses.get(variable);
      return use != null ? use.get() : Objects.requireNonNull(outer).use(variable);
    }

    Program.Entry use(Program.Entry entry) {
      return new Program.Entry(
          use(entry.variable()), entry.text(), entry.parameters(), entry.span(), entry.isolated());
    }
  }

  private Copier() {}

  static Program copy(Program program) {
    Copier copier = new Copier();
    copier.choose(Walks.topLevel(program));
    if (!copier.stateful) {
      return program;
    }
    Scope scope = new Scope(null);
    List<List<Binding>> bindings = copier.copy(program.bindings(), scope);
    List<Program.Entry> entries = program.entries().stream().map(scope::use).toList();
    List<Program.Specification> claims =
        program.specifications().stream()
            .map(
                claim ->
                    new Program.Specification(
                        scope.use(claim.subject()), claim.type(), claim.span()))
            .toList();
    return program.withCode(flatten(bindings), entries, claims);
  }

  /**
   * Chooses the functions to copy, and says whether an expression allocates or uses one of them.
   */
  private boolean choose(Expr expr) {
    budget += GROWTH;
    boolean found = expr instanceof Variable variable && copied.contains(variable);
    if (expr instanceof Expr.Operation operation) {
      found = TypeContents.isMutable(operation.type());
      stateful |=
          found
              || operation.operands().stream()
                  .anyMatch(operand -> TypeContents.isMutable(operand.type()));
    }
    if (expr instanceof Expr.Block block) {
      for (Binding binding : block.bindings()) {
        found |= choose(binding);
      }
      return choose(block.result()) || found;
    }
    for (Expr part : Parts.of(expr)) {
      found |= choose(part);
    }
    return found;
  }

  private boolean choose(Binding binding) {
    boolean found = false;
    for (Expr value : Walks.valuesOf(binding)) {
      found |= choose(value);
      if (value instanceof Expr.Lambda lambda && (found || passesIdentities(lambda))) {
        copied.addAll(Walks.boundBy(binding));
      }
    }
    return found;
  }

  private static boolean passesIdentities(Expr.Lambda lambda) {
    return Stream.concat(lambda.parameters().stream(), Stream.of(lambda.body()))
        .anyMatch(
            e ->
                TypeContents.mentions(
                    e.type(), type -> type instanceof Type.Arrow || TypeContents.isMutable(type)));
  }

  /** For each binding, its copies. Those of a function are added as its uses are met. */
  private List<List<Binding>> copy(List<Binding> bindings, Scope scope) {
    List<List<Binding>> all = new ArrayList<>();
    for (Binding binding : bindings) {
      List<Binding> copies = new ArrayList<>();
      List<Variable> bound = Walks.boundBy(binding);
      if (copied.contains(bound.get(0))) {
        for (Variable variable : bound) {
          scope.uses.put(
              variable, () -> instantiate(binding, scope, copies).get(bound.indexOf(variable)));
        }
      } else {
        copies.add(copy(binding, scope));
      }
      all.add(copies);
    }
    return all;
  }

  private List<Variable> instantiate(Binding binding, Scope scope, List<Binding> copies) {
    if (copies.isEmpty() || budget > 0) {
      copies.add(copy(binding, new Scope(scope)));
    }
    return Walks.boundBy(copies.get(copies.size() - 1));
  }

  private Binding copy(Binding binding, Scope scope) {
    return Rewrite.parts(binding, value -> copy(value, scope), scope::bind);
  }

  private static List<Binding> flatten(List<List<Binding>> bindings) {
    return bindings.stream().flatMap(List::stream).toList();
  }

  private Expr copy(Expr expr, Scope scope) {
    if (expr instanceof Operand operand) {
      return operand instanceof Variable variable ? scope.use(variable) : operand;
    }
    budget--;
    if (expr instanceof Expr.Block block) {
      List<List<Binding>> bindings = copy(block.bindings(), scope);
      Expr result = copy(block.result(), scope);
      return new Expr.Block(flatten(bindings), result);
    }
    return Rewrite.parts(expr, part -> copy(part, scope), scope::bind);
  }
}
