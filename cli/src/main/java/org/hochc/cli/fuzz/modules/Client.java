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
import org.hochc.cli.fuzz.modules.Rules.Role;
import org.hochc.cli.fuzz.table.Row;
import org.hochc.cli.fuzz.table.Shape;

/**
 * Writes the client of a module, from its signature alone. The client chooses each step at random,
 * so one text gives many runs. For each type that it can meet it has a pool of the values seen so
 * far and three functions: {@code give} builds a value or passes one back, {@code take} keeps a
 * value and all its parts, and {@code call} applies a function. {@code client.ml} has the rest.
 */
final class Client {
  private static final String RUNTIME = Row.resource(Client.class, "client.ml");
  private static final Code NOTHING = new Code.Text("");
  private static final int DEEPEST = 5;

  /**
   * What the client takes a type variable or a functor's abstract type for, if not a declared type.
   */
  private static final List<String> STAND_INS = List.of("int", "int ref", "unit -> unit", "float");

  private final Chance chance;
  private final boolean bold;
  private final List<Code> phrases = new ArrayList<>(List.of(new Code.Text(RUNTIME)));
  private final List<String> labels = new ArrayList<>();
  private final Map<Shape, Integer> numbers = new HashMap<>();
  private final Deque<Shape> unwritten = new ArrayDeque<>();
  private final List<Shape> declared = new ArrayList<>();
  private final List<Scope.Named> exceptions = new ArrayList<>();
  private Rules rules = Rules.OF_CLIENTS;

  /** Only a {@code bold} client goes beyond what the manual promises to cover. */
  Client(Chance chance, boolean bold) {
    this.bold = bold;
    this.chance = chance;
  }

  Code code() {
    return new Code.Joined(phrases);
  }

  /** What each step that the client reports is, in words. */
  List<String> labels() {
    return labels;
  }

  /** Opens a module and offers its values. A {@code dependency} is not the module under test. */
  void open(String module, Face face, boolean dependency) {
    phrases.add(new Code.Text("open " + module + "\n"));
    face.modules.forEach(inner -> phrases.add(new Code.Text("open " + inner + "\n")));
    for (Face.Visible type : face.types) {
      rules = rules.with(type.rows());
      declared.add(type.type());
    }
    if (!face.exceptions.isEmpty()) {
      exceptions.addAll(face.exceptions);
      String handlers =
          exceptions.stream()
              .map(each -> each.name() + " x -> take" + number(each.type()) + " 0 x")
              .collect(Collectors.joining(" | "));
      add(new Code.Text("let () = guard := fun step -> try step () with " + handlers + "\n"));
    }
    for (Face.Visible type : face.types) {
      // The library's code makes values of a type that comes with no rules of its own.
      if (type.rows().isEmpty() && !rules.rows(type.type(), Role.MAKE).isEmpty()) {
        int n = number(type.type().substitute(variable -> Shape.INT));
        add(
            new Code.Text(
                "let () = keep exports (fun () -> %stake%d 0 (give%d 0))\n"
                    .formatted(doing("make a " + type.type()), n, n)));
      }
    }
    for (Scope.Named export : dependency && !bold ? List.<Scope.Named>of() : face.values) {
      Shape general = export.type();
      for (int count = general.all().anyMatch(Shape::isVariable) ? 2 : 1; count > 0; count--) {
        Shape instance = standIn();
        offer(export, general.substitute(variable -> instance), dependency);
      }
    }
  }

  private Shape standIn() {
    List<Shape> simple = declared.stream().filter(type -> type.parts().isEmpty()).toList();
    return !simple.isEmpty() && chance.percent(50)
        ? chance.any(simple)
        : Shape.parse(chance.any(STAND_INS));
  }

  private void offer(Scope.Named export, Shape type, boolean dependency) {
    String name = export.name();
    int n = number(type);
    String use =
        type.isArrow()
            ? "keep pool%d %s; call%d %d %s".formatted(n, name, n, export.number(), name)
            : "take" + n + " 0 " + name;
    Code step = new Code.Text("(" + (dependency ? "dare (); " : "") + doing(name) + use + ")");
    add(Code.of("let () = keep exports (fun () -> $)\n", new Code.Switched(export.number(), step)));
  }

  /** Takes some steps, applying each functor once or twice between them. */
  void run(Face face) {
    for (Face.Functor functor : face.functors) {
      int first = phrases.size();
      Map<Shape, Integer> before = new HashMap<>(numbers);
      Rules outside = rules;
      List<Shape> known = List.copyOf(declared);
      Runnable forget =
          () -> {
            numbers.keySet().retainAll(before.keySet());
            rules = outside;
            declared.retainAll(known);
          };
      phrases.add(new Code.Text("let () = steps (choose 3)\n"));
      String argument = functor.applied().orElseGet(() -> argument(functor));
      functor.applied().ifPresent(own -> open("Own" + functor.number(), functor.result(), false));
      apply(functor, argument);
      if (functor.applied().isEmpty() && chance.percent(40)) {
        phrases.add(new Code.Text("let () = steps (choose 4)\n"));
        // Two applications to one named argument have the same types, but not the same state.
        if (functor.parameter().isEmpty() || chance.percent(50)) {
          forget.run();
          argument = argument(functor);
        }
        apply(functor, argument);
      }
      List<Code> applications = phrases.subList(first, phrases.size());
      Code all = new Code.Joined(List.copyOf(applications));
      applications.clear();
      phrases.add(new Code.Spare(functor.number(), all, NOTHING));
    }
    phrases.add(new Code.Text("let () = steps (3 + choose 6)\n"));
  }

  private String argument(Face.Functor functor) {
    if (functor.parameter().isEmpty()) {
      return "";
    }
    Face wanted = functor.parameter().get();
    StringBuilder items = new StringBuilder();
    for (Face.Visible type : wanted.types) {
      Declaration chosen =
          Declaration.abbreviation(type.type(), Shape.parse(chance.any(STAND_INS)));
      phrases.add(
          new Code.Text(
              "open struct type " + type.type() + " = " + chosen.definition() + " end\n"));
      rules = rules.with(chosen.rows());
      items.append(" type nonrec ").append(type.type()).append(" = ").append(type.type());
    }
    for (Scope.Named value : wanted.values) {
      items
          .append(" let ")
          .append(value.name())
          .append(" = give")
          .append(number(value.type()))
          .append(" 0");
    }
    String name = "Argument" + chance.fresh();
    add(new Code.Text("module " + name + " = struct" + items + " end\n"));
    return name;
  }

  private void apply(Face.Functor functor, String argument) {
    String name = "Applied" + chance.fresh();
    phrases.add(new Code.Text("let () = " + doing(functor.name() + " (..)") + "()\n"));
    phrases.add(new Code.Text("module " + name + " = " + functor.name() + " (" + argument + ")\n"));
    open(name, functor.result(), false);
  }

  private String doing(String label) {
    labels.add(label);
    return "doing " + (labels.size() - 1) + "; ";
  }

  /** The number in the names of a type's pool and functions. */
  private int number(Shape type) {
    return numbers.computeIfAbsent(
        type,
        fresh -> {
          unwritten.add(fresh);
          return chance.fresh();
        });
  }

  /** Adds a phrase, after the functions of the types that it is the first to need. */
  private void add(Code phrase) {
    List<String> functions = new ArrayList<>();
    while (!unwritten.isEmpty()) {
      Shape type = unwritten.remove();
      int n = number(type);
      String spelled = Rules.spelling(type);
      phrases.add(new Code.Text("let pool%d : %s list ref = ref []\n".formatted(n, spelled)));
      functions.add("give%d (d : int) : %s =\n  %s\n".formatted(n, spelled, give(type, n)));
      functions.add(
          "take%d (d : int) (v : %s) : unit =\n  %s\n".formatted(n, spelled, take(type, n)));
      if (type.isArrow()) {
        functions.add(
            "call%d (who : int) (f : %s) : unit =\n  %s\n".formatted(n, spelled, call(type)));
      }
    }
    if (!functions.isEmpty()) {
      phrases.add(new Code.Text("let rec " + String.join("and ", functions)));
    }
    phrases.add(phrase);
  }

  private String give(Shape type, int n) {
    List<String> ways = new ArrayList<>();
    if (type.isArrow()) {
      ways.add(
          "(fun x -> called (fun () -> take%d 0 x) (fun () -> give%d 0))"
              .formatted(number(type.parts().get(0)), number(type.parts().get(1))));
    }
    for (Row row : rules.rows(type, Role.MAKE)) {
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
    return type.equals(Shape.INT) || type.equals(Shape.UNIT)
        ? built
        : isLive(type, new HashSet<>())
            ? "if d > %d then raise Skip else %s"
                .formatted(DEEPEST, bold ? passedBack(type, n, built) : built)
            : "if d > %d || (count !pool%d > 0 && choose 2 = 0) then %s else %s"
                .formatted(DEEPEST, n, pooled, built);
  }

  private String passedBack(Shape type, int n, String built) {
    return "if count !pool%d > 0 && choose 2 = 0 then (dare (); %spick !pool%d) else (let v = %s in keep pool%d v; v)"
        .formatted(n, doing("pass back a " + Rules.spelling(type)), n, built, n);
  }

  /** The row, with its new values made first, so that none is left for the module to compute. */
  private String filled(Row row, Shape type) {
    List<String> bindings = new ArrayList<>();
    Code code =
        Rules.fill(
            row,
            type,
            Map.of("it", new Code.Text("v")),
            part -> {
              String name = "h" + bindings.size();
              bindings.add("let " + name + " = give" + number(part) + " (d + 1) in ");
              return new Code.Text(name);
            });
    return "(" + String.join("", bindings) + code.text() + ")";
  }

  /** Whether the client can see a cell or a function in it. */
  private boolean isLive(Shape type, Set<Shape> seen) {
    return type.isArrow()
        || !rules.rows(type, Role.WRITE).isEmpty()
        || (seen.add(type)
            && rules.rows(type, Role.OPEN).stream()
                .anyMatch(row -> row.has("later") || isLive(Rules.part(row, type), seen)));
  }

  private String take(Shape type, int n) {
    String spelled = Rules.spelling(type);
    List<String> now = new ArrayList<>();
    List<String> later = new ArrayList<>();
    if (type.isArrow()) {
      later.add(doing("call a " + spelled) + "call" + n + " (-1) v");
    }
    for (Row row : rules.rows(type, Role.OPEN, Role.EACH)) {
      Code rest = new Code.Text("take" + number(Rules.part(row, type)) + " (d + 1) x");
      String look =
          Rules.fill(
                  row,
                  type,
                  Map.of(
                      "it",
                      new Code.Text("v"),
                      "x",
                      new Code.Text("x"),
                      "then",
                      rest,
                      "else",
                      new Code.Text("()")))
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
    for (Row row : bold ? rules.rows(type, Role.WRITE) : List.<Row>of()) {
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
  private String call(Shape type) {
    Shape result = type.parts().get(1);
    int n = number(result);
    return "let x = give%d 0 in current := who; let r = f x in current := -1; take%d 0 r"
            .formatted(number(type.parts().get(0)), n)
        + (result.isArrow() ? "; if choose 4 > 0 then call" + n + " who r" : "");
  }
}
