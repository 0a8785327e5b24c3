package org.eegflow.cli.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eegflow.cli.internal.Cli;
import org.eegflow.client.EegflowClient;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Topics;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class PrefixIT {
  @TempDir Path folder;
  @AutoClose private final CliCluster cluster = new CliCluster();

  private ServiceHost serve(KafkaAccess kafka) {
    return ServiceHost.start("test", kafka, null, Services.stages(StageSettings.ALL));
  }

  private List<String> rowsOf(KafkaAccess kafka) {
    cluster.drain(Catalog.read(kafka).stages());
    return TestCluster.rows(
        cluster.succeed(
            "tail", "--from-start", "--idle=100ms", "--prefix", kafka.topics().prefix()));
  }

  /** The two have the same recording, and window and feature stages with the same ids. */
  @Test
  @SuppressWarnings("try") // The hosts only have to run.
  void twoPrefixesShareNoRecordTopicOrGroup() throws IOException {
    Path first = SimulatedRecordings.train(folder, "first", SimulatedRecordings.SMALL_PIPELINE);
    Path second =
        SimulatedRecordings.train(
            folder, "second", SimulatedRecordings.SMALL_PIPELINE.replace("smooth: 3", "smooth: 5"));
    Path one = SimulatedRecordings.table(folder, 4, 5);
    Path two = SimulatedRecordings.table(folder, 4, 6);
    KafkaAccess study = cluster.kafka.withPrefix("study");
    KafkaAccess study2 = cluster.kafka.withPrefix("study-2");
    cluster.succeed("deploy", first, "--prefix=study");
    assertThat(cluster.succeed("deploy", second, "--prefix=study-2"))
        .contains("generation 1; it replaces no model");

    try (ServiceHost host = serve(study);
        ServiceHost host2 = serve(study2);
        EegflowClient client =
            EegflowClient.builder(cluster.kafka.hosts()).prefix("study").connect();
        EegflowClient client2 =
            EegflowClient.builder(cluster.kafka.hosts()).prefix("study-2").connect()) {
      client.send(one);
      assertThat(rowsOf(study)).isEqualTo(TestCluster.rows(Cli.output("predict", first, one)));
      cluster.succeed("undeploy", "--prefix=study");
      TestCluster.patiently()
          .until(
              () ->
                  cluster.groups().stream().noneMatch(group -> group.startsWith("eegflow-study.")));
      client2.send(two);
      assertThat(rowsOf(study2)).isEqualTo(TestCluster.rows(Cli.output("predict", second, two)));
      assertThat(rowsOf(study)).isEqualTo(TestCluster.rows(Cli.output("predict", first, one)));
    }

    assertThat(cluster.groups()).hasSize(3).allMatch(group -> group.startsWith("eegflow-study-2."));
    for (String topic : Clients.await(cluster.admin.listTopics().names())) {
      if (!topic.startsWith("study") && !topic.equals("eeg.schemas")) {
        assertThat(topic).isIn(cluster.kafka.topics().fixed());
        assertThat(Topics.ends(cluster.admin, topic)).as(topic).containsOnly(0L);
      }
    }
  }
}
