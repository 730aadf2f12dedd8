package org.hochc.cli.report;

import java.util.Optional;

/** A line on a terminal that says how far a run is. Elsewhere it shows nothing. */
public final class ProgressLine implements AutoCloseable {
  private static final String ERASE = "\r\u001B[K";

  /** Short enough not to wrap, after which the line could not be erased. */
  private static final int NAME_WIDTH = 58;

  private final Terminal terminal;
  private final int total;
  private String last = "";

  public ProgressLine(Terminal terminal, int total) {
    this.terminal = terminal;
    this.total = total;
  }

  public void show(int done, String name) {
    show(done, name, Optional.empty());
  }

  public void show(int done, String name, Optional<String> more) {
    String after = more.map(", "::concat).orElse("");
    int width = Math.max(10, NAME_WIDTH - after.length());
    String shown =
        name.length() <= width ? name : "..." + name.substring(name.length() - width + 3);
    write("[" + (done + 1) + "/" + total + "] checking " + Words.printable(shown) + after);
  }

  public void erase() {
    write("");
  }

  @Override
  public void close() {
    erase();
  }

  private void write(String line) {
    if (terminal.interactive() && !line.equals(last)) {
      last = line;
      terminal.err().print(ERASE + line);
      terminal.err().flush();
    }
  }
}
