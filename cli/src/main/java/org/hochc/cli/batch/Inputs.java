package org.hochc.cli.batch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hochc.api.Input;
import org.hochc.api.Language;

/**
 * The inputs that the paths on a command line stand for. A path that yields none becomes an input
 * that cannot be read, so that it is reported in its turn and the rest are still checked.
 */
public final class Inputs {
  /** The path that stands for standard input. */
  public static final String STANDARD_INPUT = "-";

  private Inputs() {}

  /** The endings of the files that are taken from a folder. */
  public static List<String> endings(Language language) {
    return switch (language) {
      case OCAML -> List.of(".ml");
      case CLAUSES -> List.of(".hochc", ".hes", ".inp", ".txt");
    };
  }

  /** The language that a path's ending stands for, even one that a folder does not give. */
  public static Optional<Language> languageByEnding(String path) {
    if (path.endsWith(".smt2")) {
      return Optional.of(Language.CLAUSES);
    }
    return Arrays.stream(Language.values())
        .filter(language -> endings(language).stream().anyMatch(path::endsWith))
        .findFirst();
  }

  /** The files below a folder that may hold clauses, though a folder does not give them. */
  public static List<String> ambiguousBelow(String path) {
    List<String> endings = List.of(".smt2", ".in");
    return !isFolder(path)
        ? List.of()
        : below(path, endings).stream().map(Input::name).filter(name -> !isFolder(name)).toList();
  }

  /** The language that a file's name suggests. */
  public static Language languageOf(String path) {
    return path.endsWith(".ml") || path.equals(STANDARD_INPUT) ? Language.OCAML : Language.CLAUSES;
  }

  /** Files in the order given, and in place of a folder the files below it, sorted by name. */
  public static List<Input> expand(
      List<String> paths, List<String> endings, InputStream standardInput) {
    List<Input> inputs = new ArrayList<>();
    for (String path : paths) {
      if (isFolder(path)) {
        inputs.addAll(below(path, endings));
      } else {
        inputs.add(one(path, standardInput));
      }
    }
    return inputs;
  }

  /** A file, whatever its ending, or standard input. */
  public static Input one(String path, InputStream standardInput) {
    try {
      if (path.equals(STANDARD_INPUT)) {
        return Input.ofStream(path, standardInput);
      }
      if (isFolder(path)) {
        return unreadable(path, new IOException("this is a folder, and a file is needed"));
      }
      if (path.isEmpty()) {
        return unreadable(path, new IOException("the name of the file is empty"));
      }
      Path file = Path.of(path);
      return Input.of(path, () -> Files.newInputStream(file)).at(file);
    } catch (IOException e) {
      return unreadable(path, e);
    } catch (InvalidPathException e) {
      return unreadable(
          path,
          new IOException(
              "this name cannot be opened in the current locale; set LC_ALL=C.UTF-8", e));
    }
  }

  public static boolean isFolder(String path) {
    return !path.equals(STANDARD_INPUT) && new java.io.File(path).isDirectory();
  }

  private static List<Input> below(String folder, List<String> endings) {
    Path root = Path.of(folder);
    List<Input> found = new ArrayList<>();
    try {
      Files.walkFileTree(
          root,
          Set.of(FileVisitOption.FOLLOW_LINKS),
          Integer.MAX_VALUE,
          new Finder(root, endings, found));
    } catch (IOException e) {
      found.add(unreadable(folder, e));
    }
    if (found.isEmpty()) {
      found.add(
          unreadable(
              folder,
              new IOException("this folder has no " + String.join(" or ", endings) + " file")));
    }
    found.sort(Comparator.comparing(Input::name));
    return found;
  }

  private static Input unreadable(String name, IOException cause) {
    return Input.of(
        name,
        () -> {
          throw cause;
        });
  }

  /** Passes over hidden files, and the folders such as {@code _build} that Dune passes over. */
  private static final class Finder extends SimpleFileVisitor<Path> {
    private final Path root;
    private final List<String> endings;
    private final List<Input> found;

    Finder(Path root, List<String> endings, List<Input> found) {
      this.root = root;
      this.endings = endings;
      this.found = found;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      return passedOver(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      String name = String.valueOf(file.getFileName());
      if (!name.startsWith(".") && endings.stream().anyMatch(name::endsWith)) {
        found.add(Input.ofFile(file));
      }
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException cause) {
      if (!(cause instanceof FileSystemLoopException) && !passedOver(file)) {
        found.add(unreadable(file.toString(), cause));
      }
      return FileVisitResult.CONTINUE;
    }

    private boolean passedOver(Path folder) {
      String name = String.valueOf(folder.getFileName());
      return !folder.equals(root) && (name.startsWith(".") || name.startsWith("_"));
    }
  }
}
