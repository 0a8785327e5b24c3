package org.eegflow.pipeline.internal.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.features.Pooled;

/**
 * Finds the channels that drove one class's score: those that lower its log odds most when their
 * features are set to ordinary values. It works with any classifier, and scores once a channel.
 *
 * @param ordinary each feature's median over the training windows of the other classes
 */
public record ChannelAttribution(int label, float[] ordinary) {
  /** Lower scores open no episode at any usual threshold, and most windows have one. */
  private static final double LEAST_SCORE = 0.25;

  private static final double LEAST_SHARE_OF_TOP = 1.0 / 3;
  private static final int MOST_CHANNELS = 4;

  public static ChannelAttribution fit(String name, TrainingSet<float[]> training) {
    int label = training.classes().indexOf(name);
    if (label < 0) {
      throw new MethodException(
          "'explain' names '%s', but the classes are: %s"
              .formatted(name, String.join(", ", training.classes())));
    }
    int[] others =
        IntStream.range(0, training.size()).filter(i -> training.labels()[i] != label).toArray();
    List<float[]> vectors = (others.length > 0 ? training.subset(others) : training).items();
    float[] ordinary = new float[vectors.get(0).length];
    float[] column = new float[vectors.size()];
    for (int f = 0; f < ordinary.length; f++) {
      for (int i = 0; i < column.length; i++) {
        column[i] = vectors.get(i)[f];
      }
      Arrays.sort(column);
      ordinary[f] = column[column.length / 2];
    }
    return new ChannelAttribution(label, ordinary);
  }

  static ChannelAttribution fromState(State state) {
    return new ChannelAttribution(state.integer("label"), state.floats("ordinary"));
  }

  State toState() {
    return State.builder().put("label", label).put("ordinary", ordinary).build();
  }

  /** The strongest first; none if the score is low or no single channel raised it. */
  List<String> channels(
      Classifier classifier, FeatureLayout layout, FeatureVector vector, double[] scores) {
    if (scores[label] < LEAST_SCORE) {
      return List.of();
    }
    List<String> sources =
        IntStream.range(0, layout.size())
            .mapToObj(f -> source(layout.features().get(f), f, vector))
            .toList();
    List<String> names = sources.stream().filter(name -> !name.isEmpty()).distinct().toList();
    double[][] without;
    try {
      without =
          classifier.scores(
              names.stream()
                  .map(name -> without(name, sources, vector.values()))
                  .toArray(float[][]::new));
    } catch (MethodException refused) {
      // Such as a covariance matrix that is no longer one: these features cannot say.
      return List.of();
    }
    double[] drops =
        Arrays.stream(without).mapToDouble(each -> logOdds(scores) - logOdds(each)).toArray();
    double top = Arrays.stream(drops).max().orElse(0);
    return IntStream.range(0, drops.length)
        .filter(c -> drops[c] > 0 && drops[c] >= LEAST_SHARE_OF_TOP * top)
        .boxed()
        .sorted(Comparator.comparingDouble(c -> -drops[c]))
        .limit(MOST_CHANNELS)
        .map(names::get)
        .toList();
  }

  /** The one channel that a value speaks of, or an empty text. */
  private String source(FeatureLayout.Feature feature, int index, FeatureVector vector) {
    boolean pooled = feature.channel().isEmpty() && index < vector.channels().size();
    return pooled && Pooled.standsOut(feature, vector.values()[index], ordinary[index])
        ? vector.channels().get(index)
        : feature.channel();
  }

  private float[] without(String channel, List<String> sources, float[] values) {
    float[] changed = values.clone();
    for (int f = 0; f < sources.size(); f++) {
      changed[f] = sources.get(f).equals(channel) ? ordinary[f] : values[f];
    }
    return changed;
  }

  private double logOdds(double[] scores) {
    double floor = 1e-12;
    return StrictMath.log((scores[label] + floor) / (1 - scores[label] + floor));
  }
}
