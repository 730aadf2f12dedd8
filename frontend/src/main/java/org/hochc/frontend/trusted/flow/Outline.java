package org.hochc.frontend.trusted.flow;

import java.util.Set;
import org.hochc.frontend.trusted.ir.Variable;

/** The free variables of a function in order of use, and the number of expressions in it. */
public record Outline(Set<Variable> captures, int size) {}
