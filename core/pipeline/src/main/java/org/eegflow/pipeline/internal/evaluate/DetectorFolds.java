package org.eegflow.pipeline.internal.evaluate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.eegflow.methods.internal.cut.Stretch;
import org.eegflow.pipeline.internal.Parallel;
import org.eegflow.pipeline.internal.episode.EpisodeChange;
import org.eegflow.pipeline.internal.episode.EventScore;
import org.eegflow.pipeline.internal.file.DetectorEntry;
import org.eegflow.pipeline.internal.fit.HeldOutRecording;
import org.eegflow.pipeline.internal.model.EpisodeStage;
import org.eegflow.pipeline.internal.model.WindowPrediction;
import org.jspecify.annotations.Nullable;

/** Collects one detector's held-out recordings over the folds. Safe for many threads. */
final class DetectorFolds {
  private static final int RESAMPLES = 2000;
  private static final double TAIL = 0.025;

  private record Tested(HeldOutRecording recording, EpisodeStage detector) {}

  private final DetectorEntry entry;
  private final Map<String, Tested> tested = new TreeMap<>();

  DetectorFolds(DetectorEntry entry) {
    this.entry = entry;
  }

  DetectorEntry entry() {
    return entry;
  }

  synchronized void add(List<HeldOutRecording> recordings, EpisodeStage detector) {
    recordings.forEach(
        each ->
            tested.put(
                each.entry().name() + "\n" + each.entry().start(), new Tested(each, detector)));
  }

  /** Empty if no recording was left out whole. */
  synchronized Optional<DetectorResult> result(long seed) {
    return tested.values().stream()
        .findFirst()
        .map(
            first -> {
              String label = first.detector().rule().label();
              return new DetectorResult(
                  entry.name(),
                  entry.classifier(),
                  label == null ? null : scores(label, first.detector(), seed),
                  tested.values().stream()
                      .filter(each -> !each.recording().predictions().isEmpty())
                      .map(each -> episodes(each, label))
                      .toList());
            });
  }

  private static DetectorResult.RecordingEpisodes episodes(Tested tested, @Nullable String label) {
    HeldOutRecording recording = tested.recording();
    List<WindowPrediction> windows = recording.predictions();
    return new DetectorResult.RecordingEpisodes(
        recording.entry().name(),
        windows.get(0).info().start(),
        windows.get(windows.size() - 1).info().end(),
        recording.truth().stream()
            .filter(each -> label == null || label.equals(each.label()))
            .toList(),
        recording.changes(tested.detector()).stream()
            .filter(EpisodeChange::closed)
            .map(EpisodeChange::span)
            .map(span -> new Stretch(span.start(), span.end(), span.label()))
            .sorted(Comparator.comparingDouble(Stretch::start))
            .toList());
  }

  private DetectorResult.Scores scores(String label, EpisodeStage first, long seed) {
    // A recording with no subject counts as a subject of its own.
    Map<String, EventScore> bySubject = new TreeMap<>();
    tested.forEach(
        (name, each) ->
            bySubject.merge(
                Objects.requireNonNullElse(each.recording().entry().subject(), name),
                each.recording().score(each.detector()),
                EventScore::plus));
    List<EventScore> subjects = List.copyOf(bySubject.values());
    EventScore all = subjects.stream().reduce(EventScore.NONE, EventScore::plus);
    List<EventScore> curve =
        Parallel.map(
            first.rule().atEachThreshold(),
            rule ->
                tested.values().stream()
                    .map(each -> each.recording().score(new EpisodeStage(rule, first.classes())))
                    .reduce(EventScore.NONE, EventScore::plus));
    return new DetectorResult.Scores(
        label,
        all,
        Resampling.interval(
            subjects.stream()
                .filter(each -> each.total() > 0)
                .map(each -> new Resampling.Count(each.found(), each.total()))
                .toList(),
            all.total(),
            "subjects",
            seed),
        falseAlarmInterval(subjects, all, seed),
        tested.values().stream()
            .map(each -> each.detector().rule().above())
            .distinct()
            .sorted()
            .toList(),
        curve);
  }

  /**
   * The bootstrap, but no narrower than the exact Poisson interval: no alarm in an hour shows
   * little.
   */
  private static ClassifierResult.Interval falseAlarmInterval(
      List<EventScore> subjects, EventScore all, long seed) {
    Random random = new Random(seed);
    double[] rates = new double[RESAMPLES];
    for (int i = 0; i < RESAMPLES; i++) {
      int alarms = 0;
      double days = 0;
      for (int drawn = 0; drawn < subjects.size(); drawn++) {
        EventScore subject = subjects.get(random.nextInt(subjects.size()));
        alarms += subject.falseAlarms();
        days += subject.days();
      }
      rates[i] = alarms == 0 ? 0 : alarms / days;
    }
    Arrays.sort(rates);
    int count = all.falseAlarms();
    double low =
        count == 0
            ? 0
            : new GammaDistribution(count, 1).inverseCumulativeProbability(TAIL) / all.days();
    double high =
        new GammaDistribution(count + 1, 1).inverseCumulativeProbability(1 - TAIL) / all.days();
    return new ClassifierResult.Interval(
        Math.min(low, rates[(int) (TAIL * RESAMPLES)]),
        Math.max(high, rates[(int) ((1 - TAIL) * RESAMPLES)]),
        subjects.size(),
        "subjects");
  }
}
