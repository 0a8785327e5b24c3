package org.eegflow.pipeline.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.FeatureLayout.Feature;
import org.eegflow.methods.TrainingSet;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.junit.jupiter.api.Test;

class ChannelAttributionTest {
  private static final TrainingSet<float[]> TRAINING =
      new TrainingSet<>(
          List.of(new float[3], new float[] {9, 9, 9}),
          new int[] {0, 1},
          new int[2],
          List.of("rest", "seizure"),
          0);

  /** Its log odds are the sum of the features' sizes, less 3. */
  private static final Classifier SUM =
      x -> {
        double odds = Math.exp(Math.abs(x[0]) + Math.abs(x[1]) + Math.abs(x[2]) - 3);
        return new double[] {1 / (1 + odds), odds / (1 + odds)};
      };

  private static List<String> channels(Stream<Feature> layout, List<String> traced, float... x) {
    WindowInfo info = new WindowInfo(0, 0, 0, 1, null, 0, null);
    return ChannelAttribution.fit("seizure", TRAINING)
        .channels(
            SUM,
            new FeatureLayout(FeatureLayout.Form.VALUES, layout.toList()),
            new FeatureVector(info, x, traced),
            SUM.scores(x));
  }

  private static List<String> plain(float... x) {
    return channels(Stream.of("A", "B", "C").map(name -> new Feature(name, name)), List.of(), x);
  }

  private static List<String> pooled(float... x) {
    return channels(
        Stream.of("x_min", "x_median", "x_max").map(name -> new Feature(name, "")),
        List.of("A", "", "C"),
        x);
  }

  @Test
  void theChannelsThatRaiseAHighScoreMostComeFirst() {
    assertThat(plain(2, 0.5f, 4)).containsExactly("C", "A");
    assertThat(plain(1, 0, 0)).isEmpty();
  }

  @Test
  void aRaisedMinimumDoesNotNameTheQuietestChannel() {
    assertThat(pooled(3, 4, 5)).containsExactly("C");
    assertThat(pooled(-5, -4, -3)).containsExactly("A");
  }

  @Test
  void anUnknownClassIsNamed() {
    assertThatThrownBy(() -> ChannelAttribution.fit("sz", TRAINING))
        .hasMessage("'explain' names 'sz', but the classes are: rest, seizure");
  }
}
