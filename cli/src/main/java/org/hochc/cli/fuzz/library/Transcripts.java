package org.hochc.cli.fuzz.library;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Outside;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.run.machine.Choices;
import org.hochc.frontend.trusted.run.machine.Code;
import org.hochc.frontend.trusted.run.machine.Halt;
import org.hochc.frontend.trusted.run.machine.IntegerOperations;
import org.hochc.frontend.trusted.run.machine.Machine;
import org.hochc.frontend.trusted.run.machine.Meter;
import org.hochc.frontend.trusted.run.machine.PathCondition;
import org.hochc.frontend.trusted.run.machine.Raised;
import org.hochc.frontend.trusted.run.machine.Value;

/**
 * The outputs that the prelude allows for one test call: a transcript for each choice of the
 * results that OCaml leaves unspecified.
 *
 * @param complete whether all such choices were made
 * @param obstacle why the case must not be run under OCaml, if it must not
 * @param combinations how many different cases the program has, as far as this one shows
 */
record Transcripts(
    List<List<Value>> allowed, boolean complete, Optional<String> obstacle, long combinations) {
  /** What every file holds. */
  static final String FILE_TEXT = "ab c\\n\\n12345\\r\\nlast";

  private static final int MOST_WAYS = 80;
  private static final Meter.Budget BUDGET = new Meter.Budget(60_000, 60_000);

  static Transcripts of(Code code, int number) {
    Program.Entry main = code.program().entries().get(0);
    Deadline deadline = Deadline.after(Duration.ofMinutes(1));
    List<List<Value>> allowed = new ArrayList<>();
    List<Boolean> decisions = new ArrayList<>();
    long combinations = 1;
    boolean complete = false;
    for (int way = 0; way < MOST_WAYS && !complete; way++) {
      Run run = new Run(decisions);
      Meter meter = new Meter(BUDGET, deadline, true);
      Machine machine = new Machine(code, run, meter, new PathCondition(), false);
      try {
        machine.runTopLevel();
        Value function = machine.valueOf(main.variable());
        Value count = machine.apply(function, List.of(new Value.Small(number)), main.span());
        combinations = ((Value.Small) count).value();
        allowed.add(run.shown);
      } catch (Raised raised) {
        return stopped("its arguments cannot be made or shown");
      } catch (Halt halt) {
        if (halt.reason() != Halt.Reason.EXITED) {
          return stopped(
              halt.reason() == Halt.Reason.UNSPECIFIED
                  ? "the model does not say what happens"
                  : "the call needs too many steps or too much memory");
        }
      }
      if (reachesTheSystem(run.shown)) {
        return stopped("the call acts on the system");
      }
      // The next way: the last decision that was false becomes true, and later ones are dropped.
      int last = decisions.lastIndexOf(false);
      complete = last < 0;
      decisions.subList(Math.max(last, 0), decisions.size()).clear();
      decisions.add(true);
    }
    return allowed.isEmpty()
        ? stopped("the call ends the program")
        : new Transcripts(allowed, complete, Optional.empty(), combinations);
  }

  private static Transcripts stopped(String why) {
    return new Transcripts(List.of(), false, Optional.of(why), Long.MAX_VALUE);
  }

  /** Only the system's own errors have a message that the model leaves open. */
  private static boolean reachesTheSystem(List<Value> shown) {
    return IntStream.range(1, shown.size())
        .anyMatch(
            i ->
                shown.get(i) instanceof Value.Open
                    && shown.get(i - 1).equals(new Value.Text("Sys_error")));
  }

  /** Reads a word of what driver.ml prints. */
  static Value read(String word) {
    String rest = word.substring(1);
    return switch (word.charAt(0)) {
      case 'i' -> new Value.Small(Long.parseLong(rest));
      case 'f' -> new Value.Real(Double.longBitsToDouble(Long.parseLong(rest)));
      default ->
          new Value.Text(new String(HexFormat.of().parseHex(rest), StandardCharsets.ISO_8859_1));
    };
  }

  boolean allow(List<Value> real) {
    return allowed.stream()
        .anyMatch(
            ours ->
                ours.size() == real.size()
                    && IntStream.range(0, ours.size())
                        .allMatch(i -> allows(ours.get(i), real.get(i))));
  }

  private static boolean allows(Value ours, Value real) {
    if (ours instanceof Value.Real near && near.error() > 0 && real instanceof Value.Real number) {
      return Math.abs(near.value() - number.value()) <= near.error();
    }
    return ours instanceof Value.Open || ours.equals(real);
  }

  static String describe(List<Value> transcript) {
    return transcript.stream().map(Transcripts::describe).collect(Collectors.joining(" "));
  }

  private static String describe(Value value) {
    if (value instanceof Value.Text text) {
      return text.bytes()
          .chars()
          .mapToObj(c -> c >= ' ' && c <= '~' ? Character.toString(c) : "\\%03d".formatted(c))
          .collect(Collectors.joining("", "\"", "\""));
    }
    if (value instanceof Value.Real real) {
      return String.valueOf(real.value());
    }
    return value instanceof Value.Small number ? String.valueOf(number.value()) : "_";
  }

  /** One run. It follows some decisions, adds false for each later one, and notes what is shown. */
  private static final class Run implements Choices {
    private final List<Value> shown = new ArrayList<>();
    private final List<Boolean> decisions;
    private int next;

    Run(List<Boolean> decisions) {
      this.decisions = decisions;
    }

    private boolean decide() {
      if (next == decisions.size()) {
        decisions.add(false);
      }
      return decisions.get(next++);
    }

    @Override
    public boolean either(Value.Open condition) {
      return decide();
    }

    @Override
    public Value integer() {
      throw new Halt(Halt.Reason.UNSPECIFIED, "read_int, which never fails");
    }

    @Override
    public Value below(Value.Int bound) {
      return truth();
    }

    @Override
    public Value truth() {
      return new Value.Open("a random choice");
    }

    @Override
    public Value external(Expr.CallExternal call, List<Value> arguments) {
      Optional<Outside> source = Outside.of(call.external());
      if (source.isEmpty()) {
        shown.add(arguments.get(0));
        return IntegerOperations.ZERO;
      }
      if (source.get() == Outside.STDIN) {
        return new Value.Text("");
      }
      List<Value> fields =
          source.get() == Outside.FILE && !decide()
              ? List.of(new Value.Text(FILE_TEXT.translateEscapes()))
              : List.of();
      return ((Variant) call.type())
          .constructors().stream()
              .filter(constructor -> constructor.fields().size() == fields.size())
              .map(constructor -> Value.Block.chosen(constructor, fields, IntegerOperations.ZERO))
              .findFirst()
              .orElseThrow();
    }
  }
}
