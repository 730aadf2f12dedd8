package org.hochc.eldarica;

import ap.parser.IAtom;
import ap.parser.IFormula;
import ap.terfor.ConstantTerm;
import ap.terfor.preds.Predicate;
import ap.types.MonoSortedPredicate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import lazabs.horn.bottomup.HornClauses;
import lazabs.horn.bottomup.SimpleWrapper;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.horn.UsedTypes;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Var;
import org.hochc.eldarica.trusted.princess.DataTheory;
import org.hochc.eldarica.trusted.princess.FormulaReader;
import org.hochc.eldarica.trusted.princess.FormulaWriter;
import org.hochc.eldarica.trusted.princess.Scala;
import org.hochc.eldarica.trusted.princess.Supervision;

/**
 * A first-order problem as Eldarica's own clause objects, for those who drive Eldarica themselves.
 * Close it when done with them: Princess keeps the theory of their data types until then.
 */
public final class EldaricaClauses implements AutoCloseable {
  /** Princess works out the possible sizes of values in time exponential in the number of types. */
  private static final int MOST_TYPES_MEASURED = 4;

  private final DataTheory data;
  private final Map<Unknown, Predicate> predicates = new LinkedHashMap<>();
  private final Map<Predicate, Unknown> unknowns = new HashMap<>();
  private final List<HornClauses.Clause> clauses = new ArrayList<>();

  private EldaricaClauses(DataTheory data) {
    this.data = data;
  }

  public static EldaricaClauses of(HornSystem system) {
    UsedTypes used = UsedTypes.of(system);
    EldaricaClauses translated =
        new EldaricaClauses(
            new DataTheory(
                used.types(), used.measured() || used.types().size() <= MOST_TYPES_MEASURED));
    system.unknowns().forEach(translated::declare);
    system.clauses().forEach(translated::add);
    return translated;
  }

  /** The clauses, in their first order, as {@code SimpleWrapper} and {@code HornAPI} take them. */
  public scala.collection.immutable.List<HornClauses.Clause> clauses() {
    return Scala.list(clauses);
  }

  /** The predicate that stands for an unknown of the problem. */
  public Predicate predicate(Unknown unknown) {
    return Objects.requireNonNull(predicates.get(unknown), "not an unknown of this problem");
  }

  /** Eldarica's solution in the core's terms. A predicate that it leaves out holds everywhere. */
  public Solution solution(scala.collection.Map<Predicate, IFormula> formulas) {
    Map<Unknown, Solution.Relation> relations = new LinkedHashMap<>();
    predicates.forEach(
        (unknown, predicate) -> {
          List<Var> parameters = unknown.freshParameters();
          Formula formula =
              formulas.contains(predicate)
                  ? new FormulaReader(data, parameters, Map.of()).formula(formulas.apply(predicate))
                  : Formula.TRUE;
          relations.put(unknown, new Solution.Relation(parameters, Simplify.formula(formula)));
        });
    return new Solution(relations);
  }

  /** A ground atom of one of Eldarica's derivations; empty for the atom {@code FALSE}. */
  public Optional<Atom> fact(IAtom atom) {
    FormulaReader reader = new FormulaReader(data, List.of(), Map.of());
    return Optional.ofNullable(unknowns.get(atom.pred()))
        .map(
            unknown ->
                new Atom(
                    unknown,
                    IntStream.range(0, unknown.arity())
                        .mapToObj(i -> reader.term(atom.apply(i), unknown.sorts().get(i)))
                        .toList()));
  }

  private void declare(Unknown unknown) {
    String name = name(unknown.name(), predicates.size());
    Predicate predicate =
        unknown.sorts().stream().anyMatch(DataType.class::isInstance)
            ? new MonoSortedPredicate(
                name, Scala.list(unknown.sorts().stream().map(data::sort).toList()))
            : new Predicate(name, unknown.arity());
    predicates.put(unknown, predicate);
    unknowns.put(predicate, unknown);
  }

  /** Eldarica orders symbols by name, so each has its own. */
  private static String name(String hint, int number) {
    StringBuilder name = new StringBuilder();
    hint.chars()
        .filter(c -> c < 128 && Character.isLetterOrDigit(c))
        .forEach(name::appendCodePoint);
    return name + "_" + number;
  }

  private void add(HornClause clause) {
    Supervision.poll();
    Map<Var, ConstantTerm> constants = new HashMap<>();
    FormulaWriter writer =
        new FormulaWriter(
            data,
            variable ->
                constants.computeIfAbsent(
                    variable,
                    v -> data.sort(v.sort()).newConstant(name(v.name(), constants.size()))));
    Function<Atom, IAtom> translate =
        atom -> new IAtom(predicate(atom.unknown()), writer.terms(atom.arguments()));
    IAtom head = clause.head().map(translate).orElseGet(SimpleWrapper::FALSEAtom);
    List<IAtom> body = clause.body().stream().map(translate).toList();
    clauses.add(
        new HornClauses.Clause(head, Scala.list(body), writer.constraint(clause.constraint())));
  }

  @Override
  public void close() {
    data.close();
  }
}
