package org.hochc.cli.report;

/** A line on a terminal that says how far a run is. Elsewhere it shows nothing. */
public final class ProgressLine implements AutoCloseable {
  private static final String ERASE = "\r\u001B[K";

  /** Short enough not to wrap, after which the line could not be erased. */
  private static final int NAME_WIDTH = 48;

  private final Terminal terminal;
  private final int total;

  public ProgressLine(Terminal terminal, int total) {
    this.terminal = terminal;
    this.total = total;
  }

  public void show(int done, String name) {
    String shown =
        name.length() <= NAME_WIDTH ? name : "..." + name.substring(name.length() - NAME_WIDTH + 3);
    write("[" + (done + 1) + "/" + total + "] checking " + Words.printable(shown));
  }

  public void erase() {
    write("");
  }

  @Override
  public void close() {
    erase();
  }

  private void write(String line) {
    if (terminal.interactive()) {
      terminal.err().print(ERASE + line);
      terminal.err().flush();
    }
  }
}
