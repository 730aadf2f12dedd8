package org.hochc.cli.playground;

import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** The checks that are running. They are few, and a page's newer question cancels its older one. */
final class RunningChecks implements AutoCloseable {
  static final int MOST = 2;

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final IdentityHashMap<PageRequest, Future<Response>> running = new IdentityHashMap<>();

  Response answer(PageRequest question) {
    Optional<Future<Response>> check = start(question);
    if (check.isEmpty()) {
      return Response.refusal(
          429, "The playground is busy with other checks. Try again in a moment.");
    }
    try {
      return check.get().get();
    } catch (CancellationException e) {
      return Response.refusal(409, "A newer question from the same page took this one's place.");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Response.refusal(503, "The playground is stopping.");
    } catch (ExecutionException e) {
      throw new IllegalStateException("a check ended without an answer", e);
    } finally {
      end(question);
    }
  }

  private synchronized Optional<Future<Response>> start(PageRequest question) {
    running.keySet().stream().filter(question::replaces).toList().forEach(this::end);
    if (running.size() >= MOST) {
      return Optional.empty();
    }
    Future<Response> check = threads.submit(() -> Response.json(question::answer));
    running.put(question, check);
    return Optional.of(check);
  }

  private synchronized void end(PageRequest question) {
    Future<Response> check = running.remove(question);
    if (check != null) {
      check.cancel(true);
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
