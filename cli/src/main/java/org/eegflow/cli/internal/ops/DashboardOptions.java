package org.eegflow.cli.internal.ops;

import org.eegflow.dashboard.internal.DashboardService;
import org.eegflow.messaging.internal.UsageException;
import picocli.CommandLine.Option;

/** The flags of commands that run the dashboard. Use as a mixin. */
public final class DashboardOptions {
  @Option(
      names = "--cache",
      paramLabel = "MB",
      description = "Heap for what the dashboard remembers (default: ${DEFAULT-VALUE}).")
  int megabytes = DashboardService.CACHE_MEGABYTES;

  public DashboardService part() {
    if (megabytes < 1) {
      throw new UsageException("--cache must be at least 1");
    }
    return new DashboardService(megabytes);
  }
}
