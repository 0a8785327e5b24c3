package org.eegflow.pipeline.internal.episode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eegflow.methods.State;
import org.eegflow.methods.internal.channels.ChannelQuality;
import org.jspecify.annotations.Nullable;

/**
 * Finds the technical episodes that one recording's samples show: gaps, and electrodes that are
 * flat or noisy. It judges epochs on a grid from sample 0, so block sizes do not matter.
 */
public final class SignalMonitor {
  /** The detector that every technical episode names. */
  public static final String DETECTOR = "technical";

  public static final String SIGNAL_LOST = "signal-lost";
  private static final String FLAT = "electrode-flat";
  private static final String NOISY = "electrode-noisy";
  private static final double EPOCH_SECONDS = 2;
  private static final int LONGEST_EPOCH = 8192;

  /** A fault must last this long, since chewing or a knock is no loose electrode. */
  private static final double LASTING_SECONDS = 20;

  private static final double MERGE_SECONDS = 30;

  /** Shorter gaps are dropped packets; windows and their segments report those. */
  private static final double SHORTEST_LOSS_SECONDS = 5;

  private final List<String> channels;
  private final double rate;
  private final int epochLength;
  private final EpisodeTrackers electrodes;
  private final float[][] epoch;
  private int filled;

  /** The index after the last sample seen; -1 before the first. */
  private long next = -1;

  /** The clock time of sample 0, as the latest block has it; 0 if unknown. */
  private long originMicros;

  private boolean lost;

  /** Starts a recording, or goes on from {@link #save}. */
  public SignalMonitor(List<String> channels, double rate, @Nullable State saved) {
    this.channels = List.copyOf(channels);
    this.rate = rate;
    epochLength = (int) Math.max(1, Math.min(LONGEST_EPOCH, Math.round(EPOCH_SECONDS * rate)));
    epoch = new float[channels.size()][epochLength];
    electrodes =
        new EpisodeTrackers(
            LASTING_SECONDS, MERGE_SECONDS, saved == null ? null : saved.state("electrodes"));
    if (saved != null) {
      next = saved.whole("next");
      originMicros = saved.whole("origin");
      lost = saved.whole("lost") == 1;
      float[][] rows = saved.floatRows("epoch");
      for (int channel = 0; channel < rows.length; channel++) {
        filled = rows[channel].length;
        System.arraycopy(rows[channel], 0, epoch[channel], 0, filled);
      }
    }
  }

  /** Takes {@code [channel][sample]} and their first's clock time, or 0. It drops repeats. */
  public List<EpisodeChange> push(long firstSample, float[][] samples, long clockMicros) {
    List<EpisodeChange> changes = new ArrayList<>();
    long end = firstSample + (samples.length == 0 ? 0 : samples[0].length);
    long at = Math.max(firstSample, next);
    if (at >= end) {
      return changes;
    }
    if (next >= 0 && (at - next) / rate >= SHORTEST_LOSS_SECONDS) {
      changes.addAll(loseSignal());
    }
    if (lost) {
      changes.add(new EpisodeChange(span(SIGNAL_LOST, next, at, List.of()), true));
      lost = false;
    }
    filled = at == next ? filled : 0;
    originMicros = clockMicros == 0 ? 0 : clockMicros - micros(firstSample);
    while (at < end) {
      int count = (int) Math.min(end - at, epochLength - at % epochLength);
      for (int channel = 0; channel < epoch.length; channel++) {
        System.arraycopy(samples[channel], (int) (at - firstSample), epoch[channel], filled, count);
      }
      filled += count;
      at += count;
      if (at % epochLength == 0) {
        if (filled == epochLength) {
          judge(at, changes::add);
        }
        filled = 0;
      }
    }
    next = end;
    return changes;
  }

  private void judge(long end, Consumer<EpisodeChange> changes) {
    Map<Integer, ChannelQuality.Fault> faults = ChannelQuality.judge(channels, epoch, rate);
    if (faults.isEmpty() && electrodes.isIdle()) {
      return;
    }
    for (int channel = 0; channel < channels.size(); channel++) {
      ChannelQuality.Fault fault = faults.get(channel);
      String found = fault == ChannelQuality.Fault.FLAT ? FLAT : NOISY;
      for (String label : List.of(FLAT, NOISY)) {
        electrodes.next(
            label + " " + channel,
            span(label, end - epochLength, end, List.of(channels.get(channel))),
            fault != null && label.equals(found)
                ? EpisodeTracker.Level.HIGH
                : EpisodeTracker.Level.LOW,
            changes);
      }
    }
  }

  /**
   * Opens {@code signal-lost} after the last sample, unless it is open; the next sample closes it.
   */
  public List<EpisodeChange> loseSignal() {
    List<EpisodeChange> changes = new ArrayList<>();
    if (!lost && next >= 0) {
      lost = true;
      electrodes.finish(changes::add);
      changes.add(new EpisodeChange(span(SIGNAL_LOST, next, next, List.of()), false));
    }
    return changes;
  }

  /** Closes what is open, since the recording has ended. */
  public List<EpisodeChange> finish() {
    List<EpisodeChange> changes = new ArrayList<>();
    electrodes.finish(changes::add);
    if (lost) {
      changes.add(new EpisodeChange(span(SIGNAL_LOST, next, next, List.of()), true));
      lost = false;
    }
    return changes;
  }

  /** One bad electrode calls for nobody at once; the loss of the signal or of all answers does. */
  public static boolean alerts(EpisodeSpan technical) {
    return technical.channels().isEmpty();
  }

  public boolean isLost() {
    return lost;
  }

  /** The index after the last sample seen; -1 before the first. */
  public long nextSample() {
    return next;
  }

  /** A technical episode between two sample indexes. */
  public EpisodeSpan span(String label, long from, long to, List<String> affected) {
    return new EpisodeSpan(
        label,
        from / rate,
        to / rate,
        originMicros == 0 ? 0 : originMicros + micros(from),
        Double.NaN,
        affected,
        null);
  }

  private long micros(long samples) {
    return Math.round(samples / rate * 1e6);
  }

  public State save() {
    return State.builder()
        .put("next", next)
        .put("origin", originMicros)
        .put("lost", lost ? 1 : 0)
        .put("electrodes", electrodes.save())
        .put(
            "epoch",
            Arrays.stream(epoch).map(row -> Arrays.copyOf(row, filled)).toArray(float[][]::new))
        .build();
  }
}
