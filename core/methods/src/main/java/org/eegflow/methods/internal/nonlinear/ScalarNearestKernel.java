package org.eegflow.methods.internal.nonlinear;

/** The scalar implementation. */
final class ScalarNearestKernel implements NearestKernel {
  @Override
  public float squaredDistances(float[] query, float[] tile, float[] out) {
    float smallest = Float.POSITIVE_INFINITY;
    for (int point = 0; point < TILE; point++) {
      float sum = 0;
      for (int k = 0; k < query.length; k++) {
        float gap = query[k] - tile[k * TILE + point];
        sum += gap * gap;
      }
      out[point] = sum;
      if (sum < smallest) {
        smallest = sum;
      }
    }
    return smallest;
  }
}
