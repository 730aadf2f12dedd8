package org.hochc.cli.fuzz.names;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.names.Judge.Truth;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.Folder;
import org.hochc.cli.fuzz.trial.Ocaml;
import org.hochc.cli.fuzz.trial.PropertyTrial;
import org.hochc.cli.fuzz.trial.Setup;

/**
 * A program whose few names shadow each other, perhaps with another file beside it. The toplevel is
 * given its phrases one at a time. Those that it accepts make the program, which must compute the
 * same for hochc. A phrase with a name that is unbound for OCaml must be refused. And a call must
 * mean the same in a predicate as it does in code.
 */
public final class NamesTrial implements PropertyTrial {
  private static final int PHRASES = 20;
  private static final String MAIN = "main.ml";
  private static final String HEADER =
      "let trace = ref 0 and notes = ref 0\nlet note n = incr notes; trace := !trace + (!notes * n)\n";
  private static final String END = "<end>";
  private static final Pattern TRACE = Pattern.compile("<trace (-?\\d+)>");

  private final Setup setup;
  private final Map<String, String> neighbours;
  private final List<String> phrases;
  private final String call;

  private NamesTrial(
      Setup setup, Map<String, String> neighbours, List<String> phrases, String call) {
    this.setup = setup;
    this.neighbours = neighbours;
    this.phrases = phrases;
    this.call = call;
  }

  public static NamesTrial of(long seed, Setup setup) {
    Dice dice = new Dice(seed);
    NameOutline scope = NamePool.library();
    Map<String, String> neighbours = new TreeMap<>();
    if (dice.oneIn(2)) {
      String name = dice.pick(List.of("M", "List", "Int"));
      NameOutline shadowed = scope.names().getOrDefault(name, new NameOutline());
      NameOutline others = scope.copy();
      others.names().remove(name);
      Phrases.Text file = new Phrases(dice, false).structure(others, shadowed, 1, "%s\n");
      neighbours.put(name.toLowerCase(Locale.ROOT) + ".ml", file.text());
      scope.with(name, file.outline());
    }
    Phrases writer = new Phrases(dice, true);
    List<String> phrases = new ArrayList<>();
    NameOutline early = scope.copy();
    for (int i = 0; i < PHRASES; i++) {
      Phrases.Text phrase = writer.next(scope, 2);
      phrases.add(phrase.text());
      phrases.addAll(writer.exercise(phrase.outline(), scope));
    }
    boolean first = dice.oneIn(2);
    String call = new NamePool(dice).call(first ? early : scope, "n", "l").orElse("n");
    phrases.add(first ? 0 : phrases.size(), probe(call));
    return new NamesTrial(setup, neighbours, phrases, call);
  }

  private static String probe(String call) {
    return "let probe (n : int) (l : int list) : int = " + call;
  }

  @Override
  public Check check() {
    return Folder.with(neighbours, this::check);
  }

  private Check check(Path folder) throws IOException {
    List<String> command = new ArrayList<>(List.of("ocaml", "-w", "-a"));
    boolean alone = true;
    for (String file : neighbours.keySet()) {
      if (Ocaml.execute(folder, "ocamlc", "-w", "-a", "-c", file).status() == 0) {
        command.add(file.replace(".ml", ".cmo"));
        alone = false;
      } else {
        Files.delete(folder.resolve(file));
      }
    }
    command.add(script(folder));
    String output = Ocaml.execute(folder, command.toArray(String[]::new)).output();
    List<String> answers = List.of(output.split(END, -1));
    Matcher trace = TRACE.matcher(output);
    if (answers.size() != phrases.size() + 1 || !trace.find()) {
      return new Check.Inconclusive("the toplevel stopped");
    }
    StringBuilder program = new StringBuilder(HEADER);
    Optional<String> unbound = Optional.empty();
    Optional<String> specified = Optional.empty();
    for (int i = 0; i < phrases.size(); i++) {
      String phrase = phrases.get(i) + "\n";
      if (!answers.get(i).contains("Error:")) {
        program.append(phrase);
        if (phrases.get(i).equals(probe(call))) {
          specified = Optional.of(program + specification());
        }
      } else if (alone && answers.get(i).contains("Error: Unbound")) {
        unbound = Optional.of(program + phrase + "let () = ()\n");
      }
    }
    Judge judge = new Judge(setup, folder, MAIN, alone ? Map.of() : neighbours);
    String claim = program + "let () = assert (!trace = " + trace.group(1) + ")\n";
    return new Check.Several(
        List.of(
            new Check.Part("values", judge.compare(claim, Truth.SAFE)),
            new Check.Part("unbound names", compare(judge, unbound, Truth.ILL_TYPED)),
            new Check.Part("predicates", compare(judge, specified, Truth.SAFE))));
  }

  private static Check compare(Judge judge, Optional<String> text, Truth truth) throws IOException {
    return text.isPresent() ? judge.compare(text.get(), truth) : new Check.Vacuous();
  }

  private String specification() {
    return "[@@@assert \"typeof(probe) <: (n:int) -> (l:int list) -> {r:int | r = "
        + call
        + "}\"]\n";
  }

  /** As one {@code include}, a phrase is accepted or refused whole. */
  private String script(Path folder) throws IOException {
    StringBuilder script = new StringBuilder(HEADER + ";;\n");
    for (int i = 0; i < phrases.size(); i++) {
      String phrase = phrases.get(i);
      Files.writeString(
          folder.resolve("phrase" + i),
          phrase.startsWith("open ") ? phrase : "include struct " + phrase + " end");
      script.append("#use \"phrase" + i + "\";;\nFormat.printf \"" + END + "@.\";;\n");
    }
    Files.writeString(folder.resolve("script"), script + "Format.printf \"<trace %d>\" !trace;;\n");
    return "script";
  }

  @Override
  public String text() {
    return HEADER + String.join("\n", phrases) + "\n";
  }

  @Override
  public Stream<NamesTrial> smaller() {
    return IntStream.of(8, 3, 1)
        .boxed()
        .flatMap(
            size ->
                IntStream.iterate(phrases.size() - size, from -> from >= 0, from -> from - size)
                    .mapToObj(from -> without(from, from + size)));
  }

  private NamesTrial without(int from, int to) {
    List<String> rest = new ArrayList<>(phrases);
    rest.subList(from, to).clear();
    return new NamesTrial(setup, neighbours, rest, call);
  }
}
