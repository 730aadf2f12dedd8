package org.hochc.api;

import java.util.Optional;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.search.driver.Reader;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.lower.Request;

/**
 * Compiles an input again, changed or under other options, as the driver needs for trying out a
 * specification or looking for an overflow.
 */
record Rereader(Source source, Input input, Options options) implements Reader {
  @Override
  public Program read(Source text) {
    return Compiler.compile(text, options.request(input));
  }

  @Override
  public Request wrapping() {
    return options.withIntegers(Integers.OCAML).request(input);
  }

  @Override
  public Optional<Program> exportsUnlessEntriesAreNamed() {
    try {
      return options.namesEntries()
          ? Optional.empty()
          : Optional.of(Compiler.compile(source, options.withScope(Scope.EXPORTS).request(input)));
    } catch (BadInput refused) {
      return Optional.empty();
    }
  }
}
