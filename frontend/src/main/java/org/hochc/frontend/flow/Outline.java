package org.hochc.frontend.flow;

import java.util.Set;
import org.hochc.frontend.ir.Variable;

/** The free variables of a function in order of use, and the number of expressions in it. */
public record Outline(Set<Variable> captures, int size) {}
