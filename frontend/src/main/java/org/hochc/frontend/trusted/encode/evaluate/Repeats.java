package org.hochc.frontend.trusted.encode.evaluate;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;

/**
 * Makes two equal calls in one body give equal results, if the function is deterministic and is
 * given only plain data and known closures. The first call need not be on the path to the second:
 * its result is then a variable that nothing else constrains, and may be taken to be the real one.
 */
final class Repeats {
  private static final int REMEMBERED = 32;

  private record Made(Symbolic.Closure call, Packed result) {}

  private final IdentityHashMap<Path, List<Made>> bodies = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Boolean> determined = new IdentityHashMap<>();

  /** Notes a call whose result is made of new variables. */
  void note(Path path, Symbolic.Closure call, Layout layout, Symbolic result) {
    if (path.ended() || !TypeContents.isPlainData(layout.type())) {

      return;
    }
    List<Made> earlier = bodies.computeIfAbsent(path.start(), start -> new ArrayList<>());
    Packed packed = layout.pack(result);
    for (Made made : earlier) {
      if (new Comparison().same(made.call(), call)) {
        path.assume(packed.agreesWith(made.result()));
        return;
      }
    }
    if (earlier.size() == REMEMBERED) {
      earlier.remove(0);
    }
    earlier.add(new Made(call, packed));
  }

  /**
   * Whether a step does the same again when it is given plain data and known closures. The only
   * cells that it can then reach are its own. Closures with the same code and contents are still
   * two objects, which a comparison can tell apart.
   */
  private static boolean isRepeatable(Expr step) {
    return SideEffect.atMost(
            step,
            SideEffect.RAISES,
            SideEffect.CALLS,
            SideEffect.ALLOCATES,
            SideEffect.READS,
            SideEffect.WRITES)
        && !(step instanceof Expr.Operation operation
            && operation.primitive().compares()
            && TypeContents.holdsFunctions(operation.operands().get(0).type()));
  }

  private boolean isDetermined(Expr expr) {
    Boolean known = determined.get(expr);
    if (known == null) {
      known = isRepeatable(expr) && Parts.of(expr).stream().allMatch(this::isDetermined);
      if (expr instanceof Expr.Lambda) {
        determined.put(expr, known);
      }
    }
    return known;
  }

  /**
   * Whether two values are surely the same, and all the functions in them are known and determined.
   */
  private final class Comparison {
    private int budget = 500;

    boolean same(Symbolic a, Symbolic b) {
      if (--budget < 0 || a.kind() != b.kind()) {
        return false;
      }
      return switch (a.kind()) {
        case SCALAR, TRUTH -> a.equals(b);
        case TUPLE -> allSame(Symbolic.partsOf(a), Symbolic.partsOf(b));
        case BUILT ->
            ((Symbolic.Built) a).constructor().equals(((Symbolic.Built) b).constructor())
                && allSame(Symbolic.partsOf(a), Symbolic.partsOf(b));
        case CLOSURE -> sameClosure((Symbolic.Closure) a, (Symbolic.Closure) b);
        // One object stands for one value, whereas equal slots may stand for different ones.
        case PACKED -> a == b;
        case UNKNOWN -> false;
      };
    }

    @SuppressWarnings("ReferenceEquality") // Lambdas are told apart by identity.
    private boolean sameClosure(Symbolic.Closure a, Symbolic.Closure b) {
      return a.member().lambda() == b.member().lambda()
          && a.group().members().stream().allMatch(member -> isDetermined(member.lambda()))
          && isSealed(a)
          && allSame(contents(a), contents(b));
    }

    /**
     * Whether it holds only plain data and known closures. Equal symbols for anything else may
     * stand for different values.
     */
    private static boolean isSealed(Symbolic.Closure closure) {
      List<Type> types =
          Stream.concat(
                  closure.group().captured().keySet().stream(),
                  closure.member().lambda().parameters().stream())
              .map(Expr::type)
              .toList();
      List<Symbolic> values = contents(closure);
      return IntStream.range(0, values.size())
          .allMatch(
              i ->
                  values.get(i) instanceof Symbolic.Closure
                      || TypeContents.isPlainData(types.get(i)));
    }

    private static List<Symbolic> contents(Symbolic.Closure closure) {
      return Stream.concat(
              closure.group().captured().values().stream(), closure.arguments().stream())
          .toList();
    }

    private boolean allSame(List<Symbolic> a, List<Symbolic> b) {
      return a.size() == b.size()
          && IntStream.range(0, a.size()).allMatch(i -> same(a.get(i), b.get(i)));
    }
  }
}
