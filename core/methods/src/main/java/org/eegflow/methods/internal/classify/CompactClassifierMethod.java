package org.eegflow.methods.internal.classify;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.ClassifierMethod;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;

/**
 * A classifier whose subclass is fitted on two or more classes, each with training vectors. Absent
 * classes, which score 0, and a lone class, which scores 1, are dealt with here.
 */
public abstract class CompactClassifierMethod implements ClassifierMethod {
  /**
   * Fits on the classes that are present, numbered from 0.
   *
   * @param classWeights what a vector of each class counts for; their mean over the vectors is 1
   */
  protected abstract State fitPresent(
      Settings settings,
      FeatureLayout layout,
      TrainingSet<float[]> training,
      double[] classWeights);

  protected abstract Classifier loadPresent(Settings settings, FeatureLayout layout, State fitted);

  @Override
  public final State fit(Settings settings, FeatureLayout layout, TrainingSet<float[]> training) {
    if (training.size() == 0) {
      throw new MethodException(name() + " has no training windows");
    }
    int[] counts = training.counts();
    int[] present = IntStream.range(0, counts.length).filter(c -> counts[c] > 0).toArray();
    double[] weights = ClassWeights.of(settings, training);
    State.Builder state = State.builder().put("classes", counts.length).put("present", present);
    if (present.length > 1) {
      TrainingSet<float[]> compact =
          new TrainingSet<>(
              training.items(),
              Arrays.stream(training.labels()).map(c -> Arrays.binarySearch(present, c)).toArray(),
              training.groups(),
              Arrays.stream(present).mapToObj(training.classes()::get).toList(),
              training.seed());
      double[] presentWeights = Arrays.stream(present).mapToDouble(c -> weights[c]).toArray();
      state.put("model", fitPresent(settings, layout, compact, presentWeights));
    }
    return state.build();
  }

  @Override
  public final Classifier load(Settings settings, FeatureLayout layout, State fitted) {
    Classifier compact =
        model(fitted)
            .map(model -> loadPresent(settings, layout, model))
            .orElse(features -> new double[] {1});
    int classes = fitted.integer("classes");
    int[] present = fitted.integers("present");
    return present.length == classes ? compact : new Widened(compact, present, classes);
  }

  /** What {@link #fitPresent} returned; empty if there was only one class. */
  protected static Optional<State> model(State fitted) {
    return fitted.has("model") ? Optional.of(fitted.state("model")) : Optional.empty();
  }

  private record Widened(Classifier compact, int[] present, int classes) implements Classifier {
    @Override
    public double[] scores(float[] features) {
      return widen(compact.scores(features));
    }

    @Override
    public double[][] scores(float[][] batch) {
      return Arrays.stream(compact.scores(batch)).map(this::widen).toArray(double[][]::new);
    }

    private double[] widen(double[] scores) {
      double[] all = new double[classes];
      for (int c = 0; c < present.length; c++) {
        all[present[c]] = scores[c];
      }
      return all;
    }
  }
}
