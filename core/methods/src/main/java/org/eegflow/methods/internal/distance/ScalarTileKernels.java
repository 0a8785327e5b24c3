package org.eegflow.methods.internal.distance;

/**
 * The scalar implementation. Its four points are four independent sums, which a processor overlaps.
 */
public final class ScalarTileKernels implements TileKernels {
  private static final int WIDTH = 4;

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public void dots(float[] query, float[] tile, float[] out, int at) {
    float a = 0;
    float b = 0;
    float c = 0;
    float d = 0;
    for (int i = 0; i < query.length; i++) {
      a += query[i] * tile[i * WIDTH];
      b += query[i] * tile[i * WIDTH + 1];
      c += query[i] * tile[i * WIDTH + 2];
      d += query[i] * tile[i * WIDTH + 3];
    }
    store(a, b, c, d, out, at);
  }

  @Override
  public void squaredDistances(float[] query, float[] tile, float[] out, int at) {
    float a = 0;
    float b = 0;
    float c = 0;
    float d = 0;
    for (int i = 0; i < query.length; i++) {
      a += square(query[i] - tile[i * WIDTH]);
      b += square(query[i] - tile[i * WIDTH + 1]);
      c += square(query[i] - tile[i * WIDTH + 2]);
      d += square(query[i] - tile[i * WIDTH + 3]);
    }
    store(a, b, c, d, out, at);
  }

  @Override
  public void divergences(float[] query, float[] tile, float[] out, int at) {
    float a = 0;
    float b = 0;
    float c = 0;
    float d = 0;
    for (int i = 0; i < query.length; i += 2) {
      a += term(query[i], query[i + 1], tile, i * WIDTH);
      b += term(query[i], query[i + 1], tile, i * WIDTH + 1);
      c += term(query[i], query[i + 1], tile, i * WIDTH + 2);
      d += term(query[i], query[i + 1], tile, i * WIDTH + 3);
    }
    store(a, b, c, d, out, at);
  }

  @Override
  public float packedDots(
      float[] query, float start, float[] offsets, int[] tile, float[] out, int at) {
    float a = offsets[0] + start;
    float b = offsets[1] + start;
    float c = offsets[2] + start;
    float d = offsets[3] + start;
    for (int i = 0; i < query.length / 2; i++) {
      int row = i * WIDTH;
      a += packedTerm(query[2 * i], query[2 * i + 1], tile[row]);
      b += packedTerm(query[2 * i], query[2 * i + 1], tile[row + 1]);
      c += packedTerm(query[2 * i], query[2 * i + 1], tile[row + 2]);
      d += packedTerm(query[2 * i], query[2 * i + 1], tile[row + 3]);
    }
    store(a, b, c, d, out, at);
    return Math.min(Math.min(a, b), Math.min(c, d));
  }

  @Override
  public void decay(float[] distances, float rate) {
    for (int i = 0; i < distances.length; i++) {
      distances[i] = FloatExp.of(distances[i] * -rate);
    }
  }

  private static float square(float value) {
    return value * value;
  }

  private static float term(float value, float log, float[] tile, int at) {
    return (value - tile[at]) * (log - tile[at + WIDTH]);
  }

  private static float packedTerm(float first, float second, int pair) {
    return Float.intBitsToFloat(pair & UPPER_HALF) * first
        + Float.intBitsToFloat(pair << Short.SIZE) * second;
  }

  private static void store(float a, float b, float c, float d, float[] out, int at) {
    out[at] = a;
    out[at + 1] = b;
    out[at + 2] = c;
    out[at + 3] = d;
  }
}
