package org.hochc.frontend.trusted.modular;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ir.Walks;
import org.jspecify.annotations.Nullable;

/**
 * Identifies a closed function by the structure of all its code, in whichever program it occurs.
 */
public final class Fingerprint {
  private final String sha256;

  private Fingerprint(String sha256) {
    this.sha256 = sha256;
  }

  /**
   * Those of the variables of a binding.
   *
   * @param outer has those of the variables that it mentions and does not bind
   */
  static List<Fingerprint> of(
      Binding binding, Map<Variable, Fingerprint> outer, IntegerKind integers) {
    Description code = new Description(outer);
    code.add(integers.name());
    code.describe(new Expr.Block(List.of(binding), Constant.UNIT));
    return IntStream.range(0, Walks.boundBy(binding).size())
        .mapToObj(member -> new Fingerprint(new Source("", member + " " + code.text).sha256()))
        .toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fingerprint print && sha256.equals(print.sha256);
  }

  @Override
  public int hashCode() {
    return sha256.hashCode();
  }

  /**
   * Code in prefix form, with every length spelt out, so that two codes with one description differ
   * only in their places and in the names of their variables.
   */
  private static final class Description {
    private final StringBuilder text = new StringBuilder();
    private final Map<Variable, Fingerprint> outer;
    private final Map<Variable, Integer> locals = new HashMap<>();
    private final Map<Variant, Integer> variants = new HashMap<>();

    Description(Map<Variable, Fingerprint> outer) {
      this.outer = outer;
    }

    void add(String word) {
      text.append(word.length()).append(':').append(word);
    }

    void add(int number) {
      text.append(number).append(' ');
    }

    void describe(Expr expr) {
      add(expr.kind().name());
      describe(expr.type());
      List<Variable> bound = Parts.boundBy(expr);
      add(bound.size());
      for (Variable variable : bound) {
        locals.put(variable, locals.size());
        describe(variable.type());
      }
      add(detailOf(expr));
      add(Parts.of(expr).size());
      Parts.of(expr).forEach(this::describe);
    }

    /** What an expression has besides its kind, its type, its binders and its parts. */
    private String detailOf(Expr expr) {
      return switch (expr.kind()) {
        case VARIABLE ->
            locals.containsKey(expr)
                ? "local " + locals.get(expr)
                : Objects.requireNonNull(outer.get(expr)).sha256;
        case CONSTANT ->
            expr instanceof Constant.Real real
                ? Long.toString(Double.doubleToRawLongBits(real.value()))
                : expr.toString();
        case PROJECT -> Integer.toString(((Expr.Project) expr).index());
        case CONSTRUCT -> nameOf(((Expr.Construct) expr).constructor());
        case SWITCH ->
            ((Expr.Switch) expr)
                .cases().stream().map(arm -> nameOf(arm.constructor())).toList().toString();
        case OPERATION -> ((Expr.Operation) expr).primitive().name();
        case RAISE -> ((Expr.Raise) expr).cause().name();
        case BLOCK, LAMBDA, APPLY, IF, TUPLE, TRY -> "";
        case CALL_EXTERNAL ->
            throw new IllegalArgumentException("a closed function calls no external");
      };
    }

    private static String nameOf(Variant.Constructor constructor) {
      return constructor.index()
          + " "
          + constructor.isStandard()
          + " "
          + constructor.fields().size()
          + " "
          + constructor.name();
    }

    /**
     * A closed function has only the exceptions that it names, so the program's others are left
     * out.
     */
    private void describe(Type type) {
      add(type instanceof Type.Base base ? base.name() : type.kind().name());
      if (type instanceof Variant variant) {
        Integer known = variants.putIfAbsent(variant, variants.size());
        add(variant.style().name() + " " + known);
        if (known != null || variant.style() == Variant.Style.EXCEPTION) {
          return;
        }
        add(variant.constructors().stream().map(Description::nameOf).toList().toString());
      }
      add(Parts.of(type).size());
      Parts.of(type).forEach(this::describe);
    }
  }
}
