package org.hochc.cli.command;

import java.io.IOException;
import java.net.BindException;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.hochc.cli.playground.Playground;
import org.hochc.cli.report.ExitStatus;
import org.hochc.cli.report.Terminal;

/** {@code hochc serve}. */
final class ServeCommand extends Subcommand {
  private static final int DEFAULT_PORT = 8091;

  private final Supplier<Optional<Integer>> chosenPort =
      flags.value(
          "--port PORT",
          Integer.class,
          "The port on 127.0.0.1; 0 takes a free one (default: " + DEFAULT_PORT + ").");
  private final TimeLimit limit = new TimeLimit(flags);

  ServeCommand(Terminal terminal) {
    super(
        terminal,
        "Start the playground, for a browser on this machine.",
        "It has examples, an editor, and a tab for each stage. Ctrl-C stops it.");
  }

  @Override
  ExitStatus run() throws IOException, InterruptedException {
    int port = chosenPort.get().orElse(DEFAULT_PORT);
    Misuse.unless(port >= 0 && port <= 65535, "--port must be from 0 to 65535");
    try (Playground playground = Playground.start(port, limit.options())) {
      terminal.out().println("The playground is at " + playground.address() + " (Ctrl-C stops it)");
      terminal.out().flush();
      new CountDownLatch(1).await();
      return ExitStatus.PROVED;
    } catch (BindException e) {
      throw new IOException(
          "cannot listen on port " + port + " (" + e.getMessage() + "); choose another with --port",
          e);
    }
  }
}
