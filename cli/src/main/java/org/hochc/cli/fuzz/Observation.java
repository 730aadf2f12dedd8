package org.hochc.cli.fuzz;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.lower.Compiler;
import org.hochc.frontend.run.Choices;
import org.hochc.frontend.run.Code;
import org.hochc.frontend.run.Halt;
import org.hochc.frontend.run.Integers;
import org.hochc.frontend.run.Machine;
import org.hochc.frontend.run.Meter;
import org.hochc.frontend.run.PathCondition;
import org.hochc.frontend.run.Raised;
import org.hochc.frontend.run.Value;
import org.hochc.frontend.run.ValueText;

/**
 * What the interpreter does on {@code compute} and the example arguments.
 *
 * @param outcome the result, or the exception, as OCaml source
 */
record Observation(Specimen specimen, boolean returned, String outcome, List<Long> choices) {
  static final String AGREES = "the same result";
  private static final Meter.Budget BUDGET = new Meter.Budget(100_000, 100_000);

  /** There is none if the run is long, or goes where OCaml's would not. */
  static Optional<Observation> of(Specimen specimen) {
    Program program = Compiler.compile(Examination.source(closed(specimen)), Optional.of("main"));
    Program.Entry main = program.entries().get(0);
    Meter meter = new Meter(BUDGET, Deadline.after(Duration.ofMinutes(1)));
    Dice dice = new Dice(new Random(specimen.seed()), new ArrayList<>());
    Machine machine = new Machine(Code.of(program), dice, meter, new PathCondition(), false);
    ValueText printer = ValueText.full((value, type) -> Optional.empty());
    Observation seen;
    try {
      machine.runTopLevel();
      Value result =
          machine.apply(machine.valueOf(main.variable()), List.of(Integers.ZERO), main.span());
      seen =
          new Observation(
              specimen,
              true,
              printer.argument(result, Type.resultOf(main.variable().type(), 1)),
              dice.thrown());
    } catch (Raised raised) {
      seen = new Observation(specimen, false, printer.exception(raised.exception()), dice.thrown());
    } catch (Halt halt) {
      return Optional.empty();
    }
    return meter.overflowed() ? Optional.empty() : Optional.of(seen);
  }

  private static String closed(Specimen specimen) {
    return specimen.endingWith(
        "let main () = compute " + specimen.joined(Specimen.Parameter::example) + "\n");
  }

  /** The same run for OCaml, which prints {@link #AGREES} if it returns the same result. */
  String forOcaml() {
    String program =
        closed(specimen)
            .replace(
                "external at_least : int -> int = \"unknown\"",
                "let at_least (_ : int) = read_int ()");
    return "let choices = ref ["
        + choices.stream().map(String::valueOf).collect(Collectors.joining("; "))
        + "]\n"
        + """
        let read_int () = let next = List.hd !choices in choices := List.tl !choices; next
        module Random = struct let int (_ : int) = read_int () let bool () = read_int () = 1 end
        """
        + "# 1 \""
        + Examination.FILE
        + "\"\n"
        + program
        + (returned
            ? "let () = if compare (main ()) "
                + outcome
                + " = 0 then print_string \""
                + AGREES
                + "\"\n"
            : "let _ = main ()\n");
  }

  /** A program whose only new claim is that this run does not happen, so that it is not safe. */
  String denial() {
    String call =
        "compute "
            + specimen.joined(
                parameter ->
                    parameter.type().holdsFunction() ? parameter.example() : parameter.name());
    String inputs =
        specimen.parameters().stream()
            .map(
                parameter ->
                    parameter.type().holdsFunction()
                        ? "true"
                        : parameter.name() + " = " + parameter.example())
            .collect(Collectors.joining(" && "));
    return specimen.withMain(
        "if "
            + inputs
            + " then "
            + (returned
                ? "assert (compare (" + call + ") " + outcome + " <> 0)"
                : "ignore (" + call + ")"));
  }

  /** Free choices at random, which are noted. */
  private record Dice(Random random, List<Long> thrown) implements Choices {
    @Override
    public Value integer() {
      return note(random.nextInt(-5, 6));
    }

    @Override
    public Value below(Value.Int bound) {
      return note(random.nextLong(bound.exact().longValueExact()));
    }

    @Override
    public Value truth() {
      return note(random.nextInt(2));
    }

    /** The grammar's one external returns at least its argument. */
    @Override
    public Value external(Expr.CallExternal call, List<Value> arguments) {
      return note(((Value.Int) arguments.get(0)).exact().longValue() + random.nextInt(3));
    }

    private Value note(long value) {
      thrown.add(value);
      return new Value.Small(value);
    }
  }
}
