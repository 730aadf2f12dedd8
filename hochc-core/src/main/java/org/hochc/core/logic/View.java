package org.hochc.core.logic;

/**
 * One encoding of a question as a logic program. If that is solvable, the program that it encodes
 * is safe.
 */
public record View(String name, LogicProgram program) {}
