package org.hochc.cli.fuzz.programs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.programs.Piece.Phrase;
import org.hochc.cli.fuzz.table.GrammarType;

/**
 * A generated program: some items, a function {@code compute}, and a {@code main} that makes a
 * claim about its result.
 */
public final class Specimen implements Subject {
  static final String RESULT = "it";
  static final String WRAPPING = "wrapping";

  /** What makes the same program again. */
  record Origin(long seed, Optional<String> theme) {}

  /** A parameter of {@code compute} and {@code main}, with a value to try. */
  record Parameter(String name, GrammarType type, String example) {}

  private final Origin origin;
  private final List<Piece> items;
  private final List<Parameter> parameters;
  private final Phrase body;
  private final Phrase claim;

  Specimen(
      Origin origin, List<Piece> items, List<Parameter> parameters, Phrase body, Phrase claim) {
    this.origin = origin;
    this.items = items;
    this.parameters = parameters;
    this.body = body;
    this.claim = claim;
  }

  public static Specimen of(long seed) {
    return of(seed, Optional.empty());
  }

  /** With no theme, the seed chooses whether to have one, and which. */
  public static Specimen of(long seed, Optional<String> theme) {
    return Composer.compose(seed, theme);
  }

  public static List<String> themes() {
    return Grammar.OCAML.themes();
  }

  public Optional<String> theme() {
    return origin.theme();
  }

  boolean hasTheme(String name) {
    return theme().equals(Optional.of(name));
  }

  /** Every seventh program does. */
  @Override
  public boolean wraps() {
    return hasTheme(WRAPPING) || seed() % 7 == 3;
  }

  @Override
  public long seed() {
    return origin.seed();
  }

  List<Piece> items() {
    return items;
  }

  List<Parameter> parameters() {
    return parameters;
  }

  /** The items, the body of {@code compute} and the claim, as one tree. */
  Piece tree() {
    List<Piece> pieces = new ArrayList<>(items);
    pieces.addAll(List.of(body, claim));
    return new Phrase("program", GrammarType.ITEM, pieces);
  }

  /** The phrases that are expressions. */
  List<Phrase> expressions() {
    return tree().phrases().stream()
        .filter(
            phrase ->
                !phrase.type().equals(GrammarType.ITEM) && !phrase.type().equals(claim.type()))
        .toList();
  }

  Specimen withItems(List<Piece> others) {
    return new Specimen(origin, others, parameters, body, claim);
  }

  Specimen replace(Function<Piece, Optional<Piece>> replacements) {
    return new Specimen(
        origin,
        items.stream().map(item -> item.replace(replacements)).toList(),
        parameters,
        (Phrase) body.replace(replacements),
        (Phrase) claim.replace(replacements));
  }

  Specimen replace(Piece occurrence, Piece replacement) {
    return replace(Piece.only(occurrence, replacement));
  }

  @Override
  public String text() {
    return endingWith(
        main()
            + " let "
            + RESULT
            + " = compute "
            + joined(Parameter::name)
            + " in\n  "
            + claim.text()
            + "\n");
  }

  /** The start of {@code main}. In every other program, it takes the parts of a pair one by one. */
  String main() {
    Predicate<Parameter> split = parameter -> parameter.type().isPair() && seed() % 2 == 1;
    String formals =
        joined(
            each ->
                split.test(each)
                    ? typed(each.name() + "a", each.type().parts().get(0))
                        + " "
                        + typed(each.name() + "b", each.type().parts().get(1))
                    : typed(each.name(), each.type()));
    return "let main "
        + formals
        + " =\n "
        + parameters.stream()
            .filter(split)
            .map(each -> " let %1$s = (%1$sa, %1$sb) in".formatted(each.name()))
            .collect(Collectors.joining());
  }

  private static String typed(String name, GrammarType type) {
    return "(" + name + " : " + type + ")";
  }

  /** The program up to {@code compute}, and then something else. */
  String endingWith(String last) {
    String text =
        items.stream().map(item -> item.text() + "\n").collect(Collectors.joining())
            + "let compute "
            + signature()
            + " : "
            + body.type()
            + " =\n  "
            + body.text()
            + "\n"
            + last;
    return Grammar.OCAML.declarations(text)
        + text
        + (wraps() ? "(* for --integers ocaml *)\n" : "");
  }

  String joined(Function<Parameter, String> part) {
    return parameters.stream().map(part).collect(Collectors.joining(" "));
  }

  private String signature() {
    return joined(parameter -> typed(parameter.name(), parameter.type()));
  }

  /** The kinds of construct that it uses. */
  public Set<String> constructs() {
    Set<String> constructs =
        tree().phrases().stream()
            .map(Phrase::construct)
            .collect(Collectors.toCollection(TreeSet::new));
    constructs.removeAll(List.of("program", "claim", "literal", "variable"));
    return constructs;
  }

  @Override
  public Stream<Specimen> smaller() {
    int length = text().length();
    Stream<Specimen> fewerItems =
        items.stream()
            .map(item -> withItems(items.stream().filter(other -> !other.equals(item)).toList()));
    Stream<Specimen> simpler =
        expressions().stream()
            .flatMap(phrase -> replacementsFor(phrase).map(other -> replace(phrase, other)));
    return Stream.concat(fewerItems, simpler)
        .filter(other -> other.isClosed() && other.text().length() < length);
  }

  private static Stream<Phrase> replacementsFor(Phrase phrase) {
    return Stream.concat(
        Stream.of(Generator.simplest(phrase.type())),
        phrase.phrases().stream()
            .skip(1)
            .filter(part -> part.type().equals(phrase.type()))
            .distinct());
  }

  private boolean isClosed() {
    Set<String> free = tree().names(false);
    free.removeAll(tree().names(true));
    parameters.forEach(parameter -> free.remove(parameter.name()));
    return Set.of(RESULT).containsAll(free);
  }

  @Override
  public String toString() {
    return text();
  }
}
