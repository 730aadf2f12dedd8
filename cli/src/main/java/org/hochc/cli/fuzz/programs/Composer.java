package org.hochc.cli.fuzz.programs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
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
import org.hochc.cli.fuzz.table.Row;
import org.hochc.cli.fuzz.table.Shape;

/**
 * Puts a program together. Each gets a few of the features, so that those meet each other often and
 * it stays small enough to prove. Half get a theme, and then fewer features.
 */
final class Composer {
  private static final Grammar GRAMMAR = Grammar.OCAML;
  private static final int PERCENT_PER_FEATURE = 33;

  private final SplittableRandom random;
  private final Specimen.Origin origin;
  private final Generator generator;
  private final List<Piece> items = new ArrayList<>();
  private final List<Specimen.Parameter> parameters = new ArrayList<>();
  private final List<Variable> scope = new ArrayList<>();

  private Composer(long seed, Optional<String> wanted) {
    random = new SplittableRandom(seed);
    String drawn = Row.weighted(GRAMMAR.rows(Role.THEME), random).features().get(0);
    boolean themed = random.nextBoolean();
    origin =
        new Specimen.Origin(seed, wanted.or(() -> themed ? Optional.of(drawn) : Optional.empty()));
    generator = new Generator(random, features());
  }

  /** The program of a seed, which decides its theme too unless one is wanted. */
  static Specimen compose(long seed, Optional<String> theme) {
    return new Composer(seed, theme).program();
  }

  private Set<String> features() {
    Set<String> features = new HashSet<>();
    for (Row theme : GRAMMAR.rows(Role.THEME, origin.theme())) {
      features.addAll(theme.features());
      features.addAll(Row.words(theme.text().get(0)));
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
    List<Row> themed = GRAMMAR.rows(Role.EXPRESSION, origin.theme());
    Phrase body = themed.isEmpty() ? anyBody() : body(Row.weighted(themed, random));
    Shape claimed = new Shape("claim", List.of(body.type()));
    Phrase claim =
        generator.expand(
            generator.pick(GRAMMAR.rows(Role.CLAIM), claimed),
            claimed,
            scope,
            2,
            Map.of("it", new Variable(Specimen.RESULT, body.type())));
    return new Specimen(origin, items, parameters, body, claim);
  }

  private void items() {
    List<Row> themed = GRAMMAR.rows(Role.ITEM, origin.theme());
    for (int count = random.nextInt(origin.theme().isPresent() ? 2 : 4); count > 0; count--) {
      item(
          GRAMMAR.rows(Role.ITEM).stream().filter(row -> !themed.contains(row)).toList(),
          2 + random.nextInt(5));
    }
    themed.stream()
        .collect(Collectors.groupingBy(Row::construct, LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(rows -> item(rows, random.nextInt(2)));
  }

  private void item(List<Row> rows, int size) {
    items.add(
        generator.expand(
            generator.pick(rows, Shape.ITEM), Shape.ITEM, generator.globals(), size, Map.of()));
  }

  private void parameter(Shape type) {
    String name = "p" + (parameters.size() + 1);
    parameters.add(
        new Specimen.Parameter(name, type, generator.expression(type, List.of(), 0).text()));
    scope.add(new Variable(name, type));
  }

  /** Of a few candidates, the one that uses most of what is in scope. */
  private Phrase anyBody() {
    for (int count = 1 + random.nextInt(2); count > 0; count--) {
      parameter(generator.chance(50) ? Shape.INT : generator.type(2));
    }
    Shape type = generator.chance(80) ? Shape.INT : generator.comparableType(scope);
    return Stream.generate(() -> generator.expression(type, scope, 3 + random.nextInt(9)))
        .limit(3)
        .max(
            Comparator.comparingLong(
                body ->
                    scope.stream().map(Variable::name).filter(body.names(false)::contains).count()))
        .orElseThrow();
  }

  private Phrase body(Row row) {
    parameter(Shape.INT);
    row.holes().stream()
        .filter(hole -> hole.startsWith("@"))
        .map(hole -> Shape.parse(hole.substring(1)))
        .distinct()
        .filter(type -> scope.stream().map(Variable::type).noneMatch(type::equals))
        .toList()
        .forEach(this::parameter);
    return generator.expand(row, row.type(), scope, random.nextInt(4), Map.of());
  }
}
