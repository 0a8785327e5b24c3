package org.eegflow.ingest.internal;

import java.time.Duration;
import org.eegflow.deployment.internal.catalog.CatalogReader;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.ingest.internal.drop.DropFolder;
import org.eegflow.ingest.internal.live.LiveInput;
import org.eegflow.ingest.internal.live.SenderWarnings;
import org.eegflow.messaging.internal.sample.ReportListener;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes in samples: live by HTTP and WebSocket, and as files from the drop folder. */
public final class SourceRoutes extends ServiceRoutes {
  private static final Logger LOG = LoggerFactory.getLogger(SourceRoutes.class);

  private final DropFolder.@Nullable Watch drop;

  /** Without a drop folder there is live input only. The host needs an HTTP port. */
  public SourceRoutes(DropFolder.@Nullable Watch drop) {
    this.drop = drop;
  }

  @Override
  public void configure() {
    ServiceHost host = host();
    SampleSender sender = new SampleSender(host.kafka());
    host.onStop(sender);
    new LiveInput(host, sender::send, warnings(host)).serve(host.router().orElseThrow());

    if (drop != null) {
      DropFolder folder =
          new DropFolder(drop, host.kafka(), host.meters(), System::nanoTime, host::isStopping);
      host.onStop(folder);
      from("timer:drop-folder?delay=0&period=500")
          .routeId("drop-folder")
          // Files wait in the folder until there is room.
          .filter(tick -> !sender.isDiskFull())
          .process(tick -> folder.sweep());
      LOG.info("Watching {} for recordings", drop.folder());
    }
  }

  private SenderWarnings warnings(ServiceHost host) {
    SenderWarnings warnings = new SenderWarnings();
    CatalogReader catalog = new CatalogReader(host.kafka());
    host.onStop(catalog);
    every(
        Duration.ofMillis(250),
        "loading the models for live input",
        () -> warnings.follow(catalog));
    ReportListener reports = new ReportListener(host.kafka(), warnings::add, LOG::warn);
    host.onStop(reports);
    reports.awaitStart();
    return warnings;
  }
}
