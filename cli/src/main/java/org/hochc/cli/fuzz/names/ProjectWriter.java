package org.hochc.cli.fuzz.names;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Writes a dune project: some libraries and an executable, whose few names shadow each other and
 * the standard library. Each way to place a stanza, a flag or a source is chosen by itself.
 */
final class ProjectWriter {
  private static final List<String> LIBRARIES = List.of("p", "q", "int");
  private static final List<String> MODULES = List.of("A", "B", "C", "D", "Int");

  /**
   * A stanza that has been written.
   *
   * @param paths how others name its modules
   */
  private record Library(String name, List<String> paths) {}

  private final Dice dice;
  private final Map<String, String> files = new TreeMap<>();
  private final Map<String, List<String>> taken = new LinkedHashMap<>();
  private final List<Library> libraries = new ArrayList<>();
  private int numbers;

  private ProjectWriter(long seed) {
    this.dice = new Dice(seed);
  }

  /** The files by their paths. The executable is bin/main.ml, which defines {@code observed}. */
  static Map<String, String> write(long seed) {
    ProjectWriter writer = new ProjectWriter(seed);
    writer.project();
    return writer.files;
  }

  private void project() {
    append(
        "dune-project",
        "(lang dune 2.9)"
            + sometimes(6, "\n(implicit_transitive_deps false)")
            + sometimes(8, "\n(wrapped_executables false)"));
    for (String name : dice.shuffled(LIBRARIES).subList(0, dice.below(LIBRARIES.size() + 1))) {
      libraries.add(stanza(name, dice.oneIn(4) ? "bin" : name, true));
    }
    if (dice.oneIn(3)) {
      stanza("tool", "bin", false);
    }
    stanza("main", "bin", false);
  }

  private Library stanza(String name, String folder, boolean isLibrary) {
    List<Library> uses = libraries.stream().filter(any -> !dice.oneIn(4)).toList();
    List<String> visible = new ArrayList<>();
    uses.forEach(library -> visible.addAll(library.paths()));
    StringBuilder fields = new StringBuilder(field("name", name));
    fields.append(
        field(
            "libraries",
            dice.shuffled(uses).stream()
                .map(it -> isLibrary && dice.oneIn(4) ? field("re_export", it.name()) : it.name())
                .toArray(String[]::new)));
    boolean shared = taken.containsKey(folder) || (!name.equals("main") && folder.equals("bin"));
    List<String> before = List.copyOf(taken.computeIfAbsent(folder, key -> new ArrayList<>()));
    fields.append(flags(folder, shared, visible));

    String own = capitalised(name);
    boolean wrapped = isLibrary && !dice.oneIn(3);
    List<String> modules = new ArrayList<>();
    for (String module : dice.shuffled(MODULES).subList(0, dice.below(4))) {
      if (!before.contains(module) && !module.equals(own)) {
        source(folder, module, body(visible), shared);
        modules.add(module);
        visible.add(module);
      }
    }
    List<String> paths = new ArrayList<>();
    modules.forEach(module -> paths.add(wrapped ? own + "." + module : module));
    if (!before.contains(own) && (!isLibrary || modules.isEmpty() || dice.oneIn(2))) {
      String aliases =
          modules.stream()
              .filter(any -> isLibrary)
              .map(module -> "module " + module + " = " + module + "\n")
              .collect(Collectors.joining());
      append(folder + "/" + name + ".ml", aliases + body(visible) + observations(visible));
      modules.add(own);
      paths.add(own);
    }
    taken.getOrDefault(folder, new ArrayList<>()).addAll(modules);
    if (shared && (!name.equals("main") || dice.oneIn(2))) {
      fields.append(field("modules", modules.toArray(String[]::new)));
    } else if (shared) {
      fields.append("(modules :standard \\ " + String.join(" ", before) + ")");
    }
    fields.append(isLibrary && !wrapped ? field("wrapped", "false") : "");
    fields.append(sometimes(20, "(preprocess (action (run sed s/10/11/ %{input-file})))"));
    place(folder, "(" + (isLibrary ? "library " : "executable (modes byte) ") + fields + ")");
    return new Library(name, paths);
  }

  /** An {@code env} would also apply to the other stanzas of a folder. */
  private String flags(String folder, boolean shared, List<String> visible) {
    List<String> flags = new ArrayList<>(List.of("-w", "-a"));
    if (!visible.isEmpty() && dice.oneIn(2)) {
      String opened = dice.pick(visible).split("\\.", -1)[0];
      flags.addAll(List.of("-open", opened));
      for (String path : List.copyOf(visible)) {
        if (path.startsWith(opened + ".")) {
          visible.add(path.substring(opened.length() + 1));
        }
      }
    }
    if (dice.oneIn(6)) {
      flags.add(dice.pick(List.of("-linkall", "-linkall", "-g", "-noassert", "-strict-sequence")));
    }
    String field = "(flags (:standard " + words(flags) + "))";
    if (shared || !dice.oneIn(3)) {
      return field;
    }
    append(folder + "/dune", "(env (" + dice.pick(List.of("_", "_", "dev")) + " " + field + "))");
    return "";
  }

  private void place(String folder, String stanza) {
    switch (dice.below(6)) {
      case 0 -> append("dune", "(subdir " + folder + " " + stanza + ")");
      case 1 -> {
        String included = "part" + numbers++ + ".inc";
        append(folder + "/dune", field("include", included));
        append(folder + "/" + included, stanza);
      }
      default -> append(folder + "/dune", stanza);
    }
  }

  private void source(String folder, String module, String text, boolean shared) {
    String file = module.toLowerCase(Locale.ROOT) + ".ml";
    String elsewhere = "extra" + numbers++;
    switch (dice.below(10)) {
      case 0 -> {
        append(elsewhere + "/" + file, text);
        append(folder + "/dune", "(copy_files ../" + elsewhere + "/*.ml)");
      }
      case 1 -> {
        append(folder + "/" + elsewhere + ".txt", text);
        append(folder + "/dune", "(rule (copy " + elsewhere + ".txt " + file + "))");
      }
      case 2 -> {
        if (!shared && !files.getOrDefault(folder + "/dune", "").contains("include_subdirs")) {
          append(folder + "/dune", "(include_subdirs unqualified)");
        }
        append(folder + (shared ? "/" : "/inner/") + file, text);
      }
      default -> append(folder + "/" + file, text);
    }
  }

  /** Each module has the same names, and may mention others in any way that OCaml has. */
  private String body(List<String> visible) {
    StringBuilder text = new StringBuilder();
    for (int i = visible.isEmpty() ? 0 : dice.below(4); i > 0; i--) {
      String other = dice.pick(visible);
      String phrase =
          switch (dice.below(14)) {
            case 0, 1, 2 -> "let () = %s.cell := (!%<s.cell * 2) + " + numbers++;
            case 3, 4 -> "let read = !%s.cell";
            case 5, 6 -> "let typed : %s.t = 1";
            case 7 -> "module Alias" + i + " = %s";
            case 8 -> "open %s";
            case 9 -> "let unused () = Obj.repr %s.cell";
            case 10 -> "module Functor" + i + " () = struct let n = %s.abs 1 end";
            default -> "let called = %s.abs 1";
          };
      text.append(phrase.formatted(other)).append('\n');
    }
    return text.append(sometimes(14, "let () = assert (abs 0 < 0)\n"))
        .append(sometimes(40, "let () = exit 0\n"))
        .append("type t = int\nlet cell = ref %d\n".formatted(numbers++))
        .append("let abs n = abs n + 10 + %d\n".formatted(numbers++))
        .toString();
  }

  private String observations(List<String> visible) {
    List<String> terms = new ArrayList<>(List.of("abs 1", "Int.abs 1"));
    for (String path : visible) {
      if (dice.oneIn(2)) {
        terms.add(dice.pick(List.of("%s.abs 1", "!%s.cell")).formatted(path));
      }
    }
    return "let observed = "
        + terms.stream().reduce((sum, term) -> "(" + sum + ") * 7 + " + term).orElseThrow()
        + "\n";
  }

  private String field(String name, String... values) {
    return "(" + name + " " + words(List.of(values)) + ")";
  }

  /** Words, in any of the ways that dune reads alike, with comments between. */
  private String words(List<String> words) {
    return words.stream()
        .map(
            word ->
                word.startsWith("(")
                    ? word
                    : switch (dice.below(12)) {
                      case 0 -> '"' + word + '"';
                      case 1 -> "\"\\%03d%s\"".formatted((int) word.charAt(0), word.substring(1));
                      case 2 -> "\"\\\n  " + word + '"';
                      case 3 -> word + " ; \" (wrapped false)\n";
                      default -> word;
                    })
        .collect(Collectors.joining(" "));
  }

  private String sometimes(int times, String text) {
    return dice.oneIn(times) ? text : "";
  }

  private void append(String file, String text) {
    files.merge(file, text + "\n", String::concat);
  }

  private static String capitalised(String name) {
    return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
  }
}
