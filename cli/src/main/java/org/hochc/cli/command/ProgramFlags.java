package org.hochc.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.hochc.api.Integers;
import org.hochc.api.Options;

/**
 * The options that say what a program means: its integers, where its modules are, and whether it
 * must end.
 */
final class ProgramFlags {
  private final Supplier<Optional<Integers>> integers;
  private final Supplier<List<Path>> includes;
  private final BooleanSupplier termination;

  ProgramFlags(Flags flags) {
    integers =
        flags.choice(
            "--integers KIND",
            Integers.class,
            "unbounded (default), or ocaml: 63 bits that wrap round.");
    termination =
        flags.toggle("--termination", "Also prove that every run ends, or show one that does not.");
    includes =
        flags.values(
            "-I --include FOLDER", Path.class, "Look for modules here too. It may be repeated.");
  }

  Integers integers() {
    return integers.get().orElse(Integers.UNBOUNDED);
  }

  boolean termination() {
    return termination.getAsBoolean();
  }

  boolean anyGiven() {
    return integers.get().isPresent() || !includes.get().isEmpty();
  }

  Options configure(Options options) {
    for (Path folder : includes.get()) {
      Misuse.unless(Files.isDirectory(folder), "-I: " + folder + " is not a folder");
    }
    return options
        .withIntegers(integers())
        .withIncludeFolders(includes.get())
        .withTermination(termination());
  }
}
