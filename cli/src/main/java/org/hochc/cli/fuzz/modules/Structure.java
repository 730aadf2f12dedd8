package org.hochc.cli.fuzz.modules;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.hochc.cli.fuzz.modules.Rules.Role;
import org.hochc.cli.fuzz.modules.Scope.Named;
import org.hochc.cli.fuzz.table.Row;
import org.hochc.cli.fuzz.table.Shape;

/**
 * Writes a structure and its signature: types, state, functions, and modules and functors within.
 * It is kept small, so that there are few ways to any one state, and a proof is quick.
 */
final class Structure {
  private static final Code NOTHING = new Code.Text("");
  private static final int SIZE = 4;
  private static final int TRIES = 5;

  /** What all the structures of one module are written with. */
  record Tools(Chance chance, TypePicker types, Bodies bodies) {}

  private final Tools tools;
  private final Chance chance;
  private final TypePicker types;
  private final boolean sealed;
  private final List<Code> items = new ArrayList<>();
  private final List<Code> declarations = new ArrayList<>();
  private final Face face = new Face();
  private Scope scope;

  /** A structure that is not {@code sealed} will have no signature, so it can hide no type. */
  Structure(Tools tools, Scope scope, boolean sealed) {
    this.tools = tools;
    this.chance = tools.chance();
    this.types = tools.types();
    this.scope = scope;
    this.sealed = sealed;
  }

  Code code() {
    return new Code.Joined(items);
  }

  /** The signature, if it is sealed. */
  Optional<Code> signature() {
    return sealed ? Optional.of(new Code.Joined(declarations)) : Optional.empty();
  }

  Face face() {
    return face;
  }

  /** Writes a file, which may pass on another. */
  void file(Optional<Structure> dependency) {
    dependency.ifPresent(this::use);
    boolean borrows = dependency.isPresent();
    if (chance.uses(Feature.LIBRARY_MODULE, 1)) {
      libraryModule();
      borrows = true;
    }
    boolean hasFunctor = chance.uses(Feature.FUNCTOR, 2);
    if (borrows && chance.percent(70)) {
      exports(1 + chance.below(2));
    } else if (hasFunctor && chance.percent(50)) {
      if (chance.percent(30)) {
        state();
      }
    } else if (chance.percent(sealed ? 15 : 80)) {
      if (chance.percent(20)) {
        state();
      }
      submodule();
      exports(chance.below(2));
    } else {
      contents(true);
    }
    if (hasFunctor) {
      functor();
    }
  }

  /** Writes a file for another to use, which can then see something of its state. */
  void dependency() {
    contents(true);
    export(Shape.arrow(types.argument(scope), Shape.INT));
  }

  private void exports(int count) {
    for (int i = 0; i < count; i++) {
      export(
          chance.percent(12) ? types.around(types.any(scope, 1), scope) : types.anyFunction(scope));
    }
  }

  /** Passes on a module of the library, which may be made from code of this file. */
  private void libraryModule() {
    Row row = chance.weighted(scope.rules().rows(Role.MODULE));
    Row item =
        new Row(
            row.construct(),
            row.features(),
            0,
            row.type(),
            row.text().subList(0, row.text().size() - 2));
    state();
    Code statement = tools.bodies().delayed(scope);
    add(
        Code.of("$\n", Rules.fill(item, row.type(), Map.of("then", statement))),
        Code.of(row.text().get(row.text().size() - 1) + "\n"));
    scope = scope.withType(row.type(), List.of());
    face.types.add(new Face.Visible(row.type(), List.of()));
  }

  private void use(Structure dependency) {
    add(Code.of("open Dep\n"), Code.of("open Dep\n"));
    scope = dependency.face.opened(scope);
    if (chance.percent(50)) {
      add(Code.of("module Again = Dep\n"), Code.of("module Again = Dep\n"));
      face.values.addAll(dependency.face.values);
    }
  }

  /** Types, state, and for each new type an export that gives it out and one that takes it. */
  void contents(boolean mayDeclareExceptions) {
    int known = scope.types().size();
    if (chance.percent(!sealed ? 20 : chance.favours(Feature.LIBRARY_STATE) ? 30 : 75)) {
      type();
      if (chance.uses(Feature.SECOND_TYPE, 8)) {
        type();
      }
    }
    List<Shape> fresh = scope.types().subList(known, scope.types().size());
    if (mayDeclareExceptions && chance.uses(Feature.EXCEPTION, 2)) {
      Named exception = Named.fresh("Stop", types.any(scope, 1), chance);
      Code line =
          Code.of(
              "exception " + exception.name() + " of " + Rules.spelling(exception.type()) + "\n");
      add(line, line);
      scope = scope.withException(exception);
      face.exceptions.add(exception);
    }
    for (int count = (fresh.isEmpty() ? 1 : 0) + chance.below(4) / 3; count > 0; count--) {
      state();
    }
    for (Shape declared : fresh) {
      boolean polymorphic = !declared.parts().isEmpty() && chance.percent(60);
      Shape type = polymorphic ? declared : types.instance(declared, scope);
      Shape given = chance.percent(60) ? type : types.around(type, scope);
      export(
          chance.percent(25)
              ? types.instance(given, scope)
              : Shape.arrow(
                  polymorphic ? TypePicker.VARIABLE : types.source(declared, scope), given));
      Shape result = polymorphic && chance.percent(50) ? TypePicker.VARIABLE : types.result(scope);
      Shape taker = Shape.arrow(chance.percent(80) ? type : types.around(type, scope), result);
      export(
          chance.percent(25)
              ? Shape.arrow(chance.percent(50) ? type : types.argument(scope), taker)
              : taker);
    }
    exports(fresh.isEmpty() ? 2 + chance.below(2) : chance.below(4 - fresh.size()));
    if (chance.percent(8)) {
      attempt(() -> tools.bodies().statement(scope, 2))
          .ifPresent(effect -> add(Code.of("let () = $\n", effect), NOTHING));
    }
  }

  private void type() {
    Declaration declared = types.declaration(scope);
    Shape type = declared.type();
    String head = "type " + Rules.spelling(type);
    boolean isPrivate = sealed && chance.uses(Feature.PRIVATE_TYPE, 8);
    boolean isAbstract = sealed && !isPrivate && chance.percent(95);
    String shown =
        isAbstract
            ? ""
            : isPrivate ? " = private " + declared.definition() : " = " + declared.definition();
    add(Code.of(head + " = " + declared.definition() + "\n"), Code.of(head + shown + "\n"));
    scope = scope.withType(type, declared.rows());
    face.types.add(
        new Face.Visible(
            type, isAbstract ? List.of() : isPrivate ? declared.privateRows() : declared.rows()));
  }

  /** State of the top level, which is mostly hidden, or a piece of the library's. */
  private void state() {
    if (chance.uses(Feature.LIBRARY_STATE, 1)) {
      Row shared = chance.weighted(scope.rules().rows(Role.SHARED));
      scope = scope.with(new Named(chance.fresh(), shared.text().get(0), shared.type()));
      return;
    }
    Named cell =
        Named.fresh("s", chance.percent(85) ? types.state(scope) : types.any(scope, 2), chance);
    if (chance.percent(10)) {
      export(cell.type());
      return;
    }
    attempt(() -> tools.bodies().built(cell.type(), scope, 2))
        .ifPresent(
            initial -> {
              Code item = definition(cell, initial);
              add(
                  new Code.Spare(
                      cell.number(), sealed ? item : Code.of("open struct $end\n", item), NOTHING),
                  NOTHING);
              scope = scope.with(cell);
            });
  }

  private void export(Shape type) {
    Named value = Named.fresh("v", type, chance);
    int number = value.number();
    boolean polymorphic = type.all().anyMatch(Shape::isVariable);
    Bodies bodies = tools.bodies();
    attempt(
            () ->
                polymorphic
                    ? bodies.function(type, scope, SIZE)
                    : type.isArrow()
                        ? bodies.built(type, scope, SIZE)
                        : bodies.value(type, scope, SIZE))
        .ifPresent(
            body -> {
              add(
                  new Code.Spare(number, definition(value, body), NOTHING),
                  new Code.Spare(number, declaration(value), NOTHING));
              face.values.add(value);
              // Its neighbours mostly leave it for the client to call.
              if (!polymorphic && (!type.isArrow() || chance.percent(15))) {
                scope = scope.with(value);
              }
            });
  }

  private static Code definition(Named value, Code body) {
    return Code.of(
        "let " + value.name() + " : " + Rules.spelling(value.type()) + " =\n  $\n", body);
  }

  private static Code declaration(Named value) {
    return Code.of("val " + value.name() + " : " + Rules.spelling(value.type()) + "\n");
  }

  private static Optional<Code> attempt(Supplier<Code> writer) {
    for (int i = 1; ; i++) {
      try {
        return Optional.of(writer.get());
      } catch (Bodies.NoValue none) {
        if (i == TRIES) {
          return Optional.empty();
        }
      }
    }
  }

  /** A module within this one: named, included, known by an alias, or made by a functor. */
  private void submodule() {
    Structure inner = new Structure(tools, scope, true);
    inner.contents(true);
    Code signature = inner.signature().orElseThrow();
    Code body = Code.of("(struct\n$end : sig\n$end)", inner.code(), signature);
    String name = "Sub" + chance.fresh();
    int form = chance.below(10);
    if (form < 2) {
      add(Code.of("include $\n", body), signature);
    } else {
      String definition =
          switch (form) {
            case 2, 3 -> "module First" + name + " = $\nmodule " + name + " = First" + name;
            case 4 ->
                "open struct module Once"
                    + name
                    + " () = $ end\nmodule "
                    + name
                    + " = Once"
                    + name
                    + " ()";
            default -> "module " + name + " = $";
          };
      add(
          Code.of(definition + "\nopen " + name + "\n", body),
          Code.of("module " + name + " : sig\n$end\nopen " + name + "\n", signature));
      face.modules.add(name);
    }
    face.addAll(inner.face);
    scope = inner.face.opened(scope);
  }

  private void functor() {
    int number = chance.fresh();
    Structure parameter = new Structure(tools, scope, true);
    boolean generative = chance.percent(20);
    if (!generative) {
      parameter.requirements();
    }
    Structure body = new Structure(tools, parameter.scope, sealed || chance.percent(60));
    body.contents(false);
    Code formal =
        generative
            ? Code.of("()")
            : Code.of("(X : sig\n$end)", parameter.signature().orElseThrow());
    String opening = generative ? "" : "open X\n";
    Optional<Code> result =
        body.signature().map(signature -> Code.of("sig\n" + opening + "$end", signature));
    String name = "Make" + number;
    add(
        new Code.Spare(
            number,
            Code.of(
                "module " + name + " $$ = struct\n" + opening + "$end\n",
                formal,
                result.map(signature -> Code.of(" : $", signature)).orElse(NOTHING),
                body.code()),
            NOTHING),
        new Code.Spare(
            number,
            Code.of("module " + name + " : functor $ -> $\n", formal, result.orElse(NOTHING)),
            NOTHING));
    face.functors.add(
        new Face.Functor(
            number,
            name,
            generative ? Optional.empty() : Optional.of(parameter.face),
            body.face,
            generative || sealed || !parameter.face.types.isEmpty() || chance.percent(50)
                ? Optional.empty()
                : application(number, parameter.face)));
  }

  /** Applies a functor of this file to an argument of its own, and gives the argument's name. */
  private Optional<String> application(int functor, Face wanted) {
    String name = "Given" + functor;
    Optional<Code> argument =
        attempt(
            () ->
                new Code.Joined(
                    wanted.values.stream()
                        .map(
                            value ->
                                definition(value, tools.bodies().built(value.type(), scope, 1)))
                        .toList()));
    argument.ifPresent(
        values ->
            add(
                new Code.Spare(
                    functor,
                    Code.of(
                        "module %s = struct\n$end\nmodule Own%d = Make%d (%s)\n"
                            .formatted(name, functor, functor, name),
                        values),
                    NOTHING),
                NOTHING));
    return argument.map(values -> name);
  }

  /** The signature of a functor's parameter: perhaps a type with a value of it, and functions. */
  private void requirements() {
    if (chance.percent(50)) {
      Shape type = new Shape("e" + chance.fresh(), List.of());
      declarations.add(Code.of("type " + type + "\n"));
      scope = scope.withType(type, List.of());
      face.types.add(new Face.Visible(type, List.of()));
      require(type);
    }
    for (int count = 1 + chance.below(2); count > 0; count--) {
      require(chance.percent(15) ? types.state(scope) : types.anyFunction(scope));
    }
  }

  private void require(Shape type) {
    Named value = Named.fresh("p", type, chance);
    declarations.add(declaration(value));
    face.values.add(value);
    scope = scope.with(value);
  }

  private void add(Code item, Code declaration) {
    items.add(item);
    declarations.add(declaration);
  }
}
