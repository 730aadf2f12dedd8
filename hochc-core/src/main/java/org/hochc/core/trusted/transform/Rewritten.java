package org.hochc.core.trusted.transform;

import java.util.Map;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Var;

/**
 * The program after one transformation, with the origin of each of its relations in the program
 * before it.
 */
record Rewritten(LogicProgram program, Map<Var, Origin> origins) {}
