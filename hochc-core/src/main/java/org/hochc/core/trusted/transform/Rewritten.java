package org.hochc.core.trusted.transform;

import java.util.Map;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Var;

/** The result of one step, with origins in the program before that step. */
record Rewritten(LogicProgram program, Map<Var, Origin> origins) {}
