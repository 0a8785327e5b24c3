package org.eegflow.methods.internal.classify.network;

import java.util.Arrays;

/** The Adam optimizer, with weight decay apart from the gradient (AdamW). */
final class Adam {
  private static final float MEAN_MEMORY = 0.9f;
  private static final float SQUARE_MEMORY = 0.999f;
  private static final float EPSILON = 1e-8f;

  /** Added to each gradient, so that the averages of a dead unit never become subnormal. */
  private static final float GRADIENT_FLOOR = 1e-15f;

  private final Network means;
  private final Network squares;
  private double meanBias = 1;
  private double squareBias = 1;

  Adam(int[] sizes) {
    means = Network.zeros(sizes);
    squares = Network.zeros(sizes);
  }

  /** Moves the network against the gradient, and clears the gradient. */
  void step(Network network, Network gradient, double rate, double decay) {
    meanBias *= MEAN_MEMORY;
    squareBias *= SQUARE_MEMORY;
    float length = (float) (rate * Math.sqrt(1 - squareBias) / (1 - meanBias));
    float kept = (float) Math.max(0, 1 - rate * decay);
    for (int l = 0; l < network.layers().length; l++) {
      float[][] layer = network.layers()[l];
      for (int in = 0; in < layer.length; in++) {
        float[] mean = means.layers()[l][in];
        float[] square = squares.layers()[l][in];
        remember(gradient.layers()[l][in], mean, square);
        move(layer[in], in == layer.length - 1 ? 1 : kept, length, mean, square);
      }
    }
  }

  private static void remember(float[] gradient, float[] mean, float[] square) {
    for (int i = 0; i < gradient.length; i++) {
      float slope = gradient[i] + GRADIENT_FLOOR;
      mean[i] = MEAN_MEMORY * mean[i] + (1 - MEAN_MEMORY) * slope;
      square[i] = SQUARE_MEMORY * square[i] + (1 - SQUARE_MEMORY) * slope * slope;
    }
    Arrays.fill(gradient, 0);
  }

  private static void move(
      float[] weights, float kept, float length, float[] mean, float[] square) {
    for (int i = 0; i < weights.length; i++) {
      weights[i] = kept * weights[i] - length * mean[i] / ((float) Math.sqrt(square[i]) + EPSILON);
    }
  }
}
