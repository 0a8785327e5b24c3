package org.eegflow.methods.internal.prepare;

import java.util.Arrays;
import java.util.List;
import org.eegflow.methods.Figure;
import org.eegflow.methods.State;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.WindowStep;

/** Keeps some channels of a window. It passes their arrays on, since evaluation caches by them. */
record ChannelChoice(WindowShape output, int[] kept) implements WindowStep {
  static State save(int[] kept, double[] measure) {
    return State.builder().put("kept", kept).put("measure", measure).build();
  }

  static ChannelChoice load(WindowShape input, State fitted) {
    int[] kept = fitted.integers("kept");
    return new ChannelChoice(
        input.withChannels(Arrays.stream(kept).mapToObj(input.channels()::get).toList()), kept);
  }

  /** Bars of the measure that the choice rested on, kept and dropped channels apart. */
  static Figure figure(String title, String measureName, WindowShape input, State fitted) {
    double[][] bars = {new double[input.channels().size()], fitted.doubles("measure").clone()};
    for (int channel : fitted.integers("kept")) {
      bars[0][channel] = bars[1][channel];
      bars[1][channel] = 0;
    }
    return new Figure(
        Figure.Kind.BARS,
        title,
        "channel",
        measureName,
        List.of("kept", "dropped"),
        input.channels(),
        bars);
  }

  @Override
  public float[][] apply(float[][] window) {
    return Arrays.stream(kept).mapToObj(channel -> window[channel]).toArray(float[][]::new);
  }
}
