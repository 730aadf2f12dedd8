package org.hochc.cli.fuzz.programs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.programs.Generator.Variable;
import org.hochc.cli.fuzz.programs.Grammar.Role;
import org.hochc.cli.fuzz.programs.Piece.Phrase;
import org.hochc.cli.fuzz.table.GrammarRow;
import org.hochc.cli.fuzz.table.GrammarType;

/**
 * Puts a program together. Each gets a few of the features, so that those meet each other often and
 * it stays small enough to prove. Half get a theme, and then fewer features; some get a second
 * theme, or a deep type to work on.
 */
final class Composer {
  private static final Grammar GRAMMAR = Grammar.OCAML;
  private static final int PERCENT_PER_FEATURE = 33;

  private final SplittableRandom random;
  private final Specimen.Origin origin;
  private final Set<String> themes = new LinkedHashSet<>();
  private final Generator generator;
  private final List<Piece> items = new ArrayList<>();
  private final List<Specimen.Parameter> parameters = new ArrayList<>();
  private final List<Variable> scope = new ArrayList<>();

  private Composer(long seed, Optional<String> wanted) {
    random = new SplittableRandom(seed);
    String drawn = GrammarRow.weighted(GRAMMAR.rows(Role.THEME), random).features().get(0);
    boolean themed = random.nextBoolean();
    origin =
        new Specimen.Origin(seed, wanted.or(() -> themed ? Optional.of(drawn) : Optional.empty()));
    origin.theme().ifPresent(themes::add);
    String second = GrammarRow.weighted(GRAMMAR.rows(Role.THEME), random).features().get(0);
    // Only a program's first theme decides its integers and how its runs are denied.
    if (!themes.isEmpty() && !second.equals(Specimen.WRAPPING) && random.nextInt(100) < 35) {
      themes.add(second);
    }
    generator = new Generator(random, features());
    if (generator.chance(themes.isEmpty() ? 60 : 25)) {
      generator.focus();
    }
  }

  /** The program of a seed, which decides its theme too unless one is wanted. */
  static Specimen compose(long seed, Optional<String> theme) {
    return new Composer(seed, theme).program();
  }

  private Set<String> features() {
    Set<String> features = new HashSet<>();
    for (GrammarRow theme : ofThemes(Role.THEME)) {
      features.addAll(theme.features());
      features.addAll(GrammarRow.words(theme.text().get(0)));
    }
    for (String feature : GRAMMAR.features()) {
      int percent =
          switch (feature) {
            case "functions" -> 55;
            case "specifications" -> 12;
            case "text", "choices" -> 20;
            default -> PERCENT_PER_FEATURE;
          };
      if (random.nextInt(origin.theme().isPresent() ? 300 : 100) < percent) {
        features.add(feature);
      }
    }
    return features;
  }

  private Specimen program() {
    items();
    scope.addAll(generator.globals());
    List<Phrase> themed = new ArrayList<>();
    for (String theme : themes) {
      List<GrammarRow> rows = GRAMMAR.rows(Role.EXPRESSION, Optional.of(theme));
      if (!rows.isEmpty()) {
        themed.add(body(GrammarRow.weighted(rows, random)));
      }
    }
    Phrase body = themed.isEmpty() || generator.chance(30) ? anyBody() : themed.remove(0);
    for (Phrase part : themed) {
      body = spliced(body, part);
    }
    GrammarType claimed = new GrammarType("claim", List.of(body.type()));
    Phrase claim =
        generator.expand(
            generator.pick(GRAMMAR.rows(Role.CLAIM), claimed),
            claimed,
            scope,
            2,
            Map.of("it", new Variable(Specimen.RESULT, body.type())));
    return new Specimen(origin, items, parameters, body, claim);
  }

  private List<GrammarRow> ofThemes(Role role) {
    return themes.stream()
        .flatMap(theme -> GRAMMAR.rows(role, Optional.of(theme)).stream())
        .toList();
  }

  /** The whole with the part in place of one of its literals or variables, or else before it. */
  private Phrase spliced(Phrase whole, Phrase part) {
    List<Phrase> leaves =
        whole.phrases().stream()
            .skip(1)
            .filter(each -> each.type().equals(part.type()) && each.phrases().size() == 1)
            .toList();
    if (leaves.isEmpty()) {
      return new Phrase(
          "sequence",
          whole.type(),
          List.of(
              new Piece.Word("(ignore "), part, new Piece.Word("; "), whole, new Piece.Word(")")));
    }
    return (Phrase) whole.replace(Piece.only(leaves.get(random.nextInt(leaves.size())), part));
  }

  private void items() {
    List<GrammarRow> themed = ofThemes(Role.ITEM);
    for (int count = random.nextInt(origin.theme().isPresent() ? 2 : 4); count > 0; count--) {
      item(
          GRAMMAR.rows(Role.ITEM).stream().filter(row -> !themed.contains(row)).toList(),
          2 + random.nextInt(5));
    }
    themed.stream()
        .collect(
            Collectors.groupingBy(GrammarRow::construct, LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(rows -> item(rows, random.nextInt(2)));
  }

  private void item(List<GrammarRow> rows, int size) {
    items.add(
        generator.expand(
            generator.pick(rows, GrammarType.ITEM),
            GrammarType.ITEM,
            generator.globals(),
            size,
            Map.of()));
  }

  private void parameter(GrammarType type) {
    String name = "p" + (parameters.size() + 1);
    parameters.add(
        new Specimen.Parameter(name, type, generator.expression(type, List.of(), 0).text()));
    scope.add(new Variable(name, type));
  }

  /** Of a few candidates, the one that uses most of what is in scope. */
  private Phrase anyBody() {
    for (int count = random.nextInt(2) + (parameters.isEmpty() ? 1 : 0); count > 0; count--) {
      parameter(generator.parameterType());
    }
    GrammarType type = generator.chance(80) ? GrammarType.INT : generator.comparableType(scope);
    return Stream.generate(() -> generator.expression(type, scope, 3 + random.nextInt(9)))
        .limit(3)
        .max(
            Comparator.comparingLong(
                body ->
                    scope.stream().map(Variable::name).filter(body.names(false)::contains).count()))
        .orElseThrow();
  }

  private Phrase body(GrammarRow row) {
    if (parameters.isEmpty()) {
      parameter(GrammarType.INT);
    }
    row.holes().stream()
        .filter(hole -> hole.startsWith("@"))
        .map(hole -> GrammarType.parse(hole.substring(1)))
        .distinct()
        .filter(type -> scope.stream().map(Variable::type).noneMatch(type::equals))
        .toList()
        .forEach(this::parameter);
    return generator.expand(row, row.type(), scope, random.nextInt(4), Map.of());
  }
}
