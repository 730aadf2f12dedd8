package org.hochc.frontend.trusted.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Walks;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.junit.jupiter.api.Test;

/** The rules of regions and effects. */
class FlowTest {
  private static Flow flow(String text) {
    return Flow.of(
        Compiler.compile(new Source("t.ml", text), Optional.empty()),
        Deadline.after(Duration.ofMinutes(1)));
  }

  /** The first binding of a name, at any depth. */
  private static Binding binding(Flow flow, String name) {
    List<Binding> all = new ArrayList<>();
    Walks.visit(
        Walks.topLevel(flow.program()),
        expr -> all.addAll(expr instanceof Expr.Block block ? block.bindings() : List.of()));
    return all.stream()
        .filter(b -> Walks.boundBy(b).get(0).name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static Shape region(Flow flow, String name) {
    return flow.shapeOf(Walks.boundBy(binding(flow, name)).get(0));
  }

  private static Effect effect(Flow flow, String name) {
    return flow.effectOf((Expr.Lambda) Walks.valuesOf(binding(flow, name)).get(0));
  }

  private static Flow.Census census(String text) {
    Flow flow = flow(text);
    return flow.censusOf(region(flow, "r"));
  }

  @Test
  void cellsThatMayMeetShareARegion() {
    Flow flow =
        flow(
            "let main c = let a = ref 0 and b = ref 0 and d = ref 0 in (if c then a else b) := !d");
    assertEquals(region(flow, "a"), region(flow, "b"));
    assertNotEquals(region(flow, "a"), region(flow, "d"));
    assertEquals(2, flow.sitesOf(region(flow, "a")).size());
  }

  @Test
  void cellsThatOnlyPassThroughOneFunctionStayApart() {
    Flow flow =
        flow("let clear r = r := 0 let main n = let a = ref n and b = ref n in clear a; clear b");
    assertNotEquals(region(flow, "a"), region(flow, "b"));
  }

  @Test
  void aSiteHasManyCellsOnlyIfSeveralCanBeSeenAtOnce() {
    assertEquals(
        Flow.Census.ONE_PER_SITE,
        census("let rec f n = let r = ref n in if n > 0 then f (!r - 1) else !r let main n = f n"));
    assertEquals(
        Flow.Census.MANY,
        census(
            "let rec f n = let r = ref n in if n > 0 then r :: f (n - 1) else [] let main n = f n"));
  }

  @Test
  void whatTheOutsideCanReachIsShared() {
    assertEquals(
        Flow.Census.SHARED, census("let main g = let r = ref 0 in g (fun () -> incr r) + 1"));
    assertEquals(Flow.Census.SHARED, census("let r = ref 0 let main g = g !r + 1"));
    assertEquals(Flow.Census.ONE_PER_SITE, census("let main g = let r = ref 0 in g !r + 1"));
  }

  @Test
  void anEffectIncludesThoseOfTheFunctionsCalled() {
    Flow flow =
        flow(
            "let r = ref 0 let peek () = !r let poke () = r := 1 let both () = poke (); 1 / peek ()"
                + " let main () = both ()");
    Set<Shape> cell = Set.of(region(flow, "r"));
    assertEquals(new Effect(false, cell, Set.of(), Map.of()), effect(flow, "peek"));
    assertEquals(new Effect(true, cell, cell, Map.of()), effect(flow, "both"));
  }

  @Test
  void aRegionThatCannotOutliveACallIsNoPartOfItsEffect() {
    Flow flow =
        flow(
            "let inner n = let r = ref n in incr r; !r let outer n = let s = ref n in fun () -> !s"
                + " let main n = inner n + outer n ()");
    assertEquals(Effect.NONE, effect(flow, "inner"));
    assertEquals(Set.of(region(flow, "s")), effect(flow, "outer").regions());
  }

  @Test
  void onlyAFailureThatPassesHandlersIsAnAbort() {
    assertFalse(flow("let main n = try 1 / n with _ -> 0").hasAborts());
    assertTrue(flow("let main g = try g (fun n -> 1 / n) with _ -> 0").hasAborts());
  }
}
