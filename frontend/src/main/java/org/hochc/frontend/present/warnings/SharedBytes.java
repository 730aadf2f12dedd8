package org.hochc.frontend.present.warnings;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;

/**
 * Recognises the uses of {@code Bytes.unsafe_to_string} and {@code Bytes.unsafe_of_string} that
 * cannot change a string. It is an escape analysis on the syntax, which says no when in doubt.
 */
@SuppressWarnings("ReferenceEquality") // Expressions are told apart by identity.
final class SharedBytes {
  private static final Set<String> MAKERS =
      words(
          "Bytes.create Bytes.make Bytes.init Bytes.copy Bytes.sub Bytes.cat Bytes.extend Bytes.map"
              + " Bytes.mapi Bytes.concat Bytes.of_string Bytes.of_seq String.create Buffer.to_bytes"
              + " String.make String.init String.sub String.copy Buffer.contents ^");
  private static final Set<String> READERS =
      words(
          "Bytes.get Bytes.unsafe_get Bytes.length Bytes.copy Bytes.sub Bytes.sub_string Bytes.cat"
              + " Bytes.to_string Bytes.get_uint8 Buffer.add_bytes Buffer.add_subbytes output");

  /** The library's functions that are done with all their arguments when they return. */
  private static final Pattern BORROWERS =
      Pattern.compile("(Bytes|String|Buffer|InternalWord)\\.(?!fold).*|.*input|output(_bytes)?");

  /** Those that are done with their first argument, a function. */
  private static final Pattern ITERATORS = Pattern.compile(".*\\.(iter[i2]?|fold(_left|_right)?)");

  private final UseIndex tree;

  SharedBytes(UseIndex tree) {
    this.tree = tree;
  }

  /** Whether a string that is taken as bytes is new, or the bytes are only read. */
  boolean changesNoString(Typed.Apply conversion) {
    return isNew(conversion.arguments().get(0)) || isOnlyRead(conversion);
  }

  /** Whether the bytes are new, and nothing can write to them after their conversion. */
  boolean givesUpItsBytes(Typed.Apply conversion) {
    Typed argument = conversion.arguments().get(0);
    if (!(argument instanceof Typed.Use bytes)) {
      return isNew(argument);
    }
    return tree.letOf(bytes.binder())
        .filter(let -> isNew(let.group().value()))
        .filter(let -> tree.between(conversion, let).noneMatch(SharedBytes::repeats))
        .filter(let -> staysIn(bytes.binder(), let, new HashSet<>()))
        .filter(
            let ->
                reaching(bytes.binder(), let, new HashSet<>())
                    .allMatch(
                        use ->
                            use == bytes || isOnlyRead(use) || cannotFollow(use, conversion, let)))
        .isPresent();
  }

  /**
   * Whether nothing stores the value of a name: it is only called or lent to calls, and so is each
   * closure in its scope that captures it.
   */
  private boolean staysIn(Binder binder, Typed scope, Set<Binder> seen) {
    return !seen.add(binder)
        || tree.usesOf(binder)
            .allMatch(
                use ->
                    (tree.callOf(use).filter(SharedBytes::isSaturated).isPresent()
                            || isLent(use, seen))
                        && tree.between(use, scope)
                            .filter(Typed.Function.class::isInstance)
                            .allMatch(closure -> closureStaysIn(closure, scope, seen)));
  }

  private boolean closureStaysIn(Typed closure, Typed scope, Set<Binder> seen) {
    return tree.groupDefinedBy(closure)
        .map(group -> group.binders().stream().allMatch(name -> staysIn(name, scope, seen)))
        .orElseGet(() -> isLent(closure, seen));
  }

  /** Whether a value is an argument of a call that is done with it when it returns. */
  private boolean isLent(Typed value, Set<Binder> seen) {
    Optional<Typed.Apply> taking = tree.callTaking(value).filter(SharedBytes::isSaturated);
    if (taking.isEmpty()) {
      return false;
    }
    Typed.Use callee = (Typed.Use) taking.get().function();
    int position = (int) taking.get().arguments().stream().takeWhile(each -> each != value).count();
    String name = UseIndex.nameOf(callee);
    return BORROWERS.matcher(name).matches()
        || (position == 0 && ITERATORS.matcher(name).matches())
        || tree.functionOf(callee.binder())
            .filter(function -> position < function.parameters().size())
            .filter(
                function ->
                    function.parameters().get(position).pattern().binders().stream()
                        .allMatch(parameter -> staysIn(parameter, function, seen)))
            .isPresent();
  }

  /** A partial application is a closure, which holds its arguments. */
  private static boolean isSaturated(Typed.Apply call) {
    return call.function() instanceof Typed.Use callee
        && call.arguments().size() >= callee.binder().type().labels().size();
  }

  /**
   * Whether a use is evaluated before a call, or in another branch. The parts of an application or
   * a tuple are not evaluated in the order in which they are written.
   */
  private boolean cannotFollow(Typed.Use use, Typed.Apply call, Typed scope) {
    List<Typed> aroundUse = tree.between(use, scope).toList();
    boolean earlier = use.span().start() < call.span().start();
    Typed side = call;
    for (Typed around : tree.between(call, scope).toList()) {
      if (aroundUse.stream().anyMatch(other -> other == around)) {
        return (earlier && (around instanceof Typed.Let || around instanceof Typed.Sequence))
            || (around instanceof Typed.If test && test.condition() != side)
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
    List<Typed.Use> found = new ArrayList<>(tree.usesOf(binder).toList());
    for (Typed.Use use : List.copyOf(found)) {
      Stream.concat(Stream.of(use), tree.between(use, scope))
          .flatMap(part -> tree.groupDefinedBy(part).stream())
          .flatMap(group -> group.binders().stream())
          .filter(holder -> !isScalar(holder.type()))
          .toList()
          .forEach(holder -> reaching(holder, scope, seen).forEach(found::add));
    }
    return found.stream();
  }

  private boolean isOnlyRead(Typed bytes) {
    return tree.callTaking(bytes)
        .filter(call -> READERS.contains(UseIndex.nameOf(call.function())))
        .isPresent();
  }

  private static boolean isNew(Typed value) {
    return value instanceof Typed.Apply call && MAKERS.contains(UseIndex.nameOf(call.function()));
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

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }
}
