package org.hochc.frontend.trusted.encode.evaluate;

import java.util.List;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.data.Signature;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.ir.Binding;

/**
 * The relations of one function. Each takes the captured variables, then the slots of each
 * parameter, and then what the signature says.
 */
public record FunctionGraph(
    Binding.Member function,
    List<Var> captured,
    List<Layout> parameters,
    Signature signature,
    List<Var> relations) {}
