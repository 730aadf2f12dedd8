package org.hochc.frontend.trusted.ir;

/** How an argument is passed. The name of a positional one is empty. */
public record Label(Kind kind, String name) {
  public static final Label NONE = new Label(Kind.POSITIONAL, "");

  /** Without a label, as {@code ~name:}, or as {@code ?name:} with an option for its value. */
  public enum Kind {
    POSITIONAL,
    NAMED,
    OPTIONAL
  }

  public boolean isOptional() {
    return kind == Kind.OPTIONAL;
  }

  public boolean isPositional() {
    return kind == Kind.POSITIONAL;
  }

  /** What is written before an argument. */
  public String prefix() {
    return switch (kind) {
      case POSITIONAL -> "";
      case NAMED -> "~" + name + ":";
      case OPTIONAL -> "?" + name + ":";
    };
  }
}
