package org.eegflow.methods.internal.classify.wrap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.ClassifierMethod;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Figure;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.BatchClassifier;

/**
 * A classifier for each channel or component, as in Balaji and D'souza. The best is chosen on inner
 * folds of the training data, never on test data.
 */
public final class PerChannelClassifier implements ClassifierMethod {
  @Override
  public String name() {
    return "per-channel";
  }

  @Override
  public String summary() {
    return "Tries another classifier on each channel or component alone, and keeps the best on inner folds.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(InnerClassifier.CLASSIFIER, InnerClassifier.FOLDS);
  }

  @Override
  public State fit(Settings settings, FeatureLayout layout, TrainingSet<float[]> training) {
    List<String> names =
        layout.features().stream()
            .map(FeatureLayout.Feature::channel)
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    if (names.isEmpty()) {
      throw new MethodException(
          "per-channel needs features that each describe one channel, such as samples or band-power",
          settings.toValue().line());
    }
    List<TrainingSet.Fold> folds = InnerClassifier.folds(settings, training);
    List<ChannelScore> merits =
        names.parallelStream()
            .map(name -> ChannelModel.of(settings, layout, name))
            .map(channel -> channel.inner().heldOutScores(channel.view(training), folds))
            .map(scores -> ChannelScore.of(scores, training))
            .toList();
    String best = names.get(merits.indexOf(Collections.max(merits, ChannelScore.ORDER)));
    ChannelModel chosen = ChannelModel.of(settings, layout, best);
    return State.builder()
        .putTexts("channels", names)
        .put("accuracies", merits.stream().mapToDouble(ChannelScore::accuracy).toArray())
        .put("channel", best)
        .put("classifier", chosen.inner().fit(chosen.view(training)))
        .build();
  }

  @Override
  public BatchClassifier load(Settings settings, FeatureLayout layout, State fitted) {
    ChannelModel channel = ChannelModel.of(settings, layout, fitted.text("channel"));
    Classifier inner = channel.inner().load(fitted.state("classifier"));
    return batch -> inner.scores(Arrays.stream(batch).map(channel::view).toArray(float[][]::new));
  }

  @Override
  public List<Figure> figures(
      Settings settings, FeatureLayout layout, State fitted, TrainingSet<float[]> training) {
    ChannelModel channel = ChannelModel.of(settings, layout, fitted.text("channel"));
    List<Figure> figures = new ArrayList<>();
    figures.add(
        new Figure(
            Figure.Kind.BARS,
            "Each channel alone, on inner folds of the training data (chosen: "
                + fitted.text("channel")
                + ")",
            "channel",
            "balanced accuracy",
            List.of("inner folds"),
            fitted.texts("channels"),
            fitted.doubleRows("accuracies")));
    figures.addAll(channel.inner().figures(fitted.state("classifier"), channel.view(training)));
    return figures;
  }

  /** Balanced accuracy, and to break its many ties the balanced mean score of the true class. */
  private record ChannelScore(double accuracy, double confidence) {
    static final Comparator<ChannelScore> ORDER =
        Comparator.comparingDouble(ChannelScore::accuracy)
            .thenComparingDouble(ChannelScore::confidence);

    static ChannelScore of(double[][] scores, TrainingSet<?> training) {
      int[] counts = training.counts();
      int[] hits = new int[counts.length];
      double confidence = 0;
      for (int i = 0; i < scores.length; i++) {
        int label = training.labels()[i];
        hits[label] += Classifier.best(scores[i]) == label ? 1 : 0;
        confidence += scores[i][label] / counts[label];
      }
      double accuracy =
          IntStream.range(0, counts.length)
              .filter(c -> counts[c] > 0)
              .mapToDouble(c -> (double) hits[c] / counts[c])
              .average()
              .orElse(0);
      return new ChannelScore(accuracy, confidence);
    }
  }

  /** One channel's features, and the classifier that sees only those. */
  private record ChannelModel(int[] features, InnerClassifier inner) {
    static ChannelModel of(Settings settings, FeatureLayout layout, String name) {
      int[] features =
          IntStream.range(0, layout.size())
              .filter(f -> layout.features().get(f).channel().equals(name))
              .toArray();
      FeatureLayout own =
          new FeatureLayout(
              layout.form() == FeatureLayout.Form.DISTRIBUTION
                  ? layout.form()
                  : FeatureLayout.Form.VALUES,
              Arrays.stream(features).mapToObj(layout.features()::get).toList());
      return new ChannelModel(
          features, new InnerClassifier(settings.get(InnerClassifier.CLASSIFIER), own));
    }

    float[] view(float[] vector) {
      float[] own = new float[features.length];
      for (int f = 0; f < own.length; f++) {
        own[f] = vector[features[f]];
      }
      return own;
    }

    TrainingSet<float[]> view(TrainingSet<float[]> training) {
      return training.withItems(training.items().stream().map(this::view).toList());
    }
  }
}
