package org.hochc.cli.fuzz.modules;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.modules.TypeRules.Role;
import org.hochc.cli.fuzz.table.GrammarRow;
import org.hochc.cli.fuzz.table.GrammarType;

/** The module of a seed, with the file that it depends on, if any, and its client. */
final class GeneratedModule {
  static final String FILE = "subject.ml";

  private static final ModuleText.Version PROBING =
      new ModuleText.Version(
          true,
          Set.of(),
          probe -> ModuleText.of("(note " + probe.number() + " $ !current)", probe.integer()));

  private final Optional<Structure> dependency;
  private final Structure subject;
  private final ClientWriter client;
  private final GrammarRow denial;

  private GeneratedModule(Chance chance) {
    TypePicker types = new TypePicker(chance);
    Structure.Tools tools = new Structure.Tools(chance, types, new Bodies(chance, types));
    dependency =
        chance.uses(Feature.SECOND_FILE, 2)
            ? Optional.of(new Structure(tools, ModuleScope.EMPTY, chance.percent(75)))
            : Optional.empty();
    dependency.ifPresent(Structure::dependency);
    tools.bodies().startProbing();
    subject =
        new Structure(tools, ModuleScope.EMPTY, chance.percent(dependency.isPresent() ? 20 : 50));
    subject.file(dependency);
    client =
        new ClientWriter(chance, chance.uses(Feature.BOLD_CLIENT, dependency.isPresent() ? 25 : 0));
    dependency.ifPresent(other -> client.open("Dep", other.face(), true));
    client.open("Subject", subject.face(), false);
    client.run(subject.face());
    denial = chance.weighted(TypeRules.OF_MODULES.rows(Role.DENY));
  }

  /** A module with no probe can deny nothing. */
  static GeneratedModule withProbes(Chance chance) {
    return Stream.generate(() -> new GeneratedModule(chance))
        .filter(
            sample ->
                numbers(
                            sample.structures(),
                            PROBING,
                            code ->
                                code instanceof ModuleText.Probe probe
                                    ? Stream.of(probe.number())
                                    : Stream.empty())
                        .size()
                    > 1)
        .findFirst()
        .orElseThrow();
  }

  List<String> labels() {
    return client.labels();
  }

  /** The switches of the statements and of the client's calls of exports, last first. */
  List<Integer> switches() {
    return numbers(
        Stream.concat(structures(), Stream.of(client.code())),
        PROBING,
        code ->
            code instanceof ModuleText.Switched switched
                ? Stream.of(switched.number())
                : Stream.empty());
  }

  /** The parts of a version that can be dropped without leaving a name unbound, last first. */
  List<Integer> spares(ModuleText.Version version) {
    List<Integer> used =
        numbers(
            structures(),
            version,
            code -> code instanceof ModuleText.Use use ? Stream.of(use.number()) : Stream.empty());
    return numbers(
            structures(),
            version,
            code ->
                code instanceof ModuleText.Spare spare ? Stream.of(spare.number()) : Stream.empty())
        .stream()
        .filter(number -> !used.contains(number) && !version.dropped().contains(number))
        .toList();
  }

  /**
   * What a run can do without: the statements that it had switched off, and each such export that
   * no other code uses.
   */
  Set<Integer> without(Sighting run) {
    Set<Integer> dropped = new HashSet<>(run.off());
    dropped.removeAll(
        numbers(
            structures(),
            PROBING,
            code ->
                code instanceof ModuleText.Spare spare
                    ? Stream.of(spare.number())
                    : Stream.empty()));
    boolean more = true;
    while (more) {
      more =
          dropped.addAll(
              spares(denying(run.reading(), dropped)).stream()
                  .filter(run.off()::contains)
                  .toList());
    }
    return dropped;
  }

  private Stream<ModuleText> structures() {
    return Stream.concat(dependency.stream(), Stream.of(subject)).map(Structure::code);
  }

  private static List<Integer> numbers(
      Stream<ModuleText> codes,
      ModuleText.Version version,
      Function<ModuleText, Stream<Integer>> numbered) {
    Set<Integer> numbers = new TreeSet<>(Comparator.reverseOrder());
    codes.forEach(code -> code.visit(version, part -> numbered.apply(part).forEach(numbers::add)));
    return List.copyOf(numbers);
  }

  /** The version in which one probe, if any, fails at one value, and the others do nothing. */
  ModuleText.Version denying(Optional<Sighting.Reading> reading, Set<Integer> dropped) {
    return new ModuleText.Version(
        false,
        dropped,
        probe ->
            reading
                .filter(denied -> denied.probe() == probe.number())
                .map(
                    denied ->
                        TypeRules.fill(
                            denial,
                            GrammarType.UNIT,
                            Map.of(
                                "it",
                                probe.integer(),
                                "value",
                                new ModuleText.Text("(" + denied.value() + ")"))))
                .orElse(new ModuleText.Text("()")));
  }

  /**
   * The claim that the export in which a run fails has its plain type, and an entry that does
   * nothing. There is none where histories differ without {@code --all}, as they do for functors.
   */
  Optional<String> specification(Sighting run) {
    return subject.face().values.stream()
        .filter(
            value ->
                subject.signature().isEmpty()
                    && subject.face().functors.isEmpty()
                    && dependency.isEmpty())
        .filter(value -> run.export().equals(OptionalInt.of(value.number())))
        .filter(
            value ->
                List.of(GrammarType.UNIT, GrammarType.INT).containsAll(value.type().parts())
                    && value.type().isArrow())
        .findFirst()
        .map(
            value ->
                "[@@@assert \"typeof(%s) <: %s\"]\nlet main () = ()\n"
                    .formatted(value.name(), value.type()));
  }

  /** The files that the verifier is given, by name. */
  Map<String, String> files(ModuleText.Version version) {
    Map<String, String> files = new LinkedHashMap<>();
    dependency.ifPresent(other -> put(files, "dep.ml", other, version));
    put(files, FILE, subject, version);
    return files;
  }

  /** The second file as a subject of its own, if the subject exports an alias of it. */
  Optional<Map<String, String>> aliased(ModuleText.Version version) {
    return dependency
        .filter(other -> subject.face().values.containsAll(other.face().values))
        .map(
            other -> {
              Map<String, String> files = new LinkedHashMap<>();
              put(files, FILE, other, version);
              return files;
            });
  }

  private static void put(
      Map<String, String> files, String name, Structure structure, ModuleText.Version version) {
    files.put(name, structure.code().text(version));
    structure.signature().ifPresent(signature -> files.put(name + "i", signature.text(version)));
  }

  /** The closed program for the interpreter, in which each probe reports what it sees. */
  String probed() {
    return closed(
        """
        external note : int -> int -> int -> unit = "note"
        external choose : int -> int = "choose"
        external begun : unit -> int = "begun"
        external on : int -> bool = "on"
        """,
        PROBING,
        PROBING);
  }

  /** The closed program for OCaml, which makes the given choices. */
  String replay(ModuleText.Version version, Sighting run) {
    Set<Integer> off = new HashSet<>(run.off());
    off.addAll(version.dropped());
    return closed(
        """
        #load "str.cma";;
        let () = Arg.current := 0; ignore (Format.flush_str_formatter ()); ignore (Str.string_match (Str.regexp "a") "" 0)
        let note (_ : int) (_ : int) (_ : int) = ()
        let choices = ref [%s]
        let choose (_ : int) = match !choices with [] -> raise End_of_file | n :: rest -> choices := rest; n
        let begun () = choose 2
        """
            .formatted(
                run.choices().stream().map(String::valueOf).collect(Collectors.joining("; "))),
        version,
        new ModuleText.Version(false, off, version.probes()));
  }

  private String closed(String start, ModuleText.Version version, ModuleText.Version ofClient) {
    return start
        + Event.definitions()
        + "let current = ref (-1)\n"
        + dependency.map(other -> module("Dep", other, version)).orElse("")
        + module("Subject", subject, version)
        + client.code().text(ofClient);
  }

  private static String module(String name, Structure structure, ModuleText.Version version) {
    return "module "
        + name
        + structure
            .signature()
            .map(signature -> " : sig\n" + signature.text(version) + "end")
            .orElse("")
        + " = struct\n"
        + structure.code().text(version)
        + "end\n";
  }
}
