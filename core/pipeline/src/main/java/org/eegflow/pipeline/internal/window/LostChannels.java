package org.eegflow.pipeline.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.methods.State;

/**
 * For a stage with {@code min-channels}: when in a segment each input was flat or missing. It is
 * noted on the raw samples, since a pair with one dead electrode is not flat, and filters ring.
 */
final class LostChannels {
  private static final double FLAT_SECONDS = 0.5;

  /** The samples of the segment from {@code from} up to {@code to} at which an input was lost. */
  private record Loss(int input, long from, long to) {}

  private final ChannelMap map;
  private final int fewest;
  private final int flatSamples;
  private final List<Loss> losses = new ArrayList<>();

  /** How many samples in a row each input has repeated, up to {@code flatSamples}. */
  private final int[] repeats;

  LostChannels(ChannelMap map, int fewest, double rate) {
    this.map = map;
    this.fewest = fewest;
    flatSamples = (int) Math.max(2, Math.round(FLAT_SECONDS * rate));
    repeats = new int[map.indexes().length];
  }

  /**
   * Notes the losses in samples that start at {@code first}, and fills missing ones in place. Where
   * every input is missing, that is a dropout, which is left to the caller.
   *
   * @param previous each input's sample before these
   */
  void push(float[][] samples, long first, float[] previous) {
    boolean[] anyPresent = new boolean[samples[0].length];
    for (float[] row : samples) {
      for (int i = 0; i < row.length; i++) {
        anyPresent[i] |= Float.isFinite(row[i]);
      }
    }
    for (int input = 0; input < samples.length; input++) {
      float[] row = samples[input];
      float last = previous[input];
      int lostFrom = -1;
      for (int i = 0; i < row.length; i++) {
        boolean lost = false;
        if (anyPresent[i]) {
          boolean missing = !Float.isFinite(row[i]);
          row[i] = missing ? last : row[i];
          repeats[input] = row[i] == last ? Math.min(flatSamples, repeats[input] + 1) : 0;
          last = row[i];
          lost = missing || repeats[input] == flatSamples;
        }
        if (lost && lostFrom < 0) {
          lostFrom = i;
        } else if (!lost && lostFrom >= 0) {
          losses.add(new Loss(input, first + lostFrom, first + i));
          lostFrom = -1;
        }
      }
      if (lostFrom >= 0) {
        losses.add(new Loss(input, first + lostFrom, first + row.length));
      }
    }
  }

  /** The channels that are absent, or were lost at any input sample from first to last. */
  int[] between(long first, long last) {
    int[] inputs =
        losses.stream()
            .filter(loss -> loss.from() <= last && loss.to() > first)
            .mapToInt(Loss::input)
            .distinct()
            .toArray();
    return IntStream.range(0, map.channels().size())
        .filter(c -> map.isAbsent(c) || Arrays.stream(inputs).anyMatch(i -> map.reads(c, i)))
        .toArray();
  }

  boolean leavesTooFew(int[] lost) {
    return map.channels().size() - lost.length < fewest;
  }

  void dropBefore(long sample) {
    losses.removeIf(loss -> loss.to() <= sample);
  }

  State save() {
    return State.builder()
        .put("repeats", repeats.clone())
        .put("inputs", losses.stream().mapToInt(Loss::input).toArray())
        .put("from", losses.stream().mapToLong(Loss::from).toArray())
        .put("to", losses.stream().mapToLong(Loss::to).toArray())
        .build();
  }

  void restore(State saved) {
    System.arraycopy(saved.integers("repeats"), 0, repeats, 0, repeats.length);
    int[] inputs = saved.integers("inputs");
    long[] from = saved.longs("from");
    long[] to = saved.longs("to");
    for (int i = 0; i < inputs.length; i++) {
      losses.add(new Loss(inputs[i], from[i], to[i]));
    }
  }
}
