package org.eegflow.methods.internal.classify.tree;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.BatchClassifier;
import org.eegflow.methods.internal.classify.ClassScores;
import org.eegflow.methods.internal.classify.CompactClassifierMethod;

/** One or many classification trees, whose leaves' probabilities are averaged. */
abstract class TreeMethod extends CompactClassifierMethod {
  static final Setting<Integer> MAX_DEPTH =
      Setting.integer("max-depth", "The most splits on the way to a leaf.", 1, 200).orElse("64");
  static final Setting<Integer> MIN_LEAF =
      Setting.integer("min-leaf", "The fewest training windows in a leaf.", 1, 100_000).orElse("1");
  static final Setting<Integer> TREES =
      Setting.integer("trees", "The number of trees.", 1, 10_000).orElse("200");
  static final Setting<Double> FEATURE_SHARE =
      Setting.number(
              "feature-share",
              "The share of features that each split tries. Left out, the square root of their number.",
              0,
              1)
          .optional();

  abstract TreeParameters parameters(Settings settings, int features);

  static TreeParameters forest(Settings settings, int features, boolean extraRandom) {
    double tried =
        settings.find(FEATURE_SHARE).map(share -> share * features).orElse(Math.sqrt(features));
    return new TreeParameters(
        settings.get(TREES),
        settings.get(MAX_DEPTH),
        settings.get(MIN_LEAF),
        Math.max(1, (int) tried),
        !extraRandom,
        extraRandom);
  }

  @Override
  protected State fitPresent(
      Settings settings,
      FeatureLayout layout,
      TrainingSet<float[]> training,
      double[] classWeights) {
    float[][] columns = new float[layout.size()][training.size()];
    for (int i = 0; i < training.size(); i++) {
      float[] vector = training.items().get(i);
      for (int f = 0; f < columns.length; f++) {
        columns[f][i] = vector[f];
      }
    }
    TreeParameters parameters = parameters(settings, layout.size());
    long[] seeds = new Random(training.seed()).longs(parameters.trees()).toArray();
    List<State> trees =
        Arrays.stream(seeds)
            .parallel()
            .mapToObj(
                seed -> TreeGrower.grow(columns, training.labels(), classWeights, parameters, seed))
            .map(Tree::toState)
            .toList();
    return State.builder().put("classes", classWeights.length).putStates("trees", trees).build();
  }

  @Override
  protected BatchClassifier loadPresent(Settings settings, FeatureLayout layout, State fitted) {
    List<Tree> trees = fitted.states("trees").stream().map(Tree::from).toList();
    int classes = fitted.integer("classes");
    return batch -> {
      double[][] sums = new double[batch.length][classes];
      for (Tree tree : trees) {
        for (int i = 0; i < batch.length; i++) {
          tree.vote(batch[i], sums[i]);
        }
      }
      Arrays.stream(sums).forEach(ClassScores::normalize);
      return sums;
    };
  }
}
