package org.hochc.cli.fuzz.modules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.modules.ModuleScope.Named;
import org.hochc.cli.fuzz.modules.TypeRules.Role;
import org.hochc.cli.fuzz.table.GrammarRow;
import org.hochc.cli.fuzz.table.GrammarType;

/**
 * Writes the code of a module. It moves values between arguments, state and results, calls the
 * functions that it can reach, and has a probe wherever it arrives at an integer. Each integer
 * constant is a different multiple of {@link #SPACING}, so a value tells where it came from.
 */
final class Bodies {
  static final int SPACING = 10;

  private static final ModuleText UNIT = new ModuleText.Text("()");
  private static final ModuleText NOTHING = new ModuleText.Text("");
  private static final int LONGEST_PATH = 3;
  private static final int LEAST_SIZE = -5;

  /** A value was wanted at the top level, where none can be made and raising would be no use. */
  static final class NoValue extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final Chance chance;
  private final TypePicker types;

  /**
   * The variables whose values a caller may have built as it liked, and so are seldom looked at.
   */
  private final Set<Named> foreign = new HashSet<>();

  private boolean probing;
  private int functions;
  private int constants;

  Bodies(Chance chance, TypePicker types) {
    this.chance = chance;
    this.types = types;
  }

  /** The code that follows is in the file that is verified. */
  void startProbing() {
    probing = true;
  }

  /** An expression: often a value that is within reach, so that values come to be shared. */
  ModuleText value(GrammarType type, ModuleScope scope, int size) {
    if (type.equals(GrammarType.UNIT)) {
      return UNIT;
    }
    List<Named> sources =
        scope.values().stream()
            .filter(
                source ->
                    !(type.equals(GrammarType.INT) && isLoose(source, scope))
                        && reaches(source.type(), type, scope, size > 0 ? LONGEST_PATH : 0))
            .toList();
    if (sources.isEmpty()
        || (canBuild(type, scope)
            && !chance.percent(size < 0 ? 90 : scope.declares(type) ? 70 : 55))) {
      return built(type, scope, size);
    }
    ModuleText found = fetch(chance.late(sources), type, scope, size, size > 0 ? LONGEST_PATH : 0);
    return type.equals(GrammarType.INT) && chance.percent(60)
        ? ModuleText.of("($ + 1)", found)
        : found;
  }

  private static boolean canBuild(GrammarType type, ModuleScope scope) {
    return type.isArrow()
        || type.equals(GrammarType.INT)
        || !scope.rules().rows(type, Role.MAKE).isEmpty();
  }

  /** A new value, which may hold state of its own, in several of its parts. */
  ModuleText built(GrammarType type, ModuleScope scope, int size) {
    if (type.equals(GrammarType.INT)) {
      return new ModuleText.Text(Integer.toString(SPACING * constants++));
    } else if (size < LEAST_SIZE || !canBuild(type, scope)) {
      if (functions == 0) {
        throw new NoValue();
      }
      return new ModuleText.Text("(raise Exit)");
    } else if (size > 1
        && chance.percent(
            type.isArrow() ? (functions > 0 ? 35 : 8) : type.parts().size() > 1 ? 30 : 5)) {
      List<GrammarType> within =
          type.all()
              .skip(1)
              .filter(part -> canBuild(part, scope) && !part.parts().isEmpty())
              .toList();
      Named local =
          variable(
              within.isEmpty() || chance.percent(60) ? types.state(scope) : chance.any(within));
      return ModuleText.of(
          "(let " + local.name() + " = $ in $)",
          built(local.type(), scope, 1),
          built(type, scope.with(local), size - 1));
    } else if (type.isArrow()) {
      return function(type, scope, size);
    }
    List<GrammarRow> rows = scope.rules().rows(type, Role.MAKE);
    return TypeRules.fill(
        size < 0 ? rows.get(0) : chance.weighted(rows),
        type,
        Map.of(),
        part -> value(part, scope, size - 1));
  }

  ModuleText function(GrammarType type, ModuleScope scope, int size) {
    Named parameter = variable(type.parts().get(0));
    GrammarType result = type.parts().get(1);
    foreign.add(parameter);
    boolean idle = parameter.type().equals(GrammarType.UNIT);
    ModuleScope inner = idle ? scope : scope.with(parameter);
    String head =
        "(fun "
            + (idle
                ? "()"
                : "(" + parameter.name() + " : " + TypeRules.spelling(parameter.type()) + ")")
            + " ->";
    functions++;
    try {
      if (result.isArrow() && chance.percent(65)) {
        return ModuleText.of(head + " $)", function(result, inner, size));
      }
      List<ModuleText> statements = new ArrayList<>();
      int count =
          chance.below(size > 2 ? 3 : 2) + (result.equals(GrammarType.UNIT) ? 2 : size > 2 ? 1 : 0);
      for (int i = 0; i < count && size >= 0; i++) {
        if (statement(inner, Math.min(size, 3) - 1) instanceof ModuleText.Switched line) {
          statements.add(
              new ModuleText.Spare(line.number(), ModuleText.of("\n    $;", line), NOTHING));
        }
      }
      if (functions == 1 && chance.uses(Feature.UNSUPPORTED_CODE, 0) && chance.percent(35)) {
        List<GrammarRow> rows =
            scope.rules().rows(Role.AROUND).stream().filter(row -> row.has("unsupported")).toList();
        statements.add(ModuleText.of(" $;", wrapped(chance.weighted(rows), UNIT)));
      }
      return ModuleText.of(
          head + "$ $)", new ModuleText.Joined(statements), value(result, inner, size - 1));
    } finally {
      functions--;
    }
  }

  private static boolean reaches(GrammarType from, GrammarType to, ModuleScope scope, int steps) {
    return from.equals(to)
        || (steps > 0 && parts(from, scope).anyMatch(part -> reaches(part, to, scope, steps - 1)));
  }

  private static Stream<GrammarType> parts(GrammarType type, ModuleScope scope) {
    return type.isArrow()
        ? Stream.of(type.parts().get(1))
        : scope.rules().rows(type, Role.OPEN).stream().map(row -> TypeRules.part(row, type));
  }

  /** Takes a value apart, or calls it, until it gives one of the type that is wanted. */
  private ModuleText fetch(Named from, GrammarType wanted, ModuleScope scope, int size, int steps) {
    if (from.type().equals(wanted)) {
      return from.code();
    } else if (from.type().isArrow()) {
      Named result = variable(from.type().parts().get(1));
      return call(from, result, scope, size - 1, fetch(result, wanted, scope, size, steps - 1));
    }
    GrammarRow row =
        chance.weighted(
            scope.rules().rows(from.type(), Role.OPEN).stream()
                .filter(
                    each -> reaches(TypeRules.part(each, from.type()), wanted, scope, steps - 1))
                .toList());
    Named part = variable(TypeRules.part(row, from.type()));
    ModuleText otherwise =
        row.holes().contains("else") ? value(wanted, scope, Math.min(0, size - 1)) : UNIT;
    return opened(row, from, part, fetch(part, wanted, scope, size, steps - 1), otherwise);
  }

  private ModuleText call(
      Named function, Named result, ModuleScope scope, int size, ModuleText rest) {
    return ModuleText.of(
        "(let " + result.name() + " = $ $ in $)",
        function.code(),
        value(function.type().parts().get(0), scope, size),
        rest);
  }

  private static ModuleText opened(
      GrammarRow row, Named whole, Named part, ModuleText rest, ModuleText otherwise) {
    return TypeRules.fill(
        row,
        whole.type(),
        Map.of("it", whole.code(), "x", part.code(), "then", rest, "else", otherwise));
  }

  /** A statement for the body of a function that takes nothing of interest. */
  ModuleText delayed(ModuleScope scope) {
    functions++;
    try {
      return statement(scope, 1);
    } finally {
      functions--;
    }
  }

  /** A statement about something in scope. */
  ModuleText statement(ModuleScope scope, int size) {
    List<Named> usable =
        scope.values().stream().filter(value -> isUsable(value.type(), scope)).toList();
    ModuleText code;
    if (functions > 0 && chance.percent(scope.exceptions().isEmpty() ? 2 : 8)) {
      code = raising(scope, size);
    } else if (usable.isEmpty()) {
      return UNIT;
    } else {
      code =
          chance.percent(3)
              ? comparison(chance.late(scope.values()), scope)
              : use(subject(usable, scope), scope, size, 0);
    }
    return switched(chance.uses(Feature.WRAPPED_STATEMENT, 5) ? around(code, scope) : code);
  }

  /** Mostly something that can change, or be called: a constant shows nothing of a history. */
  private Named subject(List<Named> usable, ModuleScope scope) {
    List<Named> live =
        usable.stream().filter(value -> isLive(value.type(), scope, LONGEST_PATH)).toList();
    return chance.late(live.isEmpty() || chance.percent(20) ? usable : live);
  }

  private static boolean isLive(GrammarType type, ModuleScope scope, int steps) {
    return type.isArrow()
        || !scope.rules().rows(type, Role.WRITE).isEmpty()
        || (steps > 0 && parts(type, scope).anyMatch(part -> isLive(part, scope, steps - 1)));
  }

  private ModuleText switched(ModuleText statement) {
    return new ModuleText.Switched(chance.fresh(), statement);
  }

  private static boolean isUsable(GrammarType type, ModuleScope scope) {
    return type.isArrow()
        || type.equals(GrammarType.INT)
        || !scope.rules().rows(type, Role.OPEN, Role.WRITE).isEmpty();
  }

  private ModuleText raising(ModuleScope scope, int size) {
    if (scope.exceptions().isEmpty()) {
      return new ModuleText.Text("(raise Exit : unit)");
    }
    Named exception = chance.any(scope.exceptions());
    return ModuleText.of(
        "(raise (" + exception.name() + " $) : unit)", value(exception.type(), scope, size));
  }

  private ModuleText around(ModuleText statement, ModuleScope scope) {
    return wrapped(chance.weighted(scope.rules().rows(Role.AROUND)), statement);
  }

  private ModuleText wrapped(GrammarRow row, ModuleText statement) {
    ModuleText wrapped = TypeRules.fill(row, GrammarType.UNIT, Map.of("then", statement));
    return new ModuleText.Spare(
        chance.fresh(),
        row.has("unsupported") ? new ModuleText.Unsupported(wrapped, statement) : wrapped,
        statement);
  }

  /** The manual takes a type variable for {@code int}, so values of one are not compared. */
  private ModuleText comparison(Named left, ModuleScope scope) {
    if (left.type().all().anyMatch(GrammarType::isVariable)
        || (left.type().holdsFunction() && chance.percent(90))) {
      return UNIT;
    }
    Named right =
        chance.any(
            scope.values().stream().filter(other -> other.type().equals(left.type())).toList());
    Named answer = variable(GrammarType.INT);
    String test = chance.percent(60) ? "$ = $" : "$ == $";
    return ModuleText.of(
        "(let " + answer.name() + " = if " + test + " then 1 else 0 in $)",
        left.code(),
        right.code(),
        probe(answer.code()));
  }

  /** Goes into a value until it comes to something to call, to write or to look at. */
  private ModuleText use(Named value, ModuleScope scope, int size, int depth) {
    GrammarType type = value.type();
    if (depth > LONGEST_PATH + 2 || !isUsable(type, scope)) {
      return size > 0 && !type.equals(GrammarType.UNIT) ? statement(scope, size - 1) : UNIT;
    } else if (type.equals(GrammarType.INT)) {
      return foreign.contains(value) && chance.percent(90) ? UNIT : look(value, scope, size);
    } else if (type.isArrow()) {
      Named result = part(value, type.parts().get(1), scope);
      return call(value, result, scope, size, use(result, with(scope, result), size, depth + 1));
    }
    GrammarRow row = chance.weighted(scope.rules().rows(type, Role.OPEN, Role.EACH, Role.WRITE));
    if (!row.construct().equals(Role.WRITE.word())) {
      Named part = part(value, TypeRules.part(row, type), scope);
      return opened(row, value, part, use(part, with(scope, part), size, depth + 1), UNIT);
    }
    ModuleText write =
        TypeRules.fill(row, type, Map.of("it", value.code()), part -> value(part, scope, size));
    if ((chance.favours(Feature.CALLBACK) || chance.favours(Feature.FUNCTOR)) && size > 0) {
      List<Named> calls = scope.values().stream().filter(other -> other.type().isArrow()).toList();
      if (!calls.isEmpty() && chance.percent(60)) {
        // The two writes are dropped together or not at all: only the call sees the first.
        ModuleText call = use(chance.any(calls), scope, 0, depth);
        return ModuleText.of(
            "($; $; $)",
            write,
            call,
            TypeRules.fill(row, type, Map.of("it", value.code()), part -> built(part, scope, 1)));
      }
    }
    // What comes between two uses of one place may see it, or change it.
    if (size <= 0 || !chance.percent(35)) {
      return write;
    }
    ModuleText between = statement(scope, size - 1);
    boolean wasForeign = foreign.remove(value);
    ModuleText again = use(value, scope, 0, depth);
    if (wasForeign) {
      foreign.add(value);
    }
    return ModuleText.of("($; $; $)", switched(write), between, switched(again));
  }

  /** What is inside a value of a declared type is mostly the module's own. */
  private Named part(Named whole, GrammarType type, ModuleScope scope) {
    Named part = variable(type);
    if (foreign.contains(whole) && !scope.declares(whole.type())) {
      foreign.add(part);
    }
    return part;
  }

  /** Whether an integer that it leads to may be any. */
  private boolean isLoose(Named value, ModuleScope scope) {
    return foreign.contains(value) && value.type().all().noneMatch(scope::declares);
  }

  private ModuleText look(Named integer, ModuleScope scope, int size) {
    List<Named> others =
        scope.values().stream()
            .filter(
                other ->
                    !other.equals(integer)
                        && !isLoose(other, scope)
                        && !other.type().isArrow()
                        && reaches(other.type(), GrammarType.INT, scope, LONGEST_PATH))
            .toList();
    if (size > 0 && chance.percent(20)) {
      return ModuleText.of(
          "($; if $ mod " + SPACING + " = 0 then $)",
          probe(integer.code()),
          integer.code(),
          statement(scope, size - 1));
    } else if (!others.isEmpty() && chance.percent(20)) {
      Named other = variable(GrammarType.INT);
      return ModuleText.of(
          "(let " + other.name() + " = $ in $)",
          fetch(chance.any(others), GrammarType.INT, scope, 0, LONGEST_PATH),
          probe(ModuleText.of("($ - $)", integer.code(), other.code())));
    }
    return chance.percent(4) ? around(probe(integer.code()), scope) : probe(integer.code());
  }

  private ModuleText probe(ModuleText integer) {
    return probing ? new ModuleText.Probe(chance.fresh(), integer) : UNIT;
  }

  private static ModuleScope with(ModuleScope scope, Named value) {
    return value.type().equals(GrammarType.UNIT) ? scope : scope.with(value);
  }

  private Named variable(GrammarType type) {
    return Named.fresh("x", type, chance);
  }
}
