package org.eegflow.pipeline.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.internal.channels.ChannelNames;
import org.eegflow.methods.internal.channels.Montage;
import org.eegflow.methods.internal.channels.Montage.Difference;

/** How one source's channels, the inputs, become those of a window stage. */
final class ChannelMap {
  private static final Difference ABSENT = new Difference(Difference.NONE, Difference.NONE);

  private final List<String> channels;

  /** The stage's own name for each input, by its index in the source. */
  private final Map<Integer, String> inputs = new LinkedHashMap<>();

  /** Each channel, in terms of positions among the inputs. */
  private final List<Difference> differences = new ArrayList<>();

  private ChannelMap(List<String> channels) {
    this.channels = channels;
  }

  /**
   * Throws unless the source has {@code fewest} of the channels.
   *
   * @param sought the name under which to look for each channel
   */
  static ChannelMap of(
      List<String> channels, List<String> sought, List<String> available, int fewest) {
    boolean mayLack = fewest < channels.size();
    List<String> present =
        sought.stream()
            .filter(name -> !mayLack || !ChannelNames.candidates(name, available).isEmpty())
            .toList();
    int[] indexes = ChannelNames.match(present, available);
    ChannelMap map = new ChannelMap(channels);
    for (int c = 0; c < channels.size(); c++) {
      int at = present.indexOf(sought.get(c));
      map.differences.add(
          at < 0
              ? ABSENT
              : new Difference(map.input(indexes[at], channels.get(c)), Difference.NONE));
    }
    map.require(fewest, "cannot be found", available);
    return map;
  }

  /** Throws unless the source can form {@code fewest} of the pairs. */
  static ChannelMap ofPairs(List<String> pairs, List<String> available, int fewest) {
    ChannelMap map = new ChannelMap(pairs);
    pairs.forEach(pair -> map.addPair(pair, Montage.form(pair, available).orElse(ABSENT)));
    map.require(fewest, "cannot be formed", available);
    return map;
  }

  private void require(int fewest, String problem, List<String> available) {
    if (channels.size() - absent().size() < fewest) {
      throw new MethodException(
          "%d of the %d channels are needed, but %s %s; the recording has %s"
              .formatted(
                  fewest,
                  channels.size(),
                  String.join(", ", absent()),
                  problem,
                  String.join(", ", available)));
    }
  }

  private void addPair(String pair, Difference found) {
    boolean subtracts = found.plus() != Difference.NONE && found.minus() != Difference.NONE;
    List<String> names = subtracts ? Montage.electrodes(pair) : List.of(pair, pair);
    differences.add(
        new Difference(input(found.plus(), names.get(0)), input(found.minus(), names.get(1))));
  }

  private int input(int index, String name) {
    if (index != Difference.NONE) {
      inputs.putIfAbsent(index, name);
    }
    return List.copyOf(inputs.keySet()).indexOf(index);
  }

  List<String> channels() {
    return channels;
  }

  /** Where the inputs are in the source. */
  int[] indexes() {
    return inputs.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  List<String> inputNames() {
    return List.copyOf(inputs.values());
  }

  List<String> absent() {
    return IntStream.range(0, channels.size())
        .filter(this::isAbsent)
        .mapToObj(channels::get)
        .toList();
  }

  boolean isAbsent(int channel) {
    return differences.get(channel).equals(ABSENT);
  }

  boolean reads(int channel, int input) {
    return differences.get(channel).plus() == input || differences.get(channel).minus() == input;
  }

  /** The stage's channels, which may share rows with the inputs. An absent one is zero. */
  float[][] apply(float[][] samples) {
    float[][] mapped = new float[channels.size()][];
    Arrays.setAll(mapped, c -> subtract(differences.get(c), samples));
    return mapped;
  }

  private static float[] subtract(Difference difference, float[][] samples) {
    float[] plus =
        difference.plus() == Difference.NONE
            ? new float[samples[0].length]
            : samples[difference.plus()];
    if (difference.minus() == Difference.NONE) {
      return plus;
    }
    float[] minus = samples[difference.minus()];
    float[] row = new float[plus.length];
    for (int i = 0; i < row.length; i++) {
      // An infinity would stay in the filters' state for the rest of the segment.
      row[i] = Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, plus[i] - minus[i]));
    }
    return row;
  }
}
