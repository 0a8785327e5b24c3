package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.broker.internal.BrokerSettings;
import org.eegflow.broker.internal.EmbeddedBroker;
import org.eegflow.cli.internal.Cli;
import org.eegflow.cli.internal.stream.Services;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.stage.StageRoutes;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.messaging.internal.client.ClientFile;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicOverrides;
import org.eegflow.messaging.internal.topic.Subscription;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A broker that demands TLS and a password, and a service that logs all it can. */
@Tag("slow")
class SecurityIT {
  private static final String PASSWORD = "broker-password-of-this-test";
  private static final String TOKEN = "http-token-of-this-test";
  private static final String PATIENT = "MRN-0042 F 02-AUG-1951 Imaginary_Patient";
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"ward\" ";

  @TempDir static Path folder;
  private static TestCertificate tls;
  private static EmbeddedBroker broker;

  @BeforeAll
  static void start() throws Exception {

    tls = TestCertificate.make(folder);
    Map<String, String> demands =
        Map.of(
            "listener.security.protocol.map",
            "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT",
            "sasl.enabled.mechanisms",
            "PLAIN",
            "sasl.mechanism.inter.broker.protocol",
            "PLAIN",
            "listener.name.client.plain.sasl.jaas.config",
            LOGIN + "password=\"%s\" user_ward=\"%1$s\";".formatted(PASSWORD),
            "ssl.keystore.location",
            tls.keyStore().toString(),
            "ssl.keystore.password",
            TestCertificate.PASSWORD,
            "ssl.truststore.location",
            tls.keyStore().toString(),
            "ssl.truststore.password",
            TestCertificate.PASSWORD);
    broker = EmbeddedBroker.start(BrokerSettings.of(0, 1, List.of(), demands), null);
  }

  @AfterAll
  static void stop() {
    broker.close();
  }

  private static Path clientFile(String password, String... more) throws IOException {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "security.protocol=SASL_SSL",
                "sasl.mechanism=PLAIN",
                "sasl.jaas.config=" + LOGIN + password + ";",
                "ssl.truststore.location=" + tls.keyStore(),
                "ssl.truststore.password=" + TestCertificate.PASSWORD));
    lines.addAll(List.of(more));
    return Files.write(Files.createTempFile(folder, "client", ".properties"), lines);
  }

  private static Path goodFile(String... more) throws IOException {
    return clientFile("password=\"" + PASSWORD + "\"", more);
  }

  private static Cli status(Path file) {
    return Cli.run(
        "status",
        "--kafka",
        broker.hosts(),
        "--kafka-config",
        file,
        "--kafka-timeout",
        "2m",
        "--verbose");
  }

  @Test
  void clientWithoutTlsIsToldWhichBrokerAndWhatToCheck() {
    Cli result = Cli.run("status", "--kafka", broker.hosts(), "--kafka-timeout", "1s");

    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err())
        .hasLineCount(1)
        .contains("cannot reach Kafka at " + broker.hosts(), "--kafka-config");
  }

  @ParameterizedTest
  @CsvSource({
    "password=\"mistyped-secret\", cannot log in",
    "password \"mistyped-secret\", malformed",
    "password=x mistyped-secret, malformed"
  })
  void wrongPasswordIsRefusedAndNeverPrinted(String password, String cause) throws IOException {
    Cli result = status(clientFile(password));

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains(cause).doesNotContain("mistyped-secret");
  }

  @Test
  void brokerWithAnUntrustedCertificateIsRefused() throws Exception {
    Path other = TestCertificate.make(Files.createDirectory(folder.resolve("other"))).keyStore();

    assertThat(status(goodFile("ssl.truststore.location=" + other)).err())
        .contains("SSL handshake failed");
  }

  @Test
  void settingThatCouldLoseRecordsIsRefused() throws IOException {
    assertThat(status(goodFile("acks=1")).err()).contains("acks must be all");
  }

  @Test
  void recordingPassesOverTlsAndLeavesNoSecretOrPatientBehind() throws Exception {
    Path client = goodFile();
    KafkaAccess kafka =
        new KafkaAccess(
            broker.hosts(), ClientFile.read(client), Duration.ofMinutes(2), TopicOverrides.NONE);
    Path model = Imagery.train(folder);
    Path drop = Files.createDirectory(folder.resolve("drop"));
    byte[] edf = Files.readAllBytes(Imagery.recording());
    System.arraycopy(PATIENT.getBytes(StandardCharsets.US_ASCII), 0, edf, 8, PATIENT.length());
    Files.write(drop.resolve("bed.edf"), edf);
    Files.write(drop.resolve("cut.edf"), Arrays.copyOf(edf, 200));
    Cli.output(
        "deploy",
        model,
        "--kafka",
        kafka,
        "--kafka-config",
        client,
        "--partitions",
        1,
        "--kafka-timeout",
        "2m");
    int port = Program.freePort();
    Map<String, String> environment =
        Map.of(
            "EEGFLOW_KAFKA", broker.hosts(),
            "EEGFLOW_KAFKA_CONFIG", client.toString(),
            "EEGFLOW_KAFKA_TIMEOUT", "2m",
            "EEGFLOW_TOKEN", TOKEN,
            "EEGFLOW_TLS_CERT", tls.certificate().toString(),
            "EEGFLOW_TLS_KEY", tls.key().toString());
    List<StageRoutes<?>> others = Services.stages(StageSettings.ALL).subList(1, 3);

    try (ServiceHost rest = ServiceHost.start("rest", kafka, null, others);
        Program ingest =
            Program.eegflow(
                folder,
                environment,
                "serve",
                "ingest",
                "--verbose",
                "--port",
                port,
                "--drop",
                drop,
                "--drop-settle",
                "0",
                "--drop-patience",
                "0")) {
      ingest.awaitOutput("Refused");
      Imagery.assertStreamed(
          rest.kafka(), "bed.edf", Imagery.predict(model, Imagery.recording(), "bed.edf"));
      assertThat(get("https://localhost:" + port + "/metrics").statusCode()).isEqualTo(401);
      assertThat(get("https://localhost:" + port + "/metrics?token=" + TOKEN).body())
          .contains("eegflow_drop_files_total{outcome=\"sent\"", "eegflow_stage_lag");

      assertThat(ingest.terminate()).isZero();
      String[] secrets = {PASSWORD, TOKEN, TestCertificate.PASSWORD};
      String[] identity = {"MRN-0042", "02-AUG-1951", "Imaginary"};
      assertThat(ingest.output())
          .contains("sasl.jaas.config")
          .doesNotContain(secrets)
          .doesNotContain(identity);
      assertThat(everyRecord(kafka))
          .contains("bed.edf")
          .doesNotContain(secrets)
          .doesNotContain(identity);
    }
  }

  private static HttpResponse<String> get(String url) throws Exception {
    return HttpClient.newBuilder()
        .sslContext(tls.trusting())
        .build()
        .send(
            HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString());
  }

  /** The runs of plain text in every key and value of every topic. */
  private static String everyRecord(KafkaAccess kafka) throws Exception {
    Set<String> words = new TreeSet<>();
    try (Admin admin = kafka.admin()) {
      for (String topic : admin.listTopics().names().get()) {
        try (Subscription records = Subscription.fromStart(kafka, topic)) {
          records.readToEnd(
              record ->
                  Stream.of(record.key(), record.value())
                      .filter(Objects::nonNull)
                      .map(bytes -> new String(bytes, StandardCharsets.ISO_8859_1))
                      .flatMap(text -> Pattern.compile("[ -~]{7,}").matcher(text).results())
                      .forEach(word -> words.add(word.group())));
        }
      }
    }
    return String.join("\n", words);
  }
}
