package org.eegflow.pipeline.internal.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.eegflow.methods.Configured;
import org.eegflow.methods.internal.cut.CutMethod;
import org.eegflow.methods.internal.cut.Marker;
import org.eegflow.methods.internal.cut.Stretch;
import org.eegflow.pipeline.internal.episode.EpisodeChange;
import org.eegflow.pipeline.internal.episode.EpisodeRun;
import org.eegflow.pipeline.internal.episode.EpisodeSpan;
import org.eegflow.pipeline.internal.episode.EventScore;
import org.eegflow.pipeline.internal.model.EpisodeStage;
import org.eegflow.pipeline.internal.model.WindowPrediction;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.Recording;

/**
 * A recording of which a fit saw nothing: its answer for every window, labelled or not, as the
 * stream would give them, and the true labels' stretches.
 */
public record HeldOutRecording(
    DatasetEntry entry, List<WindowPrediction> predictions, List<Stretch> truth) {
  /** A sliding cut knows the events' own times; otherwise the windows' labels stand for them. */
  static HeldOutRecording of(
      DatasetEntry entry, Configured<CutMethod> cut, List<WindowPrediction> predictions) {
    List<Marker> events;
    double end;
    try (Recording recording = entry.open()) {
      events =
          recording.events().stream()
              .map(
                  each -> new Marker(each.onset(), each.duration(), each.text(), each.attributes()))
              .toList();
      end =
          Math.min(
              entry.end(),
              recording.segments().stream()
                  .mapToDouble(each -> each.start() + each.duration())
                  .max()
                  .orElse(0));
    }
    List<Stretch> labelled =
        new ArrayList<>(cut.method().labelledTime(cut.settings(), events, entry.label()));
    if (labelled.isEmpty()) {
      predictions.stream()
          .map(WindowPrediction::info)
          .filter(info -> info.label() != null)
          .forEach(
              info ->
                  labelled.add(
                      new Stretch(info.start(), info.end(), Objects.requireNonNull(info.label()))));
    }
    return new HeldOutRecording(
        entry,
        predictions,
        labelled.stream()
            .flatMap(each -> withoutOthers(each, labelled).stream())
            .map(
                each ->
                    new Stretch(
                        Math.max(entry.start(), each.start()),
                        Math.min(end, each.end()),
                        each.label()))
            .filter(each -> each.end() > each.start())
            .sorted(Comparator.comparingDouble(Stretch::start))
            .toList());
  }

  /**
   * A background label spans everything, and gives way to the shorter stretches of other labels.
   */
  private static List<Stretch> withoutOthers(Stretch wide, List<Stretch> all) {
    List<Stretch> left = new ArrayList<>();
    double from = wide.start();
    for (Stretch other :
        all.stream()
            .filter(
                each ->
                    !each.label().equals(wide.label())
                        && each.end() - each.start() < wide.end() - wide.start()
                        && each.end() > wide.start()
                        && each.start() < wide.end())
            .sorted(Comparator.comparingDouble(Stretch::start))
            .toList()) {
      left.add(new Stretch(from, other.start(), wide.label()));
      from = Math.max(from, other.end());
    }
    left.add(new Stretch(from, wide.end(), wide.label()));
    return left;
  }

  /** What the detector would announce, in order. */
  public List<EpisodeChange> changes(EpisodeStage detector) {
    EpisodeRun run = detector.open(null);
    List<EpisodeChange> changes = new ArrayList<>();
    predictions.forEach(each -> changes.addAll(run.next(detector.answer(each))));
    changes.addAll(run.finish());
    return changes;
  }

  /** Only for a detector that has a label, whose openings and closings therefore alternate. */
  public EventScore score(EpisodeStage detector) {
    List<EpisodeChange> changes = changes(detector);
    List<EventScore.Event> found = new ArrayList<>();
    for (int i = 0; i < changes.size(); i += 2) {
      EpisodeSpan whole = changes.get(i + 1).span();
      found.add(new EventScore.Event(whole.start(), whole.end(), changes.get(i).span().end()));
    }
    return EventScore.of(
        truth.stream()
            .filter(each -> each.label().equals(detector.rule().label()))
            .map(each -> new EventScore.Event(each.start(), each.end()))
            .toList(),
        found,
        seconds());
  }

  /** The time that windows with an answer cover; no false alarm can fall into the rest. */
  private double seconds() {
    double covered = 0;
    double until = Double.NEGATIVE_INFINITY;
    for (WindowPrediction each : predictions) {
      if (each.label() != null) {
        covered += Math.max(0, each.info().end() - Math.max(until, each.info().start()));
        until = Math.max(until, each.info().end());
      }
    }
    return covered;
  }
}
