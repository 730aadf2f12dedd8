package org.hochc.frontend.search.induction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.frontend.search.randomtest.Tester;
import org.hochc.frontend.trusted.equations.Equation;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.equations.Theory;
import org.hochc.frontend.trusted.induction.Contradiction;
import org.hochc.frontend.trusted.induction.Descent;
import org.hochc.frontend.trusted.induction.Lemma;
import org.hochc.frontend.trusted.induction.Obligations;
import org.hochc.frontend.trusted.induction.Statements;
import org.hochc.frontend.trusted.induction.Step;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Proves that no run of a pure program fails. It first proves the usual laws of the program's
 * functions. Then each case that simplification leaves is made into a lemma and proved by
 * induction, whose stuck cases become lemmas in turn. Whatever trials show to be false is never
 * attempted.
 */
public final class Induction {
  private static final int DEPTH = 3;
  private static final int TRIALS = 150;
  private static final int MOST_FUNCTIONS = 40;
  private static final int MEASURES = 3;
  private static final int TRIAL_STEPS_PER_STEP = 30;
  private static final long FOR_LAW = 30_000;
  private static final long FOR_LEMMA = 25_000;
  private static final long FOR_ALL = 400_000;

  private final Theory theory;
  private final Forms forms;
  private final Cases.Tools tools;
  private final Conjectures conjectures;
  private final Tester tester = new Tester((call, arguments, result) -> {});
  private final List<RewriteRule> rules = new ArrayList<>();
  private final Map<Form, Boolean> tested = new HashMap<>();
  private final Map<Form, Lemma> proved = new HashMap<>();
  private final Set<Form> attempted = new HashSet<>();

  private Induction(Theory theory, Prover prover, Deadline deadline) {
    this.theory = theory;
    forms = theory.forms();
    Descent descent = Ranks.of(theory);
    Statements statements = new Statements(theory, descent);
    tools =
        new Cases.Tools(
            forms, descent, statements, prover, new Effort(deadline), new ArrayList<>());
    conjectures = new Conjectures(forms, this::isPlausible, statements::canVary);
  }

  /** A proof about a theory that is extended with some auxiliary functions. */
  public record Found(List<Equation> auxiliary, Descent descent, Contradiction proof) {}

  /** A proof, if one is found. It is checked later, so the prover need not be trusted. */
  public static Optional<Found> prove(Theory program, Prover prover, Deadline deadline) {
    if (!Obligations.applyTo(program) || program.equations().size() > MOST_FUNCTIONS) {
      return Optional.empty();
    }
    Map<Type, Equation> appends = new LinkedHashMap<>();
    for (Equation function : program.equations()) {
      if (function.result() instanceof Variant list && list.style() == Variant.Style.LIST) {
        appends.computeIfAbsent(list, type -> Equation.append(program.forms(), list));
      }
    }
    Theory theory = program.with(List.copyOf(appends.values()));
    Induction search = new Induction(theory, prover, deadline);
    return search
        .tools
        .effort()
        .within(FOR_ALL, () -> search.safety(appends))
        .map(proof -> new Found(List.copyOf(appends.values()), search.tools.descent(), proof));
  }

  private Optional<Contradiction> safety(Map<Type, Equation> appends) {
    Form claim = Obligations.safety(theory);
    if (!isPlausible(claim)) {
      return Optional.empty();
    }
    CommonLaws laws = new CommonLaws(forms, tools.descent(), appends);
    appends.keySet().forEach(list -> laws.ofAppend(list).forEach(this::adopt));
    List<Equation> calleesFirst =
        theory.equations().stream()
            .filter(function -> !appends.containsValue(function))
            .sorted(
                Comparator.comparingLong(
                    f ->
                        theory.equations().stream()
                            .filter(g -> tools.descent().reaches(f, g))
                            .count()))
            .toList();
    calleesFirst.forEach(function -> explore(function, laws));
    return refute(claim, List.of(), DEPTH);
  }

  private void explore(Equation function, CommonLaws laws) {
    Form any = laws.anyCall(function);
    Form call =
        laws.accumulating(any).stream()
            .flatMap(law -> adopt(law).stream())
            .findFirst()
            .flatMap(laws::fromUnit)
            .orElse(any);
    laws.distributing(call).forEach(this::adopt);
    if (call.type().equals(Type.INT)) {
      tools
          .effort()
          .within(FOR_LAW, () -> lemma(forms.not(forms.less(call, forms.number(0))), 0))
          .ifPresent(tools.lemmas()::add);
    }
  }

  /** Makes a rule of the first replacement that is proved. */
  private Optional<RewriteRule> adopt(CommonLaws.Law law) {
    for (Form replacement : law.replacements()) {
      Optional<RewriteRule> rule =
          tools
              .effort()
              .within(FOR_LAW, () -> lemma(forms.equal(law.pattern(), replacement), 1))
              .map(lemma -> new RewriteRule(law.pattern(), replacement, lemma));
      if (rule.isPresent()) {
        rules.add(rule.get());
        return rule;
      }
    }
    List<Form> rank = tools.descent().rankOf(law.pattern());
    if (Descent.isNumber(rank)) {
      // A function that counts down to zero may not end below it.
      Form below = forms.less(rank.get(0), forms.number(0));
      law.replacements().stream()
          .map(replacement -> forms.or(below, forms.equal(law.pattern(), replacement)))
          .flatMap(claim -> tools.effort().within(FOR_LAW, () -> lemma(claim, 0)).stream())
          .findFirst()
          .ifPresent(tools.lemmas()::add);
    }
    return Optional.empty();
  }

  private boolean isPlausible(Form claim) {
    long before = tester.work();
    boolean plausible = tested.computeIfAbsent(claim, key -> tester.seemsTrue(key, TRIALS));
    tools.effort().spend((int) ((tester.work() - before) / TRIAL_STEPS_PER_STEP));
    return plausible;
  }

  /** Proves a claim by induction, with further lemmas to some depth. */
  private Optional<Lemma> lemma(Form claim, int depth) {
    if (proved.containsKey(claim) || !attempted.add(claim) || !isPlausible(claim)) {
      return Optional.ofNullable(proved.get(claim));
    }
    // Every measure is tried alone before any is helped, since a wrong one asks for lemmas in vain.
    for (int allowed : depth == 0 ? List.of(0) : List.of(0, depth)) {
      for (List<Form> measure : measures(claim)) {
        Optional<Contradiction> proof =
            tools.effort().within(FOR_LEMMA * (1 + allowed), () -> refute(claim, measure, allowed));
        if (proof.isPresent()) {
          proved.put(claim, new Lemma(claim, measure, proof.get()));
          return Optional.of(proved.get(claim));
        }
      }
    }
    return Optional.empty();
  }

  /** What the calls of a claim recurse on, the most common first; or nothing, if none does. */
  private List<List<Form>> measures(Form claim) {
    Map<List<Form>, Long> votes =
        Patterns.calls(claim.parts()).stream()
            .map(tools.descent()::rankOf)
            .flatMap(
                rank ->
                    Stream.concat(
                        Stream.of(rank),
                        rank.size() > 1 ? rank.stream().map(List::of) : Stream.empty()))
            .filter(rank -> !rank.isEmpty() && rank.stream().allMatch(this::canShrink))
            .collect(
                Collectors.groupingBy(
                    Function.identity(), LinkedHashMap::new, Collectors.counting()));
    return votes.isEmpty()
        ? List.of(List.of())
        : votes.entrySet().stream()
            .sorted(
                Comparator.comparingLong(
                    vote -> vote.getKey().size() > 1 ? Long.MIN_VALUE : -vote.getValue()))
            .limit(MEASURES)
            .map(Map.Entry::getKey)
            .toList();
  }

  private boolean canShrink(Form part) {
    return tools.statements().canVary(part)
        || (part.type().equals(Type.INT) && !part.unknowns().isEmpty());
  }

  private Optional<Contradiction> refute(Form claim, List<Form> measure, int depth) {
    return new Cases(
            tools, claim, measure, stuck -> depth == 0 ? Optional.empty() : help(stuck, depth - 1))
        .refute(
            new Situation(
                forms,
                tools.descent(),
                new FormRewriter(forms, tools.descent(), rules, tools.effort()),
                tools.effort()));
  }

  private Optional<Step.Use> help(Situation stuck, int depth) {
    for (Conjectures.Conjecture conjecture : conjectures.of(stuck)) {
      Optional<Lemma> lemma = lemma(conjecture.claim(), depth);
      if (lemma.isPresent()) {
        // What the program asserts may serve its later assertions; deeper lemmas only get in the
        // way.
        if (depth == DEPTH - 1 && !tools.lemmas().contains(lemma.get())) {
          tools.lemmas().add(lemma.get());
        }
        return Optional.of(new Step.Use(lemma.get(), conjecture.values()));
      }
    }
    return Optional.empty();
  }
}
