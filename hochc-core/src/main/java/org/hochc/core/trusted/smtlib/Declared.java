package org.hochc.core.trusted.smtlib;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * What a script declares and asks beyond its logic program, so that a model can be written in the
 * script's own terms.
 *
 * @param booleans for each predicate, the positions of its Boolean arguments, which are 1 or 0
 * @param selectors for each constructor of the script, the names of its fields
 * @param truth the data type that stands for {@code Bool} in a field: false, then true
 * @param byZero the constructors whose unspecified field is the result of dividing by zero
 */
public record Declared(
    Map<Var, BitSet> booleans,
    Map<DataType.Constructor, List<String>> selectors,
    DataType truth,
    Map<DataType.Constructor, Term.Op> byZero,
    boolean asksForModel) {}
