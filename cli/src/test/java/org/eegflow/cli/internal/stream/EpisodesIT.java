package org.eegflow.cli.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.specific.SpecificDatumReader;
import org.eegflow.cli.internal.Cli;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.RecordingFeed;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.schemas.Episode;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Episodes through all services equal those found in the files, on simulated recordings. */
@Tag("slow")
class EpisodesIT {
  private static final String DETECTORS =
      "episodes:\n  left: {label: left, above: 0.6, for: 2s, until-below: 0.4, merge: 1s}\n  sides: {}\n  always: {label: left, above: 0, merge: 1min}\n";

  @TempDir static Path folder;
  private static Path model;
  private static Path table;

  @AutoClose private final CliCluster cluster = new CliCluster();

  @BeforeAll
  static void train() throws IOException {
    model = SimulatedRecordings.train(folder, "m", SimulatedRecordings.SMALL_PIPELINE + DETECTORS);
    table = SimulatedRecordings.table(folder, 4, 6);
  }

  private static List<String> rows(String csv) {
    assertThat(csv).startsWith("recording,detector,start,end,label,score\n");
    return csv.lines().skip(1).sorted().toList();
  }

  private List<Episode> always() {
    return cluster.read(TopicNames.DEFAULT.episodes(), Episode.class).stream()
        .filter(each -> each.getDetector().equals("always"))
        .toList();
  }

  @Test
  void runAndTailPrintTheRowsOfEpisodesTechnicalOnesIncluded() throws IOException {
    Path flat = folder.resolve("flat.csv");
    Files.write(
        flat,
        Files.readAllLines(folder.resolve("bed4.csv")).stream()
            .map(line -> line.replaceFirst(",-?\\d+$", ",0"))
            .toList());
    List<String> expected = rows(Cli.output("episodes", model, table, flat));
    assertThat(expected)
        .anyMatch(row -> row.contains(",left,"))
        .anyMatch(row -> row.contains(",sides,"))
        .anyMatch(row -> row.endsWith("flat.csv,technical,0,40,electrode-flat,"));
    assertThat(rows(cluster.succeed("run", "--episodes", model, table, flat))).isEqualTo(expected);

    cluster.succeed("deploy", model);
    cluster.start(Services.stagesAndChecks(StageSettings.ALL));
    cluster.succeed("replay", "--speed=max", "--clock=2025-03-01T22:30:00Z", table, flat);
    TestCluster.patiently()
        .untilAsserted(
            () ->
                assertThat(
                        rows(cluster.succeed("tail", "--episodes", "--from-start", "--idle=200ms")))
                    .isEqualTo(expected));

    long began = Instant.parse("2025-03-01T22:30:00Z").toEpochMilli() * 1000;
    List<Episode> episodes =
        cluster.read(TopicNames.DEFAULT.episodes(), Episode.class).stream()
            .filter(each -> each.getScope().isEmpty())
            .toList();
    assertThat(episodes)
        .allSatisfy(
            each ->
                assertThat(each.getClockMicros())
                    .isEqualTo(began + Math.round(each.getStart() * 1e6)));
    Path archive =
        Path.of(cluster.succeed("archive", "bed4.csv", "--out", folder.resolve("archive")).strip());
    try (DataFileStream<Object> records =
        new DataFileStream<>(Files.newInputStream(archive), new SpecificDatumReader<>())) {
      assertThat(StreamSupport.stream(records.spliterator(), false))
          .filteredOn(Episode.class::isInstance)
          .isNotEmpty()
          .isEqualTo(
              episodes.stream().filter(each -> each.getRecording().equals("bed4.csv")).toList());
    }
    assertThat(
            Cli.output(
                "episodes", model, archive, "--clock=file", "--format=json", "--detector=always"))
        .contains("\"clockMicros\": " + began);
    assertThat(Cli.run("episodes", model, flat, "--clock=file").err())
        .contains("flat.csv: no start time");
  }

  @Test
  void aSwapThatKeepsTheDetectorKeepsItsEpisodeAndOneThatDoesNotClosesIt() throws IOException {
    Path same =
        SimulatedRecordings.train(
            folder, "same", SimulatedRecordings.SMALL_PIPELINE + DETECTORS.replace("0.6", "0.7"));
    Path other =
        SimulatedRecordings.train(
            folder,
            "other",
            SimulatedRecordings.SMALL_PIPELINE.replace("smooth: 3", "smooth: 2") + DETECTORS);
    cluster.succeed("deploy", model);
    cluster.start(Services.stages(StageSettings.ALL));
    try (SampleSender sender = new SampleSender(cluster.kafka)) {
      RecordingFeed feed = new RecordingFeed(sender, SimulatedRecordings.table(folder, 4, 5), 1);
      feed.sendOfEach(8);
      for (Path next : List.of(same, other)) {
        TestCluster.patiently()
            .until(() -> cluster.predictions().size() == (next == same ? 7 : 15));
        cluster.succeed("deploy", next);
        feed.sendOfEach(8);
        TestCluster.patiently().until(() -> Catalog.read(cluster.kafka).running().size() == 1);
        cluster.drain();
        assertThat(always()).hasSize(next == same ? 1 : 3);
      }
      feed.finish();
    }
    assertThat(always())
        .allSatisfy(
            each ->
                assertThat(Instant.ofEpochMilli(each.getClockMicros() / 1000))
                    .as("by arrival")
                    .isBetween(Instant.now().minusSeconds(3600), Instant.now()));
    cluster.drain();
    assertThat(always())
        .extracting(each -> each.getStart() + " " + each.getEnd() + " " + each.getClosedBy())
        .containsExactlyInAnyOrder(
            "0.0 2.0 null", "0.0 16.0 swap", "15.0 17.0 null", "15.0 39.0 run-end");
  }

  @Test
  void szcoreHasOneDetectorAndOneRecordingAFile() throws IOException {
    Path bed = folder.resolve("bed4.csv");
    assertThat(Cli.run("episodes", model, bed, "--format=szcore").err())
        .contains("--detector", "left, always");
    assertThat(Cli.run("episodes", model, table, "--format=szcore", "--detector=always").err())
        .contains("--out");
    Cli.output(
        "episodes",
        model,
        table,
        "--format=szcore",
        "--detector=always",
        "--out",
        folder.resolve("out"));
    assertThat(folder.resolve("out/bed4_events.tsv"))
        .hasContent(
            "onset\tduration\teventType\tconfidence\tchannels\tdateTime\trecordingDuration\n0\t39\tsz\t1\tn/a\tn/a\t40");
  }
}
