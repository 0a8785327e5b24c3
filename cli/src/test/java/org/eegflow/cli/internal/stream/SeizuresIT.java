package org.eegflow.cli.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.eegflow.cli.internal.Cli;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.model.ModelFile;
import org.eegflow.pipeline.internal.predict.EpisodeFinder;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.schemas.Episode;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The seizure example, on simulated noise with a 5 Hz rhythm at one electrode from 30 to 60 s. */
@Tag("slow")
class SeizuresIT {
  private static final Path EXAMPLE = TestData.project("examples/seizures.yaml");
  private static final String ALL = "Fp1,F7,T3,T5,Fp2,F8,T4,T6,F3,C3,P3,F4,C4,P4";

  @TempDir static Path folder;
  private static Path table;
  private static Path model;

  @BeforeAll
  static void train() throws IOException {
    Files.writeString(folder.resolve("events.csv"), "onset,duration,label\n30,30,seizure\n");
    StringBuilder rows = new StringBuilder("path,subject,events\n");
    for (String focus : List.of("T3", "F8", "C3", "C4")) {
      recording(focus, ALL, 128, focus, "");
      rows.append("%s.csv,%1$s,events.csv\n".formatted(focus));
    }
    table = Files.writeString(folder.resolve("dataset.csv"), rows);
    model = folder.resolve("seizures.model");
    Cli.output("train", EXAMPLE, table, "--out", model);
  }

  private static Path recording(String name, String channels, int rate, String focus, String flat)
      throws IOException {
    Random random = new Random(name.hashCode());
    StringBuilder text = new StringBuilder("# fs = " + rate + "\n# unit: uV\n" + channels + "\n");
    for (int i = 0; i < 80 * rate; i++) {
      double time = (double) i / rate;
      for (String channel : channels.split(",")) {
        boolean active = channel.equals(focus) && time >= 30 && time < 60;
        double value =
            (active ? 90 * Math.sin(10 * Math.PI * time) : 0)
                + 2 * Math.sqrt(rate) * random.nextGaussian();
        text.append(channel.equals(flat) ? 0 : Math.round(value)).append(',');
      }
      text.setCharAt(text.length() - 1, '\n');
    }
    return Files.writeString(folder.resolve(name + ".csv"), text);
  }

  private static List<JsonNode> rows(String json) throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    List<JsonNode> rows = new ArrayList<>();
    for (String line : json.lines().toList()) {
      rows.add(
          ((ObjectNode) mapper.readTree(line))
              .without(List.of("run", "generation", "sentAtMicros", "scope", "clockMicros")));
    }
    return rows;
  }

  @Test
  void anotherRateAndLostElectrodesGiveTheSameSeizureAndChannelsOnTheStream() throws IOException {
    Path bed = recording("bed", ALL.replace(",P3", ""), 200, "T4", "F7");
    Cli predicted = Cli.run("predict", "--json", model, bed);
    assertThat(predicted.err()).contains("lacks: C3-P3", "dead channel F7");
    assertThat(predicted.out()).contains("without Fp1-F7, F7-T3, C3-P3");
    List<EpisodeFinder.Found> found =
        new EpisodeFinder(ModelFile.read(model))
            .find(DatasetEntry.of(bed), Progress.SILENT).episodes().stream()
                .filter(each -> each.detector().equals("seizure"))
                .toList();
    assertThat(found).hasSize(1);
    assertThat(found.get(0).span().start()).isBetween(22.0, 32.0);
    List<String> channels = found.get(0).span().channels();
    assertThat(channels).isNotEmpty().isSubsetOf("F8-T4", "T4-T6");
    try (CliCluster cluster = new CliCluster()) {
      assertThat(rows(cluster.succeed("run", "--json", model, bed)))
          .isEqualTo(rows(predicted.out()));
      cluster.succeed("run", "--episodes", model, bed);
      assertThat(cluster.read(TopicNames.DEFAULT.episodes(), Episode.class))
          .filteredOn(each -> each.getDetector().equals("seizure"))
          .last()
          .satisfies(each -> assertThat(each.getChannels()).isEqualTo(channels));
    }
  }

  @Test
  void aBipolarFileWorksAndItsDeadChannelIsNamed() throws IOException {
    Path bed =
        recording(
            "bipolar", "FP1-F7,F7-T7,P7-T7,FP2-F8,F8-T8,T8-P8,F3-C3,C3-P3", 256, "P7-T7", "F3-C3");
    assertThat(Cli.run("predict", model, bed).err()).contains("dead channel F3-C3");
    assertThat(Cli.output("episodes", model, bed)).containsOnlyOnce(",seizure,2");
  }

  @Test
  void theExampleIsWhatInitWritesForSeizures() throws IOException {
    assertThat(settings(Cli.output("init", table))).isEqualTo(settings(Files.readString(EXAMPLE)));
  }

  private static List<String> settings(String yaml) {
    return yaml.lines().filter(line -> !line.isBlank() && !line.startsWith("#")).toList();
  }

  @Test
  void featuresThatNeedEveryChannelAreRefusedWhereOneMayBeLost() throws IOException {
    Path pipeline =
        Files.writeString(
            folder.resolve("plain.yaml"),
            """
            windows: {w: {min-channels: 4, cut: {type: sliding, length: 2s}}}
            features: {f: {type: band-power}}
            classifiers: {c: {type: lda}}
            """);
    assertThat(Cli.run("evaluate", pipeline, table).err()).contains("must be of type pooled");
  }
}
