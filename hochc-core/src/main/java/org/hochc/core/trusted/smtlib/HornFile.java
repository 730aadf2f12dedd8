package org.hochc.core.trusted.smtlib;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.clausefile.ClauseSet;
import org.hochc.core.trusted.source.Source;

/**
 * Reads first-order Horn clauses in SMT-LIB, as CHC-COMP has them, over integers, Booleans and data
 * types. They are satisfiable just if their logic program is solvable.
 */
public final class HornFile {
  private final Lexicon lexicon = new Lexicon();
  private final ExpressionReader reader = new ExpressionReader(lexicon, Formula::exists);
  private final DataTypeReader dataTypes = new DataTypeReader(lexicon, reader);
  private final ClauseSet clauses = new ClauseSet();
  private final Map<Var, BitSet> booleans = new HashMap<>();
  private final Map<DataType.Constructor, Term.Op> byZero = new HashMap<>();
  private boolean asked;
  private boolean asksForModel;

  private HornFile() {
    openDivision();
  }

  /**
   * Reads a script.
   *
   * @throws BadInput if the text is no well-sorted Horn problem
   */
  public static HornFile read(Source source) {
    HornFile file = new HornFile();
    for (SExpression command : SExpression.parse(source)) {
      if (command.startsWith("exit")) {
        break;
      }
      file.run(command);
    }
    return file;
  }

  /** The logic program of the script's assertions. */
  public LogicProgram program() {
    return clauses.logicProgram();
  }

  public Declared declared() {
    return new Declared(
        booleans,
        dataTypes.selectors(),
        (DataType) lexicon.boolField().sort(),
        byZero,
        asksForModel);
  }

  /**
   * SMT-LIB lets division by zero give any function of the dividend. So does a selector on a value
   * of another constructor, and a verdict holds whatever that gives.
   */
  private void openDivision() {
    DataType open = new DataType("division");
    DataType.Constructor result = open.declare("result", List.of(Sort.INT));
    for (Term.Op op : List.of(Term.Op.DIV, Term.Op.MOD)) {
      String name = op.name().toLowerCase(Locale.ROOT);
      DataType.Constructor unspecified = open.declare(name + "_by_zero", List.of(Sort.INT));
      byZero.put(unspecified, op);
      BinaryOperator<Term> divide =
          (x, y) ->
              Term.ite(
                  Formula.equal(y, Term.of(0)),
                  new Term.Select(result, 0, new Term.Construct(unspecified, List.of(x))),
                  Term.arith(op, x, y));
      lexicon.add(name, values -> BuiltIns.arithmetic(BuiltIns.several(values), divide));
    }
  }

  private void run(SExpression command) {
    String name = command.item(0).text();
    switch (name) {
      case "assert" -> assertion(command);
      case "declare-fun" ->
          predicate(command.items(4).get(1), command.item(2).items(), command.item(3));
      case "declare-const" -> predicate(command.items(3).get(1), List.of(), command.item(2));
      case "define-fun" ->
          lexicon.declare(command.item(1), lexicon.inThisScope(reader.function(command)));
      case "define-sort" -> dataTypes.alias(command);
      case "declare-datatype" -> dataTypes.one(command);
      case "declare-datatypes" -> dataTypes.several(command);
      case "define-funs-rec" -> dataTypes.sizes(command);
      case "check-sat" -> asked = true;
      case "get-model" -> asksForModel = true;
      case "set-logic", "set-info", "set-option", "echo" -> {}
      default -> {
        if (!name.startsWith("get-")) {
          throw command.item(0).unsupported("commands such as " + name + ", which CHC-COMP lacks,");
        }
      }
    }
  }

  private void predicate(SExpression name, List<SExpression> parameters, SExpression result) {
    List<Domain> domains = parameters.stream().map(lexicon::sort).toList();
    if (!lexicon.sort(result).equals(Domain.BOOL)) {
      throw result.unsupported("uninterpreted functions and constants, other than predicates,");
    }
    Var relation = new Var(name.text(), Sort.relation(domains.stream().map(Domain::sort).toList()));
    lexicon.declare(name, values -> lexicon.atoms().of(relation, Domain.terms(domains, values)));
    clauses.declare(relation);
    BitSet positions = new BitSet();
    IntStream.range(0, domains.size())
        .forEach(i -> positions.set(i, domains.get(i).equals(Domain.BOOL)));
    booleans.put(relation, positions);
  }

  private void assertion(SExpression command) {
    if (asked) {
      throw command.item(0).unsupported("assertions after check-sat");
    }
    SExpression written = command.items(2).get(1);
    Formula formula = reader.whole(written, () -> reader.meaning(written));
    if (!lexicon.atoms().addClauses(Goal.TRUE, formula, clauses)) {
      throw written.illSorted(
          "not Horn: a clause concludes one predicate or a constraint, and no predicate in its body"
              + " is negated, in a term or under forall");
    }
  }
}
