package org.eegflow.pipeline.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.eegflow.methods.State;
import org.eegflow.methods.internal.cut.Cut;
import org.eegflow.methods.internal.cut.Cutter;
import org.eegflow.methods.internal.cut.RejectMethod;
import org.eegflow.methods.internal.cut.SegmentClock;
import org.eegflow.methods.internal.filter.SampleBuffer;
import org.eegflow.methods.internal.profile.SignalStatistics;
import org.jspecify.annotations.Nullable;

/** One recording passing through a {@link WindowStage}. */
public final class WindowRun {
  /** The problem of a window that is over the limit given to {@link #push(Block, long)}. */
  public static final String TOO_MANY = "too many windows at once";

  private final Source source;
  private final int[] channels;
  private final Supplier<SegmentSignal> newSegment;
  private final Cutter cutter;
  private final RejectMethod.@Nullable Screen screen;
  private @Nullable SegmentSignal signal;
  private long nextSample;
  private int segment = -1;
  private long windows;
  private boolean finished;

  /** The values that the windows of the present block may still hold. */
  private long room = Long.MAX_VALUE;

  WindowRun(
      Source source,
      int[] channels,
      Supplier<SegmentSignal> newSegment,
      Cutter cutter,
      RejectMethod.@Nullable Screen screen,
      @Nullable State saved) {
    this.source = source;
    this.channels = channels;
    this.newSegment = newSegment;
    this.cutter = cutter;
    this.screen = screen;
    if (saved != null) {
      nextSample = saved.whole("next");
      segment = saved.integer("segment");
      windows = saved.whole("windows");
      cutter.restore(saved.state("cutter"));
      if (saved.has("signal")) {
        signal = newSegment.get();
        signal.restore(saved.state("signal"));
      }
    }
  }

  /**
   * The windows that this block completes. Repeated samples are dropped; a gap starts a segment.
   */
  public List<Window> push(Block block) {
    return push(block, Long.MAX_VALUE);
  }

  /** The same, but once the windows hold so many values the rest get none. */
  public List<Window> push(Block block, long mostValues) {
    room = mostValues;
    // Checked before anything changes, so that a refused block leaves the run as it was.
    block.requireWellFormed(source);
    List<Window> complete = new ArrayList<>();
    int repeated = (int) Math.min(block.length(), Math.max(0, nextSample - block.firstSample()));
    boolean fresh = repeated < block.length();
    boolean bridged = signal != null && signal.canBridge(block.firstSample() - nextSample);
    if (fresh
        && !bridged
        && (block.firstSample() > nextSample || (block.startsSegment() && repeated == 0))) {
      endSegment(complete);
    }
    block.events().forEach(cutter::addMarker);
    if (fresh) {
      float[][] samples = new float[channels.length][];
      Arrays.setAll(
          samples, c -> Arrays.copyOfRange(block.samples()[channels[c]], repeated, block.length()));
      if (signal == null) {
        signal = newSegment.get();
        signal.startAt(block.firstSample() + repeated);
        segment++;
      }
      signal.bridgeTo(block.firstSample());
      signal.push(samples);
      nextSample = signal.nextSample();
    }
    if (signal != null) {
      cut(signal, false, complete);
      signal.dropBefore(cutter.keepFrom(signal.filtered().end()));
    }
    return complete;
  }

  /** The windows that the end of the recording completes. */
  public List<Window> finish() {
    List<Window> complete = new ArrayList<>();
    endSegment(complete);
    finished = true;
    return complete;
  }

  /** Events that came too late for their window, or whose window a gap or the end cut off. */
  public long missedEvents() {
    return cutter.missed(finished);
  }

  /** The second before which no window that is still to come can start. */
  public double pendingFrom() {
    return signal == null
        ? Double.POSITIVE_INFINITY
        : signal.clock().time(cutter.keepFrom(signal.filtered().end()));
  }

  public State save() {
    State.Builder state =
        State.builder()
            .put("next", nextSample)
            .put("segment", segment)
            .put("windows", windows)
            .put("cutter", cutter.save());
    if (signal != null) {
      state.put("signal", signal.save());
    }
    return state.build();
  }

  private void endSegment(List<Window> complete) {
    if (signal != null) {
      signal.flush();
      cut(signal, true, complete);
      signal = null;
    }
  }

  private void cut(SegmentSignal from, boolean ended, List<Window> complete) {
    SegmentClock clock = from.clock();
    SampleBuffer held = from.filtered();
    for (Cut cut : cutter.next(clock, held.start(), held.end(), ended)) {
      String problem = cut.problem() != null ? cut.problem() : from.problem(cut.from(), cut.to());
      String artifact = null;
      float[][] none = held.copy(held.start(), held.start());
      if (problem == null) {
        problem = room < 0 ? TOO_MANY : null;
        room -= (cut.to() - cut.from()) * none.length;
      }
      float[][] samples = problem == null ? held.copy(cut.from(), cut.to()) : none;
      List<String> lost =
          problem == null ? from.clearLost(samples, cut.from(), cut.to()) : List.of();
      if (problem == null && !isFinite(samples)) {
        problem = "out of range";
      }
      // Also for a window that is rejected, since a wrong scale may be the reason.
      SignalStatistics statistics = problem == null ? from.statistics(cut.from(), cut.to()) : null;
      if (problem == null && screen != null) {
        artifact = screen.fault(lost.isEmpty() ? samples : withoutZeros(samples)).orElse(null);
        problem = screen.skips() ? artifact : null;
      }
      if (cut.artifact() != null) {
        artifact = cut.artifact();
      } else if (problem == null
          && artifact == null
          && from.bridgedShare(cut.from(), cut.to()) > 0) {
        artifact = WindowInfo.BRIDGED;
      } else if (artifact == null && !lost.isEmpty()) {
        artifact = "without " + String.join(", ", lost);
      }
      WindowInfo info =
          new WindowInfo(
              windows++,
              segment,
              clock.time(cut.from()),
              clock.time(cut.to()),
              cut.label(),
              cut.trial(),
              problem,
              problem == null ? artifact : null);
      complete.add(new Window(info.withStatistics(statistics), problem == null ? samples : none));
    }
  }

  /** A channel that was lost is no reason to reject the rest. */
  private static float[][] withoutZeros(float[][] samples) {
    float[] zeros = new float[samples[0].length];
    return Arrays.stream(samples).filter(row -> !Arrays.equals(row, zeros)).toArray(float[][]::new);
  }

  /** A filter can carry samples near the largest float32 beyond it. */
  private static boolean isFinite(float[][] samples) {
    for (float[] row : samples) {
      for (float sample : row) {
        if (!Float.isFinite(sample)) {
          return false;
        }
      }
    }
    return true;
  }
}
