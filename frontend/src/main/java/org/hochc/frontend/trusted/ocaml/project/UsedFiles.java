package org.hochc.frontend.trusted.ocaml.project;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ocaml.project.files.Disk;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Item;

/** Finds the file of a {@code #use} directive. */
final class UsedFiles {
  private UsedFiles() {}

  /** Looks beside the file that has the directive, in the current folder, and in the given ones. */
  static Path find(Item.Use use, Path user, List<Component> includes, Disk disk) {
    List<Path> folders =
        Stream.concat(
                Stream.of(user.resolveSibling(".").normalize(), Disk.absolute(Path.of(""))),
                includes.stream().flatMap(each -> each.folders().stream()))
            .distinct()
            .toList();
    try {
      for (Path folder : folders) {
        Path file = folder.resolve(use.file()).normalize();
        if (disk.read(file).isPresent()) {
          return file;
        }
      }
    } catch (InvalidPathException e) {
      throw Faults.type(use.span(), "This is not the name of a file.");
    }
    throw Faults.type(
        use.span(),
        "There is no file "
            + use.file()
            + ". hochc looked in: "
            + folders.stream().map(disk::name).collect(Collectors.joining(", "))
            + ".");
  }
}
