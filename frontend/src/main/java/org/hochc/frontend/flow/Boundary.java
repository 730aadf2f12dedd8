package org.hochc.frontend.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.ir.Refined;
import org.hochc.frontend.ir.Type;

/**
 * What the caller of a program may do. It passes functions that the program has never seen, which
 * may keep, and later use, whatever is handed to them; and it passes cells, of which two of one
 * type may be the same.
 */
final class Boundary {
  /** An arrow that may be an unknown function at work. */
  record Stranger(Shape arrow, boolean fails) {}

  final List<Stranger> strangers = new ArrayList<>();

  /** The shapes of the values that unknown code may hold. */
  final List<Shape> shared = new ArrayList<>();

  /** The sites of the cells in the arguments, and how many each may stand for. */
  final Map<Site, Integer> given = new LinkedHashMap<>();

  private final Set<Shape> received = new HashSet<>();
  private final Set<Shape> sent = new HashSet<>();

  Boundary(Program program, Unification shapes) {
    shared.addAll(shapes.foreign);
    for (EntryCall subject : EntryCall.of(program)) {
      Map<Type, Site> cells = new HashMap<>();
      List<Refined> stages = subject.stages();
      Shape rest = shapes.of(subject.entry().variable());
      for (Refined parameter : stages.subList(0, stages.size() - 1)) {
        receive(rest.part(0), parameter);
        findCells(rest.part(0), 1, cells);
        rest = rest.part(1);
      }
      if (subject.claimed() && Types.holdsFunctions(rest.type())) {
        send(rest, stages.get(stages.size() - 1));
      }
    }
  }

  private void findCells(Shape shape, int times, Map<Type, Site> cells) {
    if (shape.type() instanceof Type.Tuple) {
      shape.parts().forEach(part -> findCells(part, times, cells));
      return;
    }
    for (Shape inner :
        Shape.reachable(
            List.of(shape), s -> s.type() instanceof Type.Arrow ? List.of() : s.parts())) {
      if (Types.isMutable(inner.type())) {
        Site site = cells.computeIfAbsent(inner.type(), type -> new Site("", inner));
        boolean alone =
            inner.root().equals(shape.root())
                && !Types.mentions(shape.part(0).type(), shape.type()::equals);
        site.region().unify(inner);
        given.merge(site, alone ? times : Effect.MANY, (a, b) -> Effect.MANY);
      }
    }
  }

  /** The program gets a value from unknown code. */
  private void receive(Shape shape, Refined specification) {
    Refined type = Types.spelt(specification);
    if (type instanceof Refined.Arrow arrow) {
      boolean demanding = demands(arrow.parameter());
      if (demanding || !(arrow.result().type() instanceof Type.Arrow)) {
        strangers.add(new Stranger(shape, demanding));
      }
      send(shape.part(0), arrow.parameter());
      shared.add(shape);
      receive(shape.part(1), arrow.result());
    } else {
      inside(shape, type, received, this::receive);
    }
  }

  /** The program hands a value to unknown code. */
  private void send(Shape shape, Refined specification) {
    shared.add(shape);
    Refined type = Types.spelt(specification);
    if (type instanceof Refined.Arrow arrow) {
      receive(shape.part(0), arrow.parameter());
      send(shape.part(1), arrow.result());
    } else {
      inside(shape, type, sent, this::send);
    }
  }

  private static void inside(
      Shape shape, Refined type, Set<Shape> seen, BiConsumer<Shape, Refined> cross) {
    if (type instanceof Refined.Tuple tuple) {
      for (int i = 0; i < tuple.components().size(); i++) {
        cross.accept(shape.part(i), tuple.components().get(i));
      }
    } else if (seen.add(shape)) {
      shape.parts().forEach(part -> cross.accept(part, Types.unrefined(part.type())));
    }
  }

  /** Whether an argument can lack a type, and so let an unknown function fail. */
  private static boolean demands(Refined type) {
    return Types.holdsFunctions(type.type()) || Types.saysSomething(type);
  }
}
