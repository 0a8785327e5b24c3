package org.eegflow.methods.internal.spectral;

/** The scalar implementation. */
public final class ScalarFoldKernels implements FoldKernels {
  private static final int WIDTH = 2;

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public void fold(float[] samples, float[] taper, float[][] parts) {
    // The first sample has a taper of 0 and the middle one becomes 0, so index 0 stays empty.
    foldFrom(1, samples, taper, parts);
  }

  /** Folds from this index of the parts to their end. */
  public static void foldFrom(int from, float[] samples, float[] taper, float[][] parts) {
    int length = samples.length;
    int half = length / 2;
    // Subtracting one sample's value keeps a large offset from using up the precision.
    float level = samples[half];
    for (int n = from; n < taper.length; n++) {
      float outer = taper[n];
      float inner = 1 - outer;
      float outerSum = outer * ((samples[n] - level) + (samples[length - n] - level));
      float innerSum = inner * ((samples[half + n] - level) + (samples[half - n] - level));
      float outerGap = outer * (samples[n] - samples[length - n]);
      float innerGap = inner * (samples[half + n] - samples[half - n]);
      parts[0][n] = outerSum + innerSum;
      parts[1][n] = outerSum - innerSum;
      parts[2][n] = outerGap + innerGap;
      parts[3][n] = outerGap - innerGap;
    }
  }

  @Override
  public void dots(float[] first, float[] second, float[] third, float[] tile, float[] out) {
    float a = 0;
    float b = 0;
    float c = 0;
    float d = 0;
    float e = 0;
    float f = 0;
    for (int n = 0; n < first.length; n++) {
      float low = tile[n * WIDTH];
      float high = tile[n * WIDTH + 1];
      a += low * first[n];
      b += high * first[n];
      c += low * second[n];
      d += high * second[n];
      e += low * third[n];
      f += high * third[n];
    }
    out[0] = a;
    out[1] = b;
    out[2] = c;
    out[3] = d;
    out[4] = e;
    out[5] = f;
  }
}
