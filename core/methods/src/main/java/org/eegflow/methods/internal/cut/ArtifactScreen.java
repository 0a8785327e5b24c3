package org.eegflow.methods.internal.cut;

import java.util.List;
import java.util.Optional;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;

/** Detects artifacts by each channel's amplitude range. */
public final class ArtifactScreen implements RejectMethod {
  private static final Setting<Double> LARGEST =
      Setting.positive("peak-to-peak", "The largest range that a channel may have, in µV.")
          .optional();
  private static final Setting<Double> SMALLEST =
      Setting.positive("flat", "The smallest range that a channel may have, in µV.").optional();
  private static final Setting<Action> ACTION =
      Setting.choice(
              "action",
              "A skipped window gets no label; a marked one is classified and flagged.",
              Action.class)
          .orElse("skip");

  enum Action {
    SKIP,
    MARK
  }

  @Override
  public String name() {
    return "artifacts";
  }

  @Override
  public String summary() {
    return "Skips or marks windows in which a channel swings too far or too little.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(LARGEST, SMALLEST, ACTION);
  }

  @Override
  public Screen load(Settings settings) {
    double largest = settings.find(LARGEST).orElse(Double.POSITIVE_INFINITY);
    double smallest = settings.find(SMALLEST).orElse(0.0);
    if (smallest >= largest || (smallest == 0 && Double.isInfinite(largest))) {
      throw new MethodException(
          "give 'peak-to-peak', 'flat' or both, the first above the second",
          settings.toValue().line());
    }
    return new Limits(smallest, largest, settings.get(ACTION) == Action.SKIP);
  }

  private record Limits(double smallest, double largest, boolean skips) implements Screen {
    @Override
    public Optional<String> fault(float[][] window) {
      for (float[] channel : window) {
        float low = channel[0];
        float high = channel[0];
        for (float sample : channel) {
          low = Math.min(low, sample);
          high = Math.max(high, sample);
        }
        if (high - low > largest) {
          return Optional.of("amplitude");
        }
        if (high - low < smallest) {
          return Optional.of("flat channel");
        }
      }
      return Optional.empty();
    }
  }
}
