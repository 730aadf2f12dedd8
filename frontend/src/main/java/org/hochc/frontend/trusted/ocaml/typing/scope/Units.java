package org.hochc.frontend.trusted.ocaml.typing.scope;

import java.util.Optional;
import org.hochc.frontend.trusted.ocaml.syntax.Name;

/** The modules that one file can name and that are other files. */
public interface Units {
  /** For a text that stands alone. */
  Units NONE =
      new Units() {
        @Override
        public Optional<Meaning<MlModule>> find(Name module, boolean standard) {
          return Optional.empty();
        }

        @Override
        public String whereLooked(Name module) {
          return "";
        }
      };

  /** The file or library of a name, given whether the standard library has such a module too. */
  Optional<Meaning<MlModule>> find(Name module, boolean standard);

  /** The end of the message for a module that was not found. */
  String whereLooked(Name module);
}
