package org.hochc.frontend.trusted.run.caller;

import java.util.List;
import java.util.stream.IntStream;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.run.machine.Value;
import org.hochc.frontend.trusted.run.predicate.Valuation;

/** The arguments of a call, which can be written once the run is over. */
record Arguments(List<Value> values, List<Type> types, Valuation scope, Inputs inputs) {
  List<String> texts() {
    return IntStream.range(0, values.size())
        .mapToObj(i -> inputs.printer().argument(values.get(i), types.get(i)))
        .toList();
  }
}
