package org.eegflow.recordings.internal.egi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.eegflow.recordings.Chunk;
import org.eegflow.recordings.SampleReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads the channels of two files of one rate side by side. The first gives length and segments.
 */
final class JoinedReader implements SampleReader {
  private final int[] chosen;
  private final int firstChannels;
  private final SampleReader first;
  private final SampleReader second;
  private float[][] waiting = {{}};
  private int used;

  private JoinedReader(int[] chosen, int firstChannels, SampleReader first, SampleReader second) {
    this.chosen = chosen;
    this.firstChannels = firstChannels;
    this.first = first;
    this.second = second;
  }

  /** The second file's channels are numbered after the first's. */
  static Function<int[], SampleReader> of(
      Function<int[], SampleReader> first,
      int firstChannels,
      Function<int[], SampleReader> second) {
    return chosen -> {
      int[] own = Arrays.stream(chosen).filter(i -> i < firstChannels).toArray();
      int[] others =
          Arrays.stream(chosen).map(i -> i - firstChannels).filter(i -> i >= 0).toArray();
      return others.length == 0
          ? first.apply(own)
          : new JoinedReader(
              chosen,
              firstChannels,
              first.apply(own.length == 0 ? new int[1] : own),
              second.apply(others));
    };
  }

  @Override
  public @Nullable Chunk next() {
    Chunk chunk = first.next();
    if (chunk == null) {
      return null;
    }
    int length = chunk.samples()[0].length;
    float[][] rows = new float[chosen.length][];
    List<float[]> others = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      if (chosen[i] < firstChannels) {
        rows[i] = chunk.samples()[i - others.size()];
      } else {
        rows[i] = new float[length];
        Arrays.fill(rows[i], Float.NaN);
        others.add(rows[i]);
      }
    }
    for (int done = 0; done < length && refill(); ) {
      int count = Math.min(length - done, waiting[0].length - used);
      for (int i = 0; i < others.size(); i++) {
        System.arraycopy(waiting[i], used, others.get(i), done, count);
      }
      used += count;
      done += count;
    }
    return new Chunk(chunk.segment(), rows);
  }

  /** False at the end of the second file. */
  private boolean refill() {
    if (used == waiting[0].length) {
      Chunk more = second.next();
      if (more == null) {
        return false;
      }
      waiting = more.samples();
      used = 0;
    }
    return true;
  }
}
