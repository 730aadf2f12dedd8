package org.hochc.frontend.present.warnings;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;

/**
 * Warns where a program comes near something that the model of the library assumes. The usual
 * idioms, in which the assumption plainly holds, get no warning.
 */
public final class Assumptions {
  private static final Set<String> MAKERS =
      words(
          "Bytes.create Bytes.make Bytes.init Bytes.copy Bytes.sub Bytes.cat Bytes.extend Bytes.map"
              + " Bytes.mapi Bytes.concat Bytes.of_string Bytes.of_seq String.create Buffer.to_bytes"
              + " String.make String.init String.sub String.copy Buffer.contents ^");
  private static final Set<String> READERS =
      words(
          "Bytes.get Bytes.unsafe_get Bytes.length Bytes.copy Bytes.sub Bytes.sub_string Bytes.cat"
              + " Bytes.to_string Bytes.get_uint8 Buffer.add_bytes Buffer.add_subbytes output");
  private static final Set<String> OPENERS =
      words(
          "open_in open_in_bin open_in_gen open_out open_out_bin open_out_gen In_channel.open_text"
              + " In_channel.open_bin In_channel.open_gen Out_channel.open_text Out_channel.open_bin"
              + " Out_channel.open_gen Scanf.Scanning.open_in");
  private static final Set<String> STANDARD_INPUT =
      words(
          "stdin read_line read_int_opt read_float read_float_opt In_channel.stdin Scanf.scanf"
              + " Scanf.scanf_opt Scanf.Scanning.stdin Scanf.Scanning.stdib");

  private final List<Typed.Use> uses = new ArrayList<>();
  private final IdentityHashMap<Typed, Typed> parents = new IdentityHashMap<>();
  private final Map<Binder, List<Typed.Use>> usesOf = new HashMap<>();
  private final Map<Binder, Typed.Let> lets = new HashMap<>();

  private Assumptions(TypedProgram program) {
    Deque<Typed> pending = new ArrayDeque<>();
    program.groups().forEach(group -> group.members().forEach(each -> pending.add(each.value())));
    while (!pending.isEmpty()) {
      Typed next = pending.pop();
      if (next instanceof Typed.Use use && program.script().holds(use.span())) {
        uses.add(use);
        usesOf.computeIfAbsent(use.binder(), binder -> new ArrayList<>()).add(use);
      } else if (next instanceof Typed.Let let) {
        let.group().binders().forEach(binder -> lets.put(binder, let));
      }
      for (Typed part : next.parts()) {
        parents.put(part, next);
        pending.add(part);
      }
    }
  }

  public static List<Notice> of(TypedProgram program) {
    Assumptions found = new Assumptions(program);
    return found.uses.stream()
        .sorted(Comparator.comparingInt(use -> use.span().start()))
        .flatMap(
            use ->
                found.assumedBy(use).stream()
                    .map(words -> new Notice(Notice.Kind.ASSUMPTION, use.span(), words)))
        .distinct()
        .toList();
  }

  private Optional<String> assumedBy(Typed.Use use) {
    String name = nameOf(use);
    Optional<Typed.Apply> call = callOf(use);
    if (name.equals("Bytes.unsafe_to_string") && call.filter(this::givesUpItsBytes).isEmpty()) {
      return Optional.of(
          "These bytes are assumed not to change afterwards, which would change the string too."
              + " Bytes.to_string needs no such assumption.");
    }
    if (name.equals("Bytes.unsafe_of_string")
        && call.filter(own -> isNew(own.arguments().get(0)) || isOnlyRead(own)).isEmpty()) {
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
        && uses.stream().map(Assumptions::nameOf).anyMatch(STANDARD_INPUT::contains)) {
      return Optional.of(
          "read_int is assumed to give any integer and to take nothing from the standard input,"
              + " which this program also reads in another way. Use int_of_string (read_line ()).");
    }
    return Optional.empty();
  }

  /** Whether the bytes are new, and nothing that can reach them is used after their conversion. */
  private boolean givesUpItsBytes(Typed.Apply conversion) {
    Typed argument = conversion.arguments().get(0);
    Typed.Let let = argument instanceof Typed.Use use ? lets.get(use.binder()) : null;
    if (let == null) {
      return isNew(argument);
    }
    Binder bytes = ((Typed.Use) argument).binder();
    return isNew(let.group().value())
        && between(conversion, let).noneMatch(Assumptions::repeats)
        && usesOf(bytes).allMatch(use -> callTaking(use).filter(this::keepsNothing).isPresent())
        && reaching(bytes, let, new HashSet<>())
            .allMatch(
                use ->
                    use.span().start() < conversion.span().end()
                        || isOnlyRead(use)
                        || inAnotherBranch(use, conversion, let));
  }

  /** Whether a later use and a call are in different branches of one conditional or match. */
  @SuppressWarnings("ReferenceEquality")
  private boolean inAnotherBranch(Typed use, Typed call, Typed scope) {
    List<Typed> aroundUse = between(use, scope).toList();
    Typed side = call;
    for (Typed around : between(call, scope).toList()) {
      if (aroundUse.stream().anyMatch(other -> other == around)) {
        return (around instanceof Typed.If test && test.condition() != side)
            || (around instanceof Typed.Match match && match.subject() != side);
      }
      side = around;
    }
    return false;
  }

  /**
   * The uses of a name, and of the names inside its {@code let} whose values may hold its value.
   */
  private Stream<Typed.Use> reaching(Binder binder, Typed.Let scope, Set<Binder> seen) {
    if (!seen.add(binder)) {
      return Stream.empty();
    }
    List<Typed.Use> found = new ArrayList<>(usesOf(binder).toList());
    for (Typed.Use use : List.copyOf(found)) {
      Stream.concat(Stream.of(use), between(use, scope))
          .flatMap(part -> groupDefinedBy(part).stream())
          .flatMap(group -> group.binders().stream())
          .filter(holder -> !isScalar(holder.type()))
          .toList()
          .forEach(holder -> reaching(holder, scope, seen).forEach(found::add));
    }
    return found.stream();
  }

  /**
   * Whether a channel is only passed to functions, so that a handler for its opening covers them.
   */
  private boolean staysWhereOpened(Typed.Apply opening) {
    return callTaking(opening).isPresent()
        || groupDefinedBy(opening)
            .filter(
                group ->
                    group.binders().stream()
                        .flatMap(this::usesOf)
                        .allMatch(use -> callTaking(use).isPresent()))
            .isPresent();
  }

  private boolean keepsNothing(Typed.Apply call) {
    String name = nameOf(call.function());
    return name.isEmpty()
        || READERS.contains(name)
        || name.endsWith("input")
        || Stream.of("Bytes.", "String.", "Buffer.", "InternalWord.").anyMatch(name::startsWith);
  }

  private boolean isOnlyRead(Typed bytes) {
    return callTaking(bytes).filter(call -> READERS.contains(nameOf(call.function()))).isPresent();
  }

  private static boolean isNew(Typed value) {
    return value instanceof Typed.Apply call && MAKERS.contains(nameOf(call.function()));
  }

  private static boolean repeats(Typed around) {
    return around instanceof Typed.Function
        || around instanceof Typed.While
        || around instanceof Typed.For;
  }

  private static boolean isScalar(MlType type) {
    return type.expanded() instanceof MlType.Applied named
        && List.of(Builtins.INT, Builtins.BOOL, Builtins.CHAR, Builtins.STRING, Builtins.UNIT)
            .contains(named.constructor());
  }

  private Stream<Typed.Use> usesOf(Binder binder) {
    return usesOf.getOrDefault(binder, List.of()).stream();
  }

  /** The expressions around one, up to but without another. */
  @SuppressWarnings("ReferenceEquality")
  private Stream<Typed> between(Typed inner, Typed outer) {
    return Stream.iterate(parents.get(inner), next -> next != null && next != outer, parents::get);
  }

  @SuppressWarnings("ReferenceEquality")
  private Optional<Group> groupDefinedBy(Typed value) {
    return parents.get(value) instanceof Typed.Let let && let.body() != value
        ? Optional.of(let.group())
        : Optional.empty();
  }

  @SuppressWarnings("ReferenceEquality")
  private Optional<Typed.Apply> callOf(Typed function) {
    return parents.get(function) instanceof Typed.Apply call && call.function() == function
        ? Optional.of(call)
        : Optional.empty();
  }

  private Optional<Typed.Apply> callTaking(Typed argument) {
    return parents.get(argument) instanceof Typed.Apply call && callOf(argument).isEmpty()
        ? Optional.of(call)
        : Optional.empty();
  }

  /** The name of the library's value that an expression is; otherwise the empty string. */
  private static String nameOf(Typed value) {
    if (!(value instanceof Typed.Use use)) {
      return "";
    }
    Binder binder = use.binder().meaning().map(Typed.Use::binder).orElse(use.binder());
    return binder.global().isEmpty()
        ? ""
        : binder.name().equals("^") ? "^" : binder.qualifiedName();
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }
}
