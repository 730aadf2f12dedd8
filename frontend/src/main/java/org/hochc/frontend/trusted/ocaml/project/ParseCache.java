package org.hochc.frontend.trusted.ocaml.project;

import java.lang.ref.SoftReference;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.trusted.ocaml.syntax.Signature;
import org.hochc.frontend.trusted.ocaml.syntax.Syntax;
import org.jspecify.annotations.Nullable;

/**
 * The syntax trees of the files that recent checks have named, so that a batch or an editor parses
 * a project's file once and not once for each of its users. Trees are immutable, and are reused
 * only for the same name and the same bytes. The least recently used go first.
 */
final class ParseCache {
  private static final int MOST_CHARACTERS = 1 << 20;

  /** What an empty file counts as. */
  private static final int OVERHEAD = 256;

  private record Key(String name, String sha256, int size) {}

  /** A text, whose trees hold places in this very object. */
  private static final class Entry {
    final Source source;
    volatile Syntax.@Nullable Parsed phrases;
    volatile @Nullable Signature signature;

    Entry(Source source) {
      this.source = source;
    }
  }

  private static final Map<Key, SoftReference<Entry>> ENTRIES =
      new LinkedHashMap<>(16, 0.75f, true);
  private static long size;

  /** Those that one check uses. */
  private final Map<Source, Entry> held = new LinkedHashMap<>();

  /** The same text, as the object that has been parsed before if there is one. */
  Source intern(Source source) {
    Entry entry = entry(source);
    held.put(entry.source, entry);
    return entry.source;
  }

  private static synchronized Entry entry(Source source) {
    Key key = new Key(source.name(), source.sha256(), source.text().length() + OVERHEAD);
    SoftReference<Entry> known = ENTRIES.get(key);
    Entry entry = known == null ? null : known.get();
    if (entry == null) {
      entry = new Entry(source);
      size += ENTRIES.put(key, new SoftReference<>(entry)) == null ? key.size() : 0;
    }
    for (Iterator<Key> oldest = ENTRIES.keySet().iterator(); size > MOST_CHARACTERS; ) {
      size -= oldest.next().size();
      oldest.remove();
    }
    return entry;
  }

  Syntax.Parsed phrases(Source source) {
    Entry entry = held.computeIfAbsent(source, Entry::new);
    Syntax.Parsed known = entry.phrases;
    if (known == null) {
      known = Syntax.parseWithNames(source);
      entry.phrases = known;
    }
    return known;
  }

  Signature signature(Source source) {
    Entry entry = held.computeIfAbsent(source, Entry::new);
    Signature known = entry.signature;
    if (known == null) {
      known = Syntax.parseInterface(source);
      entry.signature = known;
    }
    return known;
  }
}
