package org.eegflow.cli.internal.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.broker.internal.EmbeddedBroker;
import org.eegflow.cli.internal.Cli;
import org.eegflow.cli.internal.Main;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.retirement.Drain;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands of the README, each process in a heap of 256 MB. */
@Tag("slow")
class ProcessesIT {
  @TempDir static Path folder;
  private static Path model;
  private static Path recording;
  private static List<String> expected;

  private final Deque<Program> started = new ArrayDeque<>();

  @BeforeAll
  static void train() {
    model = folder.resolve("m.model");
    recording = TestData.data("eegmat/Subject00_2.edf");
    Cli.output(
        "train",
        TestData.project("examples/mental-tasks.yaml"),
        TestData.data("eegmat/dataset.csv"),
        "--out",
        model);
    expected = TestCluster.rows(Cli.output("predict", model, recording));
  }

  @AfterEach
  void stop() {
    started.forEach(Program::close);
  }

  private Program start(Object... args) {
    List<Object> command =
        new ArrayList<>(
            List.of(
                Program.javaTool("java"),
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "-XX:+UseSerialGC",
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(args));
    started.push(Program.start(folder, Map.of(), command));
    return started.peek();
  }

  private static String hosts(Program program) {
    return program.awaitLine("[\\d.]+:\\d+");
  }

  private static String replayAndTail(String hosts) {
    Cli.output("replay", recording, "--speed=max", "--kafka", hosts);
    KafkaAccess kafka = KafkaAccess.of(hosts);
    try (Admin admin = kafka.admin()) {
      TestCluster.patiently().until(new Drain(admin, Catalog.read(kafka).stages())::isDone);
    }
    return Cli.output("tail", "--from-start", "--idle=200ms", "--kafka", hosts);
  }

  @Test
  void runPrintsTheRowsOfPredictAndNothingElseAndEnds() {
    Program run = start("run", model, recording);

    assertThat(run.exitCode()).as(run.output()).isZero();
    assertThat(TestCluster.rows(run.output())).isEqualTo(expected);
    assertThat(
            expected.stream()
                .collect(Collectors.groupingBy(row -> row.split(",")[1], Collectors.counting()))
                .values())
        .hasSize(6)
        .containsOnly(301L);
  }

  @Test
  void aBrokerAndTheThreeServiceJarsGiveTheRowsOfPredict() {
    String hosts = hosts(start("broker", "--port=0"));
    List<Program> services =
        Stream.of("ingest-service", "feature-service", "classifier-service")
            .map(
                module ->
                    Program.service(
                        folder, Map.of(), module, "--kafka-timeout=2m", "--kafka", hosts))
            .peek(started::push)
            .toList();
    services.forEach(service -> service.awaitOutput("is running"));
    Cli.output("deploy", model, "--kafka", hosts);

    assertThat(TestCluster.rows(replayAndTail(hosts))).isEqualTo(expected);
    for (Program service : services) {
      assertThat(service.terminate()).isZero();
      assertThat(service.output()).doesNotContain("org.apache", "SLF4J", "warning", "Exception");
    }
  }

  @Test
  void upServesTheDashboardAndKeepsItsPredictionsInItsFolder() throws Exception {
    Path data = folder.resolve("data");
    Program up = start("up", "--port=0", "--kafka-port=0", "--data", data, "--model", model);
    assertThat(TestCluster.rows(replayAndTail(hosts(up)))).isEqualTo(expected);
    try (InputStream page = URI.create(up.url()).toURL().openStream()) {
      assertThat(page).asString(UTF_8).contains("<title>");
    }
    assertThat(up.terminate()).isZero();

    try (EmbeddedBroker again = EmbeddedBroker.start(0, data)) {
      assertThat(
              TestCluster.rows(
                  Cli.output("tail", "--from-start", "--idle=200ms", "--kafka", again.hosts())))
          .isEqualTo(expected);
    }
  }
}
