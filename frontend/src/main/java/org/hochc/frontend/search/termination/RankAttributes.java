package org.hochc.frontend.search.termination;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;
import org.hochc.frontend.trusted.ocaml.syntax.Expression;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Item;
import org.hochc.frontend.trusted.ocaml.syntax.Syntax;
import org.hochc.frontend.trusted.termination.RankTerm;
import org.hochc.frontend.trusted.termination.Recursion;
import org.hochc.frontend.trusted.termination.TerminationProblem;

/**
 * The ranks that the user gives: {@code [@@rank "hi - lo"]} after a recursive function, and {@code
 * [@rank "..."]} after a loop.
 */
final class RankAttributes {
  private static final Pattern OPENING = Pattern.compile("\\[(@+)\\s*rank(?![\\w.'])");
  private static final Pattern CLOSING_BRACKETS = Pattern.compile("([\\s);]|\\bend\\b)*");

  private final TerminationProblem problem;
  private final Map<Span, Expression> byFunction = new HashMap<>();

  /**
   * @throws BadInput if one is malformed
   */
  RankAttributes(TerminationProblem problem) {
    this.problem = problem;
    Program program = problem.program();
    List<Span> functions = new ArrayList<>();
    Walks.visit(
        Walks.topLevel(program),
        expr -> {
          if (expr instanceof Expr.Block block) {
            block.bindings().stream()
                .filter(Binding.Rec.class::isInstance)
                .flatMap(group -> ((Binding.Rec) group).members().stream())
                .filter(member -> UserCode.isWritten(program, member))
                .forEach(member -> functions.add(member.lambda().span()));
          }
        });
    for (Source source :
        functions.stream()
            .filter(place -> !program.inLibrary(place))
            .map(Span::source)
            .distinct()
            .toList()) {
      for (Span attribute :
          source.text().contains("rank") ? Syntax.attributes(source) : List.<Span>of()) {
        Matcher opening = OPENING.matcher(attribute.text());
        if (opening.lookingAt()) {
          Expression rank =
              expressionIn(
                  new Span(source, attribute.start() + opening.end(), attribute.end() - 1),
                  attribute);
          subjectOf(attribute, opening.group(1).length() > 1, functions)
              .ifPresent(function -> byFunction.put(function, rank));
        }
      }
    }
  }

  /** The payload is an expression, or a string that holds one. */
  private static Expression expressionIn(Span payload, Span attribute) {
    List<Item> items = Syntax.parse(payload);
    if (items.size() != 1 || !(items.get(0) instanceof Item.Evaluate only)) {
      throw Faults.type(
          attribute,
          "A rank is written [@@rank \"hi - lo\"] after a function, and [@rank \"hi - lo\"] after a loop.");
    }
    Expression written = only.expression();
    Span text = written.span();
    return written instanceof Expression.Literal literal
            && literal.value() instanceof Constant.Text
            && text.text().startsWith("\"")
        ? expressionIn(new Span(text.source(), text.start() + 1, text.end() - 1), attribute)
        : written;
  }

  /**
   * What ends just before an attribute: the outermost for a definition's, and otherwise the
   * innermost. If nothing does, it is the loop whose keyword it follows.
   */
  private static Optional<Span> subjectOf(
      Span attribute, boolean ofDefinition, List<Span> functions) {
    String text = attribute.source().text();
    List<Span> before =
        functions.stream()
            .filter(
                place ->
                    place.source().equals(attribute.source()) && place.start() < attribute.start())
            .sorted(Comparator.comparingInt(Span::start))
            .toList();
    List<Span> ending =
        before.stream()
            .filter(
                place ->
                    place.end() <= attribute.start()
                        ? CLOSING_BRACKETS
                            .matcher(text)
                            .region(place.end(), attribute.start())
                            .matches()
                        : text.substring(place.start(), attribute.start()).strip().equals("while"))
            .toList();
    return ending.isEmpty()
        ? Optional.empty()
        : Optional.of(ending.get(ofDefinition ? 0 : ending.size() - 1));
  }

  /**
   * The ranks of a group, if the user gave any.
   *
   * @throws BadInput if one is missing, or has a term that no rank can have
   */
  Optional<Map<Variable, List<RankTerm>>> of(Recursion recursion) {
    if (recursion.members().stream()
        .noneMatch(member -> byFunction.containsKey(member.lambda().span()))) {
      return Optional.empty();
    }
    Map<Variable, List<RankTerm>> ranks = new LinkedHashMap<>();
    for (Binding.Member member : recursion.members()) {
      Expression written = byFunction.get(member.lambda().span());
      if (written == null) {
        throw Faults.type(
            member.lambda().span(),
            "Another function of this `let rec` has a rank, so "
                + member.variable().name()
                + " needs one too.");
      }
      List<Variable> visible = new ArrayList<>(member.lambda().parameters());
      Collections.reverse(visible);
      recursion.scope().forEach(visible::add);
      ranks.put(member.variable(), new RankReader(visible, problem.calls()).rank(written));
    }
    return Optional.of(ranks);
  }
}
