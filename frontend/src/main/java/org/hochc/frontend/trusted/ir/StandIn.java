package org.hochc.frontend.trusted.ir;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/**
 * A type that is abstract in OCaml, and a record or a variant in our library. It is known by its
 * marker: the name of its first field or constructor. The markers of all such types, also of those
 * that need no case here, begin with {@code stdlib_} or {@code Stdlib_}.
 */
public enum StandIn {
  /** An array of characters. */
  BYTES("Stdlib_bytes", true),
  /** An integer in its range. */
  INT32("Stdlib_int32", true),
  /** The upper 32 bits with a sign, and the lower without. */
  INT64("Stdlib_int64", true),
  /** An {@code int64}. */
  NATIVEINT("Stdlib_nativeint", true),
  /** Its code. */
  UCHAR("Stdlib_uchar", true),
  /** A cell. */
  ATOMIC("stdlib_atomic", true),
  /** A cell with a list, the top first. */
  STACK("stdlib_stack", true),
  /** A cell with a list, the oldest first. */
  QUEUE("stdlib_queue", false),
  /** A cell with a string. */
  BUFFER("stdlib_buffer", false),
  /** A cell with a list of pairs, the latest first. */
  TABLE("stdlib_table", false),
  /** Any other. */
  OTHER("", false);

  private static final String PREFIX = "stdlib_";

  /** The markers of the other types on which OCaml's comparison is known never to raise. */
  private static final Set<String> COMPARABLE =
      Set.of(
          "Stdlib_no_binding",
          "Stdlib_no_element",
          "Stdlib_in_channel",
          "Stdlib_stdout",
          "Stdlib_floats",
          "Stdlib_regexp",
          "stdlib_generator");

  private final String marker;
  private final boolean comparesAlike;

  StandIn(String marker, boolean comparesAlike) {
    this.marker = marker;
    this.comparesAlike = comparesAlike;
  }

  public String marker() {
    return marker;
  }

  /** Whether structural comparison gives on ours what it gives on OCaml's. */
  public boolean comparesAlike() {
    return comparesAlike;
  }

  /** Whether OCaml's comparison may raise on this type itself, as it does on a weak array. */
  public static boolean mayRefuseComparison(Type type) {
    return of(type).equals(Optional.of(OTHER)) && !COMPARABLE.contains(markerOf(type));
  }

  public static boolean isFormatter(Type type) {
    return markerOf(type).equals("Stdlib_formatter");
  }

  public static boolean isLazy(Type type) {
    return markerOf(type).equals("stdlib_lazy");
  }

  private static String markerOf(Type type) {
    String first = firstName(type);
    return first.substring(first.lastIndexOf('.') + 1);
  }

  public static Optional<StandIn> of(Type type) {
    String name = markerOf(type);
    return name.regionMatches(true, 0, PREFIX, 0, PREFIX.length())
        ? Optional.of(
            Arrays.stream(values())
                .filter(known -> known.marker.equals(name))
                .findFirst()
                .orElse(OTHER))
        : Optional.empty();
  }

  private static String firstName(Type type) {
    return switch (type.kind()) {
      case TUPLE ->
          ((Type.Tuple) type)
              .record()
              .filter(Type.RecordNames::standard)
              .map(names -> names.fields().get(0).name())
              .orElse("");
      case VARIANT ->
          ((Variant) type)
              .constructors().stream()
                  .findFirst()
                  .filter(Variant.Constructor::isStandard)
                  .map(StandIn::firstName)
                  .orElse("");
      case BASE, ARROW, CELL, ARRAY -> "";
    };
  }

  private static String firstName(Variant.Constructor first) {
    return first.type().style() == Variant.Style.RECORD
        ? first.labels().get(0).name()
        : first.name();
  }
}
