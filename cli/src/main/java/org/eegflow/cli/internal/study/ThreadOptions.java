package org.eegflow.cli.internal.study;

import org.eegflow.messaging.internal.UsageException;
import org.eegflow.pipeline.internal.Parallel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How many cores a command uses. Use as a mixin. */
final class ThreadOptions {
  private static final int MOST = 1024;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use; results do not depend on it. Default: one for each core.")
  @Nullable Integer threads;

  void run(Runnable work) {
    if (threads == null) {
      work.run();
    } else if (threads < 1 || threads > MOST) {
      throw new UsageException("--threads must be from 1 to " + MOST + ", not " + threads);
    } else {
      Parallel.withThreads(threads, work);
    }
  }
}
