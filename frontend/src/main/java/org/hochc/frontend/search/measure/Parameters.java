package org.hochc.frontend.search.measure;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hochc.frontend.trusted.equations.Equation;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Classifies the parameters of a recursive function: recursive data, those that are passed on
 * unchanged, and accumulators.
 */
final class Parameters {
  private Parameters() {}

  static boolean isData(Type type) {
    return type instanceof Variant variant
        && variant.style() != Variant.Style.EXCEPTION
        && TypeContents.isRecursive(variant);
  }

  static boolean isCallOf(Equation function, Form form) {
    return form.head() instanceof Head.Call call && call.function().equals(function);
  }

  /** Whether it passes a parameter on unchanged. */
  static boolean isFixed(Equation function, int index) {
    return function.body().computed().stream()
        .filter(form -> isCallOf(function, form))
        .allMatch(call -> call.argument(index).equals(function.parameters().get(index)));
  }

  /** The parameters that change, and are not recursive data. */
  static List<Integer> accumulators(Equation function) {
    return IntStream.range(0, function.parameters().size())
        .filter(i -> !isData(function.parameters().get(i).type()) && !isFixed(function, i))
        .boxed()
        .toList();
  }

  /** Whether the result is a parameter plus something that does not depend on it. */
  static boolean isAdditive(Equation function, int index) {
    return isAdditive(function, index, new HashSet<>());
  }

  private static boolean isAdditive(Equation function, int index, Set<Form> supposed) {
    Form parameter = function.parameters().get(index);
    return parameter.type().equals(Type.INT)
        && (!supposed.add(parameter)
            || adds(function.body().outcome().result(), parameter, supposed));
  }

  private static boolean adds(Form form, Form parameter, Set<Form> supposed) {
    List<Integer> users =
        IntStream.range(0, form.arguments().size())
            .filter(i -> form.argument(i).parts().contains(parameter))
            .boxed()
            .toList();
    if (form.kind() == Head.Kind.IF) {
      return !users.contains(0)
          && adds(form.argument(1), parameter, supposed)
          && adds(form.argument(2), parameter, supposed);
    }
    if (users.size() != 1 || !adds(form.argument(users.get(0)), parameter, supposed)) {
      return form.equals(parameter);
    }
    if (form.head() instanceof Head.Operation operation) {
      return operation.primitive() == Primitive.ADD
          || (operation.primitive() == Primitive.SUBTRACT && users.get(0) == 0);
    }
    return form.head() instanceof Head.Call call
        && form.type().equals(Type.INT)
        && isAdditive(call.function(), users.get(0), supposed);
  }
}
