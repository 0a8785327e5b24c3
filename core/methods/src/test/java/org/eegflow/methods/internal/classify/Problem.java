package org.eegflow.methods.internal.classify;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.ClassifierMethod;
import org.eegflow.methods.Configured;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Figure;
import org.eegflow.methods.Methods;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.Value;
import org.eegflow.methods.internal.linear.Matrices;

/** Simulated training vectors, and a short way to fit a classifier on them. */
public record Problem(FeatureLayout layout, TrainingSet<float[]> training) {
  public static Problem of(float[][] vectors, int... labels) {
    int classes = Arrays.stream(labels).max().orElse(0) + 1;
    return of(FeatureLayout.Form.VALUES, vectors, labels, classes);
  }

  /** One feature a vector. */
  public static Problem onALine(double[] places, int... labels) {
    return of(
        Arrays.stream(places).mapToObj(x -> new float[] {(float) x}).toArray(float[][]::new),
        labels);
  }

  /** Features are named f0, f1, ... and lie two to a channel; each vector is its own group. */
  public static Problem of(FeatureLayout.Form form, float[][] vectors, int[] labels, int classes) {
    FeatureLayout layout =
        new FeatureLayout(
            form,
            IntStream.range(0, vectors[0].length)
                .mapToObj(f -> new FeatureLayout.Feature("f" + f, "ch" + f / 2))
                .toList());
    return new Problem(
        layout,
        new TrainingSet<>(
            List.of(vectors),
            labels,
            IntStream.range(0, labels.length).toArray(),
            IntStream.range(0, classes).mapToObj(c -> "c" + c).toList(),
            7));
  }

  /** Unit normal noise, with class c moved along every feature by c times the gap. */
  public static Problem blobs(long seed, int size, int features, int classes, double gap) {
    Random random = new Random(seed);
    int[] labels = IntStream.range(0, size).map(i -> i % classes).toArray();
    float[][] vectors = new float[size][features];
    for (int i = 0; i < size; i++) {
      for (int f = 0; f < features; f++) {
        vectors[i][f] = (float) (random.nextGaussian() + gap * labels[i]);
      }
    }
    return of(vectors, labels);
  }

  /** Each vector replaced by its softmax. */
  public Problem asDistributions() {
    float[][] vectors = vectors();
    for (int i = 0; i < vectors.length; i++) {
      double[] values = Matrices.toDoubles(vectors[i]);
      ClassScores.softmax(values);
      vectors[i] = Matrices.toFloats(values);
    }
    return of(
        FeatureLayout.Form.DISTRIBUTION, vectors, training.labels(), training.classes().size());
  }

  /** Alternating keys and values; a value is a text or a {@link Value}. */
  public static Value method(String type, Object... keysAndValues) {
    Map<String, Value> fields = new LinkedHashMap<>(Map.of("type", Value.of(type)));
    for (int i = 0; i < keysAndValues.length; i += 2) {
      Object value = keysAndValues[i + 1];
      fields.put(
          (String) keysAndValues[i], value instanceof Value v ? v : Value.of(value.toString()));
    }
    return new Value.Fields(fields, 0);
  }

  public float[][] vectors() {
    return training.items().toArray(float[][]::new);
  }

  public Fit fit(String type, Object... keysAndValues) {
    return fit(method(type, keysAndValues));
  }

  public Fit fit(Value method) {
    Configured<ClassifierMethod> chosen = Methods.configure(ClassifierMethod.class, method);
    return new Fit(this, chosen, chosen.method().fit(chosen.settings(), layout, training));
  }

  /** A fitted classifier. */
  public record Fit(Problem problem, Configured<ClassifierMethod> chosen, State state) {
    public Classifier load() {
      return chosen.method().load(chosen.settings(), problem.layout, state);
    }

    public double[] scores(float... vector) {
      return load().scores(vector);
    }

    public int label(float... vector) {
      return Classifier.best(scores(vector));
    }

    public double accuracy(Problem test) {
      double[][] scores = load().scores(test.vectors());
      return IntStream.range(0, scores.length)
          .map(i -> Classifier.best(scores[i]) == test.training.labels()[i] ? 1 : 0)
          .average()
          .orElseThrow();
    }

    public List<Figure> figures() {
      return chosen.method().figures(chosen.settings(), problem.layout, state, problem.training);
    }
  }
}
