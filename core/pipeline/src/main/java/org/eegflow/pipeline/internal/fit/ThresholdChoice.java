package org.eegflow.pipeline.internal.fit;

import java.util.List;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.episode.EpisodeRule;
import org.eegflow.pipeline.internal.episode.EventScore;
import org.eegflow.pipeline.internal.file.DetectorEntry;
import org.eegflow.pipeline.internal.model.EpisodeStage;

/** Chooses a detector's threshold for a stated rate of false alarms. */
final class ThresholdChoice {
  private ThresholdChoice() {}

  /**
   * The lowest threshold from which on the rate holds. It is searched from the top, since at low
   * thresholds alarms merge into few long ones and the rate falls again.
   *
   * @param held training recordings, each predicted by a fit that left it out
   */
  static EpisodeStage choose(
      DetectorEntry detector,
      List<String> classes,
      List<HeldOutRecording> held,
      Progress progress) {
    double allowed = detector.falseAlarmsPerDay().orElseThrow();
    List<EpisodeRule> rules = detector.stage(classes).rule().atEachThreshold();
    int chosen = rules.size();
    double days = 0;
    while (chosen > 0) {
      EpisodeStage next = new EpisodeStage(rules.get(chosen - 1), classes);
      EventScore score =
          held.stream().map(each -> each.score(next)).reduce(EventScore.NONE, EventScore::plus);
      days = score.days();
      if (score.falseAlarmsPerDay() > allowed) {
        break;
      }
      chosen--;
    }
    if (chosen == rules.size()) {
      chosen--;
      progress.warn(
          "detector '"
              + detector.name()
              + "': no threshold keeps to its false alarms a day; the highest is used");
    } else if (allowed * days < 1) {
      progress.warn(
          "detector '"
              + detector.name()
              + "': the training data are too short to show so low a rate of false alarms; the threshold gives none on them, and new data may give many more");
    }
    return new EpisodeStage(rules.get(chosen), classes);
  }
}
