package org.hochc.cli.fuzz.library;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.library.LibrarySignatures.Signature;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.PropertyTrial;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.hochc.frontend.trusted.run.machine.Code;
import org.hochc.frontend.trusted.run.machine.Value;

/**
 * Checks that the model of the library allows what OCaml does, on many calls of one function or on
 * some formats. Successive seeds go through all the functions, and then through formats.
 */
public final class LibraryTrial implements PropertyTrial {
  private static final int FORMAT_SEEDS = 150;
  private static final int FORMATS_PER_SEED = 2;

  /** Enough for every pair of floats or integers, and for each string with each character. */
  private static final int MOST_CASES = 1000;

  /** For a function with too many combinations of arguments to try them all. */
  private static final int SAMPLED_CASES = 80;

  private static final String SHOWERS =
      """
      external show_int : int -> unit = "show_int"
      external show_float : float -> unit = "show_float"
      external show_string : string -> unit = "show_string"
      """;

  /** Keys that the model knows to be in order, and keys that tie in pairs. */
  private static final List<String> KEYS =
      List.of(
          "let compare (a : t) b = compare a b let equal (a : t) b = a = b let hash a = a",
          "let compare a b = compare (b asr 1) (a asr 1) let equal a b = a asr 1 = b asr 1"
              + " let hash a = a asr 1");

  private static final EdgeValues FUNCTIONS =
      new EdgeValues(
          "(fun () -> let n = make_int () in fun () -> n)",
          "(fun f -> show_int (f ()))",
          Optional.empty(),
          Set.of());

  private final long seed;
  private final List<LibraryCall> calls;

  private LibraryTrial(long seed, List<LibraryCall> calls) {
    this.seed = seed;
    this.calls = calls;
  }

  /** After so many seeds the functions come round again, with other arguments. */
  public static int cycle() {
    return LibrarySignatures.ALL.size() + FORMAT_SEEDS;
  }

  public static LibraryTrial of(long seed) {
    int index = Math.floorMod(seed, cycle());
    return index < LibrarySignatures.ALL.size()
        ? of(LibrarySignatures.ALL.get(index), seed)
        : ofFormats(seed);
  }

  static LibraryTrial ofFormats(long seed) {
    FormatCalls formats = new FormatCalls(new SplittableRandom(seed));
    return new LibraryTrial(
        seed,
        Stream.generate(() -> List.of(formats.printing(), formats.scanning()))
            .limit(FORMATS_PER_SEED)
            .flatMap(List::stream)
            .toList());
  }

  /** A polymorphic function is called on integers and on one other type; a comparison on all. */
  static LibraryTrial of(Signature signature, long seed) {
    List<EdgeValues> others =
        Stream.concat(Edges.types().stream().map(Edges::of), Stream.of(FUNCTIONS)).toList();
    List<EdgeValues> elements = new ArrayList<>(List.of(Edges.of("int")));
    if (LibrarySignatures.takesAnyTwo(signature.type())) {
      elements.addAll(others);
    } else if (LibrarySignatures.isPolymorphic(signature.type())) {
      elements.add(others.get(new SplittableRandom(seed).nextInt(others.size())));
    }
    List<LibraryCall> calls = new ArrayList<>();
    for (EdgeValues element : elements) {
      for (String keys : KEYS) {
        LibrarySignatures.call(signature, element, "")
            .flatMap(call -> LibrarySignatures.call(signature, element, functorsFor(call, keys)))
            .ifPresent(calls::add);
      }
    }
    return new LibraryTrial(seed, calls.stream().distinct().toList());
  }

  private static String functorsFor(LibraryCall call, String keys) {
    return new TreeMap<>(LibrarySignatures.APPLIED)
        .entrySet().stream()
            .filter(made -> call.sections().contains(made.getKey() + ".t"))
            .map(
                made ->
                    "module %s = %s.Make (struct type t = int %s end)\n"
                        .formatted(made.getKey(), made.getValue(), keys))
            .collect(Collectors.joining());
  }

  @Override
  public String text() {
    return calls.stream()
        .map(LibraryCall::function)
        .distinct()
        .collect(Collectors.joining("\n", "", "\n"));
  }

  @Override
  public Check check() {
    List<Check> checks = new ArrayList<>();
    for (LibraryCall call : calls) {
      for (LibraryCall.Callbacks callbacks : call.callbacks()) {
        checks.add(check(call.function(), call.program(callbacks, MOST_CASES, seed)));
      }
    }
    return calls.isEmpty()
        ? new Check.Inconclusive("the signature has a type without edge values")
        : several(checks);
  }

  private static Check several(List<Check> checks) {
    return new Check.Several(checks.stream().map(each -> new Check.Part("calls", each)).toList());
  }

  /** The interpreter goes first, so that OCaml is given no call that could do harm. */
  private static Check check(String function, String program) {
    Code code;
    try {
      code =
          Code.of(
              Compiler.compile(
                  new Source("edges.ml", SHOWERS + program),
                  new Request(
                      List.of(),
                      Request.Scope.ENTRIES,
                      IntegerKind.OCAML,
                      Optional.empty(),
                      List.of(),
                      Map.of())));
    } catch (BadInput refused) {
      return new Check.Inconclusive("hochc refuses the call");
    }
    Map<Integer, Transcripts> sent = new TreeMap<>();
    List<Check> unsent = new ArrayList<>();
    long count = 0;
    for (int number = 0; number < (count > 0 ? count : SAMPLED_CASES); number++) {
      Transcripts ours = Transcripts.of(code, number);
      if (ours.obstacle().isPresent()) {
        unsent.add(new Check.Inconclusive(ours.obstacle().get()));
      } else {
        sent.put(number, ours);
        long combinations = ours.combinations();
        count = Math.max(count, combinations > MOST_CASES ? SAMPLED_CASES : combinations);
      }
    }
    return sent.isEmpty()
        ? several(unsent)
        : new Check.ForOcaml(
            forOcaml(program, sent.keySet()),
            output -> judge(function, program, sent, unsent, output));
  }

  private static String forOcaml(String program, Set<Integer> numbers) {
    return Edges.resource("driver.ml")
        + program
        + numbers.stream()
            .map(String::valueOf)
            .collect(
                Collectors.joining(
                    "; ", "let () = run_cases main \"" + Transcripts.FILE_TEXT + "\" [", "]\n"));
  }

  private static Check judge(
      String function,
      String program,
      Map<Integer, Transcripts> sent,
      List<Check> unsent,
      String output) {
    Map<Integer, List<Value>> real = new HashMap<>();
    output
        .lines()
        .filter(line -> line.startsWith("@case "))
        .map(line -> line.split(" ", -1))
        .forEach(
            words ->
                real.put(
                    Integer.valueOf(words[1]),
                    Arrays.stream(words).skip(2).map(Transcripts::read).toList()));
    if (real.isEmpty() && output.contains("Error")) {
      return new Check.Inconclusive(
          output.contains("Unbound") ? "this OCaml lacks the function" : "OCaml refuses the call");
    }
    List<Check> checks = new ArrayList<>(unsent);
    for (Map.Entry<Integer, Transcripts> each : sent.entrySet()) {
      Transcripts ours = each.getValue();
      List<Value> theirs = real.getOrDefault(each.getKey(), List.of(new Value.Text("a crash")));
      if (ours.allow(theirs)) {
        checks.add(new Check.Held());
      } else if (theirs.contains(new Value.Text("Out_of_memory"))) {
        checks.add(new Check.Inconclusive("OCaml runs out of memory"));
      } else if (!ours.complete()) {
        checks.add(new Check.Inconclusive("the model leaves too much open to try it all"));
      } else {
        return new Check.Broken(
            "%s: OCaml shows %s, but the model %s"
                .formatted(
                    function,
                    Transcripts.describe(theirs),
                    Transcripts.describe(ours.allowed().get(0))),
            forOcaml(program, Set.of(each.getKey())));
      }
    }
    return several(checks);
  }
}
