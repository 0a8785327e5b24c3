package org.eegflow.pipeline.internal.soundness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eegflow.methods.Configured;
import org.eegflow.methods.SignalShape;
import org.eegflow.methods.internal.cut.Cut;
import org.eegflow.methods.internal.cut.CutMethod;
import org.eegflow.methods.internal.cut.Cutter;
import org.eegflow.methods.internal.cut.Marker;
import org.eegflow.methods.internal.cut.SegmentClock;
import org.eegflow.methods.internal.cut.Stretch;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.jspecify.annotations.Nullable;

/** How much of one recording's labels one window stage's windows cover. */
final class Coverage {
  private final Configured<CutMethod> cut;
  private final double rate;
  private final @Nullable String recordingLabel;

  /** Cuts as if the recording had no gap, to count the windows that gaps cost. */
  private final Cutter withoutGaps;

  private final List<Marker> events = new ArrayList<>();
  private final TimeSet recorded = new TimeSet();

  /** Time in labelled windows, and in those whose loss is reported under another cause. */
  private final TimeSet accounted = new TimeSet();

  private final TimeSet unlabelled = new TimeSet();
  private final Map<Long, String> trials = new HashMap<>();
  private double start = Double.NaN;
  private double end;
  private double lastWindowEnd;
  private int gaps;
  private long possible;
  private long labelled;
  private long missing;
  private long markedBad;

  /**
   * What was labelled and what was lost, of one recording or summed over several.
   *
   * @param possible the labelled windows that there would be without gaps
   * @param dropped those of them that gaps or missing samples took
   * @param unscored labelled seconds in no labelled window, by label
   * @param unscoredSeconds the same over all labels, which may overlap
   * @param straddling the part of that time which lies in windows without a label
   */
  record Totals(
      int gaps,
      long possible,
      long dropped,
      long markedBad,
      double labelledSeconds,
      Map<String, Double> unscored,
      double unscoredSeconds,
      double straddling) {
    static final Totals NONE = new Totals(0, 0, 0, 0, 0, Map.of(), 0, 0);

    Totals plus(Totals other) {
      Map<String, Double> both = new TreeMap<>(unscored);
      other.unscored.forEach((label, seconds) -> both.merge(label, seconds, Double::sum));
      return new Totals(
          gaps + other.gaps,
          possible + other.possible,
          dropped + other.dropped,
          markedBad + other.markedBad,
          labelledSeconds + other.labelledSeconds,
          both,
          unscoredSeconds + other.unscoredSeconds,
          straddling + other.straddling);
    }
  }

  Coverage(WindowStage stage, @Nullable String recordingLabel) {
    this.recordingLabel = recordingLabel;
    cut = stage.cut();
    rate = stage.shape().rate();
    SignalShape shape = new SignalShape(stage.shape().channels(), rate);
    withoutGaps = cut.method().open(cut.settings(), shape, recordingLabel);
  }

  /** Notes that these seconds were recorded, and the events that came with them. */
  void addSignal(double from, double to, List<Marker> known) {
    if (Double.isNaN(start)) {
      start = from;
    } else if (from > end) {
      gaps++;
    }
    end = to;
    recorded.add(from, to);
    events.addAll(known);
    known.forEach(withoutGaps::addMarker);
    long samples = Math.round((end - start) * rate);
    possible +=
        withoutGaps.next(new SegmentClock(start * rate, rate), 0, samples, false).stream()
            .filter(each -> each.label() != null)
            .count();
  }

  void addWindow(WindowInfo window) {
    boolean bad = Cut.MARKED_BAD.equals(window.artifact());
    markedBad += bad ? 1 : 0;
    lastWindowEnd = window.end();
    String label = window.label();
    if (label != null) {
      labelled++;
      missing += WindowInfo.MISSING_SAMPLES.equals(window.problem()) ? 1 : 0;
      trials.put(window.trial(), label);
    }
    // What a step longer than the window skips is skipped on purpose.
    double reach = Math.max(window.end(), window.start() + withoutGaps.step() / rate);
    (label != null || bad || window.problem() != null ? accounted : unlabelled)
        .add(window.start(), reach);
  }

  /** The label of each trial that has a window. */
  List<String> trialLabels() {
    return List.copyOf(trials.values());
  }

  Totals totals() {
    // The rest after the last whole window is no loss that a user could mend.
    boolean shortRest = lastWindowEnd > 0 && end - lastWindowEnd < withoutGaps.length() / rate;
    Map<String, TimeSet> byLabel = new TreeMap<>();
    TimeSet any = new TimeSet();
    for (Stretch stretch : cut.method().labelledTime(cut.settings(), events, recordingLabel)) {
      double until = Math.min(stretch.end(), shortRest ? lastWindowEnd : end);
      byLabel.computeIfAbsent(stretch.label(), label -> new TimeSet()).add(stretch.start(), until);
      any.add(stretch.start(), until);
    }
    Map<String, Double> unscored = new TreeMap<>();
    byLabel.forEach((label, time) -> unscored.put(label, unaccounted(time)));
    long lostToGaps = gaps == 0 ? 0 : Math.max(0, possible - labelled);
    return new Totals(
        gaps,
        labelled + lostToGaps,
        lostToGaps + missing,
        markedBad,
        any.intersect(recorded).seconds(),
        unscored,
        unaccounted(any),
        unaccounted(any.intersect(unlabelled)));
  }

  private double unaccounted(TimeSet time) {
    TimeSet present = time.intersect(recorded);
    return present.seconds() - present.intersect(accounted).seconds();
  }
}
