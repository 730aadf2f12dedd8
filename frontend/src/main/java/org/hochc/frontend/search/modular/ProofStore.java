package org.hochc.frontend.search.modular;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hochc.frontend.trusted.modular.Fingerprint;
import org.hochc.frontend.trusted.modular.ResultBound;
import org.hochc.frontend.trusted.verdict.Guarantee;

/**
 * What has been proved of closed functions, and what was tried in vain. The checks of one run share
 * it. It keeps no program, and forgets the functions that were used longest ago.
 */
public final class ProofStore {
  private static final int MOST_FUNCTIONS = 20_000;

  /** A claim that ran out of time is tried again only with so many times more. */
  private static final int RETRY_FACTOR = 3;

  /** A claim, with how many guarantees of its callees were assumed. */
  record Try(List<ResultBound> bounds, int assumed) {}

  private record Entry(List<Guarantee> proved, Map<Try, Duration> failed) {}

  private final Map<Fingerprint, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

  private Entry entryOf(Fingerprint function) {
    Entry entry =
        entries.computeIfAbsent(function, key -> new Entry(new ArrayList<>(), new HashMap<>()));
    if (entries.size() > MOST_FUNCTIONS) {
      entries.remove(entries.keySet().iterator().next());
    }
    return entry;
  }

  synchronized List<Guarantee> guarantees(Fingerprint function) {
    return List.copyOf(entryOf(function).proved());
  }

  synchronized void add(Fingerprint function, Guarantee guarantee) {
    entryOf(function).proved().add(guarantee);
  }

  synchronized boolean isWorthTrying(Fingerprint function, Try claim, Duration allowed) {
    return entryOf(function)
            .failed()
            .getOrDefault(claim, Duration.ZERO)
            .multipliedBy(RETRY_FACTOR)
            .compareTo(allowed)
        < 0;
  }

  synchronized void noteFailure(Fingerprint function, Try claim, Duration allowed) {
    entryOf(function).failed().put(claim, allowed);
  }
}
