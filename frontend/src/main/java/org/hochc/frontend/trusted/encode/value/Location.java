package org.hochc.frontend.trusted.encode.value;

import java.util.Map;
import java.util.Optional;

/**
 * An abstract location: a part of the state that calls take and give back. It holds the content of
 * one cell or array, or of all the cells of a region. It equals only itself.
 */
public final class Location {
  private final String name;
  private final Optional<String> text;
  private final Storage storage;

  public Location(String name, Storage storage) {
    this(name, Optional.empty(), storage);
  }

  public Location(String name, Optional<String> text, Storage storage) {
    this.name = name;
    this.text = text;
    this.storage = storage;
  }

  public String name() {
    return name.isEmpty() ? "cell" : name;
  }

  /** The OCaml that reads this cell and no other, if there is any. */
  public Optional<String> text() {
    return text;
  }

  public Storage storage() {
    return storage;
  }

  public Layout layout() {
    return storage.layout();
  }

  /** The content in a store, whether or not the location has been made. */
  public Symbolic contentIn(Map<Location, Symbolic> store) {
    Symbolic content = store.get(this);
    return content != null ? content : storage.unmade();
  }
}
