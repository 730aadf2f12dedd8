package org.hochc.cli.fuzz.termination;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A generated program of recursive functions and loops. It is written plainly for hochc, and for
 * OCaml with each function and loop under the watch of {@code watch.ml}.
 */
final class LoopProgram {
  /** How the functions and loops are written. */
  private interface Style {
    /**
     * Recursive functions of the same parameters, by name, and the list of integers that is their
     * state.
     */
    String group(Map<String, String> bodies, String parameters, String state);

    String loop(String condition, String body, String state);

    /** The body of a function of {@code x} that is not recursive, but may come to call itself. */
    String knot(String body);
  }

  private final SplittableRandom random;
  private final Style style;

  private LoopProgram(long seed, Style style) {
    this.random = new SplittableRandom(seed);
    this.style = style;
  }

  static String plain(long seed) {
    return new LoopProgram(
            seed,
            new Style() {
              @Override
              public String group(Map<String, String> bodies, String parameters, String state) {
                return bodies.entrySet().stream()
                    .map(each -> each.getKey() + " " + parameters + " =\n  " + each.getValue())
                    .collect(Collectors.joining("\nand ", "let rec ", "\n"));
              }

              @Override
              public String loop(String condition, String body, String state) {
                return "while " + condition + " do " + body + " done";
              }

              @Override
              public String knot(String body) {
                return body;
              }
            })
        .program();
  }

  /** With the OCaml for the rank of each function, or of the loop, as a list of integers. */
  static String watched(long seed, UnaryOperator<String> rankOf) {
    return new LoopProgram(
            seed,
            new Style() {
              @Override
              public String group(Map<String, String> bodies, String parameters, String state) {
                UnaryOperator<String> names =
                    above ->
                        bodies.keySet().stream()
                            .map(name -> "let " + name + " = " + name + "_ " + above)
                            .collect(Collectors.joining(" in "));
                return bodies.entrySet().stream()
                        .map(
                            each ->
                                "%s_ above %s = let rank = %s in %s in Watch.call \"%s\" above rank %s (fun () -> %s)"
                                    .formatted(
                                        each.getKey(),
                                        parameters,
                                        rankOf.apply(each.getKey()),
                                        names.apply("(Some rank)"),
                                        each.getKey(),
                                        state,
                                        each.getValue()))
                        .collect(Collectors.joining("\nand ", "let rec ", "\n"))
                    + names.apply("None").replace(" in ", "\n")
                    + "\n";
              }

              @Override
              public String loop(String condition, String body, String state) {
                return "let rec round above = let rank = %s in Watch.call \"while\" above rank %s (fun () -> if %s then (%s; round (Some rank))) in round None"
                    .formatted(rankOf.apply("while"), state, condition, body);
              }

              @Override
              public String knot(String body) {
                return "Watch.unranked (fun () -> " + body + ")";
              }
            })
        .program();
  }

  private String oneOf(String... alternatives) {
    return alternatives[random.nextInt(alternatives.length)];
  }

  private String program() {
    String start = "let c = ref 0\nlet apply k v = k v\n";
    String guard =
        oneOf("true", "a >= 0", "a > 0 && b > 0", "a >= 0 && b >= 0", "a <= b", "a + b = 9");
    String call =
        switch (random.nextInt(8)) {
          case 0, 1, 2 -> numbers(List.of("f")) + "let run a b l = f a b";
          case 3 -> numbers(List.of("f", "g")) + "let run a b l = f a b";
          case 4 -> lists() + "let run a b l = f a l";
          case 5, 6 -> loop();
          default -> knot();
        };
    return start
        + call
        + "\nlet main a b (l : int list) = c := b; if "
        + guard
        + " then ignore (run a b l)\n";
  }

  private String condition(String x, String y) {
    return oneOf(
            "X > 0",
            "X > 0",
            "X <> 0",
            "X >= Y",
            "X > Y",
            "X <> Y",
            "X > 0 && Y > 0",
            "X > 0 || Y > 0",
            "X + Y > 0",
            "X > -3",
            "X > 0 && !c > 0",
            "X < 5",
            "X * X > 1")
        .replace("X", x)
        .replace("Y", y);
  }

  private String step(String x, String y) {
    return oneOf(
            "X - 1",
            "X - 1",
            "X - 1",
            "X - 2",
            "X / 2",
            "X asr 1",
            "X",
            "X + 1",
            "X - Y",
            "Y",
            "(X + Y) / 2",
            "X - !c",
            "X - 1 - abs (read_int ())",
            "X - read_int ()",
            "if X = 4 then X else X - 1",
            "if Y > 0 then X else X - 1",
            "X mod Y")
        .replace("X", x)
        .replace("Y", y)
        .transform(text -> "(" + text + ")");
  }

  /** A call, made at once or by way of a closure or a handler. */
  private String indirectly(String function, String first, String second) {
    return oneOf(
            "F A B",
            "F A B",
            "1 + F A B",
            "apply (F A) B",
            "apply (fun v -> F v B) A",
            "(try F A B with _ -> 0)",
            "(decr c; F A B)",
            "List.fold_left (fun s v -> s + F v B) 0 [ A; A ]",
            "(let k = F A in if !c = 3 then 0 else k B)",
            "(if Random.bool () then raise Exit else F A B)")
        .replaceAll("\\bF\\b", function)
        .replaceAll("\\bA\\b", first)
        .replaceAll("\\bB\\b", second);
  }

  private String numbers(List<String> names) {
    Supplier<String> call =
        () ->
            indirectly(
                names.get(random.nextInt(names.size())),
                step("x", "y"),
                oneOf("y", "y", step("y", "x")));
    Map<String, String> bodies = new LinkedHashMap<>();
    for (String name : names) {
      String recurring =
          random.nextInt(3) > 0
              ? call.get()
              : "if " + condition("y", "x") + " then " + call.get() + " else " + call.get();
      bodies.put(name, "if " + condition("x", "y") + " then (" + recurring + ") else 0");
    }
    return style.group(bodies, "x y", "[ x; y; !c ]");
  }

  private String lists() {
    Supplier<String> call =
        () ->
            indirectly(
                "f",
                oneOf("x", step("x", "h")),
                oneOf(
                    "t",
                    "t",
                    "t",
                    "l",
                    "(h :: t)",
                    "(List.rev t)",
                    "(List.filter (fun v -> v <> h) l)",
                    "(List.filter (fun v -> v <= h) l)",
                    "(t @ [ h ])",
                    "(List.map succ t)"));
    String body =
        "match l with [] -> 0 | h :: t -> if "
            + condition("x", "h")
            + " then "
            + call.get()
            + " else "
            + oneOf("1", "f x t", call.get());
    return style.group(Map.of("f", body), "x (l : int list)", "(x :: !c :: l)");
  }

  private String loop() {
    String first = "i := " + step("!i", "!j");
    String body =
        oneOf(
            first,
            first + "; j := " + step("!j", "!i"),
            "(if "
                + condition("!j", "!i")
                + " then j := "
                + step("!j", "!i")
                + " else "
                + first
                + ")",
            "(try " + first + " with _ -> ())");
    return "let run a b l =\n  let i = ref a and j = ref b in\n  "
        + style.loop(condition("!i", "!j"), body, "[ !i; !j; !c ]");
  }

  /** A function that is kept in data, from which it may fetch itself or else a harmless one. */
  private String knot() {
    String body =
        style.knot(
            "if "
                + condition("x", "!c")
                + " then "
                + oneOf("SELF", "SELF", "succ")
                + " "
                + step("x", "!c")
                + " else 0");
    return switch (random.nextInt(6)) {
      case 0 ->
          "let r = ref succ\nlet run a b l = r := (fun x -> "
              + body.replace("SELF", "!r")
              + "); !r a";
      case 1 ->
          "let r = [| succ |]\nlet run a b l = r.(0) <- (fun x -> "
              + body.replace("SELF", "r.(0)")
              + "); r.(0) a";
      case 2 ->
          "type t = T of (t -> int -> int)\nlet k (T s) x = "
              + body.replace("SELF", "s (T s)")
              + "\nlet run a b l = k (T k) a";
      case 3 ->
          "exception E of (exn -> int -> int)\nlet k e x = match e with E s -> "
              + body.replace("SELF", "s e")
              + " | _ -> 0\nlet run a b l = k (E k) a";
      case 4 ->
          "let rec r = lazy (fun x -> "
              + body.replace("SELF", "Lazy.force r")
              + ")\nlet run a b l = Lazy.force r a";
      default ->
          "let r = ref (fun () -> succ)\nlet run a b l = r := (fun () -> ignore !c; fun x -> "
              + body.replace("SELF", "!r ()")
              + "); !r () a";
    };
  }
}
