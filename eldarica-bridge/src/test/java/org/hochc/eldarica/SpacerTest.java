package org.hochc.eldarica;

import static org.hochc.core.logic.Formula.Rel.EQ;
import static org.hochc.core.logic.Formula.Rel.GT;
import static org.hochc.core.logic.Formula.Rel.LT;
import static org.hochc.core.testing.HornExamples.X;
import static org.hochc.core.testing.HornExamples.ample;
import static org.hochc.core.testing.HornExamples.counter;
import static org.hochc.core.testing.HornExamples.is;
import static org.hochc.core.testing.HornExamples.n;
import static org.hochc.core.testing.HornExamples.system;
import static org.hochc.eldarica.Checks.BACKEND;
import static org.hochc.eldarica.Checks.assertModel;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.time.Duration;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.horn.HornSystem;
import org.hochc.eldarica.spacer.SpacerSolver;
import org.junit.jupiter.api.Test;

class SpacerTest {
  private static HornSolver.Answer solve(HornSystem system, Deadline deadline) {
    return BACKEND.secondSolver().orElseThrow().solve(system, HornSolver.Templates.OFF, deadline);
  }

  /** It has a failure, but one too deep to find. */
  private static HornSystem endless() {
    return counter(1, is(X, EQ, n(1_000_000_000)));
  }

  @Test
  void itsModelPassesTheProver() {
    HornSystem system = counter(2, is(X, LT, n(0)));
    assertModel(
        system, assertInstanceOf(HornSolver.Solved.class, solve(system, ample())).solution());
  }

  @Test
  void itRefutes() {
    assertInstanceOf(HornSolver.Refuted.class, solve(counter(2, is(X, GT, n(5))), ample()));
  }

  @Test
  void itStopsWithTheDeadline() {
    assertThrows(
        Deadline.Expired.class, () -> solve(endless(), Deadline.after(Duration.ofMillis(800))));
  }

  @Test
  void itKeepsItsCoreForAnAttemptAndThenWaitsForItsTurn() throws InterruptedException {
    Deadline deadline = ample();
    Thread search =
        new Thread(() -> assertThrows(Deadline.Expired.class, () -> solve(endless(), deadline)));
    search.start();
    while (deadline.pausable() && search.isAlive()) {
      Thread.sleep(1);
    }
    deadline.setPaused(true);
    while (search.getState() != Thread.State.TIMED_WAITING && search.isAlive()) {
      Thread.sleep(1);
    }
    assertTrue(search.isAlive() && deadline.pausable());
    deadline.cancel();
    search.join();
  }

  @Test
  void withoutZ3ItGivesUp() throws ReflectiveOperationException {
    String name = SpacerSolver.class.getName();
    HornSolver solver =
        (HornSolver) new WithoutZ3().loadClass(name).getDeclaredConstructor().newInstance();
    assertInstanceOf(
        HornSolver.GaveUp.class, solver.solve(endless(), HornSolver.Templates.OFF, ample()));
  }

  /** Loads Spacer's package afresh, on a platform for which Z3 has no native library. */
  private static final class WithoutZ3 extends ClassLoader {
    WithoutZ3() {
      super(SpacerTest.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (!name.startsWith(SpacerSolver.class.getPackageName())
          && !name.startsWith("com.microsoft.z3.")) {
        return super.loadClass(name, resolve);
      }
      try (InputStream in = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
        byte[] code = in.readAllBytes();
        return defineClass(name, code, 0, code.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }

    @Override
    public URL getResource(String name) {
      return name.startsWith("com/microsoft/z3/") ? null : super.getResource(name);
    }
  }
}
