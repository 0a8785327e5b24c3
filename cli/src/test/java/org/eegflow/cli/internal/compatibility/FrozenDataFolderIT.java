package org.eegflow.cli.internal.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.eegflow.cli.internal.compatibility.Frozen.assertSameRows;
import static org.eegflow.cli.internal.compatibility.Frozen.rows;
import static org.eegflow.cli.internal.compatibility.Frozen.text;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.eegflow.cli.internal.Cli;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Today's {@code up} carries on in a {@code --data} folder that the first release left with two
 * open recordings and a model swap under way. The tests are the steps of one upgrade, in order.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FrozenDataFolderIT {
  @TempDir static Path folder;

  private static Launcher.Running up;
  private static String kafka;
  private static FrozenClient client;

  @BeforeAll
  static void openACopy() throws IOException {
    Path data = folder.resolve("ward");
    try (var zip = new ZipInputStream(Files.newInputStream(Frozen.file("ward.zip")))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = data.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(zip, file);
      }
    }
    up =
        Launcher.today(folder)
            .start("up", "--data", data, "--port", 0, "--kafka-port", 0, "--silence", "1h");
    kafka = up.line(1);
    client = new FrozenClient(kafka);
  }

  @AfterAll
  static void stop() {
    if (up != null) {
      up.close();
    }
  }

  @Test
  @Order(1)
  void statusShowsBothModelsAndTheirStages() throws IOException {
    assertThat(models())
        .containsExactlyInAnyOrder("older.model 1 retiring", "newer.model 2 active");
    assertThat(status().get("stages").findValuesAsText("name"))
        .containsExactlyInAnyOrder("sliding", "power", "older", "sliding", "adapted", "newer");
  }

  @Test
  @Order(2)
  void openRecordingsGoOnFromTheirCheckpointsAndTheReplacedModelRetires() throws Exception {
    client.send("bed-a", 9);
    client.send("bed-b", 17);

    await().atMost(Launcher.PATIENCE).until(() -> models().equals(List.of("newer.model 2 active")));
    assertPredictions("bed-a", rows(text("ward.csv")));
    assertPredictions("bed-b", renamed("newer.csv", "bed-b"));
  }

  @Test
  @Order(3)
  void deadLettersKeepTheirRecordAndNoneIsAdded() throws IOException {
    JsonNode letters = json("dead-letters", "--json", "--kafka", kafka);
    // The window stage of each model set the same record aside.
    assertThat(letters.findValuesAsText("kind")).containsExactly("undecodable", "undecodable");

    JsonNode letter = json("dead-letters", letters.at("/0/id"), "--json", "--kafka", kafka).get(0);
    assertThat(letter.get("state").asText()).isEqualTo("held");
    assertThat(letter.get("value").binaryValue()).asString().isEqualTo("not a message");
  }

  @Test
  @Order(4)
  void rollbackBringsBackTheReplacedModel() throws Exception {
    Cli.output("rollback", "--kafka", kafka);
    client.send("bed-c", 0);

    assertThat(models()).contains("older.model 3 active");
    assertPredictions("bed-c", renamed("older.csv", "bed-c"));
  }

  @Test
  @Order(5)
  void anArchiveOfTheFirstReleaseIsReplayed() throws IOException {
    Cli.output("replay", Frozen.file("archive/dataset.csv"), "--speed", "max", "--kafka", kafka);

    assertPredictions("bed4.csv", rows(text("older.csv")));
  }

  @ParameterizedTest
  @Order(6)
  @CsvSource({
    "eeg.windows.sliding, SampleWindow, bed-c",
    "eeg.windows.sliding, RunEnd, bed-c",
    "eeg.features.power, WindowFeatures, bed-c",
    "eeg.predictions, Prediction, bed-c",
    "eeg.models, Deployment, '\"generation\": 3'"
  })
  void todaysMessagesDecodeWithTheFirstSchemas(String topic, String type, String onlyInTodays)
      throws IOException {
    assertThat(client.read(topic, type))
        .anyMatch(message -> message.toString().contains(onlyInTodays));
  }

  @Test
  @Order(7)
  void theFirstReleasesTailReadsWhatTodaysServicesWrote() throws IOException {
    Launcher first = new Launcher(TestData.firstRelease(), folder);

    assertSameRows(
        rows(first.output("tail", "--from-start", "--idle", "1ms", "--kafka", kafka)), everyRow());
  }

  @Test
  @Order(8)
  void inTheEndEveryWindowHasBeenAnsweredOnce() throws IOException {
    assertSameRows(tail(), everyRow());
  }

  private static List<String> everyRow() throws IOException {
    List<String> all = new ArrayList<>(rows(text("ward.csv")));
    all.addAll(renamed("older.csv", "bed-c"));
    all.addAll(rows(text("older.csv")));
    return all;
  }

  private static List<String> renamed(String predictions, String recording) throws IOException {
    return rows(text(predictions).replace("bed4.csv", recording));
  }

  private static void assertPredictions(String recording, List<String> frozen) {
    List<String> expected = only(recording, frozen);
    List<String> rows =
        await()
            .atMost(Launcher.PATIENCE)
            .until(() -> only(recording, tail()), found -> found.size() >= expected.size());
    assertSameRows(rows, expected);
  }

  private static List<String> only(String recording, List<String> rows) {
    return rows.stream().filter(row -> row.startsWith(recording + ",")).toList();
  }

  private static List<String> tail() {
    return rows(Cli.output("tail", "--from-start", "--idle", "1ms", "--kafka", kafka));
  }

  private static List<String> models() throws IOException {
    List<String> models = new ArrayList<>();
    for (JsonNode model : status().get("models")) {
      models.add(
          "%s %s %s"
              .formatted(
                  model.get("name").asText(),
                  model.get("generation"),
                  model.get("state").asText()));
    }
    return models;
  }

  private static JsonNode status() throws IOException {
    return json("status", "--json", "--interval", "1ms", "--kafka", kafka);
  }

  private static JsonNode json(Object... command) throws IOException {
    return new ObjectMapper().readTree(Cli.output(command));
  }
}
