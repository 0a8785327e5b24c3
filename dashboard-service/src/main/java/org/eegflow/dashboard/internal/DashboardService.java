package org.eegflow.dashboard.internal;

import java.util.List;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.host.internal.command.ServiceCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The main class of {@code dashboard-service.jar}. */
@Command(header = "Serves the dashboard and its HTTP API.")
public final class DashboardService extends ServiceCommand {
  public static final int PORT = 8080;

  @Mixin DashboardOptions options;

  public static void main(String[] args) {
    launch(DashboardService::new, args);
  }

  @Override
  protected String name() {
    return "dashboard";
  }

  @Override
  protected List<ServiceRoutes> routes() {
    return List.of(options.routes());
  }

  @Override
  protected int defaultPort() {
    return PORT;
  }
}
