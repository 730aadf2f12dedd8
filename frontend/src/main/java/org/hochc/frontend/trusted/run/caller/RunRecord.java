package org.hochc.frontend.trusted.run.caller;

import java.util.Optional;
import org.hochc.frontend.trusted.ir.Program;

/**
 * What it takes to make a run again under OCaml.
 *
 * @param call what the caller did, as OCaml that can follow the program; absent if it did nothing
 */
public record RunRecord(Program program, Optional<String> call, FreeChoices choices) {}
