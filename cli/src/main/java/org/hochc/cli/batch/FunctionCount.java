package org.hochc.cli.batch;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.hochc.api.FunctionReport;
import org.hochc.api.Listener;
import org.hochc.api.Verdict;

/** Counts the functions of the files read so far, and those answered, for the progress line. */
public final class FunctionCount {
  private final AtomicInteger found = new AtomicInteger();
  private final AtomicInteger answered = new AtomicInteger();

  /** A listener for the check of one file. */
  public Listener forOneFile() {
    Set<String> seen = ConcurrentHashMap.newKeySet();
    return new Listener() {
      @Override
      public void willCheck(int functions) {
        found.addAndGet(functions);
      }

      @Override
      public void answered(FunctionReport function) {
        if (!(function.verdict().orElse(null) instanceof Verdict.Unknown)
            && seen.add(function.name())) {
          answered.incrementAndGet();
        }
      }
    };
  }

  public String text() {
    return answered + " of " + found + " functions answered";
  }
}
