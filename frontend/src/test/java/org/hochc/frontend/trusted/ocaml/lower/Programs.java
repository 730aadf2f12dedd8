package org.hochc.frontend.trusted.ocaml.lower;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ir.WellFormed;
import org.hochc.frontend.trusted.run.machine.Choices;
import org.hochc.frontend.trusted.run.machine.Code;
import org.hochc.frontend.trusted.run.machine.IntegerOperations;
import org.hochc.frontend.trusted.run.machine.Machine;
import org.hochc.frontend.trusted.run.machine.Meter;
import org.hochc.frontend.trusted.run.machine.PathCondition;
import org.hochc.frontend.trusted.run.machine.Value;

/** Compiles and runs the programs of tests. */
public final class Programs {
  /** Makes the least of all choices, and has nothing to read. */
  public static final Choices NO_INPUT =
      new Choices() {
        @Override
        public Value integer() {
          return IntegerOperations.ZERO;
        }

        @Override
        public Value below(Value.Int bound) {
          return IntegerOperations.ZERO;
        }

        @Override
        public Value truth() {
          return IntegerOperations.ZERO;
        }

        @Override
        public Value external(Expr.CallExternal call, List<Value> arguments) {
          return call.type() instanceof Variant variant
              ? Value.Block.chosen(variant.constructors().get(0), List.of(), IntegerOperations.ZERO)
              : new Value.Text("");
        }
      };

  private Programs() {}

  /** Compiles, and checks that the result keeps the rules of the core language. */
  public static Program compile(String text) {
    Program program = Compiler.compile(new Source("program.ml", text), Optional.empty());
    WellFormed.check(program);
    return program;
  }

  public static Diagnostic refusal(String text) {
    return assertThrows(BadInput.class, () -> compile(text)).diagnostic();
  }

  public static String place(Span span) {
    return span.line() + ":" + span.column();
  }

  /** A file of cases, after the harness. */
  public static String cases(String name) {
    return resource("harness") + resource("samples") + resource(name);
  }

  private static String resource(String name) {
    try (InputStream stream = Programs.class.getResourceAsStream(name + ".ml")) {
      return new String(stream.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a program without input, and applies its entry to {@code ()}. */
  public static Value run(Program program) {
    Meter meter =
        new Meter(
            new Meter.Budget(1_000_000_000, 1_000_000_000), Deadline.after(Duration.ofMinutes(2)));
    Machine machine = new Machine(Code.of(program), NO_INPUT, meter, new PathCondition(), false);
    machine.runTopLevel();
    Program.Entry entry = program.entries().get(0);
    return machine.apply(
        machine.valueOf(entry.variable()), List.of(new Value.Small(0)), entry.span());
  }
}
