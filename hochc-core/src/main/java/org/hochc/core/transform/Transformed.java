package org.hochc.core.transform;

import java.util.List;
import java.util.Map;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Var;

/**
 * A program, the steps that led to it, and the origin of each of its relations that has one. Its
 * goal keeps the inputs of the first program's goal, in order.
 */
public record Transformed(
    LogicProgram program, List<Transformation> steps, Map<Var, Origin> origins) {}
