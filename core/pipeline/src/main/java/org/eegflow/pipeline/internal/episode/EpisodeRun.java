package org.eegflow.pipeline.internal.episode;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.eegflow.methods.State;
import org.jspecify.annotations.Nullable;

/** One recording's predictions passing through a detector. Files and the stream both use it. */
public final class EpisodeRun {
  /**
   * What a detector needs of a prediction.
   *
   * @param label null if the window got none
   * @param scores by class; empty if the window has a problem
   */
  public record Answer(
      double start,
      double end,
      long clockMicros,
      @Nullable String label,
      Map<String, Double> scores,
      List<String> channels,
      @Nullable String unfamiliar) {}

  private final EpisodeRule rule;
  private final List<String> labels;
  private final EpisodeTrackers trackers;

  /** Starts a recording, or goes on from {@link #save}. */
  public EpisodeRun(EpisodeRule rule, List<String> classes, @Nullable State saved) {
    this.rule = rule;
    labels = rule.label() == null ? classes : List.of(rule.label());
    trackers = new EpisodeTrackers(rule.lasting(), rule.merge(), saved);
  }

  /** What the recording's next prediction changes; closings come first. */
  public List<EpisodeChange> next(Answer answer) {
    List<EpisodeChange> changes = new ArrayList<>();
    for (String label : labels) {
      boolean counts = rule.label() == null ? label.equals(answer.label()) : answer.label() != null;
      double score = counts ? answer.scores().getOrDefault(label, -1.0) : -1;
      EpisodeSpan window =
          new EpisodeSpan(
              label,
              answer.start(),
              answer.end(),
              answer.clockMicros(),
              score,
              answer.channels(),
              answer.unfamiliar());
      trackers.next(label, window, level(score), changes::add);
    }
    changes.sort(Comparator.comparing(change -> !change.closed()));
    return changes;
  }

  private EpisodeTracker.Level level(double score) {
    if (score >= rule.above()) {
      return EpisodeTracker.Level.HIGH;
    }
    return score >= rule.untilBelow() ? EpisodeTracker.Level.MIDDLE : EpisodeTracker.Level.LOW;
  }

  /** Closes what is open, since no more predictions will come. */
  public List<EpisodeChange> finish() {
    List<EpisodeChange> changes = new ArrayList<>();
    trackers.finish(changes::add);
    return changes;
  }

  /** Whether it holds nothing, so that it need not be kept. */
  public boolean isIdle() {
    return trackers.isIdle();
  }

  public State save() {
    return trackers.save();
  }
}
