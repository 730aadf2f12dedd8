package org.hochc.frontend.trusted.ocaml.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.hochc.frontend.trusted.ocaml.project.dune.CompilerFlags;
import org.hochc.frontend.trusted.ocaml.project.dune.Stanza;

/** Files that name each other directly: those of a stanza of a dune file, or of a plain folder. */
public record Component(List<Path> folders, Optional<Stanza> stanza) {
  static Component plain(Path folder) {
    return new Component(List.of(folder), Optional.empty());
  }

  static Component of(Stanza stanza) {
    return new Component(stanza.folders(), Optional.of(stanza));
  }

  /** The module inside which other components find these files. */
  Optional<String> wrapper() {
    return stanza.flatMap(Stanza::wrapper);
  }

  public CompilerFlags flags() {
    return stanza.map(Stanza::flags).orElse(CompilerFlags.NONE);
  }

  public boolean inDune() {
    return stanza.isPresent();
  }

  /** Whether it is a library, of which the linker takes only the files that are needed. */
  public boolean isLibrary() {
    return stanza.filter(Stanza::isLibrary).isPresent();
  }
}
