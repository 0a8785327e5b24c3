package org.eegflow.dashboard.internal;

import org.eegflow.messaging.internal.UsageException;
import picocli.CommandLine.Option;

/** The flags of commands that run the dashboard. Use as a mixin. */
public final class DashboardOptions {
  @Option(
      names = "--cache",
      paramLabel = "MB",
      description = "Heap for what the dashboard remembers (default: ${DEFAULT-VALUE}).")
  int megabytes = DashboardRoutes.CACHE_MEGABYTES;

  public DashboardRoutes routes() {
    if (megabytes < 1) {
      throw new UsageException("--cache must be at least 1");
    }
    return new DashboardRoutes(megabytes);
  }
}
