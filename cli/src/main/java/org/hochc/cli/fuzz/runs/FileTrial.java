package org.hochc.cli.fuzz.runs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.PropertyTrial;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Decoder;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.lower.Request;

/** Checks that no view loses a run of a file, with each kind of integer. */
public record FileTrial(Path file, Source source, Request.Scope scope, long seed, Setup setup)
    implements PropertyTrial {
  private static final int RUNS = 8;

  public static FileTrial of(Path file, boolean all, long seed, Setup setup) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new FileTrial(
          file,
          Decoder.read(file.toString(), in),
          all ? Request.Scope.EXPORTS : Request.Scope.ENTRIES,
          seed,
          setup);
    } catch (BadInput bad) {
      throw new IOException(file + ": " + bad.getMessage(), bad);
    }
  }

  @Override
  public Check check() {
    List<Check.Part> parts = new ArrayList<>();
    for (IntegerKind integers : IntegerKind.values()) {
      Program program;
      try {
        program =
            Compiler.compile(
                source,
                new Request(List.of(), scope, integers, Optional.of(file), List.of(), Map.of()));
      } catch (BadInput refused) {
        return new Check.Inconclusive("the file is refused");
      }
      String origin = file + (integers == IntegerKind.OCAML ? ", with 63 bits: " : ": ");
      parts.addAll(LostRuns.parts(program, text(), origin, seed, RUNS, setup));
    }
    return new Check.Several(parts);
  }

  @Override
  public String text() {
    return source.text();
  }
}
