package org.eegflow.pipeline.internal.predict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.episode.EpisodeChange;
import org.eegflow.pipeline.internal.episode.EpisodeRun;
import org.eegflow.pipeline.internal.episode.EpisodeSpan;
import org.eegflow.pipeline.internal.episode.SignalMonitor;
import org.eegflow.pipeline.internal.model.EpisodeStage;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.pipeline.internal.model.StageInfo;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.BlockReader;
import org.eegflow.recordings.DatasetEntry;

/**
 * Finds the episodes of recordings in this process: those of a model's detectors, and technical
 * ones.
 */
public final class EpisodeFinder {
  private static final double BLOCK_SECONDS = 4;

  /** A closed episode, and the name of its detector. */
  public record Found(String detector, boolean alert, EpisodeSpan span) {}

  /** A recording's episodes by their start, and the second at which its samples end. */
  public record Result(DatasetEntry recording, double end, List<Found> episodes) {}

  private record Detector(StageInfo info, EpisodeStage stage, EpisodeRun run) {
    void keep(List<EpisodeChange> changes, List<Found> found) {
      closed(changes)
          .forEach(span -> found.add(new Found(info.name(), stage.rule().alert(), span)));
    }
  }

  private final Predictor predictor;
  private final List<Stage> detectors;

  public EpisodeFinder(Model model) {
    predictor = new Predictor(model);
    detectors = model.stages(StageInfo.Kind.EPISODES);
  }

  /** Throws, naming the recording and the cause, unless the model can take them all. */
  public void check(List<DatasetEntry> entries) {
    predictor.check(entries);
  }

  public Result find(DatasetEntry entry, Progress progress) {
    List<Found> found = new ArrayList<>();
    List<Detector> runs =
        detectors.stream()
            .map(each -> new Detector(each.info(), each.episodes(), each.episodes().open(null)))
            .toList();
    predictor.predict(
        predictor.check(List.of(entry)),
        progress,
        rows -> {
          for (Predictor.Row row : rows) {
            for (Detector detector : runs) {
              if (detector.info().upstream().equals(row.classifier().id())) {
                detector.keep(
                    detector.run().next(detector.stage().answer(row.prediction())), found);
              }
            }
          }
        });
    runs.forEach(detector -> detector.keep(detector.run().finish(), found));
    double end = addTechnical(entry, found);
    found.sort(Comparator.comparingDouble(each -> each.span().start()));
    return new Result(entry, end, found);
  }

  /** It reads every channel, as {@code replay} sends them. Returns where the samples end. */
  private static double addTechnical(DatasetEntry entry, List<Found> found) {
    try (BlockReader reader = BlockReader.open(entry, BLOCK_SECONDS)) {
      SignalMonitor monitor =
          new SignalMonitor(reader.source().channels(), reader.source().rate(), null);
      for (Block block = reader.next(); block != null; block = reader.next()) {
        keepTechnical(monitor.push(block.firstSample(), block.samples(), 0), found);
      }
      keepTechnical(monitor.finish(), found);
      return monitor.nextSample() / reader.source().rate();
    }
  }

  private static void keepTechnical(List<EpisodeChange> changes, List<Found> found) {
    closed(changes)
        .forEach(
            span -> found.add(new Found(SignalMonitor.DETECTOR, SignalMonitor.alerts(span), span)));
  }

  private static Stream<EpisodeSpan> closed(List<EpisodeChange> changes) {
    return changes.stream().filter(EpisodeChange::closed).map(EpisodeChange::span);
  }
}
