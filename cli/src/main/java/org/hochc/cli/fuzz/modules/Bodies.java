package org.hochc.cli.fuzz.modules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.modules.Rules.Role;
import org.hochc.cli.fuzz.modules.Scope.Named;
import org.hochc.cli.fuzz.table.Row;
import org.hochc.cli.fuzz.table.Shape;

/**
 * Writes the code of a module. It moves values between arguments, state and results, calls the
 * functions that it can reach, and has a probe wherever it arrives at an integer. Each integer
 * constant is a different multiple of {@link #SPACING}, so a value tells where it came from.
 */
final class Bodies {
  static final int SPACING = 10;

  private static final Code UNIT = new Code.Text("()");
  private static final Code NOTHING = new Code.Text("");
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
  Code value(Shape type, Scope scope, int size) {
    if (type.equals(Shape.UNIT)) {
      return UNIT;
    }
    List<Named> sources =
        scope.values().stream()
            .filter(
                source ->
                    !(type.equals(Shape.INT) && isLoose(source, scope))
                        && reaches(source.type(), type, scope, size > 0 ? LONGEST_PATH : 0))
            .toList();
    if (sources.isEmpty()
        || (canBuild(type, scope)
            && !chance.percent(size < 0 ? 90 : scope.declares(type) ? 70 : 55))) {
      return built(type, scope, size);
    }
    Code found = fetch(chance.late(sources), type, scope, size, size > 0 ? LONGEST_PATH : 0);
    return type.equals(Shape.INT) && chance.percent(60) ? Code.of("($ + 1)", found) : found;
  }

  private static boolean canBuild(Shape type, Scope scope) {
    return type.isArrow()
        || type.equals(Shape.INT)
        || !scope.rules().rows(type, Role.MAKE).isEmpty();
  }

  /** A new value, which may hold state of its own, in several of its parts. */
  Code built(Shape type, Scope scope, int size) {
    if (type.equals(Shape.INT)) {
      return new Code.Text(Integer.toString(SPACING * constants++));
    } else if (size < LEAST_SIZE || !canBuild(type, scope)) {
      if (functions == 0) {
        throw new NoValue();
      }
      return new Code.Text("(raise Exit)");
    } else if (size > 1
        && chance.percent(
            type.isArrow() ? (functions > 0 ? 35 : 8) : type.parts().size() > 1 ? 30 : 5)) {
      List<Shape> within =
          type.all()
              .skip(1)
              .filter(part -> canBuild(part, scope) && !part.parts().isEmpty())
              .toList();
      Named local =
          variable(
              within.isEmpty() || chance.percent(60) ? types.state(scope) : chance.any(within));
      return Code.of(
          "(let " + local.name() + " = $ in $)",
          built(local.type(), scope, 1),
          built(type, scope.with(local), size - 1));
    } else if (type.isArrow()) {
      return function(type, scope, size);
    }
    List<Row> rows = scope.rules().rows(type, Role.MAKE);
    return Rules.fill(
        size < 0 ? rows.get(0) : chance.weighted(rows),
        type,
        Map.of(),
        part -> value(part, scope, size - 1));
  }

  Code function(Shape type, Scope scope, int size) {
    Named parameter = variable(type.parts().get(0));
    Shape result = type.parts().get(1);
    foreign.add(parameter);
    boolean idle = parameter.type().equals(Shape.UNIT);
    Scope inner = idle ? scope : scope.with(parameter);
    String head =
        "(fun "
            + (idle
                ? "()"
                : "(" + parameter.name() + " : " + Rules.spelling(parameter.type()) + ")")
            + " ->";
    functions++;
    try {
      if (result.isArrow() && chance.percent(65)) {
        return Code.of(head + " $)", function(result, inner, size));
      }
      List<Code> statements = new ArrayList<>();
      int count =
          chance.below(size > 2 ? 3 : 2) + (result.equals(Shape.UNIT) ? 2 : size > 2 ? 1 : 0);
      for (int i = 0; i < count && size >= 0; i++) {
        if (statement(inner, Math.min(size, 3) - 1) instanceof Code.Switched line) {
          statements.add(new Code.Spare(line.number(), Code.of("\n    $;", line), NOTHING));
        }
      }
      if (functions == 1 && chance.uses(Feature.UNSUPPORTED_CODE, 0) && chance.percent(35)) {
        List<Row> rows =
            scope.rules().rows(Role.AROUND).stream().filter(row -> row.has("unsupported")).toList();
        statements.add(Code.of(" $;", wrapped(chance.weighted(rows), UNIT)));
      }
      return Code.of(head + "$ $)", new Code.Joined(statements), value(result, inner, size - 1));
    } finally {
      functions--;
    }
  }

  private static boolean reaches(Shape from, Shape to, Scope scope, int steps) {
    return from.equals(to)
        || (steps > 0 && parts(from, scope).anyMatch(part -> reaches(part, to, scope, steps - 1)));
  }

  private static Stream<Shape> parts(Shape type, Scope scope) {
    return type.isArrow()
        ? Stream.of(type.parts().get(1))
        : scope.rules().rows(type, Role.OPEN).stream().map(row -> Rules.part(row, type));
  }

  /** Takes a value apart, or calls it, until it gives one of the type that is wanted. */
  private Code fetch(Named from, Shape wanted, Scope scope, int size, int steps) {
    if (from.type().equals(wanted)) {
      return from.code();
    } else if (from.type().isArrow()) {
      Named result = variable(from.type().parts().get(1));
      return call(from, result, scope, size - 1, fetch(result, wanted, scope, size, steps - 1));
    }
    Row row =
        chance.weighted(
            scope.rules().rows(from.type(), Role.OPEN).stream()
                .filter(each -> reaches(Rules.part(each, from.type()), wanted, scope, steps - 1))
                .toList());
    Named part = variable(Rules.part(row, from.type()));
    Code otherwise =
        row.holes().contains("else") ? value(wanted, scope, Math.min(0, size - 1)) : UNIT;
    return opened(row, from, part, fetch(part, wanted, scope, size, steps - 1), otherwise);
  }

  private Code call(Named function, Named result, Scope scope, int size, Code rest) {
    return Code.of(
        "(let " + result.name() + " = $ $ in $)",
        function.code(),
        value(function.type().parts().get(0), scope, size),
        rest);
  }

  private static Code opened(Row row, Named whole, Named part, Code rest, Code otherwise) {
    return Rules.fill(
        row,
        whole.type(),
        Map.of("it", whole.code(), "x", part.code(), "then", rest, "else", otherwise));
  }

  /** A statement for the body of a function that takes nothing of interest. */
  Code delayed(Scope scope) {
    functions++;
    try {
      return statement(scope, 1);
    } finally {
      functions--;
    }
  }

  /** A statement about something in scope. */
  Code statement(Scope scope, int size) {
    List<Named> usable =
        scope.values().stream().filter(value -> isUsable(value.type(), scope)).toList();
    Code code;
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
  private Named subject(List<Named> usable, Scope scope) {
    List<Named> live =
        usable.stream().filter(value -> isLive(value.type(), scope, LONGEST_PATH)).toList();
    return chance.late(live.isEmpty() || chance.percent(20) ? usable : live);
  }

  private static boolean isLive(Shape type, Scope scope, int steps) {
    return type.isArrow()
        || !scope.rules().rows(type, Role.WRITE).isEmpty()
        || (steps > 0 && parts(type, scope).anyMatch(part -> isLive(part, scope, steps - 1)));
  }

  private Code switched(Code statement) {
    return new Code.Switched(chance.fresh(), statement);
  }

  private static boolean isUsable(Shape type, Scope scope) {
    return type.isArrow()
        || type.equals(Shape.INT)
        || !scope.rules().rows(type, Role.OPEN, Role.WRITE).isEmpty();
  }

  private Code raising(Scope scope, int size) {
    if (scope.exceptions().isEmpty()) {
      return new Code.Text("(raise Exit : unit)");
    }
    Named exception = chance.any(scope.exceptions());
    return Code.of(
        "(raise (" + exception.name() + " $) : unit)", value(exception.type(), scope, size));
  }

  private Code around(Code statement, Scope scope) {
    return wrapped(chance.weighted(scope.rules().rows(Role.AROUND)), statement);
  }

  private Code wrapped(Row row, Code statement) {
    Code wrapped = Rules.fill(row, Shape.UNIT, Map.of("then", statement));
    return new Code.Spare(
        chance.fresh(),
        row.has("unsupported") ? new Code.Unsupported(wrapped, statement) : wrapped,
        statement);
  }

  /** The manual takes a type variable for {@code int}, so values of one are not compared. */
  private Code comparison(Named left, Scope scope) {
    if (left.type().all().anyMatch(Shape::isVariable)
        || (left.type().holdsFunction() && chance.percent(90))) {
      return UNIT;
    }
    Named right =
        chance.any(
            scope.values().stream().filter(other -> other.type().equals(left.type())).toList());
    Named answer = variable(Shape.INT);
    String test = chance.percent(60) ? "$ = $" : "$ == $";
    return Code.of(
        "(let " + answer.name() + " = if " + test + " then 1 else 0 in $)",
        left.code(),
        right.code(),
        probe(answer.code()));
  }

  /** Goes into a value until it comes to something to call, to write or to look at. */
  private Code use(Named value, Scope scope, int size, int depth) {
    Shape type = value.type();
    if (depth > LONGEST_PATH + 2 || !isUsable(type, scope)) {
      return size > 0 && !type.equals(Shape.UNIT) ? statement(scope, size - 1) : UNIT;
    } else if (type.equals(Shape.INT)) {
      return foreign.contains(value) && chance.percent(90) ? UNIT : look(value, scope, size);
    } else if (type.isArrow()) {
      Named result = part(value, type.parts().get(1), scope);
      return call(value, result, scope, size, use(result, with(scope, result), size, depth + 1));
    }
    Row row = chance.weighted(scope.rules().rows(type, Role.OPEN, Role.EACH, Role.WRITE));
    if (!row.construct().equals(Role.WRITE.word())) {
      Named part = part(value, Rules.part(row, type), scope);
      return opened(row, value, part, use(part, with(scope, part), size, depth + 1), UNIT);
    }
    Code write =
        Rules.fill(row, type, Map.of("it", value.code()), part -> value(part, scope, size));
    if ((chance.favours(Feature.CALLBACK) || chance.favours(Feature.FUNCTOR)) && size > 0) {
      List<Named> calls = scope.values().stream().filter(other -> other.type().isArrow()).toList();
      if (!calls.isEmpty() && chance.percent(60)) {
        // The two writes are dropped together or not at all: only the call sees the first.
        Code call = use(chance.any(calls), scope, 0, depth);
        return Code.of(
            "($; $; $)",
            write,
            call,
            Rules.fill(row, type, Map.of("it", value.code()), part -> built(part, scope, 1)));
      }
    }
    // What comes between two uses of one place may see it, or change it.
    if (size <= 0 || !chance.percent(35)) {
      return write;
    }
    Code between = statement(scope, size - 1);
    boolean wasForeign = foreign.remove(value);
    Code again = use(value, scope, 0, depth);
    if (wasForeign) {
      foreign.add(value);
    }
    return Code.of("($; $; $)", switched(write), between, switched(again));
  }

  /** What is inside a value of a declared type is mostly the module's own. */
  private Named part(Named whole, Shape type, Scope scope) {
    Named part = variable(type);
    if (foreign.contains(whole) && !scope.declares(whole.type())) {
      foreign.add(part);
    }
    return part;
  }

  /** Whether an integer that it leads to may be any. */
  private boolean isLoose(Named value, Scope scope) {
    return foreign.contains(value) && value.type().all().noneMatch(scope::declares);
  }

  private Code look(Named integer, Scope scope, int size) {
    List<Named> others =
        scope.values().stream()
            .filter(
                other ->
                    !other.equals(integer)
                        && !isLoose(other, scope)
                        && !other.type().isArrow()
                        && reaches(other.type(), Shape.INT, scope, LONGEST_PATH))
            .toList();
    if (size > 0 && chance.percent(20)) {
      return Code.of(
          "($; if $ mod " + SPACING + " = 0 then $)",
          probe(integer.code()),
          integer.code(),
          statement(scope, size - 1));
    } else if (!others.isEmpty() && chance.percent(20)) {
      Named other = variable(Shape.INT);
      return Code.of(
          "(let " + other.name() + " = $ in $)",
          fetch(chance.any(others), Shape.INT, scope, 0, LONGEST_PATH),
          probe(Code.of("($ - $)", integer.code(), other.code())));
    }
    return chance.percent(4) ? around(probe(integer.code()), scope) : probe(integer.code());
  }

  private Code probe(Code integer) {
    return probing ? new Code.Probe(chance.fresh(), integer) : UNIT;
  }

  private static Scope with(Scope scope, Named value) {
    return value.type().equals(Shape.UNIT) ? scope : scope.with(value);
  }

  private Named variable(Shape type) {
    return Named.fresh("x", type, chance);
  }
}
