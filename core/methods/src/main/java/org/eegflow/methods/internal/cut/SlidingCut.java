package org.eegflow.methods.internal.cut;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.SignalShape;
import org.eegflow.methods.State;
import org.jspecify.annotations.Nullable;

/** Windows of one length at a steady step from the start of each segment. */
public final class SlidingCut implements CutMethod {
  private static final Setting<Double> LENGTH =
      Setting.duration("length", "The length of a window.").orElse("2s");
  private static final Setting<Double> STEP =
      Setting.duration("step", "The time from one window to the next; by default its length.")
          .optional();
  private static final Setting<Map<String, String>> LABELS =
      Setting.mapping(
              "labels",
              "The events that label the windows inside them, as {text: label}; one with no duration lasts until the next. By default every event with a duration.")
          .optional();
  private static final Setting<String> OTHERWISE =
      Setting.text("otherwise", "The label of windows that touch no such event.").optional();

  @Override
  public String name() {
    return "sliding";
  }

  @Override
  public String summary() {
    return "Windows of one length at a steady step.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(LENGTH, STEP, LABELS, OTHERWISE);
  }

  @Override
  public Cutter open(Settings settings, SignalShape signal, @Nullable String label) {
    return new SlidingCutter(settings, signal, label);
  }

  private static final class SlidingCutter implements Cutter {
    private final int length;
    private final int step;
    private final Map<String, String> labels;
    private final @Nullable String otherwise;
    private final @Nullable String recordingLabel;
    private final MarkerLog markers = new MarkerLog();
    private long next;
    private long trial = -1;
    private double trialOnset = Double.NaN;

    SlidingCutter(Settings settings, SignalShape signal, @Nullable String recordingLabel) {
      length = WindowLimits.window(settings.get(LENGTH), signal, settings);
      step =
          settings
              .find(STEP)
              .map(seconds -> WindowLimits.samples("step", seconds, signal, settings))
              .orElse(length);
      labels = settings.find(LABELS).orElse(Map.of());
      otherwise = settings.find(OTHERWISE).orElse(null);
      this.recordingLabel = recordingLabel;
    }

    @Override
    public int length() {
      return length;
    }

    @Override
    public void addMarker(Marker marker) {
      if (recordingLabel == null
          && marker.label(labels).isPresent()
          && (marker.duration() > 0 || !labels.isEmpty())) {
        markers.add(marker);
      }
    }

    @Override
    public List<Cut> next(SegmentClock clock, long from, long to, boolean ended) {
      List<Cut> cuts = new ArrayList<>();
      for (; next + length <= to; next += step) {
        cuts.add(labelled(clock));
      }
      if (ended) {
        next = 0;
      }
      return cuts;
    }

    private Cut labelled(SegmentClock clock) {
      List<Marker> all = markers.all();
      Marker covering = null;
      boolean touched = false;
      int i = 0;
      while (i < all.size() && clock.sample(all.get(i).onset()) < next + length) {
        Marker marker = all.get(i);
        double following = i + 1 < all.size() ? all.get(i + 1).onset() : Double.POSITIVE_INFINITY;
        long end =
            clock.sample(marker.duration() > 0 ? marker.onset() + marker.duration() : following);
        if (end <= next) {
          all.remove(i);
          continue;
        }
        touched = true;
        if (clock.sample(marker.onset()) <= next && end >= next + length) {
          covering = marker;
        }
        i++;
      }
      double onset = covering == null ? Double.NaN : covering.onset();
      if (next == 0 || Double.compare(onset, trialOnset) != 0) {
        trial++;
        trialOnset = onset;
      }
      String label =
          covering != null ? covering.label(labels).orElseThrow() : touched ? null : otherwise;
      return new Cut(
          next, next + length, recordingLabel != null ? recordingLabel : label, trial, null);
    }

    @Override
    public int step() {
      return step;
    }

    @Override
    public long keepFrom(long to) {
      return next;
    }

    @Override
    public State save() {
      return State.builder()
          .put("next", next)
          .put("trial", trial)
          .put("trialOnset", trialOnset)
          .putStates("markers", markers.save())
          .build();
    }

    @Override
    public void restore(State saved) {
      next = saved.whole("next");
      trial = saved.whole("trial");
      trialOnset = saved.number("trialOnset");
      markers.restore(saved.states("markers"));
    }
  }
}
