package org.hochc.frontend.search.termination;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.search.termination.Ending.Obstacle;
import org.hochc.frontend.search.termination.RankFitter.Fit;
import org.hochc.frontend.trusted.harness.BoundValues;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.TypeText;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.run.caller.FailingRun;
import org.hochc.frontend.trusted.termination.RankTerm;
import org.hochc.frontend.trusted.termination.Recursion;
import org.hochc.frontend.trusted.termination.WellFounded;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Unsafe;

/** Words the ranks of one question, and the reasons for which it has no answer. */
record Explanations(Question question, BoundValues definitions) {
  private Program program() {
    return question.agenda().program();
  }

  private boolean isOwn(Binding.Member member) {
    return UserCode.isWritten(program(), member);
  }

  List<Ending.Decrease> ofOrder(Recursion recursion, Map<Variable, List<WellFounded.Key>> order) {
    Map<Variable, List<RankTerm>> shown = new HashMap<>();
    for (Binding.Member member : recursion.members()) {
      shown.put(
          member.variable(),
          order.getOrDefault(member.variable(), List.of()).stream()
              .map(
                  key ->
                      key.isPosition()
                          ? new RankTerm.Read(member.lambda().parameters().get(key.number()))
                          : RankTerm.of(key.number()))
              .toList());
    }
    return decreases(recursion, shown, true);
  }

  List<Ending.Decrease> ofRanks(Recursion recursion, Map<Variable, List<RankTerm>> ranks) {
    return decreases(recursion, ranks, false);
  }

  /** A group in which no function calls itself again, even through others, has nothing to show. */
  private List<Ending.Decrease> decreases(
      Recursion recursion, Map<Variable, List<RankTerm>> ranks, boolean structural) {
    return recursion.members().stream()
        .filter(this::isOwn)
        .filter(
            member ->
                !structural
                    || ranks.values().stream()
                        .flatMap(List::stream)
                        .anyMatch(term -> !isConstant(term)))
        .map(
            member ->
                new Ending.Decrease(
                    member.variable().name(),
                    member.lambda().span(),
                    text(recursion, member, ranks),
                    structural))
        .toList();
  }

  private static boolean isConstant(RankTerm term) {
    return term instanceof RankTerm.Read read && read.operand() instanceof Constant;
  }

  /** A component that is one constant throughout the group says nothing. */
  private String text(
      Recursion recursion, Binding.Member member, Map<Variable, List<RankTerm>> ranks) {
    List<RankTerm> own = ranks.getOrDefault(member.variable(), List.of());
    List<RankTerm> shown =
        IntStream.range(0, own.size())
            .filter(
                i ->
                    !isConstant(own.get(i))
                        || ranks.values().stream()
                            .anyMatch(
                                other -> i < other.size() && !other.get(i).equals(own.get(i))))
            .mapToObj(own::get)
            .toList();
    return new RankText(definitions, recursion, member).of(shown);
  }

  private String name(Recursion recursion) {
    Binding.Member first = recursion.members().get(0);
    String names =
        recursion.members().stream()
            .map(member -> member.variable().name().replace(Variable.LIBRARY, ""))
            .collect(Collectors.joining(" and "));
    Span place = first.lambda().span();
    if (!isOwn(first)) {
      return program().inLibrary(place)
          ? "the library's recursion " + names + " (" + place.source().name() + ")"
          : "a recursion of the library, called at line " + place.line();
    }
    return (isLoop(recursion) ? "the " + names + " loop" : "the recursion of " + names)
        + " at line "
        + place.line();
  }

  private static boolean isLoop(Recursion recursion) {
    return UserCode.isLoop(recursion.members().get(0).variable().name());
  }

  private Optional<Span> place(Stream<Span> candidates) {
    return candidates
        .filter(place -> !program().inLibrary(place))
        .findFirst()
        .or(() -> question.export().map(export -> export.signature().span()))
        .or(
            () ->
                program().entries().stream()
                    .map(Program.Entry::span)
                    .filter(place -> !program().inLibrary(place))
                    .findFirst());
  }

  private Optional<Span> place(Recursion recursion) {
    return place(recursion.members().stream().map(member -> member.lambda().span()));
  }

  private String first(Recursion recursion, Fit fit) {
    return text(recursion, recursion.members().get(0), fit.ranks());
  }

  private String giveARank(Recursion recursion) {
    return !isOwn(recursion.members().get(0))
        ? "check that what it is given is finite, or write that recursion in the program and give it a rank"
        : isLoop(recursion)
            ? "say what goes down in each round, as in (while ... done) [@rank \"n - !i\"]"
            : "say what goes down at each call, with [@@rank \"hi - lo\"] or the like after the function";
  }

  Ending.Open noRank(Recursion recursion, Optional<Fit> unproved) {
    String guess =
        unproved
            .map(fit -> first(recursion, fit))
            .map(
                rank ->
                    rank.equals("()")
                        ? "; no run came to a recursive call, but that was not proved"
                        : "; "
                            + rank
                            + " goes down in the runs that were made, but that was not proved")
            .orElse("");
    return new Ending.Open(
        Obstacle.NO_RANK,
        "no rank was found for " + name(recursion) + guess,
        giveARank(recursion),
        place(recursion));
  }

  Ending.Open rejected(Recursion recursion, Fit fit, Optional<Unsafe> broken) {
    String fault =
        broken
            .map(Unsafe::run)
            .map(
                run ->
                    " does not go down, or is negative, in "
                        + run.call()
                            .map(call -> "the call " + call)
                            .orElse("a run of the top level")
                        + (run.choices().isEmpty()
                            ? ""
                            : run.choices().stream()
                                .map(FailingRun.Choice::text)
                                .collect(Collectors.joining(", ", " with the free choices ", ""))))
            .orElse(" was neither proved to go down nor seen not to");
    return new Ending.Open(
        Obstacle.RANK_REJECTED,
        "the rank " + first(recursion, fit) + " that is given for " + name(recursion) + fault,
        "give another rank, or remove the attribute so that hochc searches for one",
        place(recursion));
  }

  Ending.Open outOfTime(Recursion recursion, Optional<Fit> tried) {
    return new Ending.Open(
        Obstacle.TIMEOUT,
        "out of time, with no rank proved for "
            + name(recursion)
            + tried.map(fit -> "; " + first(recursion, fit) + " was being tried").orElse(""),
        "allow more time with --timeout, or " + giveARank(recursion),
        place(recursion));
  }

  /** The same reason, where more time might yet show a run that does not end. */
  static Ending.Open lackingTime(Ending.Open why) {
    return new Ending.Open(
        Obstacle.TIMEOUT,
        why.explanation() + ", and the search for a run that never ends ran out of time",
        "allow more time with --timeout, or " + why.advice(),
        why.place());
  }

  Ending.Open knot(List<Expr> knots) {
    if (knots.get(0) instanceof Expr.Operation step) {
      return step.primitive() == Primitive.OPEN
          ? new Ending.Open(
              Obstacle.NOT_SUPPORTED,
              ((Constant.Text) step.operands().get(0)).bytes() + " is not known to end",
              "do that work in the program's own code, where it can be given a rank",
              place(Stream.of(step.span())))
          : new Ending.Open(
              Obstacle.INDIRECT_RECURSION,
              "values of type "
                  + TypeText.of(step.operands().get(0).type())
                  + " may be cyclic, and then comparing them does not end",
              "compare them with ==, or by a key",
              place(Stream.of(step.span())));
    }
    List<Expr.Apply> calls =
        knots.stream().filter(Expr.Apply.class::isInstance).map(Expr.Apply.class::cast).toList();
    return new Ending.Open(
        Obstacle.INDIRECT_RECURSION,
        "a function of type "
            + TypeText.of(calls.get(0).function().type())
            + " may call itself by way of a cell, an array, a lazy value, an exception or a recursive type, where no rank can be checked",
        "write that recursion with let rec, or keep data in place of the function",
        place(calls.stream().map(Expr.Apply::span)));
  }

  Ending.Open unmodelled(List<Span> places) {
    return new Ending.Open(
        Obstacle.NOT_SUPPORTED,
        "a run may break the contract of an external, or use the library in a way that hochc does not model, and anything may happen after that",
        "first get the verdict safe",
        place(places.stream()));
  }

  Ending.Open setAside() {
    Interface.Signature omitted = question.missing().orElseThrow().signature();
    return new Ending.Open(
        Obstacle.NOT_SUPPORTED,
        "it uses state that " + omitted.name() + " might change, which is not checked",
        "hide that behind a signature",
        Optional.of(omitted.span()));
  }
}
