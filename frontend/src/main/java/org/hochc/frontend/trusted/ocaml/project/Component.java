package org.hochc.frontend.trusted.ocaml.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Files that name each other directly: a dune library, the programs of a dune file, or a plain
 * folder. It equals only itself.
 *
 * @param wrapper the module inside which other components find these files
 * @param libraries the names of the libraries that it lists
 * @param opened the modules that its flags open in each file
 */
public record Component(
    List<Path> folders,
    Optional<String> wrapper,
    List<String> libraries,
    List<String> opened,
    boolean inDune) {
  static Component plain(Path folder) {
    return new Component(List.of(folder), Optional.empty(), List.of(), List.of(), false);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
