package org.eegflow.methods.internal.classify.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.ClassScores;
import org.eegflow.methods.internal.classify.ClassWeights;
import org.eegflow.methods.internal.classify.CompactClassifierMethod;

/**
 * Gradient-boosted trees on the log loss. Each round adds a tree to the logit of every class; of
 * two classes, only the second has trees.
 */
public final class GradientBoosting extends CompactClassifierMethod {
  private static final Setting<Integer> ROUNDS =
      Setting.integer("rounds", "How many trees are added, one after another.", 1, 10_000)
          .orElse("200");
  private static final Setting<Double> LEARNING_RATE =
      Setting.number("learning-rate", "The share of its full step that each tree takes.", 1e-4, 1)
          .orElse("0.05");
  private static final Setting<Integer> MAX_DEPTH =
      Setting.integer("max-depth", "The most splits on the way to a leaf.", 1, 16).orElse("4");
  private static final Setting<Integer> MIN_LEAF =
      Setting.integer("min-leaf", "The fewest training windows in a leaf.", 1, 100_000).orElse("5");
  private static final Setting<Double> FEATURE_SHARE =
      Setting.number("feature-share", "The share of features that each split tries.", 0, 1)
          .orElse("0.3");
  private static final Setting<Double> L2 =
      Setting.number("l2", "The penalty on the square of a leaf's value.", 0, 1e6).orElse("1");

  @Override
  public String name() {
    return "gradient-boosting";
  }

  @Override
  public String summary() {
    return "Small trees, each fitted to what those before it got wrong.";
  }

  @Override
  public List<Setting<?>> settings() {
    return ClassWeights.after(ROUNDS, LEARNING_RATE, MAX_DEPTH, MIN_LEAF, FEATURE_SHARE, L2);
  }

  @Override
  protected State fitPresent(
      Settings settings,
      FeatureLayout layout,
      TrainingSet<float[]> training,
      double[] classWeights) {
    BinnedFeatures data = BinnedFeatures.of(training.items(), layout.size());
    GradientTreeGrower.Parameters parameters =
        new GradientTreeGrower.Parameters(
            settings.get(MAX_DEPTH),
            settings.get(MIN_LEAF),
            Math.max(1, (int) Math.round(settings.get(FEATURE_SHARE) * layout.size())),
            settings.get(L2),
            settings.get(LEARNING_RATE));
    int classes = classWeights.length;
    int[] counts = training.counts();
    double[] priors = new double[classes];
    Arrays.setAll(priors, c -> StrictMath.log(classWeights[c] * counts[c]));
    double[][] logits = new double[classes][training.size()];
    for (int c = 0; c < classes; c++) {
      Arrays.fill(logits[c], priors[c]);
    }
    double[][] gradients = new double[classes][training.size()];
    double[][] hessians = new double[classes][training.size()];
    Random random = new Random(training.seed());
    List<State> trees = new ArrayList<>();
    for (int round = 0; round < settings.get(ROUNDS); round++) {
      differentiate(logits, training.labels(), classWeights, gradients, hessians);
      long[] seeds = random.longs(classes).toArray();
      trees.addAll(
          IntStream.range(firstWithTrees(classes), classes)
              .parallel()
              .mapToObj(
                  c ->
                      new GradientTreeGrower(data, gradients[c], hessians[c], parameters, seeds[c])
                          .grow(logits[c])
                          .toState())
              .toList());
    }
    return State.builder().put("priors", priors).putStates("trees", trees).build();
  }

  private static int firstWithTrees(int classes) {
    return classes == 2 ? 1 : 0;
  }

  /** The loss's first and second derivatives by each logit; all are {@code [class][vector]}. */
  private static void differentiate(
      double[][] logits, int[] labels, double[] weights, double[][] first, double[][] second) {
    double[] shares = new double[logits.length];
    for (int i = 0; i < labels.length; i++) {
      for (int c = 0; c < shares.length; c++) {
        shares[c] = logits[c][i];
      }
      double top = shares[Classifier.best(shares)];
      // StrictMath, since a last bit can decide between two splits.
      for (int c = 0; c < shares.length; c++) {
        shares[c] = StrictMath.exp(shares[c] - top);
      }
      ClassScores.normalize(shares);
      for (int c = 0; c < shares.length; c++) {
        first[c][i] = weights[labels[i]] * (shares[c] - (c == labels[i] ? 1 : 0));
        second[c][i] = weights[labels[i]] * shares[c] * (1 - shares[c]);
      }
    }
  }

  @Override
  protected Classifier loadPresent(Settings settings, FeatureLayout layout, State fitted) {
    List<Tree> trees = fitted.states("trees").stream().map(Tree::from).toList();
    double[] priors = fitted.doubles("priors");
    int first = firstWithTrees(priors.length);
    return vector -> {
      double[] logits = priors.clone();
      for (int t = 0; t < trees.size(); t++) {
        Tree tree = trees.get(t);
        logits[first + t % (priors.length - first)] += tree.shares()[tree.leaf(vector)];
      }
      return ClassScores.fromLogits(logits);
    };
  }
}
