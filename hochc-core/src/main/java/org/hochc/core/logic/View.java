package org.hochc.core.logic;

/** One logic program whose solvability would settle the question. Views come cheapest first. */
public record View(String name, LogicProgram program) {}
