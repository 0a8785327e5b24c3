package org.eegflow.methods.internal.filter;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.methods.Filter;
import org.eegflow.methods.FilterMethod;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.SignalShape;
import org.eegflow.methods.internal.channels.ChannelNames;
import org.eegflow.methods.internal.channels.Positions;

/** Hjorth's Laplacian, as Wu and Neskovic use it. */
public final class LaplacianMethod implements FilterMethod, RemovingFilter {
  private static final Setting<Integer> NEIGHBOURS =
      Setting.integer("neighbours", "How many of the nearest chosen channels are averaged.", 1, 32)
          .orElse("4");

  @Override
  public String name() {
    return "laplacian";
  }

  @Override
  public String summary() {
    return "Subtracts from each channel the mean of its nearest neighbours on the 10-05 layout.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(NEIGHBOURS);
  }

  @Override
  public boolean removesReference() {
    return true;
  }

  @Override
  public Filter open(Settings settings, SignalShape input) {
    int line = settings.toValue().line();
    int count = settings.get(NEIGHBOURS);
    List<String> unplaced =
        input.channels().stream().filter(name -> ChannelNames.position(name).isEmpty()).toList();
    if (!unplaced.isEmpty()) {
      throw new MethodException(
          "the Laplacian knows no 10-05 position for "
              + String.join(", ", unplaced)
              + "; leave them out with 'exclude' or 'channels'",
          line);
    }
    if (input.channels().size() <= count) {
      throw new MethodException(
          "a Laplacian over "
              + count
              + " neighbours needs "
              + (count + 1)
              + " channels, and there are "
              + input.channels().size(),
          line);
    }
    List<Positions.Electrode> electrodes =
        input.channels().stream().map(name -> ChannelNames.position(name).orElseThrow()).toList();
    return new Rereference(
        input,
        IntStream.range(0, electrodes.size())
            .mapToObj(c -> nearest(electrodes, c, count))
            .toList());
  }

  /** The layout is symmetric, so distances tie; the left and then the front electrode wins. */
  private static int[] nearest(List<Positions.Electrode> electrodes, int channel, int count) {
    Comparator<Positions.Electrode> order =
        Comparator.<Positions.Electrode>comparingLong(
                other -> Math.round(1e6 * other.distance(electrodes.get(channel))))
            .thenComparingLong(other -> Math.round(1e6 * other.point()[0]))
            .thenComparingDouble(other -> -other.point()[1]);
    return IntStream.range(0, electrodes.size())
        .filter(other -> other != channel)
        .boxed()
        .sorted(Comparator.comparing(electrodes::get, order))
        .limit(count)
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
