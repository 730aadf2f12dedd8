package org.hochc.cli.command;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.hochc.api.Options;
import org.hochc.api.Scope;

/** The options that say which functions of a program are called. */
final class EntryFlags {
  private final Supplier<List<String>> entries;
  private final BooleanSupplier all;

  EntryFlags(Flags flags) {
    entries =
        flags.values(
            "--entry FUNCTION",
            String.class,
            "A function to call (default: main, else the last definition). It may be repeated.");
    all =
        flags.toggle("--all", "Check every value that the file exports, after any calls of them.");
  }

  boolean anyGiven() {
    return all.getAsBoolean() || !entries.get().isEmpty();
  }

  boolean all() {
    return all.getAsBoolean();
  }

  Options configure(Options options) {
    Misuse.unless(
        !all.getAsBoolean() || entries.get().isEmpty(),
        "--all calls every export, so it takes no --entry");
    return options
        .withEntries(entries.get())
        .withScope(all.getAsBoolean() ? Scope.EXPORTS : Scope.ENTRIES);
  }
}
