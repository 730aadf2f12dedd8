package org.hochc.frontend.trusted.encode.data;

import java.util.List;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Order;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Reading;
import org.hochc.frontend.trusted.encode.value.Slots;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.ir.Type;

/**
 * The layout of a function: the relations of its signature, each of which takes the parameter
 * first.
 */
public final class FunctionLayout implements Layout {
  /** Gives a known function the relations of an arrow. */
  public interface Closures {
    Packed pack(Symbolic.Closure closure, FunctionLayout layout);
  }

  private final Type type;
  private final Layout parameter;
  private final Signature signature;
  private final Closures closures;
  private final Slots slots;

  FunctionLayout(Type type, Layout parameter, Signature signature, Closures closures) {
    this.type = type;
    this.parameter = parameter;
    this.signature = signature;
    this.closures = closures;
    slots = signature.slots().taking(parameter.slots().sorts());
  }

  @Override
  public Type type() {
    return type;
  }

  public Layout parameter() {
    return parameter;
  }

  public Signature signature() {
    return signature;
  }

  @Override
  public Slots slots() {
    return slots;
  }

  @Override
  public Formula range(List<Term> individuals) {
    return Formula.TRUE;
  }

  @Override
  public Packed pack(Symbolic value) {
    return value instanceof Symbolic.Closure closure
        ? closures.pack(closure, this)
        : (Packed) value;
  }

  @Override
  public Order compare(Symbolic a, Symbolic b) {
    return Order.unordered(Symbolic.choice());
  }

  @Override
  public List<Reading> describe() {
    return List.of();
  }
}
