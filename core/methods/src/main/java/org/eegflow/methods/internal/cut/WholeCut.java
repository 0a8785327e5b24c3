package org.eegflow.methods.internal.cut;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.SignalShape;
import org.eegflow.methods.State;
import org.jspecify.annotations.Nullable;

/** One window for each segment, which for most files is the whole recording. */
public final class WholeCut implements CutMethod {
  private static final Setting<Double> LENGTH =
      Setting.duration(
              "length",
              "Takes only this much from the start, so that all windows are equally long.")
          .optional();
  private static final Setting<Map<String, String>> LABELS =
      Setting.mapping(
              "labels",
              "The events of which the first in a segment gives its label, as {text: label}. By default any event.")
          .optional();

  @Override
  public String name() {
    return "whole";
  }

  @Override
  public String summary() {
    return "One window for each recording, or for each of its segments or epochs.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(LENGTH, LABELS, RecordingLabel.SETTING);
  }

  @Override
  public Cutter open(Settings settings, SignalShape signal, @Nullable String label) {
    int length =
        settings
            .find(LENGTH)
            .map(seconds -> WindowLimits.window(seconds, signal, settings))
            .orElse(0);
    Map<String, String> labels = settings.find(LABELS).orElse(Map.of());
    String own = RecordingLabel.of(settings, labels, label);
    return new BadStretchCutter(
        new WholeCutter(length, WindowLimits.longest(signal), labels, own), labels, false);
  }

  private static final class WholeCutter implements Cutter {
    private final int length;
    private final int longest;
    private final Map<String, String> labels;
    private final @Nullable String recordingLabel;
    private final MarkerLog markers = new MarkerLog();
    private long segment;
    private boolean given;

    WholeCutter(
        int length, int longest, Map<String, String> labels, @Nullable String recordingLabel) {
      this.length = length;
      this.longest = longest;
      this.labels = labels;
      this.recordingLabel = recordingLabel;
    }

    @Override
    public int length() {
      return length;
    }

    @Override
    public void addMarker(Marker marker) {
      if (recordingLabel == null && marker.label(labels).isPresent()) {
        markers.add(marker);
      }
    }

    @Override
    public List<Cut> next(SegmentClock clock, long from, long to, boolean ended) {
      List<Cut> cuts = new ArrayList<>();
      if (!given && to > 0 && (ended || (length > 0 && to >= length))) {
        long end = length > 0 ? Math.min(length, to) : to;
        String problem = end < length ? "too short" : end > longest ? "too long" : null;
        cuts.add(
            new Cut(
                0,
                end,
                recordingLabel != null ? recordingLabel : label(clock, end),
                segment,
                problem));
        given = true;
      }
      if (given) {
        markers.all().removeIf(marker -> clock.sample(marker.onset()) < to);
      }
      if (ended) {
        segment++;
        given = false;
      }
      return cuts;
    }

    private @Nullable String label(SegmentClock clock, long end) {
      return markers.all().stream()
          .filter(marker -> clock.sample(marker.onset()) >= 0 && clock.sample(marker.onset()) < end)
          .findFirst()
          .flatMap(marker -> marker.label(labels))
          .orElse(null);
    }

    @Override
    public long keepFrom(long to) {
      return given || to > longest ? to : 0;
    }

    @Override
    public State save() {
      return State.builder()
          .put("segment", segment)
          .put("given", given ? 1 : 0)
          .putStates("markers", markers.save())
          .build();
    }

    @Override
    public void restore(State saved) {
      segment = saved.whole("segment");
      given = saved.whole("given") == 1;
      markers.restore(saved.states("markers"));
    }
  }
}
