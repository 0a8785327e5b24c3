package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eegflow.host.internal.testing.TestCluster.patiently;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eegflow.broker.internal.BrokerSettings;
import org.eegflow.broker.internal.EmbeddedBroker;
import org.eegflow.classifier.internal.ClassifierRoutes;
import org.eegflow.cli.internal.Cli;
import org.eegflow.client.EegflowClient;
import org.eegflow.client.PredictionSubscription;
import org.eegflow.client.Start;
import org.eegflow.dashboard.internal.DashboardRoutes;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.episode.internal.DetectorRoutes;
import org.eegflow.episode.internal.TechnicalRoutes;
import org.eegflow.feature.internal.FeatureRoutes;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.host.internal.http.HttpSettings;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.ingest.internal.SourceRoutes;
import org.eegflow.ingest.internal.window.WindowRoutes;
import org.eegflow.messaging.internal.client.ClientFile;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicOverrides;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.Prediction;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A broker with Kafka's StandardAuthorizer, set up by nothing but what {@code doctor --admin}
 * prints. Each program logs in as the user of its role, and none may create a topic.
 */
@Tag("slow")
class AclIT {
  private static final String PREFIX = "study";
  private static final String PYTHON = "/usr/bin/python3";
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"%s\" password=\"test-password\"";
  private static final List<String> ROLES =
      List.of("reader", "sender", "viewer", "ingest", "stage", "deployer");
  private static final List<ServiceHost> HOSTS = new ArrayList<>();

  @TempDir static Path folder;
  private static EmbeddedBroker broker;
  private static Admin admin;

  private static Path model;
  private static Path recording;
  private static ServiceHost dashboard;

  @BeforeAll
  static void start() throws IOException {
    String users =
        Stream.concat(ROLES.stream(), Stream.of("admin", "partial"))
            .map(role -> " user_" + PREFIX + "-" + role + "=\"test-password\"")
            .collect(Collectors.joining());
    Map<String, String> settings =
        Map.of(
            "listener.security.protocol.map", "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
            "sasl.enabled.mechanisms", "PLAIN",
            "sasl.mechanism.inter.broker.protocol", "PLAIN",
            "listener.name.client.plain.sasl.jaas.config",
                LOGIN.formatted("study-admin") + users + ";",
            "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
            "super.users", "User:study-admin;User:ANONYMOUS");
    broker = EmbeddedBroker.start(BrokerSettings.of(0, 1, List.of(), settings), null);
    admin = as("admin").admin();
    model = SimulatedRecordings.train(folder, "small", SimulatedRecordings.SMALL_PIPELINE);
    recording = folder.resolve("bed0.csv");

    assertThat(run("deployer", "deploy", model).err())
        .contains("neither see nor create study.samples", "doctor --admin");
    AdminScript.run(admin, succeed("deployer", "doctor", model, "--admin", "--partitions=2"));
    patiently().until(() -> run("deployer", "doctor", model).exit() == 0);
    succeed("deployer", "deploy", model);

    serve("ingest", "ingest", new WindowRoutes(StageSettings.ALL), new SourceRoutes(null));
    serve(
        "features",
        "stage",
        new FeatureRoutes(StageSettings.ALL),
        new ClassifierRoutes(StageSettings.ALL));
    serve(
        "episodes",
        "stage",
        new DetectorRoutes(StageSettings.ALL),
        new TechnicalRoutes(StageSettings.ALL));
    dashboard = serve("dashboard", "viewer", new DashboardRoutes());
  }

  @AfterAll
  static void stop() {
    HOSTS.forEach(ServiceHost::close);
    admin.close();
    broker.close();
  }

  private static ServiceHost serve(String name, String role, ServiceRoutes... routes) {
    ServiceHost host = ServiceHost.start(name, as(role), HttpSettings.loopback(0), List.of(routes));
    HOSTS.add(host);
    return host;
  }

  private static Map<String, String> login(String role) {
    return Map.of(
        "security.protocol", "SASL_PLAINTEXT",
        "sasl.mechanism", "PLAIN",
        "sasl.jaas.config", LOGIN.formatted(PREFIX + "-" + role) + ";");
  }

  private static KafkaAccess as(String role) {
    return new KafkaAccess(
            broker.hosts(), ClientFile.of(login(role), role), Program.PATIENCE, TopicOverrides.NONE)
        .withPrefix(PREFIX);
  }

  private static List<Object> flags(Map<String, String> login) throws IOException {
    Path file = Files.createTempFile(folder, "client", ".properties");
    Files.write(file, login.entrySet().stream().map(Object::toString).toList());
    return List.of("--kafka", broker.hosts(), "--kafka-config", file, "--prefix", PREFIX);
  }

  private static Cli run(String role, Object... args) throws IOException {
    return Cli.run(
        Stream.of(List.of(args), flags(login(role)), List.of("--kafka-timeout=2m"))
            .flatMap(List::stream)
            .toArray());
  }

  private static String succeed(String role, Object... args) throws IOException {
    Cli result = run(role, args);
    assertThat(result.exit()).as(result.err() + result.out()).isZero();
    return result.out();
  }

  private static List<String> expected(String name) {
    return Imagery.predict(model, recording, name);
  }

  private static String get(String path) throws Exception {
    HttpRequest request = HttpRequest.newBuilder(URI.create(dashboard.url() + path)).build();
    return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body();
  }

  @Test
  void commandsAndDashboardWorkWithTheirRolesRights() throws Exception {
    succeed("sender", "replay", recording, "--name=replayed", "--speed=max");
    Imagery.assertStreamed(as("reader"), "replayed", expected("replayed"));
    assertThat(
            Imagery.rows(
                succeed("reader", "tail", "--from-start", "--idle=1s", "--recording=replayed")))
        .isEqualTo(expected("replayed"));
    assertThat(succeed("viewer", "status", "--interval=100ms")).contains("small.model");
    succeed("viewer", "archive", "replayed", "--out", folder.resolve("archive"));
    patiently().until(() -> get("/api/recordings").contains("replayed"));
    patiently()
        .until(
            () ->
                HOSTS.stream()
                    .allMatch(host -> host.meters().get("eegflow.ready").gauge().value() == 1));
    patiently()
        .until(
            () ->
                succeed("reader", "tail", "--episodes", "--from-start", "--idle=1s")
                    .startsWith("recording,"));
    patiently().until(() -> get("/metrics").contains("eegflow_pipeline_copies{"));
    assertThat(Imagery.rows(succeed("deployer", "run", model, recording, "--name=private")))
        .isEqualTo(expected("private"));
  }

  @Test
  void deadLetterIsWrittenListedAndResent() throws IOException {
    try (KafkaProducer<byte[], byte[]> producer = Clients.producer(as("sender"))) {
      Clients.sendAll(producer, List.of(new ProducerRecord<>("study.samples", new byte[] {1})));
    }
    patiently().until(() -> succeed("viewer", "dead-letters").contains("undecodable"));
    succeed("deployer", "dead-letters", "--resend", "0");
  }

  @Test
  void undeployedModelRetiresAndComesBack() throws IOException {
    String group = Catalog.read(as("viewer")).stages().get(0).getGroup();
    succeed("deployer", "undeploy");
    patiently().until(() -> !Clients.await(admin.listGroups().all()).toString().contains(group));
    succeed("deployer", "rollback");
  }

  @Test
  void javaClientSendsAndSubscribes() {
    try (EegflowClient sender = client("sender");
        EegflowClient reader = client("reader");
        PredictionSubscription predictions = reader.subscribe(Start.NOW)) {
      Map.Entry<String, String> sent = sender.send(recording).entrySet().iterator().next();
      String run = sent.getValue();
      List<Prediction> heard = new ArrayList<>();
      List<String> expected = expected(sent.getKey());
      patiently()
          .until(
              () -> {
                predictions.poll(Duration.ofMillis(100), heard::add);
                heard.removeIf(each -> !each.getRun().equals(run));
                return heard.size() >= expected.size();
              });
      assertThat(TestCluster.rows(heard)).isEqualTo(expected);
    }
  }

  private static EegflowClient client(String role) {
    return EegflowClient.builder(broker.hosts()).properties(login(role)).prefix(PREFIX).connect();
  }

  @Test
  void pythonExamplesSendAndSubscribe() throws IOException {
    try (Program check =
        Program.start(
            folder, Map.of(), List.of("env", PYTHON, "-c", "import avro, confluent_kafka"))) {
      TestData.require(
          check.exitCode() == 0, "python3-avro and python3-confluent-kafka are not installed");
    }
    Path samples = folder.resolve("python.csv");
    Files.write(
        samples,
        Files.readAllLines(recording).stream()
            .limit(1000)
            .map(row -> row.split(",", 2)[1])
            .toList());
    try (Program subscriber = python("reader", "subscriber.py", "--from-start");
        Program producer =
            python(
                "sender", "producer.py", samples, "--recording=python", "--rate=128", "--fast")) {
      assertThat(producer.exitCode()).as(producer.output()).isZero();
      subscriber.awaitOutput("\"recording\": \"python\"");
    }
    try (Program denied = python("sender", "subscriber.py")) {
      denied.awaitOutput("may not read study.predictions");
    }
  }

  private static Program python(String role, String example, Object... args) throws IOException {
    List<Object> command =
        new ArrayList<>(List.of(PYTHON, "-B", TestData.project("examples/python/" + example)));
    command.addAll(List.of(args));
    command.addAll(
        flags(
            Map.of(
                "security.protocol", "SASL_PLAINTEXT",
                "sasl.mechanism", "PLAIN",
                "sasl.username", PREFIX + "-" + role,
                "sasl.password", "test-password")));
    return Program.start(folder, Map.of(), command);
  }

  @Test
  void noRoleReachesFurtherThanItsJob() {
    Topics.ensure(as("admin").withPrefix(PREFIX + "-2"));
    Map<String, String> forbidden =
        Map.of(
            "reader",
            "predictions",
            "viewer",
            "samples",
            "sender",
            "models",
            "stage",
            "models",
            "ingest",
            "predictions");
    forbidden.forEach(
        (role, topic) -> {
          try (KafkaProducer<byte[], byte[]> producer = Clients.producer(as(role))) {
            ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>("study." + topic, new byte[1], new byte[1]);
            assertThatThrownBy(() -> Clients.sendAll(producer, List.of(record)))
                .matches(Clients::isDenial);
          }
        });
    for (String role : List.of("reader", "sender")) {
      try (Subscription samples = Subscription.fromStart(as(role), "study.samples")) {
        assertThatThrownBy(() -> samples.readToEnd(record -> {})).matches(Clients::isDenial);
      }
    }
    for (String role : ROLES) {
      try (Admin user = as(role).admin()) {
        assertThat(Clients.await(user.listTopics().names()))
            .allMatch(name -> name.startsWith("study."));
      }
    }
  }

  @Test
  void doctorPassesEachRoleAndNamesWhatAUserLacks() throws IOException {
    for (String role : ROLES) {
      assertThat(succeed(role, "doctor", "--role", role)).contains("note: disk not checked");
    }
    assertThat(run("viewer", "doctor", "--role=ingest").out())
        .contains(
            "lacks Write on the topic study.samples",
            "lacks Read on the groups eegflow-study.*",
            "lacks Delete on the groups eegflow-study.*",
            "lacks Write on the transactional ids eegflow-study.*")
        .doesNotContain("lacks Read on the topic");
    assertThat(run("partial", "tail", "--idle=1s").err())
        .contains("study.predictions", "doctor --role");

    // The optional lines are comments until the administrator wants them.
    String all =
        succeed("deployer", "doctor", "--admin", "--role=deployer", "--principal=study-partial");
    AdminScript.run(
        admin, all.replaceAll("(?m)^kafka-topics.*$", "").replace("# kafka-", "kafka-"));
    patiently().until(() -> !run("partial", "doctor").out().contains("disk not checked"));
    try (Admin user = as("partial").admin()) {
      Topics.ensure(as("partial"), user, List.of("study.windows.new"));
    }
  }
}
