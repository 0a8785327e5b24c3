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

  private static final Setting<Rule> LABEL_BY =
      Setting.choice(
              "label-by",
              "By default a window needs one event to cover it. With majority it takes the label that holds most of it.",
              Rule.class)
          .optional();

  enum Rule {
    COVER,
    MAJORITY
  }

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
    return List.of(LENGTH, STEP, LABELS, OTHERWISE, LABEL_BY, RecordingLabel.SETTING);
  }

  @Override
  public Cutter open(Settings settings, SignalShape signal, @Nullable String label) {
    Map<String, String> labels = settings.find(LABELS).orElse(Map.of());
    String own = RecordingLabel.of(settings, labels, label);
    return new BadStretchCutter(new SlidingCutter(settings, signal, own), labels, false);
  }

  @Override
  public List<Stretch> labelledTime(
      Settings settings, List<Marker> events, @Nullable String label) {
    Map<String, String> labels = settings.find(LABELS).orElse(Map.of());
    String own = RecordingLabel.of(settings, labels, label);
    if (own != null) {
      return List.of(new Stretch(0, Double.POSITIVE_INFINITY, own));
    }
    List<Stretch> stretches = new ArrayList<>();
    settings
        .find(OTHERWISE)
        .ifPresent(rest -> stretches.add(new Stretch(0, Double.POSITIVE_INFINITY, rest)));
    List<Marker> chosen =
        events.stream().filter(each -> givesLabel(each, labels) && !each.marksBad(labels)).toList();
    for (int i = 0; i < chosen.size(); i++) {
      Marker event = chosen.get(i);
      stretches.add(new Stretch(event.onset(), end(chosen, i), event.label(labels).orElseThrow()));
    }
    return stretches;
  }

  private static boolean givesLabel(Marker marker, Map<String, String> labels) {
    return marker.label(labels).isPresent() && (marker.duration() > 0 || !labels.isEmpty());
  }

  /** An event with no duration lasts until the next. */
  private static double end(List<Marker> events, int index) {
    Marker event = events.get(index);
    if (event.duration() > 0) {
      return event.onset() + event.duration();
    }
    return index + 1 < events.size() ? events.get(index + 1).onset() : Double.POSITIVE_INFINITY;
  }

  private static final class SlidingCutter implements Cutter {
    private final int length;
    private final int step;
    private final boolean byMajority;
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
      byMajority = settings.find(LABEL_BY).orElse(Rule.COVER) == Rule.MAJORITY;
      this.recordingLabel = recordingLabel;
    }

    @Override
    public int length() {
      return length;
    }

    @Override
    public void addMarker(Marker marker) {
      if (recordingLabel == null && givesLabel(marker, labels)) {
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
      List<Majority.Part> events = touching(clock);
      Majority.Part window = new Majority.Part(next, next + length, otherwise, Double.NaN);
      Majority.Part source = window;
      if (!events.isEmpty()) {
        source = byMajority ? Majority.of(events, window) : covering(events);
      }
      if (next == 0 || Double.compare(source.onset(), trialOnset) != 0) {
        trial++;
        trialOnset = source.onset();
      }
      return new Cut(
          next,
          next + length,
          recordingLabel != null ? recordingLabel : source.label(),
          trial,
          null);
    }

    /** The events that reach into the next window. Those that ended before it are forgotten. */
    private List<Majority.Part> touching(SegmentClock clock) {
      List<Marker> all = markers.all();
      List<Majority.Part> events = new ArrayList<>();
      int i = 0;
      while (i < all.size() && clock.sample(all.get(i).onset()) < next + length) {
        long end = clock.sample(end(all, i));
        if (end <= next) {
          all.remove(i);
        } else {
          Marker event = all.get(i++);
          events.add(
              new Majority.Part(
                  clock.sample(event.onset()),
                  end,
                  event.label(labels).orElseThrow(),
                  event.onset()));
        }
      }
      return events;
    }

    private Majority.Part covering(List<Majority.Part> events) {
      return events.stream()
          .filter(event -> event.from() <= next && event.to() >= next + length)
          .reduce((earlier, later) -> later)
          .orElseGet(() -> new Majority.Part(next, next + length, null, Double.NaN));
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
