package org.eegflow.ingest.internal;

import java.util.List;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.host.internal.command.StageServiceCommand;
import org.eegflow.ingest.internal.window.WindowRoutes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The main class of {@code ingest-service.jar}. */
@Command(header = "Takes in live and dropped recordings, and cuts samples into windows.")
public final class IngestService extends StageServiceCommand {
  @Mixin SourceOptions sources;

  public static void main(String[] args) {
    launch(IngestService::new, args);
  }

  @Override
  protected String name() {
    return "ingest";
  }

  @Override
  protected List<ServiceRoutes> routes() {
    return List.of(new WindowRoutes(stages.settings()), sources.routes());
  }
}
