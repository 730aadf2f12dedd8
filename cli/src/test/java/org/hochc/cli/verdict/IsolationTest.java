package org.hochc.cli.verdict;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Listener;
import org.hochc.api.Options;
import org.hochc.api.Report;
import org.hochc.api.Scope;
import org.hochc.api.Verdict;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.logic.View;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.Refuter;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.trusted.source.Source;
import org.hochc.eldarica.EldaricaBackend;
import org.hochc.frontend.search.driver.Verifier;
import org.hochc.frontend.search.driver.VerifyOptions;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.LibraryTypes;
import org.junit.jupiter.api.Test;

/** One check leaves nothing behind for the next, and changes nothing under another. */
class IsolationTest {
  private static final Options EXPORTS =
      Options.defaults()
          .withScope(Scope.EXPORTS)
          .withCertificates(false)
          .withTimeout(Duration.ofMinutes(2));

  /** It renames, seals and passes to a functor the types that every check shares. */
  private static final String LIKE_THE_LIBRARY =
      """
      module Box (X : sig type t val zero : t end) = struct type 'a cell = 'a ref type u = bytes let get () = X.zero end
      module B = Box (struct type t = in_channel let zero = stdin end)
      module S : sig type +'a l type c = private int64 val none : 'a l end = struct type 'a l = 'a list type c = int64 let none = [] end
      type 'a maybe = 'a option = None | Some of 'a
      type channel
      external bytes_length : bytes -> int = "%bytes_length"
      external descriptor : int -> channel = "open_descriptor"
      external fill : channel -> bytes -> int -> int -> int = "fill"
      let input c s at n = if at < 0 || n < 0 || at > bytes_length s - n then invalid_arg "input" else fill c s at n
      let last s = Bytes.get s (Bytes.length s - 1)
      let digits n = Printf.sprintf "%d" (10 / n)
      """;

  private static List<String> verdicts(Report report) {
    return report.functions().stream()
        .map(each -> each.name() + " " + each.verdict().orElseThrow().kind())
        .toList();
  }

  /** All the fields that can be reached from an object, as text. */
  private static void describe(Object value, Set<Object> seen, StringBuilder text)
      throws IllegalAccessException {
    if (value instanceof Collection<?> all) {
      for (Object each : all) {
        describe(each, seen, text);
      }
    } else if (value instanceof Optional<?> some) {
      describe(some.orElse(null), seen, text);
    } else if (value == null || !value.getClass().getName().startsWith("org.hochc.")) {
      text.append(value).append(' ');
    } else if (seen.add(value)) {
      describeFields(value.getClass(), value, seen, text);
    }
  }

  private static void describeFields(
      Class<?> type, Object owner, Set<Object> seen, StringBuilder text)
      throws IllegalAccessException {
    for (Field field : type.getDeclaredFields()) {
      if (Modifier.isStatic(field.getModifiers()) == (owner == null) && !field.isSynthetic()) {
        field.setAccessible(true);
        describe(field.get(owner), seen, text.append(field.getName()).append('='));
      }
    }
  }

  private static String sharedTypes() throws IllegalAccessException {
    StringBuilder text = new StringBuilder();
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    describeFields(Builtins.class, null, seen, text);
    describeFields(LibraryTypes.class, null, seen, text);
    return text.toString();
  }

  @Test
  void checksOnManyThreadsAgreeAndLeaveTheSharedTypesAlone() throws Exception {
    String before = sharedTypes();
    Callable<List<String>> check =
        () -> verdicts(Hochc.verify(Input.ofText("t.ml", LIKE_THE_LIBRARY), EXPORTS));
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      Set<List<String>> answers = new HashSet<>();
      for (Future<List<String>> each : pool.invokeAll(Collections.nCopies(4, check))) {
        answers.add(each.get());
      }
      assertEquals(1, answers.size(), answers::toString);
      assertTrue(
          answers
              .iterator()
              .next()
              .containsAll(List.of("input SAFE", "last UNSAFE", "digits UNSAFE")),
          answers::toString);
    } finally {
      pool.shutdownNow();
    }
    assertEquals(before, sharedTypes());
  }

  /** Its terms share their parts, and have more than a million million nodes as trees. */
  @Test
  void aWalkThatWouldNeverEndDoesNotOutliveItsSearch() throws InterruptedException {
    Term term = Var.integer("x");
    for (int i = 0; i < 60; i++) {
      term = new Term.Arith(Term.Op.MOD, term, term);
    }
    Term huge = term;
    for (Runnable walk :
        List.<Runnable>of(
            () -> Simplify.term(huge),
            () -> FreeVariables.of(huge),
            () -> new HashSet<>().add(huge))) {
      CountDownLatch begun = new CountDownLatch(1);
      CountDownLatch ended = new CountDownLatch(1);
      Deadline deadline = Deadline.after(Duration.ofMinutes(2));
      Supplier<Optional<View>> endless =
          () -> {
            try {
              begun.countDown();
              deadline.cancel();
              walk.run();
              return Optional.empty();
            } finally {
              ended.countDown();
            }
          };
      Portfolio.solve(
          List.of(endless), Refuter.none(), SearchOptions.of(new EldaricaBackend()), deadline);
      assertEquals(0, begun.getCount());
      assertTrue(ended.await(2, TimeUnit.MINUTES));
    }
  }

  @Test
  void whatIsKeptForLaterChecksHoldsNoProgram() throws InterruptedException {
    StringBuilder text =
        new StringBuilder("module M : sig val last : int -> int end = struct let last x = 1\n");
    text.append(
            "let last x = let q = last (x + 1) in if q > x then 1 else if x > 0 then q / x else 3\n"
                .repeat(24))
        .append("end");
    Source source = new Source("t.ml", text.toString());
    WeakReference<Source> held = new WeakReference<>(source);
    VerifyOptions options = new VerifyOptions(SearchOptions.of(new EldaricaBackend()), Set.of());
    assertTrue(
        Verifier.verify(
                Compiler.compile(source, Request.of(List.of(), Request.Scope.EXPORTS)),
                options,
                Deadline.after(Duration.ofMinutes(2)))
            .finding()
            .isSafe());
    source = null;
    try {
      for (int i = 0; i < 600 && held.get() != null; i++) {
        System.gc();
        Thread.sleep(100);
      }
      assertNull(held.get());
    } finally {
      Reference.reachabilityFence(options);
    }
  }

  @Test
  void aFaultInOneCheckIsItsVerdict() {
    Listener faulty =
        new Listener() {
          @Override
          public void willCheck(int functions) {
            throw new OutOfMemoryError();
          }
        };
    Input input = Input.ofText("t.ml", "let f x = x + 1");
    Verdict verdict = Hochc.verify(input, EXPORTS.withListener(faulty)).verdict();
    assertEquals(
        Verdict.Reason.OUT_OF_MEMORY, assertInstanceOf(Verdict.Unknown.class, verdict).reason());
    assertInstanceOf(Verdict.Safe.class, Hochc.verify(input, EXPORTS).verdict());
  }
}
