package org.eegflow.methods.internal.nonlinear;

import java.util.List;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.features.ChannelMethod;
import org.eegflow.methods.internal.features.PerChannelExtractor;

/**
 * For each channel, −Σ p ln p / ln(n!) over the orders in which n samples can lie: 0 for a flat or
 * rising signal, 1 for white noise. Of equal samples the earlier counts as smaller.
 *
 * <p>Bandt and Pompe, "Permutation entropy: a natural complexity measure for time series", 2002.
 */
public final class PermutationEntropy implements ChannelMethod {
  private static final Setting<Integer> ORDER =
      Setting.integer("order", "Samples in a pattern.", 2, 8).orElse("3");
  private static final Setting<Integer> DELAY =
      Setting.integer("delay", "The step between a pattern's samples.", 1, 10_000).orElse("1");

  @Override
  public String name() {
    return "permutation-entropy";
  }

  @Override
  public String summary() {
    return "Each channel's entropy of rising and falling patterns, from 0 to 1.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(ORDER, DELAY);
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    Embedding embedding = new Embedding(settings.get(ORDER), settings.get(DELAY));
    return new PerChannelExtractor(
        name(),
        input,
        embedding.reach() - embedding.delay() + 2,
        List.of(name()),
        samples -> new double[] {of(samples, embedding)});
  }

  private static double of(float[] samples, Embedding embedding) {
    int[] counts = new int[(int) CombinatoricsUtils.factorial(embedding.dimension())];
    int patterns = embedding.vectors(samples.length);
    for (int t = 0; t < patterns; t++) {
      counts[pattern(samples, t, embedding)]++;
    }
    double entropy = 0;
    for (int count : counts) {
      if (count > 0) {
        entropy += count * Math.log((double) patterns / count) / patterns;
      }
    }
    return entropy / Math.log(counts.length);
  }

  /** The pattern's number: digit i, in base i + 1, counts the earlier samples above sample i. */
  private static int pattern(float[] samples, int start, Embedding embedding) {
    int number = 0;
    for (int i = 1; i < embedding.dimension(); i++) {
      number *= i + 1;
      for (int j = 0; j < i; j++) {
        number +=
            samples[start + j * embedding.delay()] > samples[start + i * embedding.delay()] ? 1 : 0;
      }
    }
    return number;
  }
}
