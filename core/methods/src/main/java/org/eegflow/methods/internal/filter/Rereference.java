package org.eegflow.methods.internal.filter;

import java.util.Arrays;
import java.util.List;
import org.eegflow.methods.Filter;
import org.eegflow.methods.SignalShape;

/** Subtracts from each channel the mean of a set of channels. */
record Rereference(SignalShape output, List<int[]> references) implements Filter {
  @Override
  public float[][] push(float[][] samples) {
    int length = samples[0].length;
    float[][] out = new float[samples.length][length];
    double[] sum = new double[length];
    for (int c = 0; c < samples.length; c++) {
      int[] reference = references.get(c);
      if (c == 0 || !Arrays.equals(reference, references.get(c - 1))) {
        Arrays.fill(sum, 0);
        for (int other : reference) {
          for (int i = 0; i < length; i++) {
            sum[i] += samples[other][i];
          }
        }
      }
      for (int i = 0; i < length; i++) {
        out[c][i] = (float) (samples[c][i] - sum[i] / reference.length);
      }
    }
    return out;
  }
}
