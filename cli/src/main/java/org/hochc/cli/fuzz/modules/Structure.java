package org.hochc.cli.fuzz.modules;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.hochc.cli.fuzz.modules.ModuleScope.Named;
import org.hochc.cli.fuzz.modules.TypeRules.Role;
import org.hochc.cli.fuzz.table.GrammarRow;
import org.hochc.cli.fuzz.table.GrammarType;

/**
 * Writes a structure and its signature: types, state, functions, and modules and functors within.
 * It is kept small, so that there are few ways to any one state, and a proof is quick.
 */
final class Structure {
  private static final ModuleText NOTHING = new ModuleText.Text("");
  private static final int SIZE = 4;
  private static final int TRIES = 5;

  /** What all the structures of one module are written with. */
  record Tools(Chance chance, TypePicker types, Bodies bodies) {}

  private final Tools tools;
  private final Chance chance;
  private final TypePicker types;
  private final boolean sealed;
  private final List<ModuleText> items = new ArrayList<>();
  private final List<ModuleText> declarations = new ArrayList<>();
  private final ModuleInterface face = new ModuleInterface();
  private ModuleScope scope;

  /** A structure that is not {@code sealed} will have no signature, so it can hide no type. */
  Structure(Tools tools, ModuleScope scope, boolean sealed) {
    this.tools = tools;
    this.chance = tools.chance();
    this.types = tools.types();
    this.scope = scope;
    this.sealed = sealed;
  }

  ModuleText code() {
    return new ModuleText.Joined(items);
  }

  /** The signature, if it is sealed. */
  Optional<ModuleText> signature() {
    return sealed ? Optional.of(new ModuleText.Joined(declarations)) : Optional.empty();
  }

  ModuleInterface face() {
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
    export(GrammarType.arrow(types.argument(scope), GrammarType.INT));
  }

  private void exports(int count) {
    for (int i = 0; i < count; i++) {
      export(
          chance.percent(12) ? types.around(types.any(scope, 1), scope) : types.anyFunction(scope));
    }
  }

  /** Passes on a module of the library, which may be made from code of this file. */
  private void libraryModule() {
    GrammarRow row = chance.weighted(scope.rules().rows(Role.MODULE));
    GrammarRow item =
        new GrammarRow(
            row.construct(),
            row.features(),
            0,
            row.type(),
            row.text().subList(0, row.text().size() - 2));
    state();
    ModuleText statement = tools.bodies().delayed(scope);
    add(
        ModuleText.of("$\n", TypeRules.fill(item, row.type(), Map.of("then", statement))),
        ModuleText.of(row.text().get(row.text().size() - 1) + "\n"));
    scope = scope.withType(row.type(), List.of());
    face.types.add(new ModuleInterface.Visible(row.type(), List.of()));
  }

  private void use(Structure dependency) {
    add(ModuleText.of("open Dep\n"), ModuleText.of("open Dep\n"));
    scope = dependency.face.opened(scope);
    if (chance.percent(50)) {
      add(ModuleText.of("module Again = Dep\n"), ModuleText.of("module Again = Dep\n"));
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
    List<GrammarType> fresh = scope.types().subList(known, scope.types().size());
    if (mayDeclareExceptions && chance.uses(Feature.EXCEPTION, 2)) {
      Named exception = Named.fresh("Stop", types.any(scope, 1), chance);
      ModuleText line =
          ModuleText.of(
              "exception "
                  + exception.name()
                  + " of "
                  + TypeRules.spelling(exception.type())
                  + "\n");
      add(line, line);
      scope = scope.withException(exception);
      face.exceptions.add(exception);
    }
    for (int count = (fresh.isEmpty() ? 1 : 0) + chance.below(4) / 3; count > 0; count--) {
      state();
    }
    for (GrammarType declared : fresh) {
      boolean polymorphic = !declared.parts().isEmpty() && chance.percent(60);
      GrammarType type = polymorphic ? declared : types.instance(declared, scope);
      GrammarType given = chance.percent(60) ? type : types.around(type, scope);
      export(
          chance.percent(25)
              ? types.instance(given, scope)
              : GrammarType.arrow(
                  polymorphic ? TypePicker.VARIABLE : types.source(declared, scope), given));
      GrammarType result =
          polymorphic && chance.percent(50) ? TypePicker.VARIABLE : types.result(scope);
      GrammarType taker =
          GrammarType.arrow(chance.percent(80) ? type : types.around(type, scope), result);
      export(
          chance.percent(25)
              ? GrammarType.arrow(chance.percent(50) ? type : types.argument(scope), taker)
              : taker);
    }
    exports(fresh.isEmpty() ? 2 + chance.below(2) : chance.below(4 - fresh.size()));
    if (chance.percent(8)) {
      attempt(() -> tools.bodies().statement(scope, 2))
          .ifPresent(effect -> add(ModuleText.of("let () = $\n", effect), NOTHING));
    }
  }

  private void type() {
    DeclaredType declared = types.declaration(scope);
    GrammarType type = declared.type();
    String head = "type " + TypeRules.spelling(type);
    boolean isPrivate = sealed && chance.uses(Feature.PRIVATE_TYPE, 8);
    boolean isAbstract = sealed && !isPrivate && chance.percent(95);
    String shown =
        isAbstract
            ? ""
            : isPrivate ? " = private " + declared.definition() : " = " + declared.definition();
    add(
        ModuleText.of(head + " = " + declared.definition() + "\n"),
        ModuleText.of(head + shown + "\n"));
    scope = scope.withType(type, declared.rows());
    face.types.add(
        new ModuleInterface.Visible(
            type, isAbstract ? List.of() : isPrivate ? declared.privateRows() : declared.rows()));
  }

  /** State of the top level, which is mostly hidden, or a piece of the library's. */
  private void state() {
    if (chance.uses(Feature.LIBRARY_STATE, 1)) {
      GrammarRow shared = chance.weighted(scope.rules().rows(Role.SHARED));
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
              ModuleText item = definition(cell, initial);
              add(
                  new ModuleText.Spare(
                      cell.number(),
                      sealed ? item : ModuleText.of("open struct $end\n", item),
                      NOTHING),
                  NOTHING);
              scope = scope.with(cell);
            });
  }

  private void export(GrammarType type) {
    Named value = Named.fresh("v", type, chance);
    int number = value.number();
    boolean polymorphic = type.all().anyMatch(GrammarType::isVariable);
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
                  new ModuleText.Spare(number, definition(value, body), NOTHING),
                  new ModuleText.Spare(number, declaration(value), NOTHING));
              face.values.add(value);
              // Its neighbours mostly leave it for the client to call.
              if (!polymorphic && (!type.isArrow() || chance.percent(15))) {
                scope = scope.with(value);
              }
            });
  }

  private static ModuleText definition(Named value, ModuleText body) {
    return ModuleText.of(
        "let " + value.name() + " : " + TypeRules.spelling(value.type()) + " =\n  $\n", body);
  }

  private static ModuleText declaration(Named value) {
    return ModuleText.of("val " + value.name() + " : " + TypeRules.spelling(value.type()) + "\n");
  }

  private static Optional<ModuleText> attempt(Supplier<ModuleText> writer) {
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
    ModuleText signature = inner.signature().orElseThrow();
    ModuleText body = ModuleText.of("(struct\n$end : sig\n$end)", inner.code(), signature);
    String name = "Sub" + chance.fresh();
    int form = chance.below(10);
    if (form < 2) {
      add(ModuleText.of("include $\n", body), signature);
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
          ModuleText.of(definition + "\nopen " + name + "\n", body),
          ModuleText.of("module " + name + " : sig\n$end\nopen " + name + "\n", signature));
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
    ModuleText formal =
        generative
            ? ModuleText.of("()")
            : ModuleText.of("(X : sig\n$end)", parameter.signature().orElseThrow());
    String opening = generative ? "" : "open X\n";
    Optional<ModuleText> result =
        body.signature().map(signature -> ModuleText.of("sig\n" + opening + "$end", signature));
    String name = "Make" + number;
    add(
        new ModuleText.Spare(
            number,
            ModuleText.of(
                "module " + name + " $$ = struct\n" + opening + "$end\n",
                formal,
                result.map(signature -> ModuleText.of(" : $", signature)).orElse(NOTHING),
                body.code()),
            NOTHING),
        new ModuleText.Spare(
            number,
            ModuleText.of("module " + name + " : functor $ -> $\n", formal, result.orElse(NOTHING)),
            NOTHING));
    face.functors.add(
        new ModuleInterface.Functor(
            number,
            name,
            generative ? Optional.empty() : Optional.of(parameter.face),
            body.face,
            generative || sealed || !parameter.face.types.isEmpty() || chance.percent(50)
                ? Optional.empty()
                : application(number, parameter.face)));
  }

  /** Applies a functor of this file to an argument of its own, and gives the argument's name. */
  private Optional<String> application(int functor, ModuleInterface wanted) {
    String name = "Given" + functor;
    Optional<ModuleText> argument =
        attempt(
            () ->
                new ModuleText.Joined(
                    wanted.values.stream()
                        .map(
                            value ->
                                definition(value, tools.bodies().built(value.type(), scope, 1)))
                        .toList()));
    argument.ifPresent(
        values ->
            add(
                new ModuleText.Spare(
                    functor,
                    ModuleText.of(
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
      GrammarType type = new GrammarType("e" + chance.fresh(), List.of());
      declarations.add(ModuleText.of("type " + type + "\n"));
      scope = scope.withType(type, List.of());
      face.types.add(new ModuleInterface.Visible(type, List.of()));
      require(type);
    }
    for (int count = 1 + chance.below(2); count > 0; count--) {
      require(chance.percent(15) ? types.state(scope) : types.anyFunction(scope));
    }
  }

  private void require(GrammarType type) {
    Named value = Named.fresh("p", type, chance);
    declarations.add(declaration(value));
    face.values.add(value);
    scope = scope.with(value);
  }

  private void add(ModuleText item, ModuleText declaration) {
    items.add(item);
    declarations.add(declaration);
  }
}
