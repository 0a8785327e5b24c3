package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.eegflow.broker.internal.EmbeddedBroker;
import org.eegflow.cli.internal.Cli;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.http.HttpSettings;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.ingest.internal.SourceRoutes;
import org.eegflow.messaging.internal.client.ClientFile;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicOverrides;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class BrokerIT {
  @TempDir Path folder;

  @Test
  void liveSenderLosesNothingWhileTheBrokerRestartsAndReadinessSaysSo() throws IOException {
    Path data = folder.resolve("data");
    int port = Program.freePort();
    EmbeddedBroker broker = EmbeddedBroker.start(port, data);
    KafkaAccess kafka =
        new KafkaAccess(
            broker.hosts(), ClientFile.NONE, Program.PATIENCE, new TopicOverrides(null, 1, null));
    Topics.ensure(kafka);
    try (ServiceHost host =
        ServiceHost.start(
            "live", kafka, HttpSettings.loopback(0), List.of(new SourceRoutes(null)))) {
      Amplifier amplifier = new Amplifier(host.url());
      try (Amplifier.Connection socket = amplifier.connect("bed")) {
        socket.send(amplifier.block(0, 100));
        socket.awaitAnswer("\"next\":100");
        broker.close();
        socket.send(amplifier.block(100, 100));
        await()
            .atMost(Program.PATIENCE)
            .until(() -> host.meters().get("eegflow.ready").gauge().value() == 0);
        assertThat(socket.answers).hasSize(1);
        broker = EmbeddedBroker.start(port, data);
        socket.awaitAnswer("\"next\":200");
      }
      await()
          .atMost(Program.PATIENCE)
          .until(() -> host.meters().get("eegflow.ready").gauge().value() == 1);
      assertThat(Sent.blocks(kafka))
          .extracting(SampleBlock::getFirstSample)
          .containsExactly(0L, 100L);
    } finally {
      broker.close();
    }
  }

  @Test
  void dataOutlivesTheBrokerAndBelongsToOneAtATime() throws IOException {

    Path data = folder.resolve("data");
    Path recording = TestData.data("eegmat/Subject00_2.edf");
    int port = Program.freePort();
    try (Program first =
        Program.eegflow(folder, Map.of(), "broker", "--port", port, "--data", data)) {
      first.awaitOutput("is ready");
      Cli.output(
          "replay",
          recording,
          "--speed",
          "max",
          "--kafka",
          "localhost:" + port,
          "--kafka-timeout",
          "2m");
      assertThat(Cli.run("broker", "--port", 0, "--data", data).err()).contains("another broker");
      assertThat(Cli.run("broker", "--port", port).err())
          .contains("cannot listen on 127.0.0.1:" + port);

      assertPrivate(data);
      assertThat(first.terminate()).isZero();
      assertThat(first.output()).hasLineCount(2);
    }

    // As the first release left it.
    for (Path each : List.of(data, data.resolve("kafka"))) {
      Files.setPosixFilePermissions(each, PosixFilePermissions.fromString("rwxr-xr-x"));
    }
    try (EmbeddedBroker second = EmbeddedBroker.start(0, data)) {
      assertPrivate(data);
      Sent.assertWhole(Sent.blocks(KafkaAccess.of(second.hosts())), recording);
    }
  }

  private static void assertPrivate(Path data) throws IOException {
    for (Path each : List.of(data, data.resolve("kafka"))) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(each)))
          .isEqualTo("rwx------");
    }
  }
}
