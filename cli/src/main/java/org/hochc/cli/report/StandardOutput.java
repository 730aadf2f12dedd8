package org.hochc.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;

/** The standard output of this process. Unlike other print writers, it knows why it failed. */
final class StandardOutput extends PrintWriter {
  private final Stream stream;

  StandardOutput() {
    this(new Stream());
  }

  private StandardOutput(Stream stream) {
    super(stream, false, UTF_8);
    this.stream = stream;
  }

  boolean readerHasGone() {
    return stream.readerHasGone;
  }

  private static final class Stream extends FileOutputStream {
    private volatile boolean readerHasGone;

    Stream() {
      super(FileDescriptor.out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        super.write(bytes, offset, length);
      } catch (IOException e) {
        // Java gives the system's error only as its message.
        readerHasGone = "Broken pipe".equals(e.getMessage());
        throw e;
      }
    }
  }
}
