package org.eegflow.dashboard.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.schemas.Prediction;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The service's jar alone, beside a real broker. */
class DashboardServiceIT {
  @TempDir Path folder;
  @AutoClose private final TestCluster cluster = new TestCluster();

  private static String get(String url) throws IOException {
    try (InputStream body = URI.create(url).toURL().openStream()) {
      return new String(body.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void servesThePageAndThePredictionsOnKafka() throws IOException {
    cluster.write(
        TopicNames.DEFAULT.predictions(),
        List.of(
            Prediction.newBuilder()
                .setRecording("bed")
                .setClassifier("the-classifier")
                .setStart(0)
                .setEnd(2)
                .build()));
    try (Program service = cluster.startJar(folder, "dashboard-service")) {
      assertThat(get(service.url())).contains("<title>");
      TestCluster.patiently()
          .ignoreExceptions()
          .until(() -> get(service.url() + "/api/predictions").contains("the-classifier"));
      assertThat(service.terminate()).isZero();
    }
  }
}
