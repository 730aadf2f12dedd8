package org.hochc.frontend.search.driver;

import java.util.Optional;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.lower.Request;

/** Reads the file that is being verified again, in the same project and with the same options. */
public interface Reader {
  /**
   * With another text.
   *
   * @throws BadInput if that is no valid program
   */
  Program read(Source text);

  /** How to compile it with OCaml's integers. */
  Request wrapping();

  /** With its exports to be checked, unless the user has named the entries. */
  Optional<Program> exportsUnlessEntriesAreNamed();
}
