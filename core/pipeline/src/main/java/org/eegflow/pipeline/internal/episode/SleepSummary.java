package org.eegflow.pipeline.internal.episode;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/**
 * A night in figures, all in minutes. The recording counts as the time in bed.
 *
 * @param sleepLatency from the recording's start to the first sleep
 * @param remLatency from the first sleep to the first REM
 * @param wakeAfterSleepOnset time awake between the first and the last sleep
 * @param byStage time under each label
 */
public record SleepSummary(
    double timeInBed,
    double totalSleepTime,
    OptionalDouble sleepLatency,
    OptionalDouble remLatency,
    double wakeAfterSleepOnset,
    Map<String, Double> byStage) {
  private static final Pattern WAKE = stage("w|wake|awake|wakefulness|0");
  private static final Pattern REM = stage("r|rem|rem.?sleep|5");
  private static final Pattern NON_REM =
      stage("(n|s|nrem.?)?[1-4]([ /+_-]*[ns]?4)?|n?rem.?[1-4]|nrem|sws|light|deep|sleep|asleep");

  private static Pattern stage(String names) {
    return Pattern.compile("(?i)(sleep.?)?(stage.?)?(" + names + ")(.?sleep)?");
  }

  /** Whether these labels name waking and some stage of sleep. */
  public static boolean isSleepStaging(List<String> labels) {
    return labels.stream().anyMatch(WAKE.asMatchPredicate())
        && labels.stream().anyMatch(SleepSummary::isSleep);
  }

  private static boolean isSleep(String label) {
    return REM.matcher(label).matches() || NON_REM.matcher(label).matches();
  }

  /** A label's row in a hypnogram: wake on top, then REM, then the others by name. */
  public static Comparator<String> hypnogramOrder() {
    return Comparator.<String>comparingInt(
            label -> WAKE.matcher(label).matches() ? 0 : REM.matcher(label).matches() ? 1 : 2)
        .thenComparing(Comparator.naturalOrder());
  }

  /** Takes one detector's episodes by their start, and the recording's first and last second. */
  public static SleepSummary of(List<EpisodeSpan> stages, double start, double end) {
    List<EpisodeSpan> sleep = stages.stream().filter(each -> isSleep(each.label())).toList();
    double onset = sleep.isEmpty() ? end : sleep.get(0).start();
    double lastSleep = sleep.isEmpty() ? start : sleep.get(sleep.size() - 1).start();
    Map<String, Double> byStage = new HashMap<>();
    double asleep = 0;
    double awake = 0;
    for (int i = 0; i < stages.size(); i++) {
      EpisodeSpan stage = stages.get(i);
      // Where windows overlap, so do their episodes; the later one counts.
      double minutes =
          (Math.min(stage.end(), i + 1 < stages.size() ? stages.get(i + 1).start() : end)
                  - stage.start())
              / 60;
      byStage.merge(stage.label(), minutes, Double::sum);
      asleep += isSleep(stage.label()) ? minutes : 0;
      awake +=
          WAKE.matcher(stage.label()).matches()
                  && stage.start() > onset
                  && stage.start() < lastSleep
              ? minutes
              : 0;
    }
    return new SleepSummary(
        (end - start) / 60,
        asleep,
        sleep.stream().mapToDouble(each -> (each.start() - start) / 60).findFirst(),
        sleep.stream()
            .filter(each -> REM.matcher(each.label()).matches())
            .mapToDouble(each -> (each.start() - onset) / 60)
            .findFirst(),
        awake,
        byStage);
  }

  /** The share of the time in bed that was spent asleep. */
  public double efficiency() {
    return totalSleepTime / timeInBed;
  }

  /** Time in bed that got no stage. */
  public double unscored() {
    return Math.max(
        0, timeInBed - byStage.values().stream().mapToDouble(Double::doubleValue).sum());
  }
}
