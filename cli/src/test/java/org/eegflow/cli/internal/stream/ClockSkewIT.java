package org.eegflow.cli.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eegflow.cli.internal.Cli;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.RecordingFeed;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code deploy} on a machine whose clock is half an hour ahead of the broker's, or behind it. */
@Tag("slow")
class ClockSkewIT {
  private static final Path FAKETIME = Path.of("/usr/bin/faketime");

  @TempDir static Path folder;
  private static Path first;
  private static Path narrow;
  private static Path beds;

  @AutoClose private final CliCluster cluster = new CliCluster();

  @BeforeAll
  static void train() throws IOException {
    TestData.require(Files.isExecutable(FAKETIME), "faketime is not installed");
    first = SimulatedRecordings.train(folder, "first", SimulatedRecordings.SMALL_PIPELINE);
    narrow =
        SimulatedRecordings.train(
            folder,
            "narrow",
            SimulatedRecordings.SMALL_PIPELINE.replace("{cut:", "{channels: [C3], cut:"));
    beds = SimulatedRecordings.table(folder, 4, 5);
  }

  private Program deploy(String skew, Path model) {
    String library =
        Program.output(folder, Map.of(), FAKETIME, "-m", "-f", "+0", "printenv", "LD_PRELOAD")
            .strip();
    Map<String, String> clock =
        Map.of(
            "LD_PRELOAD",
            library,
            "FAKETIME",
            skew,
            "FAKETIME_DONT_FAKE_MONOTONIC",
            "1",
            "FAKETIME_FORCE_MONOTONIC_FIX",
            "0");
    return Program.eegflow(
        folder, clock, "deploy", model, "--kafka", cluster.kafka.hosts(), "--kafka-timeout=2m");
  }

  private void sendOneChannel() {
    cluster.send(
        List.of(
            SampleBlock.newBuilder()
                .setRecording("bed0")
                .setFirstSample(0)
                .setSamples(Floats.pack(new float[1]))
                .setChannels(List.of("C3"))
                .setRate(SimulatedRecordings.RATE)
                .build()));
  }

  @Test
  void aClockThatIsAheadLosesNoWindow() {
    cluster.start(Services.stages(StageSettings.ALL));
    cluster.succeed("deploy", first);
    try (SampleSender sender = new SampleSender(cluster.kafka)) {
      RecordingFeed feed = new RecordingFeed(sender, beds, 1);
      feed.sendOfEach(10);
      TestCluster.patiently().until(() -> cluster.predictions().size() == 9);
      try (Program deploy = deploy("+30m", narrow)) {
        assertThat(deploy.exitCode()).as(deploy.output()).isZero();
      }
      feed.finish();
    }
    cluster.drain();
    assertThat(Catalog.read(cluster.kafka).find(2).orElseThrow().getAtMillis())
        .isGreaterThan(System.currentTimeMillis() + Duration.ofMinutes(20).toMillis());
    assertThat(cluster.predictions())
        .hasSameSizeAs(TestCluster.rows(Cli.output("predict", first, beds)));
  }

  @Test
  void aClockThatIsAheadStillSeesLiveRecordings() {
    cluster.succeed("deploy", narrow);
    ScheduledExecutorService device = Executors.newSingleThreadScheduledExecutor();
    device.scheduleWithFixedDelay(this::sendOneChannel, 0, 200, TimeUnit.MILLISECONDS);
    try (Program deploy = deploy("+30m", first)) {
      assertThat(deploy.exitCode()).as(deploy.output()).isEqualTo(2);
      assertThat(deploy.output()).contains("bed0", "--force");
    } finally {
      device.shutdown();
    }
  }

  @Test
  void aClockThatIsBehindTakesNoStoppedRecordingForALiveOne() throws InterruptedException {
    cluster.succeed("deploy", narrow);
    sendOneChannel();
    // A recording counts as live for ten seconds.
    Thread.sleep(10_100);
    try (Program deploy = deploy("-30m", first)) {
      assertThat(deploy.exitCode()).as(deploy.output()).isZero();
    }
  }
}
