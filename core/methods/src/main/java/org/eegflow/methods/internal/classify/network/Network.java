package org.eegflow.methods.internal.classify.network;

import java.util.Arrays;
import java.util.Random;
import org.eegflow.methods.internal.classify.ClassScores;
import org.eegflow.methods.internal.linear.Matrices;

/**
 * A perceptron with rectified hidden units.
 *
 * @param layers {@code [layer][input][output]}; a layer's last row holds its biases
 */
record Network(float[][][] layers) {
  /** Zeros for layers between these numbers of units. */
  static Network zeros(int[] sizes) {
    float[][][] layers = new float[sizes.length - 1][][];
    Arrays.setAll(layers, l -> new float[sizes[l] + 1][sizes[l + 1]]);
    return new Network(layers);
  }

  /** Glorot's uniform initialization. */
  static Network random(int[] sizes, Random random) {
    Network network = zeros(sizes);
    for (int l = 0; l < network.layers.length; l++) {
      double bound = Math.sqrt(6.0 / (sizes[l] + sizes[l + 1]));
      for (int in = 0; in < sizes[l]; in++) {
        for (int out = 0; out < sizes[l + 1]; out++) {
          network.layers[l][in][out] = (float) (bound * (2 * random.nextDouble() - 1));
        }
      }
    }
    return network;
  }

  /** The input, each hidden layer's output, and last the logits. */
  float[][] forward(float[] input) {
    float[][] values = new float[layers.length + 1][];
    values[0] = input;
    for (int l = 0; l < layers.length; l++) {
      float[] below = values[l];
      float[] sums = layers[l][below.length].clone();
      for (int in = 0; in < below.length; in++) {
        addScaled(sums, below[in], layers[l][in]);
      }
      if (l + 1 < layers.length) {
        for (int out = 0; out < sums.length; out++) {
          sums[out] = Math.max(0, sums[out]);
        }
      }
      values[l + 1] = sums;
    }
    return values;
  }

  /** Adds the gradient of one vector's weighted cross-entropy. */
  void addGradient(float[] input, int label, double weight, Network gradient) {
    float[][] values = forward(input);
    double[] errors = Matrices.toDoubles(values[layers.length]);
    ClassScores.softmax(errors);
    errors[label] -= 1;
    // Errors too small to matter would turn into subnormal floats, which are very slow.
    Arrays.setAll(errors, c -> Math.abs(errors[c]) < 1e-9 ? 0 : weight * errors[c]);
    float[] above = Matrices.toFloats(errors);
    for (int l = layers.length - 1; l >= 0; l--) {
      float[] below = values[l];
      for (int in = 0; in < below.length; in++) {
        addScaled(gradient.layers[l][in], below[in], above);
      }
      addScaled(gradient.layers[l][below.length], 1, above);
      if (l > 0) {
        above = backward(layers[l], below, above);
      }
    }
  }

  private static float[] backward(float[][] layer, float[] inputs, float[] errors) {
    float[] inputGradient = new float[inputs.length];
    for (int in = 0; in < inputs.length; in++) {
      if (inputs[in] > 0) {
        for (int out = 0; out < errors.length; out++) {
          inputGradient[in] += layer[in][out] * errors[out];
        }
      }
    }
    return inputGradient;
  }

  private static void addScaled(float[] sum, float factor, float[] addend) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * addend[i];
    }
  }
}
