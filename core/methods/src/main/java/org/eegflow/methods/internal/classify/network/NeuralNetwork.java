package org.eegflow.methods.internal.classify.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
import org.eegflow.methods.internal.classify.Scaler;
import org.eegflow.methods.internal.linear.Matrices;

/** A small multilayer perceptron on standardized features. */
public final class NeuralNetwork extends CompactClassifierMethod {
  private static final Setting<Integer> HIDDEN =
      Setting.integer("hidden", "Units in each hidden layer.", 1, 1024).orElse("64");
  private static final Setting<Integer> LAYERS =
      Setting.integer("layers", "The number of hidden layers.", 1, 4).orElse("1");
  private static final Setting<Integer> STEPS =
      Setting.integer("steps", "Training steps, each on 32 windows.", 1, 1_000_000).orElse("1000");
  private static final Setting<Double> RATE =
      Setting.number("learning-rate", "The first step's size; it falls evenly to 0.", 1e-6, 0.1)
          .orElse("0.005");
  private static final Setting<Double> DECAY =
      Setting.number("weight-decay", "Shrinks the weights, against overfitting.", 0, 10)
          .orElse("0.1");
  private static final int BATCH = 32;

  @Override
  public String name() {
    return "neural-network";
  }

  @Override
  public String summary() {
    return "A small multilayer perceptron with rectified units, trained by Adam on standardized features.";
  }

  @Override
  public List<Setting<?>> settings() {
    return ClassWeights.after(HIDDEN, LAYERS, STEPS, RATE, DECAY);
  }

  @Override
  protected State fitPresent(
      Settings settings,
      FeatureLayout layout,
      TrainingSet<float[]> training,
      double[] classWeights) {
    Scaler scaler = Scaler.standardizing(training.items());
    float[][] vectors = scaler.apply(training.items());
    int[] sizes = new int[settings.get(LAYERS) + 2];
    Arrays.fill(sizes, settings.get(HIDDEN));
    sizes[0] = layout.size();
    sizes[sizes.length - 1] = classWeights.length;
    Random random = new Random(training.seed());
    Network network = Network.random(sizes, random);
    Network gradient = Network.zeros(sizes);
    Adam adam = new Adam(sizes);
    List<Integer> order = new ArrayList<>(IntStream.range(0, vectors.length).boxed().toList());
    int steps = settings.get(STEPS);
    double rate = settings.get(RATE);
    double decay = settings.get(DECAY);
    for (int step = 0; step < steps; step++) {
      for (int seen = step * BATCH; seen < (step + 1) * BATCH; seen++) {
        if (seen % vectors.length == 0) {
          Collections.shuffle(order, random);
        }
        int item = order.get(seen % vectors.length);
        int label = training.labels()[item];
        network.addGradient(vectors[item], label, classWeights[label] / BATCH, gradient);
      }
      adam.step(network, gradient, rate * (steps - step) / steps, decay);
    }
    List<State> layers =
        Arrays.stream(network.layers())
            .map(layer -> State.builder().put("weights", layer).build())
            .toList();
    return State.builder().put("scaler", scaler.toState()).putStates("layers", layers).build();
  }

  @Override
  protected Classifier loadPresent(Settings settings, FeatureLayout layout, State fitted) {
    Scaler scaler = Scaler.from(fitted.state("scaler"));
    Network network =
        new Network(
            fitted.states("layers").stream()
                .map(layer -> layer.floatRows("weights"))
                .toArray(float[][][]::new));
    return features -> {
      float[][] values = network.forward(scaler.apply(features));
      return ClassScores.fromLogits(Matrices.toDoubles(values[values.length - 1]));
    };
  }
}
