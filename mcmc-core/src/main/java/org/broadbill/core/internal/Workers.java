package org.broadbill.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A fixed number of threads. With one, work runs on the caller's own. */
public final class Workers implements AutoCloseable {
  private final @Nullable ExecutorService pool;

  public Workers(int threads) {
    pool = threads > 1 ? Executors.newFixedThreadPool(threads) : null;
  }

  /** The results in the order of the items. The first failure in that order is thrown as it is. */
  public <T, R> List<R> map(List<T> items, Function<T, R> work) {
    if (pool == null) {
      return items.stream().map(work).toList();
    }
    List<Future<R>> pending = new ArrayList<>();
    for (T item : items) {
      pending.add(pool.submit(() -> work.apply(item)));
    }
    return pending.stream().map(Workers::await).toList();
  }

  /** Long work calls this now and then, so that closing the workers ends it. */
  public static void stopIfCancelled() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdownNow();
      try {
        pool.awaitTermination(1, TimeUnit.MINUTES);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static <R> R await(Future<R> result) {
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
