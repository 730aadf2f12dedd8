package org.hochc.eldarica.trusted.princess;

import ap.theories.Theory;
import ap.theories.TheoryRegistry$;
import ap.util.Debug;
import ap.util.Timeout$;
import java.lang.reflect.Field;
import java.util.function.Consumer;
import scala.Function0;
import scala.Function2;
import scala.collection.mutable.ArrayBuffer;
import scala.runtime.BoxedUnit;
import scala.util.DynamicVariable;

/**
 * All that is done to Princess's private state, for want of a public way. Each field is named here
 * and nowhere else; a release that renames one fails at once, in every test.
 */
final class Internals {
  private Internals() {}

  /**
   * Has Princess call the hook, with its own check, whenever it polls for a time-out. Its own
   * {@code withChecker} is not enough: Eldarica replaces the checker in many places, and each
   * prover thread starts with its own.
   */
  static void hookTimeoutChecks(Consumer<Runnable> hook, Runnable onThreadUse) {
    record Hooked(Consumer<Runnable> hook, Function0<BoxedUnit> checker)
        implements Function0<BoxedUnit> {
      @Override
      public BoxedUnit apply() {
        hook.accept(checker::apply);
        return BoxedUnit.UNIT;
      }
    }
    replaceStorage(
        read(Timeout$.MODULE$, "checker", DynamicVariable.class),
        new InheritableThreadLocal<Function0<BoxedUnit>>() {
          @Override
          protected Function0<BoxedUnit> initialValue() {
            return new Hooked(hook, () -> BoxedUnit.UNIT);
          }

          @Override
          public void set(Function0<BoxedUnit> checker) {
            onThreadUse.run();
            super.set(checker instanceof Hooked ? checker : new Hooked(hook, checker));
          }
        });
  }

  /**
   * Turns Princess's assertions off on all threads, and with them a thread-local look-up in each of
   * its inner loops.
   */
  static void disableAssertions() {
    Function2<Debug.ASSERTION_TYPE, Debug.ASSERTION_CATEGORY, Boolean> never =
        (type, category) -> false;
    replaceStorage(
        Debug.enabledAssertions(),
        new InheritableThreadLocal<
            Function2<Debug.ASSERTION_TYPE, Debug.ASSERTION_CATEGORY, Boolean>>() {
          @Override
          public Function2<Debug.ASSERTION_TYPE, Debug.ASSERTION_CATEGORY, Boolean> get() {
            return never;
          }
        });
  }

  /** Takes a theory out of the registry, which would otherwise keep it for good. */
  static void unregister(Theory theory) {
    TheoryRegistry$ registry = TheoryRegistry$.MODULE$;
    synchronized (registry) {
      ArrayBuffer<?> theories = read(registry, "theories", ArrayBuffer.class);
      scala.collection.mutable.HashMap<?, ?> index =
          read(registry, "theoryIndex", scala.collection.mutable.HashMap.class);
      theories.filterInPlace(other -> !theory.equals(other));
      index.filterInPlace((symbol, owner) -> !theory.equals(owner));
    }
  }

  private static void replaceStorage(
      DynamicVariable<?> variable, InheritableThreadLocal<?> storage) {
    try {
      field(DynamicVariable.class, "tl").set(variable, storage);
    } catch (ReflectiveOperationException e) {
      throw unsupported(e);
    }
  }

  private static <O, T> T read(O owner, String name, Class<T> type) {
    try {
      return type.cast(field(owner.getClass(), name).get(owner));
    } catch (ReflectiveOperationException e) {
      throw unsupported(e);
    }
  }

  private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  private static LinkageError unsupported(ReflectiveOperationException cause) {
    return new LinkageError("this release of Princess or Scala is not supported", cause);
  }
}
