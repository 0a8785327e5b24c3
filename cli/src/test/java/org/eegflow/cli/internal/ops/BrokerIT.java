package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.eegflow.cli.internal.Cli;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokerIT {
  @TempDir Path folder;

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

      assertThat(first.terminate()).isZero();
      assertThat(first.output()).hasLineCount(2);
    }

    try (EmbeddedBroker second = EmbeddedBroker.start(0, data)) {
      Sent.assertWhole(Sent.blocks(second.kafka()), recording);
    }
  }
}
