package org.eegflow.cli.internal.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.eegflow.cli.internal.dashboard.Dashboard.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegflow.cli.internal.Cli;
import org.eegflow.host.internal.testing.TestBroker;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.csv.PredictionCsv;
import org.eegflow.schemas.internal.wire.Floats;
import org.eegflow.testing.internal.EventClient;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The API after a real recording has passed through the three services. */
class DashboardApiIT {
  private static final String ONE = "recording=" + RunningPipeline.RECORDING;
  private static final String BROKEN = "recording=broken";

  @AutoClose private static RunningPipeline stream;
  @AutoClose private static Dashboard dashboard;
  private static List<String> predicted;
  private static List<JsonNode> streamed;
  private static OpenApi described;

  @BeforeAll
  static void replay(@TempDir Path folder) throws IOException {
    KafkaAccess kafka = TestBroker.fresh();
    stream = new RunningPipeline(kafka, folder);
    dashboard = new Dashboard(kafka);
    described = new OpenApi(dashboard.get("/api/openapi.yaml").body());
    predicted = stream.predicted();
    stream.deploy();
    try (EventClient client = dashboard.subscribe("", null)) {
      stream.replay();
      streamed = client.take(rows().size()).stream().map(EventClient.Event::json).toList();
    }
    // It has a gap and a flat channel, and lacks the model's channels.
    SimulatedMessages.send(
        kafka,
        TopicNames.DEFAULT.samples(),
        List.of(
            SimulatedMessages.block("broken", "F3", "F4", 0),
            SimulatedMessages.block("broken", "F3", "F4", 15)));
    patiently()
        .untilAsserted(
            () -> {
              assertThat(dashboard.json("/api/recording?" + ONE).at("/summary/state").asText())
                  .isEqualTo("finished");
              assertThat(dashboard.json("/api/recording?" + BROKEN).get("gaps")).hasSize(1);
              assertThat(
                      dashboard.json("/api/pipeline").get("stages").findValuesAsText("deadLetters"))
                  .hasSize(5)
                  .anyMatch(count -> !count.equals("0"));
            });
  }

  private static List<String> rows() {
    return predicted.subList(1, predicted.size());
  }

  private static String row(JsonNode prediction) {
    return String.join(
        ",",
        prediction.get("recording").asText(),
        prediction.get("classifier").asText(),
        PredictionCsv.number(prediction.get("start").asDouble()),
        PredictionCsv.number(prediction.get("end").asDouble()),
        prediction.get("label").asText(),
        PredictionCsv.number(prediction.get("score").asDouble()));
  }

  @Test
  void eventsEqualPredict() {
    assertThat(streamed)
        .hasSizeGreaterThan(400)
        .map(DashboardApiIT::row)
        .containsExactlyInAnyOrderElementsOf(rows());
  }

  @Test
  void csvEqualsPredict() {
    assertThat(dashboard.get("/api/predictions?format=csv").body().lines().toList())
        .startsWith(predicted.get(0))
        .containsExactlyInAnyOrderElementsOf(predicted);
  }

  @Test
  void pagesOfJsonEqualPredict() {
    List<String> read = new ArrayList<>();
    String cursor = "start";
    JsonNode page;
    do {
      page = dashboard.json("/api/predictions?limit=70&after=" + cursor);
      page.get("predictions").forEach(prediction -> read.add(row(prediction)));
      cursor = page.get("cursor").asText();
    } while (page.get("more").asBoolean());

    assertThat(read).containsExactlyInAnyOrderElementsOf(rows());
  }

  @Test
  void linksLeadThroughFilteredPagesOfCsv() {
    List<String> read = new ArrayList<>();
    Optional<String> query =
        Optional.of("?classifier=lda&subject=S001&label=rest&from=10&to=100&limit=9&" + ONE);
    while (query.isPresent()) {
      HttpResponse<String> page =
          dashboard.get("/api/predictions" + query.get(), "Accept", "text/csv");
      page.body().lines().skip(1).forEach(read::add);
      query = page.headers().firstValue("Link").map(link -> link.substring(1, link.indexOf('>')));
    }

    assertThat(read)
        .hasSizeGreaterThan(9)
        .isEqualTo(
            rows().stream()
                .filter(row -> row.matches("[^,]+,lda,\\d\\d(\\.5)?,[^,]+,rest,.*"))
                .toList());
  }

  @Test
  void samplesAreThoseOfTheFile() throws IOException {
    JsonNode file =
        new ObjectMapper()
            .readTree(
                Cli.output(
                    "inspect",
                    TestData.data("eegmmidb/S001/" + RunningPipeline.RECORDING),
                    "--json"))
            .get("channels");
    JsonNode answer = dashboard.json("/api/samples?from=0&to=1&" + ONE);
    float[][] samples =
        Floats.unpack(ByteBuffer.wrap(answer.get("samples").binaryValue()), file.size());

    for (int channel = 0; channel < file.size(); channel++) {
      for (int i = 0; i < 5; i++) {
        assertThat(samples[channel][i])
            .isEqualTo(file.get(channel).get("first").get(i).floatValue());
      }
    }
  }

  @Test
  void comparisonCountsTheEventsAndKnowsTheSubject() {
    JsonNode score = dashboard.json("/api/comparison?" + ONE).at("/scores/1");

    assertThat(score.get("accuracy").asDouble())
        .isCloseTo(
            streamed.stream()
                .filter(
                    each ->
                        each.get("classifier").asText().equals("lda")
                            && each.hasNonNull("trueLabel"))
                .mapToInt(each -> each.get("label").equals(each.get("trueLabel")) ? 1 : 0)
                .average()
                .orElseThrow(),
            within(1e-12));
    assertThat(score.get("training").asText()).isEqualTo("subject");
  }

  @Test
  void restartRebuildsTheSameView() {
    List<String> paths =
        List.of(
            "/api/comparison",
            "/api/comparison?" + ONE,
            "/api/timeline?from=0&to=200&" + ONE,
            "/api/samples?from=60&to=62&" + ONE,
            "/api/samples?from=0&to=30&" + BROKEN,
            "/api/predictions");
    List<JsonNode> before = paths.stream().map(dashboard::json).toList();
    dashboard.close();
    dashboard.start();

    assertThat(paths.stream().map(dashboard::json)).isEqualTo(before);
  }

  @Test
  void openApiNamesEveryRouteAndParameter() {
    assertThat(described.paths()).containsExactlyInAnyOrderElementsOf(dashboard.apiPaths());
    for (String path : described.paths()) {
      String refusal = dashboard.json(path + "?unheard-of=1", 400).get("error").asText();
      String taken = refusal.substring(refusal.indexOf("takes ") + "takes ".length());
      assertThat(described.queryParameters(path))
          .as(path)
          .containsExactlyInAnyOrderElementsOf(
              taken.equals("none") ? List.of() : List.of(taken.split(", ")));
    }
  }

  @Test
  void answersAreAsOpenApiDescribes() {
    Map<String, String> queries =
        Map.of(
            "/api/recordings",
            "",
            "/api/predictions",
            "",
            "/api/samples",
            "from=0&to=5&" + BROKEN,
            "/api/timeline",
            "from=0&to=9&" + ONE,
            "/api/comparison",
            ONE,
            "/api/pipeline",
            "");
    queries.forEach(
        (path, query) -> described.check(path, "200", dashboard.json(path + "?" + query)));
    // Only one of the recordings has lanes, and only the other has gaps.
    ObjectNode detail = (ObjectNode) dashboard.json("/api/recording?" + ONE);
    described.check(
        "/api/recording",
        "200",
        detail.set("gaps", dashboard.json("/api/recording?" + BROKEN).get("gaps")));
    streamed.forEach(described::checkPrediction);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "/api/predictions?limit=0 | 400 | from 1 to 10000",
        "/api/predictions?after=17 | 400 | not an event id",
        "/api/predictions?since=yesterday | 400 | a time such as",
        "/api/predictions?format=xml | 400 | json, csv",
        "/api/predictions?label=a&label=b | 400 | given twice",
        "/api/predictions/stream?from=NaN | 400 | must be seconds",
        "/api/recording | 400 | is required",
        "/api/recording?recording=nobody | 404 | nobody",
        "/api/samples?recording=broken&from=0&to=1e9 | 400 | at most",
        "/api/timeline?recording=broken&from=2&to=1 | 400 | before",
        "/api/prediction | 404 | openapi.yaml",
        "/assets/missing.js | 404 | nothing at this path"
      })
  void badRequestIsToldWhy(String path, int status, String reason) {
    JsonNode body = dashboard.json(path, status);

    described.check("/api/predictions", "default", body);
    assertThat(body.get("error").asText()).contains(reason);
  }
}
