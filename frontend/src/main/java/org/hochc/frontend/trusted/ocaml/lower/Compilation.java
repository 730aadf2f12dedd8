package org.hochc.frontend.trusted.ocaml.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Script;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ocaml.lower.types.Grounding;
import org.hochc.frontend.trusted.ocaml.syntax.Limit;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;
import org.jspecify.annotations.Nullable;

/**
 * The state that all the lowering of one program shares: its variables, types, externals and
 * library code. It lowers nothing itself.
 */
final class Compilation {
  private static final Set<String> RAISING =
      Set.of("raise", "raise_notrace", "failwith", "invalid_arg");

  private final Grounding grounding = new Grounding();
  private final Map<Variable, Expr> definitions = new HashMap<>();
  private final IdentityHashMap<Group, Frame.Deferred> library = new IdentityHashMap<>();
  private final List<Binding> libraryBindings = new ArrayList<>();
  private final Repetition repetition = new Repetition(definitions);
  private final ComparisonLimits comparisonLimits = new ComparisonLimits(grounding);
  private final Refinements refinements;
  private final Externals externals;
  private final IntegerKind integers;
  private final boolean uncheckedAccessFails;
  private final Script script;
  private final boolean polymorphicExternal;
  private @Nullable Variable stamps;
  private final Set<Span> deliberate = new HashSet<>();
  private final Set<Variable> libraryLoops = new HashSet<>();
  private Span place;
  private int variableCount;
  private int copies;

  Compilation(Source source, TypedProgram program, Request request) {
    this.integers = request.integers();
    this.uncheckedAccessFails = request.uncheckedAccessFails();
    this.script = program.script();
    this.polymorphicExternal =
        program.externals().keySet().stream()
            .anyMatch(external -> !external.quantified().isEmpty());
    this.place = new Span(source, 0, 0);
    this.refinements = new Refinements(grounding, program.groups(), integers);
    this.externals = new Externals(program.exports(), grounding, refinements, program.externals());
  }

  IntegerKind integers() {
    return integers;
  }

  boolean uncheckedAccessFails() {
    return uncheckedAccessFails;
  }

  Grounding grounding() {
    return grounding;
  }

  Refinements refinements() {
    return refinements;
  }

  Externals externals() {
    return externals;
  }

  ComparisonLimits comparisonLimits() {
    return comparisonLimits;
  }

  Repetition repetition() {
    return repetition;
  }

  int variableCount() {
    return variableCount;
  }

  /** Notes how far the work has come in the user's text, which is where a refusal is reported. */
  void reach(Span span) {
    if (script.holds(span)) {
      place = span;
    }
  }

  /** Notes a use of a function of the library, in case it is the program's own way to raise. */
  void expand(Typed.Use use, Span call) {
    if (use.binder().standardName().filter(RAISING::contains).isPresent()
        && script.holds(use.span())) {
      deliberate.add(call);
    }
  }

  /** Why the library raises an exception in the expansion of a call. */
  Expr.Cause causeAt(Span call) {
    return deliberate.contains(call) ? Expr.Cause.DELIBERATE : Expr.Cause.EXPLICIT;
  }

  Span place() {
    return place;
  }

  Variable variable(String name, Type type) {
    Limit.VARIABLES.check(variableCount + 1, place);
    return new Variable(variableCount++, name, type);
  }

  /** The cell that numbers the evaluations of the definitions of local exceptions. */
  Variable stampCounter() {
    if (stamps == null) {
      Expr cell =
          new Expr.Operation(
              Primitive.CELL_NEW, List.of(Constant.of(0)), new Type.Cell(Type.INT), place);
      stamps = variable("", cell.type());
      define(stamps, cell);
      libraryBindings.add(new Binding.Let(stamps, cell));
    }
    return stamps;
  }

  boolean hasPolymorphicExternal() {
    return polymorphicExternal;
  }

  void countCopy() {
    Limit.COPIES.check(++copies, place);
  }

  /** Notes a recursive function, which is written at a place. */
  void noteRecursion(Variable function, Span written) {
    if (!script.holds(written)) {
      libraryLoops.add(function);
    }
  }

  boolean isLibraryLoop(Variable function) {
    return libraryLoops.contains(function);
  }

  void define(Variable variable, Expr value) {
    definitions.put(variable, value);
  }

  /** The expression that an operand names, unless it is a parameter, a field or a constant. */
  Optional<Expr> definitionOf(Operand operand) {
    return operand instanceof Variable variable
        ? Optional.ofNullable(definitions.get(variable))
        : Optional.empty();
  }

  /**
   * A definition of the library that is not expanded where it is used.
   *
   * @param first makes it when it is first used, given the place for its copies, before the program
   */
  Frame.Deferred libraryDefinition(Group group, Function<List<Binding>, Frame.Deferred> first) {
    return library.computeIfAbsent(group, key -> first.apply(libraryBindings));
  }

  /** The values of the library that are computed when the program starts, and may hold state. */
  List<Variable> libraryState() {
    return libraryBindings.stream()
        .filter(
            binding -> binding instanceof Binding.Let let && !(let.value() instanceof Expr.Lambda))
        .map(binding -> ((Binding.Let) binding).variable())
        .filter(value -> !value.equals(stamps) && TypeContents.mayHoldCells(value.type()))
        .toList();
  }

  /** All the top-level bindings, given the program's own. */
  List<Binding> finish(List<Binding> own) {
    repetition.verify();
    List<Binding> all = new ArrayList<>(libraryBindings);
    all.addAll(own);
    return List.copyOf(all);
  }
}
