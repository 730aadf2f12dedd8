package org.hochc.frontend.present.warnings;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedPattern;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;

/**
 * Warns where a program comes near something that the model of the library assumes. The usual
 * idioms, in which the assumption plainly holds, get no warning.
 */
public final class Assumptions {
  private static final Set<String> OPENERS =
      words(
          "open_in open_in_bin open_in_gen open_out open_out_bin open_out_gen In_channel.open_text"
              + " In_channel.open_bin In_channel.open_gen Out_channel.open_text Out_channel.open_bin"
              + " Out_channel.open_gen Scanf.Scanning.open_in");
  private static final Set<String> STANDARD_INPUT =
      words(
          "stdin read_line read_int_opt read_float read_float_opt In_channel.stdin Scanf.scanf"
              + " Scanf.scanf_opt Scanf.Scanning.stdin Scanf.Scanning.stdib");

  private final UseIndex tree;
  private final SharedBytes bytes;

  private Assumptions(TypedProgram program) {
    tree = new UseIndex(program);
    bytes = new SharedBytes(tree);
  }

  public static List<Notice> of(TypedProgram program) {
    Assumptions found = new Assumptions(program);
    return Stream.concat(found.ofUses(), found.ofHandlers()).distinct().toList();
  }

  private Stream<Notice> ofHandlers() {
    return tree.ownMatches()
        .filter(
            match -> match.handlers().stream().anyMatch(arm -> catchesExhaustion(arm.pattern())))
        .map(
            match ->
                new Notice(
                    Notice.Kind.ASSUMPTION,
                    match.span(),
                    "The stack and the memory are assumed never to run out, so the runs in which this handler catches that are not checked."));
  }

  private static boolean catchesExhaustion(TypedPattern pattern) {
    return pattern instanceof TypedPattern.Construct exception
        ? exception.constructor().isStandard()
            && Set.of("Stack_overflow", "Out_of_memory").contains(exception.constructor().name())
        : pattern.parts().stream().anyMatch(Assumptions::catchesExhaustion);
  }

  private Stream<Notice> ofUses() {
    return tree.ownUses()
        .sorted(Comparator.comparingInt(use -> use.span().start()))
        .flatMap(
            use ->
                assumedBy(use).stream()
                    .map(words -> new Notice(Notice.Kind.ASSUMPTION, use.span(), words)));
  }

  private Optional<String> assumedBy(Typed.Use use) {
    String name = UseIndex.nameOf(use);
    Optional<Typed.Apply> call = tree.callOf(use);
    if (name.equals("Bytes.unsafe_to_string") && call.filter(bytes::givesUpItsBytes).isEmpty()) {
      return Optional.of(
          "These bytes are assumed not to change afterwards, which would change the string too."
              + " Bytes.to_string needs no such assumption.");
    }
    if (name.equals("Bytes.unsafe_of_string") && call.filter(bytes::changesNoString).isEmpty()) {
      return Optional.of(
          "These bytes are assumed never to change, which would change the string too."
              + " Bytes.of_string needs no such assumption.");
    }
    if (OPENERS.contains(name) && call.filter(this::staysWhereOpened).isEmpty()) {
      return Optional.of(
          "Once this file is open, reading, writing and closing it are assumed to succeed. Under"
              + " OCaml they can raise Sys_error, as they do on a directory or a full disk.");
    }
    if (Set.of("Sys.signal", "Sys.set_signal", "Sys.catch_break").contains(name)) {
      return Optional.of("No signal is assumed to arrive, so no signal's handler is checked.");
    }
    if (name.equals("read_int")
        && tree.ownUses().map(UseIndex::nameOf).anyMatch(STANDARD_INPUT::contains)) {
      return Optional.of(
          "read_int is assumed to give any integer and to take nothing from the standard input,"
              + " which this program also reads in another way. Use int_of_string (read_line ()).");
    }
    if (name.equals("read_int") && tree.isUnderHandler(use)) {
      return Optional.of(
          "read_int is assumed never to raise, so what the handler around it does at the end of the"
              + " input, or on a line that is no number, is not checked. Use int_of_string"
              + " (read_line ()).");
    }
    return Optional.empty();
  }

  /**
   * Whether a channel is only passed to functions, so that a handler for its opening covers them.
   */
  private boolean staysWhereOpened(Typed.Apply opening) {
    return tree.callTaking(opening).isPresent()
        || tree.groupDefinedBy(opening)
            .filter(
                group ->
                    group.binders().stream()
                        .flatMap(tree::usesOf)
                        .allMatch(use -> tree.callTaking(use).isPresent()))
            .isPresent();
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }
}
