package org.hochc.cli.fuzz.names;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.names.Judge.Truth;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.Folder;
import org.hochc.cli.fuzz.trial.Ocaml;
import org.hochc.cli.fuzz.trial.PropertyTrial;
import org.hochc.cli.fuzz.trial.Setup;

/**
 * A project that dune builds and runs. If it fails, it must not be safe. If it computes a number,
 * then asserting that number must not be unsafe, and denying it must not be safe.
 */
public final class BuildTrial implements PropertyTrial {
  private static final String MAIN = "bin/main.ml";
  private static final Pattern OBSERVED = Pattern.compile("<(-?\\d+)>");

  private final Setup setup;
  private final Map<String, String> files;

  private BuildTrial(Setup setup, Map<String, String> files) {
    this.setup = setup;
    this.files = files;
  }

  public static BuildTrial of(long seed, Setup setup) {
    return new BuildTrial(setup, ProjectWriter.write(seed));
  }

  @Override
  public Check check() {
    Map<String, String> printing = new TreeMap<>(files);
    printing.put(MAIN, main("Printf.printf \"<%d>\" observed"));
    return Folder.with(printing, this::check);
  }

  private String main(String last) {
    return files.getOrDefault(MAIN, "") + "let () = " + last + "\n";
  }

  private Check check(Path folder) throws IOException {
    try {
      if (Ocaml.execute(folder, "dune", "build", "--root", ".", "-j", "1", "bin/main.bc").status()
          != 0) {
        return new Check.Vacuous();
      }
    } catch (IOException | UncheckedIOException missing) {
      return new Check.Inconclusive("dune is not installed");
    }
    Ocaml.Exit run = Ocaml.execute(folder, "ocamlrun", "_build/default/bin/main.bc");
    Judge judge = new Judge(setup, folder, MAIN, files);
    Matcher observed = OBSERVED.matcher(run.output());
    if (!observed.find()) {
      return run.status() == 0
          ? judge.compare(main("raise Exit"), Truth.SAFE)
          : judge.compare(main("()"), Truth.UNSAFE);
    }
    String claim = "if observed %s " + observed.group(1) + " then raise Exit";
    Check asserted = judge.compare(main(claim.formatted("<>")), Truth.SAFE);
    return asserted instanceof Check.Held
        ? judge.compare(main(claim.formatted("=")), Truth.UNSAFE)
        : asserted;
  }

  @Override
  public String text() {
    return files.entrySet().stream()
        .map(file -> "(* " + file.getKey() + " *)\n" + file.getValue())
        .collect(Collectors.joining());
  }

  @Override
  public Stream<BuildTrial> smaller() {
    return files.keySet().stream()
        .filter(file -> file.endsWith(".ml"))
        .flatMap(
            file -> IntStream.range(0, lines(file).size()).mapToObj(line -> without(file, line)));
  }

  private List<String> lines(String file) {
    return files.getOrDefault(file, "").lines().toList();
  }

  private BuildTrial without(String file, int line) {
    List<String> rest = new ArrayList<>(lines(file));
    rest.remove(line);
    Map<String, String> fewer = new TreeMap<>(files);
    fewer.put(file, rest.stream().map(each -> each + "\n").collect(Collectors.joining()));
    return new BuildTrial(setup, fewer);
  }
}
