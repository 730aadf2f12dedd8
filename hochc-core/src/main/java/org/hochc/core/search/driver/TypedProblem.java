package org.hochc.core.search.driver;

import java.util.Map;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.transform.Transformed;

/** A problem, perhaps transformed, with a type for each of its relations. */
public record TypedProblem(Transformed problem, Map<Var, RefinementType> types) {}
