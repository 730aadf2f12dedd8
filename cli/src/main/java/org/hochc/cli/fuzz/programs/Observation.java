package org.hochc.cli.fuzz.programs;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.cli.fuzz.programs.Grammar.Role;
import org.hochc.cli.fuzz.table.GrammarRow;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.run.machine.Choices;
import org.hochc.frontend.trusted.run.machine.Code;
import org.hochc.frontend.trusted.run.machine.Halt;
import org.hochc.frontend.trusted.run.machine.IntegerOperations;
import org.hochc.frontend.trusted.run.machine.Machine;
import org.hochc.frontend.trusted.run.machine.Meter;
import org.hochc.frontend.trusted.run.machine.PathCondition;
import org.hochc.frontend.trusted.run.machine.Raised;
import org.hochc.frontend.trusted.run.machine.Value;
import org.hochc.frontend.trusted.run.machine.ValueText;

/**
 * What the interpreter does on {@code compute} and the example arguments.
 *
 * @param outcome the result, or the exception, as OCaml source
 */
record Observation(Specimen specimen, boolean returned, String outcome, List<Long> choices) {
  static final String AGREES = "the same result";
  private static final Meter.Budget BUDGET = new Meter.Budget(100_000, 100_000);

  /** There is none if the run is long, or goes where OCaml's would not. */
  static Optional<Observation> of(Specimen specimen, Pipeline pipeline) {
    Program program = pipeline.compile(closed(specimen));
    Program.Entry main = program.entries().get(0);
    Meter meter = new Meter(BUDGET, Deadline.after(Duration.ofMinutes(1)), specimen.wraps());
    Dice dice = new Dice(new Random(specimen.seed()), new ArrayList<>());
    Machine machine = new Machine(Code.of(program), dice, meter, new PathCondition(), false);
    ValueText printer = ValueText.full((value, type) -> Optional.empty());
    Observation seen;
    try {
      machine.runTopLevel();
      Value result =
          machine.apply(
              machine.valueOf(main.variable()), List.of(IntegerOperations.ZERO), main.span());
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
    return meter.overflowed() && !specimen.wraps() ? Optional.empty() : Optional.of(seen);
  }

  private static String closed(Specimen specimen) {
    return Grammar.OCAML.withStandIns(
        specimen.endingWith(
            "let main () = compute " + specimen.joined(Specimen.Parameter::example) + "\n"));
  }

  /** The same run for OCaml, which prints {@link #AGREES} if it returns the same result. */
  String forOcaml() {
    return "let choices = ref ["
        + choices.stream().map(String::valueOf).collect(Collectors.joining("; "))
        + "]\n"
        + """
        let read_int () = let next = List.hd !choices in choices := List.tl !choices; next
        module Random = struct
          let int n = if n <= 0 then invalid_arg "Random.int" else read_int ()
          let bool () = read_int () = 1
        end
        """
        + "# 1 \""
        + Pipeline.FILE
        + "\"\n"
        + closed(specimen)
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
    List<GrammarRow> rows = Grammar.OCAML.rows(Role.DENY, specimen.theme());
    List<GrammarRow> plain =
        Grammar.OCAML.rows(Role.DENY).stream().filter(row -> row.features().isEmpty()).toList();
    List<String> text =
        GrammarRow.weighted(rows.isEmpty() ? plain : rows, new SplittableRandom(~specimen.seed()))
            .text();
    return specimen.endingWith(
        IntStream.range(0, text.size())
            .mapToObj(i -> i % 2 == 0 ? text.get(i) : hole(text.get(i)))
            .collect(Collectors.joining("", "", "\n")));
  }

  /** A function that is left open seldom allows a proof, so only the theme on them leaves it so. */
  private String hole(String name) {
    return switch (name) {
      case "main" -> specimen.main();
      case "given" ->
          specimen.parameters().stream()
              .map(
                  each ->
                      each.type().holdsFunction() ? "true" : each.name() + " = " + each.example())
              .collect(Collectors.joining(" && "));
      case "open" ->
          failure(
              each ->
                  each.type().holdsFunction() && !specimen.hasTheme("outside")
                      ? each.example()
                      : each.name());
      case "closed" -> failure(Specimen.Parameter::example);
      default -> throw new IllegalArgumentException("a denial has no hole " + name);
    };
  }

  private String failure(Function<Specimen.Parameter, String> argument) {
    String call = "(compute " + specimen.joined(argument) + ")";
    return returned ? "assert (compare " + call + " " + outcome + " <> 0)" : "ignore " + call;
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

    @Override
    public Value external(Expr.CallExternal call, List<Value> arguments) {
      throw new IllegalStateException("the grammar has no stand-in for an external");
    }

    private Value note(long value) {
      thrown.add(value);
      return new Value.Small(value);
    }
  }
}
