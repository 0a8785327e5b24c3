package org.eegflow.methods.internal.classify.wrap;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.ClassifierMethod;
import org.eegflow.methods.Configured;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Figure;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.BatchClassifier;
import org.eegflow.methods.internal.classify.ClassScores;
import org.eegflow.methods.internal.linear.Matrices;

/** Soft voting: the weighted mean of several classifiers' scores. */
public final class VotingClassifier implements ClassifierMethod {
  private static final Setting<List<Configured<ClassifierMethod>>> OF =
      Setting.method("of", "The classifiers that vote.", ClassifierMethod.class).list();
  private static final Setting<List<Double>> WEIGHTS =
      Setting.number("weights", "A weight for each of them; equal if left out.", 1e-6, 1e6)
          .list()
          .optional();

  @Override
  public String name() {
    return "vote";
  }

  @Override
  public String summary() {
    return "Averages the scores of several classifiers.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(OF, WEIGHTS);
  }

  @Override
  public State fit(Settings settings, FeatureLayout layout, TrainingSet<float[]> training) {
    List<InnerClassifier> voters = voters(settings, layout);
    return State.builder()
        .putStates("voters", voters.stream().map(voter -> voter.fit(training)).toList())
        .build();
  }

  @Override
  public BatchClassifier load(Settings settings, FeatureLayout layout, State fitted) {
    List<InnerClassifier> voters = voters(settings, layout);
    List<Classifier> loaded =
        IntStream.range(0, voters.size())
            .mapToObj(v -> voters.get(v).load(fitted.states("voters").get(v)))
            .toList();
    List<Double> weights = weights(settings);
    return batch -> {
      double[][] sums = new double[batch.length][];
      for (int v = 0; v < loaded.size(); v++) {
        double[][] scores = loaded.get(v).scores(batch);
        if (v == 0) {
          Arrays.setAll(sums, i -> new double[scores[i].length]);
        }
        Matrices.addScaled(sums, weights.get(v), scores);
      }
      Arrays.stream(sums).forEach(ClassScores::normalize);
      return sums;
    };
  }

  @Override
  public List<Figure> figures(
      Settings settings, FeatureLayout layout, State fitted, TrainingSet<float[]> training) {
    List<InnerClassifier> voters = voters(settings, layout);
    return IntStream.range(0, voters.size())
        .mapToObj(v -> voters.get(v).figures(fitted.states("voters").get(v), training))
        .flatMap(List::stream)
        .toList();
  }

  private static List<InnerClassifier> voters(Settings settings, FeatureLayout layout) {
    List<InnerClassifier> voters =
        settings.get(OF).stream().map(each -> new InnerClassifier(each, layout)).toList();
    int line = settings.toValue().line();
    if (voters.isEmpty()) {
      throw new MethodException("'of' must list at least one classifier", line);
    }
    if (weights(settings).size() != voters.size()) {
      throw new MethodException(
          "'weights' must list one number for each of the " + voters.size() + " classifiers", line);
    }
    return voters;
  }

  private static List<Double> weights(Settings settings) {
    return settings.find(WEIGHTS).orElse(Collections.nCopies(settings.get(OF).size(), 1.0));
  }
}
