package org.eegflow.cli.internal.faults;

import java.io.StringWriter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.messaging.internal.csv.EpisodeCsv;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.Episode;
import org.eegflow.schemas.Prediction;

/**
 * Holds each prediction and episode against the offline row that is due next in its lane, which is
 * one classifier or detector on one recording. The first that is lost, repeated or changed fails.
 */
final class Ledger {
  private record Lane(String run, String name) {}

  private record Progress(int rows, long generation) {}

  private final Function<String, Feed.Run> runs;
  private final LongFunction<Models.Model> models;
  private final Map<Lane, Progress> progress = new HashMap<>();
  private final List<Report> reports;
  private final Set<Report> reported = new HashSet<>();
  private final Set<String> episodeIds = new HashSet<>();
  private final Map<Lane, String> openEpisodes = new HashMap<>();
  private long predictions;

  /** Looks runs up by id and models by generation. The list of reports may grow. */
  Ledger(Function<String, Feed.Run> runs, LongFunction<Models.Model> models, List<Report> reports) {
    this.reports = reports;
    this.runs = runs;
    this.models = models;
  }

  /** The rows of tables whose first two columns name the lane. */
  static Map<String, List<String>> byLane(String... tables) {
    return Stream.of(tables)
        .flatMap(csv -> csv.lines().skip(1))
        .collect(Collectors.groupingBy(row -> row.split(",")[0] + "," + row.split(",")[1]));
  }

  void add(Prediction prediction) {
    Feed.Run run = runs.apply(prediction.getRun());
    Lane lane = new Lane(run.id(), run.recording() + "," + prediction.getClassifier());
    Progress before = progress.getOrDefault(lane, new Progress(0, run.generation()));
    Models.Model model = models.apply(prediction.getGeneration());
    if (prediction.getGeneration() < before.generation()
        || !prediction.getModel().equals(model.id())) {
      throw new AssertionError(lane + " was answered by the wrong model: " + prediction);
    }
    requireNext(
        lane,
        model.rows(run).getOrDefault(lane.name(), List.of()),
        before.rows(),
        TestCluster.rows(List.of(prediction)).get(0));
    progress.put(lane, new Progress(before.rows() + 1, prediction.getGeneration()));
    predictions++;
  }

  /** An episode must open once and then close once, with the row that is due. */
  void add(Episode episode) {
    Feed.Run run = runs.apply(episode.getRun());
    Lane lane = new Lane(run.id(), run.recording() + "," + episode.getDetector());
    if (!episode.getClosed()) {
      if (!episodeIds.add(episode.getId()) || openEpisodes.put(lane, episode.getId()) != null) {
        throw new AssertionError("repeated: " + lane + " opened " + episode);
      }
      return;
    }
    if (!episode.getId().equals(openEpisodes.remove(lane))) {
      throw new AssertionError(
          "lost or repeated: " + lane + " closed what was not open: " + episode);
    }
    StringWriter csv = new StringWriter();
    new EpisodeCsv(csv).write(episode);
    int rows = progress.getOrDefault(lane, new Progress(0, 0)).rows();
    // The models that take turns share their detector.
    List<String> expected =
        models.apply(run.generation()).rows(run).getOrDefault(lane.name(), List.of());
    requireNext(lane, expected, rows, csv.toString().lines().toList().get(1));
    progress.put(lane, new Progress(rows + 1, 0));
  }

  void add(DeadLetter letter) {
    Report due =
        reports.stream()
            .filter(report -> report.matches(letter))
            .findFirst()
            .orElseThrow(
                () -> new AssertionError("a dead letter that no fault explains: " + letter));
    if (!reported.add(due)) {
      throw new AssertionError("reported twice: " + letter);
    }
  }

  void requireReports() {
    for (Report report : reports) {
      if (report.required() && !reported.contains(report)) {
        throw new AssertionError("never reported: " + report);
      }
    }
  }

  private static void requireNext(Lane lane, List<String> expected, int next, String row) {
    int found = expected.indexOf(row);
    if (found != next) {
      String fault = found < 0 ? "changed" : found < next ? "repeated" : "lost";
      String due = next < expected.size() ? expected.get(next) : "nothing";
      throw new AssertionError("%s: %s got %s where %s was due".formatted(fault, lane, row, due));
    }
  }

  /** For a run whose samples have all passed through every stage. */
  void requireComplete(Feed.Run run) {
    openEpisodes.forEach(
        (lane, id) -> {
          if (lane.run().equals(run.id())) {
            throw new AssertionError("lost: " + lane + " never closed " + id);
          }
        });
    models
        .apply(run.generation())
        .rows(run)
        .forEach(
            (name, expected) -> {
              Lane lane = new Lane(run.id(), name);
              int rows = progress.getOrDefault(lane, new Progress(0, 0)).rows();
              if (name.startsWith(run.recording() + ",") && rows < expected.size()) {
                throw new AssertionError("lost: " + lane + " never got " + expected.get(rows));
              }
            });
  }

  long predictions() {
    return predictions;
  }

  int episodes() {
    return episodeIds.size();
  }

  @Override
  public String toString() {
    return predictions
        + " predictions, "
        + episodes()
        + " episodes and "
        + reported.size()
        + " reports of loss";
  }
}
