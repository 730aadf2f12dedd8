package org.hochc.cli.fuzz.programs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.table.GrammarType;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * Makes new programs from existing ones, whose shapes the grammar would not write. An edit changes
 * a number or an operator, splices in an expression of the same type from any of the programs, or
 * passes a value through generated code. One that leaves the program ill typed is drawn again.
 */
public final class Mutants {
  private static final int MOST_EDITS = 3;
  private static final int TRIES = 30;
  private static final Pattern NUMBER = Pattern.compile("\\b\\d+\\b");
  private static final Pattern OPERATOR =
      Pattern.compile("(?<= )(?:[-+<>=]|<=|>=|<>|&&|\\|\\|)(?= )");
  private static final List<List<String>> ALIKE =
      List.of(
          List.of("+", "-", "*", "/"),
          List.of("<", "<=", ">", ">=", "=", "<>"),
          List.of("&&", "||"));
  private static final Map<Type, GrammarType> PLAIN =
      Map.of(Type.INT, GrammarType.INT, Type.BOOL, GrammarType.parse("bool"));

  /** An expression in the text of a program. */
  private record Site(Span span, Type type) {}

  /** The texts after each edit, the original first. */
  private record Mutant(long seed, List<String> stages) implements Subject {
    @Override
    public String text() {
      return stages.get(stages.size() - 1);
    }

    @Override
    public boolean wraps() {
      return false;
    }

    @Override
    public Stream<Mutant> smaller() {
      return Stream.iterate(1, count -> count < stages.size(), count -> count + 1)
          .map(count -> new Mutant(seed, stages.subList(0, count)));
    }
  }

  private final List<String> programs = new ArrayList<>();
  private final List<Site> donors = new ArrayList<>();

  /** Of these texts, those that hochc refuses alone, or that compute nothing, are left out. */
  public Mutants(List<String> texts) {
    for (String text : texts) {
      List<Site> sites = sites(text);
      if (!sites.isEmpty()) {
        programs.add(text);
        donors.addAll(sites);
      }
    }
  }

  /** How many programs there are to start from. */
  public int originals() {
    return programs.size();
  }

  public Subject of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> stages = new ArrayList<>(List.of(any(programs, random)));
    List<Site> sites = sites(stages.get(0));
    int edits = 1 + random.nextInt(MOST_EDITS);
    for (int i = 0; i < TRIES && stages.size() <= edits; i++) {
      String edited = edited(sites, random);
      List<Site> after = stages.contains(edited) ? List.of() : sites(edited);
      if (!after.isEmpty()) {
        stages.add(edited);
        sites = after;
      }
    }
    return new Mutant(seed, List.copyOf(stages));
  }

  private String edited(List<Site> sites, SplittableRandom random) {
    Site site = any(sites, random);
    String old = site.span().text();
    String declarations = "";
    String fresh;
    int kind = random.nextInt(5);
    GrammarType plain = PLAIN.get(site.type());
    if (kind == 0) {
      fresh = changed(old, NUMBER, random).orElse(old);
    } else if (kind == 1) {
      fresh = changed(old, OPERATOR, random).orElse(old);
    } else if (kind == 2 && plain != null) {
      fresh = generated(old, plain, random);
      declarations = Grammar.OCAML.declarations(fresh);
    } else {
      List<Site> alike =
          (kind == 3 ? donors : sites)
              .stream().filter(other -> other.type().equals(site.type())).toList();
      fresh = alike.isEmpty() ? old : "(" + any(alike, random).span().text() + ")";
    }
    String text = site.span().source().text();
    return declarations
        + text.substring(0, site.span().start())
        + fresh
        + text.substring(site.span().end());
  }

  private static Optional<String> changed(String text, Pattern token, SplittableRandom random) {
    List<MatchResult> found = token.matcher(text).results().toList();
    if (found.isEmpty()) {
      return Optional.empty();
    }
    MatchResult one = any(found, random);
    List<String> others =
        ALIKE.stream()
            .filter(group -> group.contains(one.group()))
            .findFirst()
            .orElse(List.of("0", "1", "2", "(-1)", "(" + one.group() + " + 1)"));
    return Optional.of(
        text.substring(0, one.start()) + any(others, random) + text.substring(one.end()));
  }

  private static String generated(String value, GrammarType type, SplittableRandom random) {
    Generator generator = new Generator(random, Set.copyOf(Grammar.OCAML.features()));
    List<Generator.Variable> scope = List.of(new Generator.Variable(Specimen.RESULT, type));
    return "(let "
        + Specimen.RESULT
        + " = ("
        + value
        + ") in "
        + generator.expression(type, scope, 1 + random.nextInt(3)).text()
        + ")";
  }

  /** The calls and operations in the program's own text; none if it is refused. */
  private static List<Site> sites(String text) {
    Program program;
    try {
      program = new Pipeline(false).compile(text);
    } catch (BadInput refused) {
      return List.of();
    }
    List<Site> sites = new ArrayList<>();
    Walks.visit(
        Walks.topLevel(program),
        expr ->
            spanOf(expr)
                .filter(span -> !program.inLibrary(span))
                .ifPresent(span -> sites.add(new Site(span, expr.type()))));
    return sites;
  }

  private static Optional<Span> spanOf(Expr expr) {
    if (expr instanceof Expr.Apply call) {
      return Optional.of(call.span());
    }
    return expr instanceof Expr.Operation operation
        ? Optional.of(operation.span())
        : Optional.empty();
  }

  private static <T> T any(List<T> items, SplittableRandom random) {
    return items.get(random.nextInt(items.size()));
  }
}
