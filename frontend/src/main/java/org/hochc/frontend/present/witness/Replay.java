package org.hochc.frontend.present.witness;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.hochc.frontend.trusted.ir.Outside;

/**
 * The start of a witness: a {@code Stdlib} that gives what one run chose and read. Each part but
 * the list of choices is a file among the resources, and is there only if the run needs it.
 */
final class Replay {
  private static final String CHOICES =
      """
      let witness_choices = ref %s
      let witness_next () =
        match !witness_choices with
        | [] -> failwith "the witness has no more choices"
        | choice :: rest -> witness_choices := rest; choice
      module Stdlib = struct include Stdlib let read_int = witness_next end
      """;

  private static final String CHANNEL =
      """
      let witness_channel text =
        let name, out = Filename.open_temp_file ~mode:[ Open_binary ] "witness" "" in
        output_string out text;
        close_out out;
        at_exit (fun () -> Sys.remove name);
        open_in_bin name
      """;

  private Replay() {}

  /**
   * Writes it.
   *
   * @param numbers the choices, as an OCaml list of integers; there may be none, and yet a need for
   *     the list
   * @param read what was read from each source, as OCaml
   */
  static String of(String numbers, boolean random, Map<Outside, List<String>> read) {
    List<String> parts = new ArrayList<>(List.of(CHOICES.replace("%s", numbers)));
    if (random) {
      parts.add(resource("random"));
    }
    if (read.containsKey(Outside.STDIN) || read.containsKey(Outside.FILE)) {
      parts.add(CHANNEL);
    }
    read.forEach(
        (source, values) -> {
          String name = source.name().toLowerCase(Locale.ROOT);
          String value =
              source == Outside.FILE ? "[" + String.join("; ", values) + "]" : values.get(0);
          parts.add("let witness_" + name + " = " + value + "\n" + resource(name));
        });
    // A file may define a module only once, but each part may shadow the one before.
    StringBuilder text = new StringBuilder();
    parts.forEach(part -> text.append("open struct\n").append(part).append("end\n"));
    return text.append("open Stdlib\n").toString();
  }

  private static String resource(String name) {
    try (InputStream stream =
        Objects.requireNonNull(Replay.class.getResourceAsStream(name + ".ml"))) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
