package org.eegflow.pipeline.internal;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Spreads work over the cores, with the results and the error that one thread would give. */
public final class Parallel {
  private Parallel() {}

  public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
    return map(items.size(), i -> work.apply(items.get(i)));
  }

  /** Calls may nest: an idle thread helps with the inner work of a busy one. */
  public static <R> List<R> map(int count, IntFunction<R> work) {
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(count);
    AtomicReferenceArray<RuntimeException> failures = new AtomicReferenceArray<>(count);
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, Math.min(count, threads()))
        .parallel()
        .forEach(
            worker -> {
              for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                try {
                  results.set(i, work.apply(i));
                } catch (RuntimeException e) {
                  failures.set(i, e);
                  next.set(count);
                }
              }
            });
    for (int i = 0; i < count; i++) {
      if (failures.get(i) != null) {
        throw failures.get(i);
      }
    }
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }

  public static void both(Runnable first, Runnable second) {
    map(
        List.of(first, second),
        work -> {
          work.run();
          return true;
        });
  }

  /** Runs work whose parallel parts use at most so many threads. */
  public static void withThreads(int threads, Runnable work) {
    ForkJoinPool pool =
        new ForkJoinPool(
            threads,
            ForkJoinPool.defaultForkJoinWorkerThreadFactory,
            null,
            false,
            0,
            threads,
            1,
            full -> true,
            1,
            TimeUnit.MINUTES);
    try {
      CompletableFuture.runAsync(work, pool).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      pool.shutdown();
    }
  }

  /** How many threads the caller's parallel work may use. */
  public static int threads() {
    ForkJoinPool pool = ForkJoinTask.getPool();
    return pool == null || pool.equals(ForkJoinPool.commonPool())
        ? Runtime.getRuntime().availableProcessors()
        : pool.getParallelism();
  }
}
