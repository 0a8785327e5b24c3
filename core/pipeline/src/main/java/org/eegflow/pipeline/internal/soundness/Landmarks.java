package org.eegflow.pipeline.internal.soundness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eegflow.pipeline.internal.window.Block;

/**
 * A recording's fingerprint: runs of peaks in each channel's slope, |x[i] - x[i - 4]|. Their
 * spacing and relative heights do not depend on the channel's name, unit, sign or offset, nor on
 * where the file starts, and most survive the rounding of another format.
 */
final class Landmarks {
  private static final int LAG = 4;

  /** A peak is the highest within this many samples on each side. */
  private static final int RADIUS = 4;

  private static final int OVERLAP = LAG + 2 * RADIUS;
  private static final int PEAKS = 12;

  /** Slopes of whole-number samples often tie, and must still tie in another unit. */
  private static final float TIE = 1.001f;

  /** How far two heights may differ, of 255 from the lowest to the highest. */
  private static final int HEIGHT_TOLERANCE = 16;

  /**
   * A run of peaks.
   *
   * @param hash of their spacing, and of which are higher than the one before
   * @param heights those of the first eight, a byte each
   */
  record Landmark(long hash, long heights, int recording, long sample) {
    boolean hasHeightsOf(Landmark other) {
      for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
        long difference = (heights >>> shift & 0xff) - (other.heights >>> shift & 0xff);
        if (Math.abs(difference) > HEIGHT_TOLERANCE) {
          return false;
        }
      }
      return true;
    }
  }

  private final int recording;
  private final int most;
  private final List<Landmark> found = new ArrayList<>();
  private List<Peaks> channels = List.of();
  private long next = -1;

  /** Only hashes with none of these bits are kept, so every recording keeps the same ones. */
  private long thinning;

  Landmarks(int recording, int most) {
    this.recording = recording;
    this.most = most;
  }

  void add(Block block) {
    if (block.firstSample() != next) {
      channels = Arrays.stream(block.samples()).map(row -> new Peaks()).toList();
    }
    for (int c = 0; c < channels.size(); c++) {
      channels.get(c).add(block.samples()[c], block.firstSample());
    }
    next = block.firstSample() + block.length();
  }

  List<Landmark> all() {
    return found;
  }

  private void keep(Landmark landmark) {
    found.add(landmark);
    // A periodic signal repeats one hash, which no thinning may remove.
    while (found.size() > most && thinning != -1) {
      thinning = thinning << 1 | 1;
      found.removeIf(each -> (each.hash() & thinning) != 0);
    }
  }

  /** The latest peaks of one channel. */
  private final class Peaks {
    private final long[] places = new long[PEAKS];
    private final float[] heights = new float[PEAKS];
    private float[] tail = new float[0];
    private long count;

    void add(float[] samples, long firstSample) {
      float[] signal = Arrays.copyOf(tail, tail.length + samples.length);
      System.arraycopy(samples, 0, signal, tail.length, samples.length);
      long origin = firstSample - tail.length + LAG;
      tail = Arrays.copyOfRange(signal, Math.max(0, signal.length - OVERLAP), signal.length);
      int slopes = signal.length - LAG;
      for (int i = 0; i < slopes; i++) {
        signal[i] = Math.abs(signal[i + LAG] - signal[i]);
      }
      for (int i = RADIUS; i < slopes - RADIUS; i++) {
        if (isPeak(signal, i)) {
          addPeak(origin + i, signal[i]);
        }
      }
    }

    private boolean isPeak(float[] slope, int at) {
      for (int d = 1; d <= RADIUS; d++) {
        if (!(slope[at] > TIE * slope[at - d] && TIE * slope[at] >= slope[at + d])) {
          return false;
        }
      }
      return true;
    }

    private void addPeak(long place, float height) {
      System.arraycopy(places, 1, places, 0, PEAKS - 1);
      System.arraycopy(heights, 1, heights, 0, PEAKS - 1);
      places[PEAKS - 1] = place;
      heights[PEAKS - 1] = height;
      if (++count < PEAKS) {
        return;
      }
      long hash = 0;
      for (int p = 1; p < PEAKS; p++) {
        hash += 2 * (places[p] - places[p - 1]) + (heights[p] > TIE * heights[p - 1] ? 1 : 0);
        hash *= 0x9e3779b97f4a7c15L;
        hash ^= hash >>> 32;
      }
      if ((hash & thinning) == 0) {
        keep(new Landmark(hash, packedHeights(), recording, places[0]));
      }
    }

    private long packedHeights() {
      float low = heights[0];
      float high = heights[0];
      for (float height : heights) {
        low = Math.min(low, height);
        high = Math.max(high, height);
      }
      long packed = 0;
      for (int p = 0; p < Long.BYTES; p++) {
        packed = packed << Byte.SIZE | (Math.round(255 * (heights[p] - low) / (high - low)) & 0xff);
      }
      return packed;
    }
  }
}
