package org.eegflow.cli.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The short fault run, on loopback. {@link HostsFaultRun} is the long one. */
@Tag("slow")
class FaultIT {
  @Test
  void noFaultLosesRepeatsOrChangesAPrediction(@TempDir Path folder) {
    Build build = new Build(System.getProperty("java.class.path"), folder);
    Models models = new Models(folder);
    try (Cluster cluster = new Cluster(folder, new LoopbackHosts(folder));
        Ward ward = new Ward(cluster, models.recordings)) {
      Cluster.BROKERS.forEach(broker -> cluster.start(broker, build));
      ward.swaps.use(models.train());
      Cluster.BROKERS.forEach(ward::awaitUp);
      ward.swaps.deployNext();
      Cluster.SERVICES.forEach(service -> cluster.start(service + "-1", build));
      cluster.start("ingest-2", build);
      ward.warmUp();

      ProcessFaults faults = new ProcessFaults(ward, build);
      new Schedule(ward, 1)
          .play(List.of(faults.pauseService, faults.killService, faults.killBroker, faults.swap));
      ward.finish();

      assertThat(ward.ledger().predictions()).isPositive();
      assertThat(ward.ledger().episodes()).isPositive();
    }
  }
}
