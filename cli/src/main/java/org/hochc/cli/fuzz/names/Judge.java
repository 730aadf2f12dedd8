package org.hochc.cli.fuzz.names;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Options;
import org.hochc.api.Verdict;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.Setup;

/**
 * Compares the verdict on a file with what the real tools have shown of it.
 *
 * @param file relative to the folder
 * @param files all that were generated, to be saved with a fault
 */
record Judge(Setup setup, Path folder, String file, Map<String, String> files) {
  /** What the real tools have shown. */
  enum Truth {
    SAFE,
    UNSAFE,
    ILL_TYPED
  }

  /** These programs have one run, so the time is for reading them and hardly for a search. */
  private static final Duration READING = Duration.ofSeconds(2);

  Check compare(String text, Truth truth) throws IOException {
    Path path = Files.writeString(folder.resolve(file), text);
    Verdict verdict =
        Hochc.verify(
                Input.ofFile(path),
                Options.defaults()
                    .withBackend(setup.backend())
                    .withCores(1)
                    .withCertificates(false)
                    .withTimeout(setup.timeout().plus(READING)))
            .verdict();
    if (verdict instanceof Verdict.Unknown unknown) {
      return unknown.reason() == Verdict.Reason.TIMEOUT
          ? Check.outOfTime()
          : new Check.Inconclusive("the verdict is unknown");
    }
    if (verdict instanceof Verdict.Invalid invalid
        && invalid.fault() == Verdict.Fault.NOT_SUPPORTED) {
      return new Check.Inconclusive("not supported");
    }
    boolean agrees =
        switch (truth) {
          case SAFE -> verdict instanceof Verdict.Safe;
          case UNSAFE -> verdict instanceof Verdict.Unsafe;
          case ILL_TYPED -> verdict instanceof Verdict.Invalid;
        };
    Map<String, String> all = new TreeMap<>(files);
    all.put(file, text);
    return agrees
        ? new Check.Held()
        : new Check.Broken(
            file
                + " is "
                + truth
                + ", but the verdict is "
                + verdict.getClass().getSimpleName()
                + (verdict instanceof Verdict.Invalid invalid ? ": " + invalid.message() : ""),
            text,
            all);
  }
}
