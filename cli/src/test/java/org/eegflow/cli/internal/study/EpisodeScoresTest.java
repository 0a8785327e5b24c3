package org.eegflow.cli.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.eegflow.cli.internal.Cli;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulated recordings of ten minutes, each with a burst of 3 Hz waves from 200 to 240 s. */
class EpisodeScoresTest {
  private static final String PIPELINE =
      """
      windows: {w: {cut: {type: sliding, length: 4s, step: 2s, labels: [seizure], otherwise: calm}}}
      features: {f: {type: line-length}}
      classifiers: {best: {type: logistic-regression}}
      episodes:
        seizure: {label: seizure, for: 10s}
        tuned: {label: seizure, for: 10s, false-alarms-per-day: 0}
        all: {}
      """;

  @TempDir static Path folder;
  private static Path pipeline;
  private static Path table;

  /** Subject 0 has a second burst that is not marked, and subject 1 a mark with no burst. */
  @BeforeAll
  static void write() throws IOException {
    StringBuilder rows = new StringBuilder("path,subject,events,split\n");
    for (int subject = 0; subject < 5; subject++) {
      Random random = new Random(subject);
      StringBuilder text = new StringBuilder("time,C3,C4\n");
      for (int i = 0; i < 600 * 32; i++) {
        double time = i / 32.0;
        boolean burst = (time >= 200 && time < 240) || (subject == 0 && time >= 450 && time < 470);
        double wave = burst ? 150 * Math.sin(6 * Math.PI * time) : 0;
        text.append(
            time
                + ","
                + Math.round(wave + 10 * random.nextGaussian())
                + ","
                + Math.round(wave + 10 * random.nextGaussian())
                + "\n");
      }
      Files.writeString(folder.resolve(subject + ".csv"), text);
      Files.writeString(
          folder.resolve(subject + ".tsv"),
          "onset\tduration\ttrial_type\n200\t40\tseizure\n"
              + (subject == 1 ? "500\t3\tseizure\n" : ""));
      rows.append(
          "%1$s.csv,s%1$s,%1$s.tsv,%2$s\n".formatted(subject, subject < 2 ? "test" : "train"));
    }
    table = Files.writeString(folder.resolve("dataset.csv"), rows);
    pipeline = Files.writeString(folder.resolve("p.yaml"), PIPELINE);
  }

  @Test
  void evaluateCountsWhatTheTrainedModelAnnouncesAndDrawsIt() throws IOException {
    Path report = folder.resolve("report.html");
    JsonNode episodes =
        new ObjectMapper()
            .readTree(
                Cli.output(
                    "evaluate", pipeline, table, "--split=given", "--json", "--report", report))
            .get("episodes");
    JsonNode score = episodes.get("seizure");
    assertThat(
            Stream.of("total", "found", "false_alarms", "false_alarms_per_day")
                .map(key -> score.get(key).asDouble()))
        .as("a mark shorter than a window counts")
        .containsExactly(3.0, 2.0, 1.0, 72.0);
    assertThat(score.get("median_delay").asDouble()).isBetween(6.0, 12.0);
    assertThat(score.at("/false_alarms_per_day_interval/1").asDouble())
        .as("Poisson's bound for one in 20 minutes")
        .isCloseTo(5.5716 * 72, Offset.offset(0.1));
    assertThat(report)
        .content()
        .contains(
            "Sensitivity against false alarms",
            "0.csv: found, 4",
            "True and found stages of 1.csv");

    Path model = folder.resolve("m.model");
    Cli trained = Cli.run("train", pipeline, table, "--out", model);
    assertThat(trained.out() + trained.err())
        .as("test recordings had no say, or the unmarked burst would raise it")
        .contains(
            "tuned: chose above " + episodes.at("/tuned/thresholds/0").asDouble(),
            "too short to show");
    assertThat(episodes.at("/tuned/thresholds/0").asDouble()).isLessThan(0.5);
    assertThat(Cli.output("episodes", model, folder.resolve("0.csv"), "--detector=seizure").lines())
        .hasSize(3);
  }

  @Test
  void anUnmarkedBurstInTrainingRaisesTheThresholdAndASplitWithinRecordingsScoresNothing()
      throws IOException {
    JsonNode thresholds =
        new ObjectMapper()
            .readTree(Cli.output("evaluate", pipeline, table, "--split=by-subject", "--json"))
            .at("/episodes/tuned/thresholds");
    assertThat(thresholds.get(0).asDouble()).isLessThan(0.5);
    assertThat(thresholds.get(thresholds.size() - 1).asDouble()).isGreaterThan(0.5);
    assertThat(Cli.run("evaluate", pipeline, table, "--split=shuffled").err())
        .contains("Episodes are not scored");
  }
}
