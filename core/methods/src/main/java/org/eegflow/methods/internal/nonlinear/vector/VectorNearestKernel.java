package org.eegflow.methods.internal.nonlinear.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.eegflow.methods.internal.nonlinear.NearestKernel;

/** A point to a lane. The minimum is taken of the distances' bits, which is far cheaper on x86. */
public final class VectorNearestKernel implements NearestKernel {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTEGERS = IntVector.SPECIES_PREFERRED;

  /** Java 17 boxes a vector whose class it does not know; a cast to this tells it. */
  private static final Class<? extends FloatVector> EXACT = FloatVector.zero(FLOATS).getClass();

  private static final Class<? extends IntVector> EXACT_BITS = IntVector.zero(INTEGERS).getClass();
  private static final int LANES = FLOATS.length();

  public VectorNearestKernel() {
    if (LANES < 4 || 4 * LANES > TILE) {
      throw new UnsupportedOperationException("this processor's vectors do not suit");
    }
  }

  @Override
  public float squaredDistances(float[] query, float[] tile, float[] out) {
    IntVector smallest = IntVector.broadcast(INTEGERS, Integer.MAX_VALUE);
    for (int point = 0; point < TILE; point += 4 * LANES) {
      FloatVector first = FloatVector.zero(FLOATS);
      FloatVector second = first;
      FloatVector third = first;
      FloatVector fourth = first;
      for (int k = 0; k < query.length; k++) {
        int at = k * TILE + point;
        FloatVector coordinate = EXACT.cast(FloatVector.broadcast(FLOATS, query[k]));
        FloatVector gap = coordinate.sub(FloatVector.fromArray(FLOATS, tile, at));
        first = EXACT.cast(first).add(gap.mul(gap));
        gap = coordinate.sub(FloatVector.fromArray(FLOATS, tile, at + LANES));
        second = EXACT.cast(second).add(gap.mul(gap));
        gap = coordinate.sub(FloatVector.fromArray(FLOATS, tile, at + 2 * LANES));
        third = EXACT.cast(third).add(gap.mul(gap));
        gap = coordinate.sub(FloatVector.fromArray(FLOATS, tile, at + 3 * LANES));
        fourth = EXACT.cast(fourth).add(gap.mul(gap));
      }
      EXACT.cast(first).intoArray(out, point);
      EXACT.cast(second).intoArray(out, point + LANES);
      EXACT.cast(third).intoArray(out, point + 2 * LANES);
      EXACT.cast(fourth).intoArray(out, point + 3 * LANES);
      smallest =
          EXACT_BITS
              .cast(smallest)
              .min(EXACT.cast(first).reinterpretAsInts())
              .min(EXACT.cast(second).reinterpretAsInts());
      smallest =
          EXACT_BITS
              .cast(smallest)
              .min(EXACT.cast(third).reinterpretAsInts())
              .min(EXACT.cast(fourth).reinterpretAsInts());
    }
    return Float.intBitsToFloat(EXACT_BITS.cast(smallest).reduceLanes(VectorOperators.MIN));
  }
}
