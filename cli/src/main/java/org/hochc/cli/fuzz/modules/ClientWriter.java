package org.hochc.cli.fuzz.modules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.cli.fuzz.modules.TypeRules.Role;
import org.hochc.cli.fuzz.table.GrammarRow;
import org.hochc.cli.fuzz.table.GrammarType;

/**
 * Writes the client of a module, from its signature alone. The client chooses each step at random,
 * so one text gives many runs. For each type that it can meet it has a pool of the values seen so
 * far and three functions: {@code give} builds a value or passes one back, {@code take} keeps a
 * value and all its parts, and {@code call} applies a function. {@code client.ml} has the rest.
 */
final class ClientWriter {
  private static final String RUNTIME = GrammarRow.resource(ClientWriter.class, "client.ml");
  private static final ModuleText NOTHING = new ModuleText.Text("");
  private static final int DEEPEST = 5;

  /**
   * What the client takes a type variable or a functor's abstract type for, if not a declared type.
   */
  private static final List<String> STAND_INS = List.of("int", "int ref", "unit -> unit", "float");

  private final Chance chance;
  private final boolean bold;
  private final List<ModuleText> phrases = new ArrayList<>(List.of(new ModuleText.Text(RUNTIME)));
  private final List<String> labels = new ArrayList<>();
  private final Map<GrammarType, Integer> numbers = new HashMap<>();
  private final Deque<GrammarType> unwritten = new ArrayDeque<>();
  private final List<GrammarType> declared = new ArrayList<>();
  private final List<ModuleScope.Named> exceptions = new ArrayList<>();
  private TypeRules rules = TypeRules.OF_CLIENTS;

  /** Only a {@code bold} client goes beyond what the manual promises to cover. */
  ClientWriter(Chance chance, boolean bold) {
    this.bold = bold;
    this.chance = chance;
  }

  ModuleText code() {
    return new ModuleText.Joined(phrases);
  }

  /** What each step that the client reports is, in words. */
  List<String> labels() {
    return labels;
  }

  /** Opens a module and offers its values. A {@code dependency} is not the module under test. */
  void open(String module, ModuleInterface face, boolean dependency) {
    phrases.add(new ModuleText.Text("open " + module + "\n"));
    face.modules.forEach(inner -> phrases.add(new ModuleText.Text("open " + inner + "\n")));
    for (ModuleInterface.Visible type : face.types) {
      rules = rules.with(type.rows());
      declared.add(type.type());
    }
    if (!face.exceptions.isEmpty()) {
      exceptions.addAll(face.exceptions);
      String handlers =
          exceptions.stream()
              .map(each -> each.name() + " x -> take" + number(each.type()) + " 0 x")
              .collect(Collectors.joining(" | "));
      add(new ModuleText.Text("let () = guard := fun step -> try step () with " + handlers + "\n"));
    }
    for (ModuleInterface.Visible type : face.types) {
      // The library's code makes values of a type that comes with no rules of its own.
      if (type.rows().isEmpty() && !rules.rows(type.type(), Role.MAKE).isEmpty()) {
        int n = number(type.type().substitute(variable -> GrammarType.INT));
        add(
            new ModuleText.Text(
                "let () = keep exports (fun () -> %stake%d 0 (give%d 0))\n"
                    .formatted(doing("make a " + type.type()), n, n)));
      }
    }
    for (ModuleScope.Named export :
        dependency && !bold ? List.<ModuleScope.Named>of() : face.values) {
      GrammarType general = export.type();
      for (int count = general.all().anyMatch(GrammarType::isVariable) ? 2 : 1;
          count > 0;
          count--) {
        GrammarType instance = standIn();
        offer(export, general.substitute(variable -> instance), dependency);
      }
    }
  }

  private GrammarType standIn() {
    List<GrammarType> simple = declared.stream().filter(type -> type.parts().isEmpty()).toList();
    return !simple.isEmpty() && chance.percent(50)
        ? chance.any(simple)
        : GrammarType.parse(chance.any(STAND_INS));
  }

  private void offer(ModuleScope.Named export, GrammarType type, boolean dependency) {
    String name = export.name();
    int n = number(type);
    String use =
        type.isArrow()
            ? "keep pool%d %s; call%d %d %s".formatted(n, name, n, export.number(), name)
            : "take" + n + " 0 " + name;
    ModuleText step =
        new ModuleText.Text("(" + (dependency ? "dare (); " : "") + doing(name) + use + ")");
    add(
        ModuleText.of(
            "let () = keep exports (fun () -> $)\n",
            new ModuleText.Switched(export.number(), step)));
  }

  /** Takes some steps, applying each functor once or twice between them. */
  void run(ModuleInterface face) {
    for (ModuleInterface.Functor functor : face.functors) {
      int first = phrases.size();
      Map<GrammarType, Integer> before = new HashMap<>(numbers);
      TypeRules outside = rules;
      List<GrammarType> known = List.copyOf(declared);
      Runnable forget =
          () -> {
            numbers.keySet().retainAll(before.keySet());
            rules = outside;
            declared.retainAll(known);
          };
      phrases.add(new ModuleText.Text("let () = steps (choose 3)\n"));
      String argument = functor.applied().orElseGet(() -> argument(functor));
      functor.applied().ifPresent(own -> open("Own" + functor.number(), functor.result(), false));
      apply(functor, argument);
      if (functor.applied().isEmpty() && chance.percent(40)) {
        phrases.add(new ModuleText.Text("let () = steps (choose 4)\n"));
        // Two applications to one named argument have the same types, but not the same state.
        if (functor.parameter().isEmpty() || chance.percent(50)) {
          forget.run();
          argument = argument(functor);
        }
        apply(functor, argument);
      }
      List<ModuleText> applications = phrases.subList(first, phrases.size());
      ModuleText all = new ModuleText.Joined(List.copyOf(applications));
      applications.clear();
      phrases.add(new ModuleText.Spare(functor.number(), all, NOTHING));
    }
    phrases.add(new ModuleText.Text("let () = steps (3 + choose 6)\n"));
  }

  private String argument(ModuleInterface.Functor functor) {
    if (functor.parameter().isEmpty()) {
      return "";
    }
    ModuleInterface wanted = functor.parameter().get();
    StringBuilder items = new StringBuilder();
    for (ModuleInterface.Visible type : wanted.types) {
      DeclaredType chosen =
          DeclaredType.abbreviation(type.type(), GrammarType.parse(chance.any(STAND_INS)));
      phrases.add(
          new ModuleText.Text(
              "open struct type " + type.type() + " = " + chosen.definition() + " end\n"));
      rules = rules.with(chosen.rows());
      items.append(" type nonrec ").append(type.type()).append(" = ").append(type.type());
    }
    for (ModuleScope.Named value : wanted.values) {
      items
          .append(" let ")
          .append(value.name())
          .append(" = give")
          .append(number(value.type()))
          .append(" 0");
    }
    String name = "Argument" + chance.fresh();
    add(new ModuleText.Text("module " + name + " = struct" + items + " end\n"));
    return name;
  }

  private void apply(ModuleInterface.Functor functor, String argument) {
    String name = "Applied" + chance.fresh();
    phrases.add(new ModuleText.Text("let () = " + doing(functor.name() + " (..)") + "()\n"));
    phrases.add(
        new ModuleText.Text("module " + name + " = " + functor.name() + " (" + argument + ")\n"));
    open(name, functor.result(), false);
  }

  private String doing(String label) {
    labels.add(label);
    return "doing " + (labels.size() - 1) + "; ";
  }

  /** The number in the names of a type's pool and functions. */
  private int number(GrammarType type) {
    return numbers.computeIfAbsent(
        type,
        fresh -> {
          unwritten.add(fresh);
          return chance.fresh();
        });
  }

  /** Adds a phrase, after the functions of the types that it is the first to need. */
  private void add(ModuleText phrase) {
    List<String> functions = new ArrayList<>();
    while (!unwritten.isEmpty()) {
      GrammarType type = unwritten.remove();
      int n = number(type);
      String spelled = TypeRules.spelling(type);
      phrases.add(new ModuleText.Text("let pool%d : %s list ref = ref []\n".formatted(n, spelled)));
      functions.add("give%d (d : int) : %s =\n  %s\n".formatted(n, spelled, give(type, n)));
      functions.add(
          "take%d (d : int) (v : %s) : unit =\n  %s\n".formatted(n, spelled, take(type, n)));
      if (type.isArrow()) {
        functions.add(
            "call%d (who : int) (f : %s) : unit =\n  %s\n".formatted(n, spelled, call(type)));
      }
    }
    if (!functions.isEmpty()) {
      phrases.add(new ModuleText.Text("let rec " + String.join("and ", functions)));
    }
    phrases.add(phrase);
  }

  private String give(GrammarType type, int n) {
    List<String> ways = new ArrayList<>();
    if (type.isArrow()) {
      ways.add(
          "(fun x -> called (fun () -> take%d 0 x) (fun () -> give%d 0))"
              .formatted(number(type.parts().get(0)), number(type.parts().get(1))));
    }
    for (GrammarRow row : rules.rows(type, Role.MAKE)) {
      ways.add(filled(row, type));
    }
    String pooled = "pick !pool" + n;
    if (ways.isEmpty()) {
      return pooled;
    }
    String built =
        IntStream.range(0, ways.size())
            .mapToObj(
                i -> (i == ways.size() - 1 ? "_" : Integer.toString(i)) + " -> " + ways.get(i))
            .collect(Collectors.joining(" | ", "(match choose " + ways.size() + " with ", ")"));
    return type.equals(GrammarType.INT) || type.equals(GrammarType.UNIT)
        ? built
        : isLive(type, new HashSet<>())
            ? "if d > %d then raise Skip else %s"
                .formatted(DEEPEST, bold ? passedBack(type, n, built) : built)
            : "if d > %d || (count !pool%d > 0 && choose 2 = 0) then %s else %s"
                .formatted(DEEPEST, n, pooled, built);
  }

  private String passedBack(GrammarType type, int n, String built) {
    return "if count !pool%d > 0 && choose 2 = 0 then (dare (); %spick !pool%d) else (let v = %s in keep pool%d v; v)"
        .formatted(n, doing("pass back a " + TypeRules.spelling(type)), n, built, n);
  }

  /** The row, with its new values made first, so that none is left for the module to compute. */
  private String filled(GrammarRow row, GrammarType type) {
    List<String> bindings = new ArrayList<>();
    ModuleText code =
        TypeRules.fill(
            row,
            type,
            Map.of("it", new ModuleText.Text("v")),
            part -> {
              String name = "h" + bindings.size();
              bindings.add("let " + name + " = give" + number(part) + " (d + 1) in ");
              return new ModuleText.Text(name);
            });
    return "(" + String.join("", bindings) + code.text() + ")";
  }

  /** Whether the client can see a cell or a function in it. */
  private boolean isLive(GrammarType type, Set<GrammarType> seen) {
    return type.isArrow()
        || !rules.rows(type, Role.WRITE).isEmpty()
        || (seen.add(type)
            && rules.rows(type, Role.OPEN).stream()
                .anyMatch(row -> row.has("later") || isLive(TypeRules.part(row, type), seen)));
  }

  private String take(GrammarType type, int n) {
    String spelled = TypeRules.spelling(type);
    List<String> now = new ArrayList<>();
    List<String> later = new ArrayList<>();
    if (type.isArrow()) {
      later.add(doing("call a " + spelled) + "call" + n + " (-1) v");
    }
    for (GrammarRow row : rules.rows(type, Role.OPEN, Role.EACH)) {
      ModuleText rest =
          new ModuleText.Text("take" + number(TypeRules.part(row, type)) + " (d + 1) x");
      String look =
          TypeRules.fill(
                  row,
                  type,
                  Map.of(
                      "it",
                      new ModuleText.Text("v"),
                      "x",
                      new ModuleText.Text("x"),
                      "then",
                      rest,
                      "else",
                      new ModuleText.Text("()")))
              .text();
      if (!row.has("later")) {
        now.add(look);
      } else if (bold || !row.has("daring")) {
        later.add((row.has("daring") ? "dare (); " : "") + doing("force a " + spelled) + look);
      }
    }
    if (!now.isEmpty()
        && (!rules.rows(type, Role.WRITE).isEmpty()
            || declared.stream().anyMatch(known -> known.name().equals(type.name())))) {
      later.add(doing("look into a " + spelled) + String.join("; ", now));
    }
    List<String> statements = new ArrayList<>(List.of("keep pool" + n + " v"));
    later.forEach(step -> statements.add("keep offers (fun () -> " + step + ")"));
    for (GrammarRow row : bold ? rules.rows(type, Role.WRITE) : List.<GrammarRow>of()) {
      statements.add(
          "keep offers (fun () -> dare (); "
              + doing("write a " + spelled)
              + filled(row, type)
              + ")");
    }
    statements.addAll(now);
    return "if d <= " + DEEPEST + " then (" + String.join(";\n    ", statements) + ")";
  }

  /** A partial application is kept, and mostly goes on at once, as part of the same call. */
  private String call(GrammarType type) {
    GrammarType result = type.parts().get(1);
    int n = number(result);
    return "let x = give%d 0 in current := who; let r = f x in current := -1; take%d 0 r"
            .formatted(number(type.parts().get(0)), n)
        + (result.isArrow() ? "; if choose 4 > 0 then call" + n + " who r" : "");
  }
}
