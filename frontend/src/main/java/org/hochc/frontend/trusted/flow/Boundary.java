package org.hochc.frontend.trusted.flow;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * An escape analysis for unknown code: the caller of a program, the functions that it passes, and
 * externals. Such code keeps every value that passes to or from it, and whenever it runs it may
 * write or return any cell that it keeps, and call any closure. A caller can also name the top
 * level, so its cells may be top-level ones, and its functions may use all that the top level
 * holds.
 */
final class Boundary {
  /** The least effect of the arrows at which the outside does work. */
  final Map<Shape, Effect> stages = new HashMap<>();

  /** The sites of the cells in the arguments, and how many each may stand for. */
  final Map<AllocationSite, Integer> given = new LinkedHashMap<>();

  /** The shapes that the outside holds itself, and not just inside a closure. */
  private final Set<Shape> held = new HashSet<>();

  /** The types of the cells with functions that a claimed result may show. */
  private final Set<Type> returnedCells = new HashSet<>();

  private final Set<Shape> received = new HashSet<>();
  private final Set<Shape> sent = new HashSet<>();

  /** The shapes of the values that the outside can reach in any way. */
  final Set<Shape> shared;

  Boundary(Program program, Unification shapes, Outlines outlines) {
    List<EntryCall> calls = EntryCall.of(program);
    calls.forEach(call -> findCells(call, shapes));
    if (!given.isEmpty()) {
      aliasTopLevel(program, shapes, new Captures(shapes, outlines));
    }
    Set<Shape> inert = new HashSet<>();
    for (EntryCall call : calls) {
      List<Refined> types = call.stages();
      Shape rest = shapes.of(call.entry().variable());
      for (Refined parameter : types.subList(0, types.size() - 1)) {
        receive(rest.part(0), parameter);
        if (call.entry().isolated()) {
          inert.add(rest.part(0));
        }
        rest = rest.part(1);
      }
      if (call.claimed() && TypeContents.holdsFunctions(rest.type())) {
        send(rest, types.get(types.size() - 1));
        returnedCells.addAll(
            TypeContents.within(
                rest.type(),
                part -> part instanceof Type.Cell && TypeContents.holdsFunctions(part)));
      }
    }
    Captures captures = new Captures(shapes, outlines);
    if (received.stream().anyMatch(s -> s.type() instanceof Type.Arrow && !inert.contains(s))) {
      cellsAmong(captures.heldBy(topLevel(program, shapes))).forEach(this::send);
    }
    for (Unification.Foreign call : shapes.foreign) {
      call.arguments().forEach(argument -> send(argument.root()));
      obtain(call.result().root(), Refined.unrefined(call.result().type()));
    }
    if (!held.isEmpty() || !shapes.foreign.isEmpty()) {
      given.keySet().forEach(site -> send(site.region()));
    }
    shared = Shape.reachable(List.copyOf(held), captures::partsAndCaptures);
  }

  /** Whether a function stored in a region is thereby handed to the outside. */
  boolean publishes(Shape region) {
    return held.contains(region) && TypeContents.holdsFunctions(region.type());
  }

  /** Whether the first content of each cell of a type counts as handed to the outside. */
  boolean publishesFromTheStart(Type cell) {
    return returnedCells.contains(cell);
  }

  private static List<Shape> topLevel(Program program, Unification shapes) {
    return program.bindings().stream()
        .flatMap(binding -> Walks.boundBy(binding).stream())
        .map(shapes::of)
        .toList();
  }

  private static List<Shape> cellsAmong(Set<Shape> shapes) {
    return shapes.stream().filter(shape -> TypeContents.isMutable(shape.type())).toList();
  }

  /** Two cells of one type in the arguments of a call may be the same, so they get one site. */
  private void findCells(EntryCall call, Unification shapes) {
    Map<Type, AllocationSite> cells = new HashMap<>();
    for (Shape arrow :
        Unification.arrows(shapes.of(call.entry().variable()), call.stages().size() - 1)) {
      findCells(arrow.part(0), cells);
    }
  }

  private void findCells(Shape shape, Map<Type, AllocationSite> cells) {
    if (shape.type() instanceof Type.Tuple) {
      shape.parts().forEach(part -> findCells(part, cells));
      return;
    }
    for (Shape inner : cellsAmong(dataIn(shape))) {
      AllocationSite site =
          cells.computeIfAbsent(inner.type(), type -> new AllocationSite("", inner));
      boolean alone =
          inner.root().equals(shape.root())
              && !TypeContents.mentions(shape.part(0).type(), shape.type()::equals);
      site.region().unify(inner);
      given.merge(site, alone ? 1 : Effect.MANY, (a, b) -> Effect.MANY);
    }
  }

  /** An argument may be any cell that the top level holds, and that it shows or returns. */
  private void aliasTopLevel(Program program, Unification shapes, Captures captures) {
    List<Shape> values = topLevel(program, shapes);
    Set<Shape> shown = Shape.reachable(values, Shape::parts);
    shown.retainAll(captures.heldBy(values));
    for (Shape cell : cellsAmong(shown)) {
      given.keySet().stream()
          .map(AllocationSite::region)
          .filter(region -> region.type().equals(cell.type()))
          .forEach(cell::unify);
    }
  }

  private void receive(Shape shape) {
    receive(shape, Refined.unrefined(shape.type()));
  }

  /** The program gets a value from the outside. */
  private void receive(Shape shape, Refined specification) {
    Refined type = Refined.structureOf(specification);
    boolean first = received.add(shape);
    if (type instanceof Refined.Arrow arrow) {
      boolean demanding = demands(arrow.parameter());
      if (demanding || !(arrow.result().type() instanceof Type.Arrow)) {
        stages.merge(shape, demanding ? Effect.FAILS : Effect.NONE, Effect::or);
      }
      held.add(shape);
      send(shape.part(0), arrow.parameter());
      obtain(shape.part(1), arrow.result());
    } else if (type instanceof Refined.Tuple tuple) {
      for (int i = 0; i < tuple.components().size(); i++) {
        receive(shape.part(i), tuple.components().get(i));
      }
    } else if (first) {
      shape.parts().forEach(this::receive);
    }
  }

  private void send(Shape shape) {
    send(shape, Refined.unrefined(shape.type()));
  }

  /** The program hands a value to the outside. */
  private void send(Shape shape, Refined specification) {
    Refined type = Refined.structureOf(specification);
    held.add(shape);
    if (type instanceof Refined.Arrow arrow) {
      obtain(shape.part(0), arrow.parameter());
      send(shape.part(1), arrow.result());
    } else if (type instanceof Refined.Tuple tuple) {
      for (int i = 0; i < tuple.components().size(); i++) {
        send(shape.part(i), tuple.components().get(i));
      }
    } else if (sent.add(shape)) {
      shape.parts().forEach(this::send);
      if (TypeContents.isMutable(shape.type())) {
        obtain(shape.part(0), Refined.unrefined(shape.part(0).type()));
      }
    }
  }

  /** The program gets a value from a part of the outside that goes on holding its cells. */
  private void obtain(Shape shape, Refined type) {
    receive(shape, type);
    cellsAmong(dataIn(shape)).forEach(this::send);
  }

  /** The shapes inside a value, without going into its functions. */
  private static Set<Shape> dataIn(Shape shape) {
    return Shape.reachable(
        List.of(shape), s -> s.type() instanceof Type.Arrow ? List.of() : s.parts());
  }

  /** Whether an argument can lack a type, and so let an unknown function fail. */
  private static boolean demands(Refined type) {
    return TypeContents.holdsFunctions(type.type()) || Refined.saysSomething(type);
  }
}
