package org.hochc.frontend.trusted.run.machine;

import java.util.List;
import java.util.Map;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Variable;

/** A program made ready to run, any number of times and on any thread. */
public final class Code {
  final Program program;
  final Routine topLevel;

  /** The constants, with room among them for the top-level values. */
  final Value[] globals;

  final Map<Variable, Integer> globalAddresses;
  private final List<Constant> constants;

  Code(
      Program program,
      Routine topLevel,
      List<Value> globals,
      Map<Variable, Integer> globalAddresses,
      List<Constant> constants) {
    this.program = program;
    this.topLevel = topLevel;
    this.globals = globals.toArray(new Value[0]);
    this.globalAddresses = globalAddresses;
    this.constants = constants;
  }

  public static Code of(Program program) {
    return Assembler.assemble(program);
  }

  public Program program() {
    return program;
  }

  /** The literals of the program, each once. */
  public List<Constant> constants() {
    return constants;
  }
}
