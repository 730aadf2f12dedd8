package org.hochc.cli.fuzz.names;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.names.NameOutline.Path;

/** Writes definitions, modules and signatures, in which a few names shadow each other. */
final class Phrases {
  /** Some OCaml, and the names that it defines or has. */
  record Text(String text, NameOutline outline) {}

  private static final List<String> OWN_MODULES = NamePool.MODULES.subList(0, 4);
  private static final List<String> TYPES =
      List.of(NamePool.NUMERIC, NamePool.OPAQUE, NamePool.VARIANT, NamePool.RECORD);
  private static final List<String> LEAVES =
      Stream.of(NamePool.NUMBERS, NamePool.UNARY, NamePool.BINARY, NamePool.EXCEPTIONS, TYPES)
          .flatMap(List::stream)
          .collect(Collectors.toCollection(() -> new ArrayList<>(List.of(NamePool.LENGTH))));

  private final Dice dice;
  private final NamePool terms;

  /** Whether a structure may call {@code note}, which records a number. */
  private final boolean notes;

  Phrases(Dice dice, boolean notes) {
    this.dice = dice;
    this.terms = new NamePool(dice);
    this.notes = notes;
  }

  /** The next phrase, whose names are added to the scope. */
  Text next(NameOutline scope, int depth) {
    int choice = dice.below(12);
    if (choice < 3 && notes) {
      return new Text("let () = note " + observed(scope, depth), new NameOutline());
    }
    if (choice == 3 || choice == 4) {
      Text module = module(scope, new NameOutline(), depth - 1);
      scope.include(module.outline());
      return choice == 3
          ? new Text("open " + module.text(), new NameOutline())
          : new Text("include " + module.text(), module.outline());
    }
    Text definition = define(name(depth), new NameOutline(), scope, depth);
    scope.include(definition.outline());
    return definition;
  }

  /** Applies each functor among some new names, and notes a number that the result has. */
  List<String> exercise(NameOutline defined, NameOutline scope) {
    return defined.paths(NamePool.FUNCTORS::contains, OWN_MODULES).stream()
        .map(functor -> applied(functor, scope))
        .map(
            result ->
                "let () = note (let module N = %s in N.(%s))"
                    .formatted(result.text(), terms.number(result.outline(), 1)))
        .toList();
  }

  private String name(int depth) {
    return dice.pick(
        depth <= 0
            ? LEAVES
            : dice.pick(
                List.of(
                    LEAVES,
                    OWN_MODULES,
                    OWN_MODULES,
                    NamePool.FUNCTORS,
                    NamePool.FUNCTORS,
                    NamePool.SIGNATURES)));
  }

  private String observed(NameOutline scope, int depth) {
    if (depth <= 0 || dice.oneIn(2)) {
      return terms.number(scope, 2);
    }
    String name = dice.pick(OWN_MODULES);
    Text module = module(scope, new NameOutline(), depth - 1);
    return "(let module %s = %s in let open %s in %s)"
        .formatted(
            name,
            module.text(),
            name,
            terms.number(scope.copy().with(name, module.outline()).include(module.outline()), 1));
  }

  private Text define(String name, NameOutline required, NameOutline scope, int depth) {
    if (NamePool.MODULES.contains(name)) {
      Text module = module(scope, required, depth - 1);
      return new Text(
          "module " + name + " = " + module.text(), new NameOutline().with(name, module.outline()));
    }
    if (NamePool.SIGNATURES.contains(name)) {
      Text signature = signature(scope, depth - 1);
      return new Text(
          "module type " + name + " = " + signature.text(),
          new NameOutline().with(name, signature.outline()));
    }
    return NamePool.FUNCTORS.contains(name)
        ? functor(name, scope, depth)
        : new Text(leaf(name, scope), NameOutline.of(name));
  }

  private Text functor(String name, NameOutline scope, int depth) {
    String parameter = dice.pick(OWN_MODULES);
    Text wanted = signature(scope, 0);
    Text body =
        module(scope.copy().with(parameter, wanted.outline()), new NameOutline(), depth - 1);
    NameOutline outline = new NameOutline().with(name, body.outline());
    outline.parameters().put(name, wanted.outline());
    return new Text(
        "module %s (%s : %s) = %s".formatted(name, parameter, wanted.text(), body.text()), outline);
  }

  private String leaf(String name, NameOutline scope) {
    Optional<Path> same = terms.path(scope, name).filter(any -> dice.oneIn(3));
    if (NamePool.EXCEPTIONS.contains(name)) {
      return "exception " + name + same.map(other -> " = " + other).orElse("");
    }
    return switch (name) {
      case NamePool.NUMERIC -> "type nonrec t = " + terms.numericType(scope);
      case NamePool.OPAQUE ->
          same.map(
                  other ->
                      "type nonrec u = %su let v = %<sv and size = %<ssize"
                          .formatted(other.prefix()))
              .orElseGet(() -> opaque(terms.number(scope, 0)));
      case NamePool.VARIANT -> "type w = " + dice.pick(List.of("A | B", "B | A"));
      case NamePool.RECORD ->
          "type r = " + dice.pick(List.of("{ a : int; b : int }", "{ b : int; a : int }"));
      default ->
          "let %s%s = %s"
              .formatted(
                  name,
                  " (_ : _)".repeat(arity(name)),
                  dice.oneIn(2) ? "" + dice.below(50) : terms.number(scope, 1));
    };
  }

  private String opaque(String size) {
    return dice.pick(
            List.of(
                "type u = int let v : u = %s let size (n : u) = n",
                "type u = U of int let v = U %s let size (U n) = n",
                "type u = bool * int let v : u = (true, %s) let size ((_, n) : u) = n"))
        .formatted(size);
  }

  private static int arity(String name) {
    return NamePool.NUMBERS.contains(name) ? 0 : NamePool.BINARY.contains(name) ? 2 : 1;
  }

  /** A module that has at least some names. */
  private Text module(NameOutline scope, NameOutline required, int depth) {
    Optional<Text> other =
        switch (dice.below(depth < 0 ? 2 : 6)) {
          case 0 -> terms.path(scope, NamePool.MODULES).map(it -> new Text("" + it, it.outline()));
          case 2, 3 -> terms.path(scope, NamePool.FUNCTORS).map(it -> applied(it, scope));
          case 4 -> Optional.of(sealed(scope, depth));
          default -> Optional.empty();
        };
    return other
        .filter(module -> module.outline().covers(required))
        .orElseGet(() -> structure(scope, required, depth, "struct %s end"));
  }

  private Text applied(Path functor, NameOutline scope) {
    NameOutline wanted =
        functor.holder().parameters().getOrDefault(functor.name(), new NameOutline());
    return new Text(functor + " (" + module(scope, wanted, -1).text() + ")", functor.outline());
  }

  private Text sealed(NameOutline scope, int depth) {
    Text signature = signature(scope, depth);
    return new Text(
        "(" + module(scope, signature.outline(), depth - 1).text() + " : " + signature.text() + ")",
        signature.outline());
  }

  /** OCaml lets a structure define a type or a module twice only by way of {@code include}. */
  Text structure(NameOutline outer, NameOutline required, int depth, String format) {
    NameOutline scope = outer.copy();
    NameOutline all = new NameOutline();
    List<Text> phrases = new ArrayList<>();
    for (int i = 1 + dice.below(4); i > 0; i--) {
      phrases.add(next(scope, depth));
      all.include(phrases.get(phrases.size() - 1).outline());
    }
    required
        .names()
        .forEach(
            (name, inside) -> {
              if (!all.covers(new NameOutline().with(name, inside))) {
                Text definition = define(name, inside, scope, 0);
                phrases.add(definition);
                all.include(definition.outline());
                scope.include(definition.outline());
              }
            });
    List<String> texts = new ArrayList<>();
    NameOutline later = new NameOutline();
    for (int i = phrases.size() - 1; i >= 0; i--) {
      Text phrase = phrases.get(i);
      boolean shadowed =
          phrase.outline().names().keySet().stream().anyMatch(later.names()::containsKey);
      texts.add(0, shadowed ? "include struct " + phrase.text() + " end" : phrase.text());
      later.include(phrase.outline());
    }
    if (notes) {
      texts.add("let () = note " + terms.number(scope, 1));
    }
    return new Text(format.formatted(String.join(" ", texts)), all);
  }

  private Text signature(NameOutline scope, int depth) {
    Optional<Text> other =
        switch (dice.below(5)) {
          case 0, 1 ->
              terms.path(scope, NamePool.SIGNATURES).map(it -> new Text("" + it, it.outline()));
          case 2 ->
              terms
                  .path(scope, OWN_MODULES)
                  .map(it -> new Text("(module type of " + it + ")", it.outline()));
          default -> Optional.empty();
        };
    Text signature = other.orElseGet(() -> declarations(scope, depth));
    return signature.outline().names().containsKey(NamePool.OPAQUE) && dice.oneIn(4)
        ? new Text("(" + signature.text() + " with type u = int)", signature.outline())
        : signature;
  }

  private Text declarations(NameOutline outer, int depth) {
    NameOutline scope = outer.copy();
    NameOutline all = new NameOutline();
    StringBuilder text = new StringBuilder("sig ");
    for (int i = dice.below(4); i >= 0; i--) {
      String name = depth > 0 && dice.oneIn(4) ? dice.pick(OWN_MODULES) : dice.pick(LEAVES);
      if (!all.names().containsKey(name)) {
        Text declaration = declare(name, scope, depth);
        text.append(declaration.text()).append(' ');
        all.with(name, declaration.outline());
        scope.with(name, declaration.outline());
      }
    }
    return new Text(text + "end", all);
  }

  private Text declare(String name, NameOutline scope, int depth) {
    if (OWN_MODULES.contains(name)) {
      Text inner = signature(scope, depth - 1);
      return new Text("module " + name + " : " + inner.text(), inner.outline());
    }
    String number = terms.numericType(scope);
    return new Text(
        switch (name) {
          case NamePool.OPAQUE -> "type u val v : u val size : u -> " + number;
          case NamePool.NUMERIC, NamePool.VARIANT, NamePool.RECORD -> leaf(name, scope);
          case NamePool.LENGTH -> "val length : int list -> " + number;
          default ->
              NamePool.EXCEPTIONS.contains(name)
                  ? "exception " + name
                  : "val " + name + " : " + "int -> ".repeat(arity(name)) + number;
        },
        new NameOutline());
  }
}
