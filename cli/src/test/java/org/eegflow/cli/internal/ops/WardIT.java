package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.eegflow.cli.internal.Cli;
import org.eegflow.cli.internal.stream.Services;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.host.internal.http.HttpSettings;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.TestBroker;
import org.eegflow.ingest.internal.SourceRoutes;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.csv.PredictionCsv;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.Recordings;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The three services with one model, fed and watched in every way that a ward would. */
@Tag("slow")
class WardIT {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String PYTHON = "/usr/bin/python3";
  @TempDir static Path folder;
  private static KafkaAccess kafka;
  private static ServiceHost host;
  private static Path model;
  private static Amplifier amplifier;

  @BeforeAll
  static void start() throws IOException {
    model = Imagery.train(folder);
    kafka = TestBroker.fresh();
    Cli.output("deploy", model, "--kafka", kafka, "--partitions", 2);
    List<ServiceRoutes> parts = new ArrayList<>(Services.stages(StageSettings.ALL));
    parts.add(new SourceRoutes(null));
    host = ServiceHost.start("ward", kafka, HttpSettings.loopback(0), parts);
    amplifier = new Amplifier(host.url());
  }

  @AfterAll
  static void stop() {
    Optional.ofNullable(host).ifPresent(ServiceHost::close);
  }

  private static List<String> expected(String name) {
    return Imagery.predict(model, Imagery.recording(), name);
  }

  @Test
  void webSocketGivesThePredictionsOfTheFile() {
    try (Amplifier.Connection socket = amplifier.connect("socket")) {
      socket.send(Map.of("channels", Amplifier.CHANNELS, "rate", Amplifier.RATE));
      for (int from = 0; from < amplifier.length(); from += 100) {
        List<Map<String, Object>> due = amplifier.eventsBetween(from / 160.0, (from + 100) / 160.0);
        socket.send(Map.of("samples", amplifier.slice(from, 100), "events", due));
      }
      socket.send(Map.of("last", true));
      Imagery.assertStreamed(kafka, "socket", expected("socket"));
      socket.awaitAnswer("last");
      assertThat(socket.answers.get(socket.answers.size() - 2))
          .contains("\"next\":" + amplifier.length());
    }
  }

  @Test
  void senderThatReconnectsAndRepeatsItselfGivesThePredictionsOfTheFile() {
    try (Amplifier.Connection first = amplifier.connect("again")) {
      first.send(amplifier.block(0, 9000));
      first.awaitAnswer("9000");
    }
    try (Amplifier.Connection second = amplifier.connect("again")) {
      second.send(amplifier.block(8500, amplifier.length()));
      second.send(Map.of("last", true));
      Imagery.assertStreamed(kafka, "again", expected("again"));
    }
  }

  @Test
  void badMessageEndsItsSocketWithTheReason() {
    try (Amplifier.Connection socket = amplifier.connect("bad")) {
      socket.send(Map.of("samples", amplifier.slice(0, 1)));
      assertThat(socket.closeCode()).isEqualTo(1007);
      assertThat(socket.answers).singleElement().asString().contains("one list for each channel");
    }
  }

  @Test
  void repeatedPostsAndEarlyAndLateEventsGiveThePredictionsOfTheFile() {
    amplifier.post("posted", Map.of("events", amplifier.eventsBetween(0, 60)));
    for (int second = 0; second * Amplifier.RATE < amplifier.length(); second += 2) {
      Map<String, Object> block =
          new HashMap<>(amplifier.block(second * Amplifier.RATE, 2 * Amplifier.RATE));
      block.remove("events");
      amplifier.post("posted", block);
      if (second % 10 == 0) {
        amplifier.post("posted", block);
      }
      if (second >= 60) {
        amplifier.post("posted", Map.of("events", amplifier.eventsBetween(second, second + 2)));
      }
    }
    amplifier.post("posted", Map.of("last", true));
    Imagery.assertStreamed(kafka, "posted", expected("posted"));
  }

  @Test
  void archiveGivesThePredictionsOfTheStreamAndExportsThem() {
    Cli.output(
        "replay", Imagery.recording(), "--name", "ward/bed 7", "--kafka", kafka, "--speed", "max");
    List<String> expected = expected("ward/bed 7");
    Imagery.assertStreamed(kafka, "ward/bed 7", expected);
    Path out = folder.resolve("archive");

    Cli.output("archive", "ward/bed 7", "--kafka", kafka, "--out", out);
    List<String> files =
        Cli.output("archive", "ward/bed 7", "--kafka", kafka, "--out", out, "--edf")
            .lines()
            .toList();

    assertThat(Imagery.rows(Cli.output("predict", model, out))).isEqualTo(expected);
    assertThat(Cli.output("archive", "--list", "--kafka", kafka))
        .containsPattern("ward/bed 7 .* ended");
    try (Recording edf = Recordings.open(Path.of(files.get(1)))) {
      assertThat(edf.channels()).hasSize(64);
      assertThat(edf.events()).hasSize(amplifier.eventsBetween(0, 1000).size() + expected.size());
    }
  }

  @Test
  void replayWarnsOfARecordingThatTheModelRefusesAndTheRefusalIsListed() throws IOException {
    Path frontal = Files.writeString(folder.resolve("frontal.csv"), "Fp1,Fp2\n1,2\n3,4\n");
    Cli result =
        Cli.run(
            "replay", frontal, "--name", "frontal", "--rate", 160, "--kafka", kafka, "--speed",
            "max");
    assertThat(result.exit()).isZero();
    assertThat(result.err()).contains("will refuse frontal", "C3");
    await()
        .atMost(Program.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(Cli.output("dead-letters", "--recording", "frontal", "--kafka", kafka))
                    .containsPattern("refused +report +sliding +frontal .*C3"));
    assertThat(json("dead-letters", "--recording", "frontal", "--resend")).isEmpty();
  }

  @Test
  void archiveOfAnUnknownRecordingIsRefused() {
    Cli result = Cli.run("archive", "nobody", "--kafka", kafka, "--out", folder.resolve("none"));

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("no samples of 'nobody'");
  }

  private static JsonNode json(Object... command) throws IOException {
    return JSON.readTree(
        Cli.output(
            Stream.concat(Stream.of(command), Stream.of("--json", "--kafka", kafka)).toArray()));
  }

  @Test
  void deadLetterIsListedWithItsBytesAndSentAgainOnlyOnce() throws IOException {
    try (KafkaProducer<byte[], byte[]> producer = Clients.producer(kafka)) {
      producer.send(
          new ProducerRecord<>(
              TopicNames.DEFAULT.samples(), "junk".getBytes(), "not Avro".getBytes()));
    }
    await()
        .atMost(Program.PATIENCE)
        .until(() -> json("dead-letters", "--recording", "junk").size() == 2);
    long id =
        json("dead-letters", "--stage", "cued", "--recording", "junk").get(0).get("id").asLong();
    assertThat(json("dead-letters", id).get(0).get("value").binaryValue())
        .asString()
        .isEqualTo("not Avro");

    assertThat(json("dead-letters", id, "--resend")).hasSize(1);
    assertThat(json("dead-letters", id, "--resend")).isEmpty();

    await()
        .atMost(Program.PATIENCE)
        .until(() -> json("dead-letters", "--recording", "junk").size() >= 3);
    assertThat(
            json("dead-letters", "--stage", "cued", "--recording", "junk")
                .findValuesAsText("state"))
        .containsExactly("resent", "held");
    assertThat(json("status", "--interval", "0").at("/dead_letters/undecodable").asInt())
        .isEqualTo(2);
  }

  @Test
  void statusShowsTheModelAndEveryStageCaughtUp() {
    await()
        .atMost(Program.PATIENCE)
        .untilAsserted(
            () -> {
              JsonNode status = json("status", "--interval", "0");
              assertThat(status.at("/models/0/name").asText()).isEqualTo("imagery.model");
              assertThat(status.get("stages"))
                  .hasSize(6)
                  .allMatch(
                      stage -> stage.get("copies").asInt() == 1 && stage.get("lag").asInt() == 0);
            });
    assertThat(Cli.output("status", "--interval", "100ms", "--kafka", kafka))
        .containsPattern("on-cue +classifiers +lda ");
  }

  @Test
  void retentionAppliesToTopicsThatExist() throws Exception {
    Cli.output("deploy", model, "--kafka", kafka, "--retention", "36h");

    ConfigResource topic =
        new ConfigResource(
            ConfigResource.Type.TOPIC, TopicNames.DEFAULT.output(StageKinds.WINDOWS, "cued"));
    try (Admin admin = kafka.admin()) {
      await()
          .atMost(Program.PATIENCE)
          .until(
              () ->
                  admin
                      .describeConfigs(List.of(topic))
                      .all()
                      .get()
                      .get(topic)
                      .get("retention.ms")
                      .value(),
              "129600000"::equals);
    }
  }

  @Test
  void pythonProducerAndSubscriberSpeakToTheServices() throws IOException {
    Map<String, String> noCache = Map.of("PYTHONDONTWRITEBYTECODE", "1");
    boolean installed = Files.exists(Path.of(PYTHON));
    if (installed) {
      try (Program check =
          Program.start(folder, noCache, List.of(PYTHON, "-c", "import avro, confluent_kafka"))) {
        installed = check.exitCode() == 0;
      }
    }
    TestData.require(installed, "python3-avro and python3-confluent-kafka are not installed");
    List<String> lines = new ArrayList<>(List.of(String.join(",", Amplifier.CHANNELS)));
    float[][] samples = amplifier.slice(0, amplifier.length());
    for (int i = 0; i < samples[0].length; i++) {
      lines.add(samples[0][i] + "," + samples[1][i] + "," + samples[2][i]);
    }
    Path csv = Files.write(folder.resolve("samples.csv"), lines);
    Path examples = TestData.project("examples/python");

    Program.output(
        folder,
        noCache,
        PYTHON,
        examples.resolve("producer.py"),
        csv,
        "--recording",
        "python",
        "--rate",
        Amplifier.RATE,
        "--fast",
        "--kafka",
        kafka);

    List<String> expected =
        expected("python").stream().filter(row -> row.contains(",running,")).toList();
    Imagery.assertStreamed(kafka, "python", expected);
    long all =
        Cli.output("tail", "--kafka", kafka, "--from-start", "--idle", "1s").lines().count() - 1;
    String printed =
        Program.output(
            folder,
            noCache,
            PYTHON,
            examples.resolve("subscriber.py"),
            "--from-start",
            "--count",
            all,
            "--kafka",
            kafka);
    List<String> labels = new ArrayList<>();
    for (String line : printed.lines().filter(text -> text.contains("\"python\"")).toList()) {
      JsonNode each = JSON.readTree(line);
      labels.add(
          PredictionCsv.number(each.get("end").asDouble()) + "," + each.get("label").asText(""));
    }
    assertThat(labels)
        .containsExactlyInAnyOrderElementsOf(
            expected.stream()
                .map(row -> row.split(",", -1))
                .map(cells -> cells[3] + "," + cells[4])
                .toList());
  }
}
