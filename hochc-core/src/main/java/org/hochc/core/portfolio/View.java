package org.hochc.core.portfolio;

import org.hochc.core.logic.LogicProgram;

/** One logic program whose solvability would settle the question. Views come cheapest first. */
public record View(String name, LogicProgram program) {}
