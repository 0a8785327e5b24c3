package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;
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
import java.util.regex.Pattern;
import org.eegflow.cli.internal.stream.CliCluster;
import org.eegflow.cli.internal.stream.Services;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.host.internal.http.HttpSettings;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.ingest.internal.SourceRoutes;
import org.eegflow.ingest.internal.drop.DropFolder;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rules in {@code examples/prometheus} fire when they should, on metrics that exist. */
class AlertRulesIT {
  private static final Path RULES = TestData.project("examples/prometheus/alerts.yml");
  private static final Path CASES = RULES.resolveSibling("alerts-test.yml");

  @TempDir Path folder;

  private static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(found -> found.group(1))
        .distinct()
        .toList();
  }

  @Test
  void everyRuleFiresInItsCaseAndInNoOther() throws IOException {
    assertThat(all("alertname=\"(\\w+)", Files.readString(CASES)))
        .containsExactlyInAnyOrderElementsOf(all("alert: (\\w+)", Files.readString(RULES)));
    try (Program found = Program.start(folder, Map.of(), List.of("env", "promtool", "--version"))) {
      TestData.require(found.exitCode() == 0, "promtool is not installed");
    }
    assertThat(Program.output(folder, Map.of(), "promtool", "test", "rules", CASES))
        .contains("SUCCESS");
  }

  @Test
  void everySeriesThatARuleNamesIsExported() throws Exception {
    Path drop = Files.createDirectory(folder.resolve("drop"));
    Files.writeString(drop.resolve("cut.edf"), "0       ");
    List<ServiceRoutes> routes = new ArrayList<>(Services.stagesAndChecks(StageSettings.ALL));
    routes.add(
        new SourceRoutes(
            new DropFolder.Watch(drop, Duration.ZERO, Duration.ZERO, ReadOptions.NONE)));
    String rules = Files.readString(RULES);
    List<String> selectors = all("(eegflow_\\w+(\\{[^}]*)?)", rules);
    assertThat(selectors).hasSizeGreaterThan(15);
    try (CliCluster cluster = new CliCluster()) {
      cluster.succeed(
          "deploy", SimulatedRecordings.train(folder, "small", SimulatedRecordings.SMALL_PIPELINE));
      cluster.sendRecords(List.of(TestCluster.sample("bed", new byte[] {1})));
      try (ServiceHost host =
          ServiceHost.start("up", cluster.kafka, HttpSettings.loopback(0), routes)) {
        HttpRequest scrape = HttpRequest.newBuilder(URI.create(host.url() + "/metrics")).build();
        HttpClient http = HttpClient.newHttpClient();
        patiently()
            .untilAsserted(
                () -> {
                  String text = http.send(scrape, HttpResponse.BodyHandlers.ofString()).body();
                  assertThat(selectors).allMatch(selector -> isExported(selector, text));
                  assertThat(all("[{,](\\w+)=", text))
                      .containsAll(all("labels\\.(?!instance)(\\w+)", rules))
                      .contains("consumer_group");
                });
      }
    }
  }

  /** The selector is a name, and perhaps a brace and one label. */
  private static boolean isExported(String selector, String metrics) {
    String[] parts = (selector + "{").split("\\{", -1);
    return metrics
        .lines()
        .anyMatch(
            line ->
                line.startsWith(parts[0] + "{")
                    && line.contains(parts[1])
                    && !line.endsWith("NaN"));
  }
}
