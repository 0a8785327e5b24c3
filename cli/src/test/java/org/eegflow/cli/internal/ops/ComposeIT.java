package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.eegflow.cli.internal.Cli;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the commands, environment and health check of {@code docker-compose.yml} and the {@code
 * Dockerfile} as local processes. Only host names, ports and folders are replaced.
 */
@Tag("slow")
class ComposeIT {
  private static final String TOKEN = "a-token-made-for-this-test";
  private static final String YAML_TO_JSON =
      "import json, sys, yaml; json.dump(yaml.safe_load(open(sys.argv[1])), sys.stdout)";

  private final List<Program> running = new ArrayList<>();
  private final Map<String, String> localPorts = new HashMap<>();

  @TempDir Path folder;

  @AfterEach
  void stop() {
    running.forEach(Program::close);
  }

  /** The services as Compose itself resolves them; this fails if the file is not valid. */
  private JsonNode services() throws IOException {
    Path compose = Path.of("/usr/bin/docker-compose");
    TestData.require(Files.exists(compose), "docker-compose is not installed");
    String resolved =
        Program.output(
            folder,
            Map.of("EEGFLOW_TOKEN", TOKEN),
            compose,
            "--file",
            TestData.project("docker-compose.yml"),
            "config");
    Path yaml = Files.writeString(folder.resolve("resolved.yaml"), resolved);
    return new ObjectMapper()
        .readTree(Program.output(folder, Map.of(), "/usr/bin/python3", "-c", YAML_TO_JSON, yaml))
        .get("services");
  }

  private String local(String text) {
    return Pattern.compile("\\b[a-z]*:(9092|9093|19092)|:(9092|19092)")
        .matcher(text.replace("/var/lib/", folder + "/"))
        .replaceAll(found -> "127.0.0.1:" + localPorts.get(found.group().replaceAll(".*:", "")));
  }

  private Map<String, String> environment(JsonNode service) {
    Map<String, String> environment = new TreeMap<>();
    service.get("environment").properties().stream()
        .filter(entry -> !entry.getValue().isNull())
        .forEach(entry -> environment.put(entry.getKey(), local(entry.getValue().asText())));
    return environment;
  }

  /** Kafka's image turns KAFKA_A_B into the setting a.b. */
  private void startKafka(JsonNode service) throws IOException {
    List<String> settings = new ArrayList<>();
    environment(service)
        .forEach(
            (name, value) ->
                settings.add(
                    name.substring("KAFKA_".length()).toLowerCase(Locale.ROOT).replace('_', '.')
                        + "="
                        + value));
    Path file = Files.write(folder.resolve("server.properties"), settings);
    Program kafka =
        Program.eegflow(
            folder,
            Map.of(),
            "broker",
            "--port",
            localPorts.get("9092"),
            "--data",
            folder.resolve("broker"),
            "--broker-config",
            file);
    running.add(kafka);
    kafka.awaitOutput("is ready");
  }

  private record Container(Program program, Map<String, String> environment, JsonNode service) {}

  private Container start(JsonNode service) throws IOException {
    Map<String, String> environment = new TreeMap<>();
    Pattern.compile("(?m)^ENV (\\w+)=(\\S+)$")
        .matcher(Files.readString(TestData.project("Dockerfile")))
        .results()
        .forEach(line -> environment.put(line.group(1), line.group(2)));
    environment.putAll(environment(service));
    assertThat(environment.put("EEGFLOW_PORT", Integer.toString(Program.freePort())))
        .isEqualTo("8080");
    // Six JVMs that start together can keep the broker from answering in the usual time.
    environment.put("EEGFLOW_KAFKA_TIMEOUT", "2m");
    List<String> command = new ArrayList<>();
    service.path("command").forEach(word -> command.add(local(word.asText())));
    assertThat(service.at("/build/target").asText()).isEqualTo("service");
    String module = service.at("/build/args/SERVICE").asText();
    assertThat(service.get("image").asText()).isEqualTo("eegflow/" + module);
    Program program = Program.service(folder, environment, module, command.toArray());
    running.add(program);
    return new Container(program, environment, service);
  }

  private boolean isHealthy(Container container) {
    container.program().requireAlive();
    String check = container.service().at("/healthcheck/test/1").asText();
    Path script = TestData.project(check.replace("/opt/eegflow/", "config/"));
    try (Program probe = Program.start(folder, container.environment(), List.of(script))) {
      return probe.exitCode() == 0;
    }
  }

  @Test
  void composedServicesClassifyADroppedFileWithOneServiceScaled() throws IOException {
    for (String port : List.of("9092", "9093", "19092")) {
      localPorts.put(port, Integer.toString(Program.freePort()));
    }
    JsonNode services = services();
    Path model = Imagery.train(folder);
    startKafka(services.get("kafka"));
    KafkaAccess kafka = KafkaAccess.of(local("localhost:9092"));
    Cli.output("deploy", model, "--kafka", kafka, "--partitions", 2, "--kafka-timeout", "2m");
    List<Container> containers = new ArrayList<>();
    for (String name :
        List.of("ingest", "features", "classifiers", "classifiers", "episodes", "dashboard")) {
      assertThat(services.get(name).has("container_name"))
          .as("a name would stop --scale")
          .isFalse();
      containers.add(start(services.get(name)));
    }

    containers.forEach(
        container -> await().atMost(Program.PATIENCE).until(() -> isHealthy(container)));
    for (Container container : containers) {
      String metrics = container.program().url() + "/metrics";
      assertThatThrownBy(() -> Gauges.get(metrics)).hasMessageContaining("401");
      assertThat(Gauges.get(metrics + "?token=" + TOKEN)).contains("eegflow_ready{");
    }
    Files.copy(Imagery.recording(), folder.resolve("eegflow/drop/bed.edf"));

    Imagery.assertStreamed(
        kafka, "bed.edf", Imagery.predict(model, Imagery.recording(), "bed.edf"));
    await()
        .atMost(Program.PATIENCE)
        .until(
            () -> Cli.output("status", "--kafka", kafka, "--interval", "0"),
            text -> text.matches("(?s).*on-cue +classifiers +lda +\\w+ +2 .*"));
    assertThat(containers).allMatch(container -> container.program().terminate() == 0);
    assertThat(Files.readString(TestData.project("Dockerfile"))).containsPattern("(?m)^USER [1-9]");
  }
}
