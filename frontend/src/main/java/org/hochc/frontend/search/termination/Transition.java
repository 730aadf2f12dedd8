package org.hochc.frontend.search.termination;

import java.util.List;
import org.hochc.frontend.trusted.ir.Variable;

/**
 * A recursive call that a run made: the values of the features of the caller, and of the callee.
 */
record Transition(Variable caller, List<Long> before, Variable callee, List<Long> after) {}
