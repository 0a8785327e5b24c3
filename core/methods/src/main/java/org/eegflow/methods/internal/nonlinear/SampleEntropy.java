package org.eegflow.methods.internal.nonlinear;

import java.util.List;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.features.ChannelMethod;
import org.eegflow.methods.internal.features.PerChannelExtractor;
import org.eegflow.methods.internal.sharing.ChannelWise;

/** Each channel's {@link PhaseSpace#sampleEntropy}; 0 for a flat channel. */
public final class SampleEntropy implements ChannelMethod, ChannelWise {
  private static final Setting<Integer> DIMENSION =
      Setting.integer("dimension", "Samples in a template.", 1, ClosePairs.MOST_DIMENSIONS)
          .orElse("2");
  private static final Setting<Integer> DELAY =
      Setting.integer("delay", "The step between a template's samples.", 1, 10_000).orElse("1");
  private static final Setting<Double> TOLERANCE =
      Setting.positive("tolerance", "How far matching samples may differ, in standard deviations.")
          .orElse("0.2");

  @Override
  public String name() {
    return "sample-entropy";
  }

  @Override
  public String summary() {
    return "Each channel's sample entropy: how seldom a repeated pattern goes on alike.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(DIMENSION, DELAY, TOLERANCE);
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    Embedding embedding = new Embedding(settings.get(DIMENSION), settings.get(DELAY));
    double tolerance = settings.get(TOLERANCE);
    return new PerChannelExtractor(
        name(),
        input,
        embedding.reach() + 2,
        List.of(name()),
        samples ->
            new double[] {
              PhaseSpace.sampleEntropy(RankedSeries.of(samples), embedding, tolerance)
            });
  }
}
