import com.microsoft.z3.Context;
import com.microsoft.z3.Params;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Z3 in-process, with its default settings: {@code Z3Peer SECONDS FILE...} prints for each file its
 * answer and the seconds that it took. Loading Z3 is left out of the times.
 */
final class Z3Peer {
  private Z3Peer() {}

  public static void main(String[] arguments) throws IOException {
    System.out.println(Version.getString());
    for (int i = 1; i < arguments.length; i++) {
      long start = System.nanoTime();
      try (Context context = new Context()) {
        Params limit = context.mkParams();
        limit.add("timeout", 1000 * Integer.parseInt(arguments[0]));
        Solver solver = context.mkSolver("HORN");
        solver.setParameters(limit);
        solver.fromString(Files.readString(Path.of(arguments[i])));
        System.out.println(solver.check() + " " + (System.nanoTime() - start) / 1e9);
      }
    }
  }
}
