package org.eegflow.methods.internal.distance.vector;

import static jdk.incubator.vector.VectorOperators.LSHL;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.eegflow.methods.internal.distance.FloatExp;
import org.eegflow.methods.internal.distance.TileKernels;

/**
 * Four vectors of points at a time. No vector is passed to or from a helper: one that the compiler
 * fails to inline would put every vector on the heap.
 */
public final class VectorTileKernels implements TileKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> BITS = SPECIES.withLanes(int.class);

  /**
   * A cast to this tells the compiler a vector's class. Java 17 otherwise relies on a profile,
   * which a busy JVM may not have yet, and then keeps every vector on the heap permanently.
   */
  private static final Class<? extends FloatVector> EXACT = FloatVector.zero(SPECIES).getClass();

  private static final Class<? extends IntVector> EXACT_BITS = IntVector.zero(BITS).getClass();
  private static final int LANES = SPECIES.length();
  private static final int WIDTH = 4 * LANES;

  public VectorTileKernels() {
    if (LANES < 4) {
      throw new UnsupportedOperationException("this processor has no vector unit");
    }
  }

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public void dots(float[] query, float[] tile, float[] out, int at) {
    FloatVector a = FloatVector.zero(SPECIES);
    FloatVector b = a;
    FloatVector c = a;
    FloatVector d = a;
    for (int i = 0; i < query.length; i++) {
      FloatVector q = EXACT.cast(FloatVector.broadcast(SPECIES, query[i]));
      a = EXACT.cast(a).add(q.mul(FloatVector.fromArray(SPECIES, tile, i * WIDTH)));
      b = EXACT.cast(b).add(q.mul(FloatVector.fromArray(SPECIES, tile, i * WIDTH + LANES)));
      c = EXACT.cast(c).add(q.mul(FloatVector.fromArray(SPECIES, tile, i * WIDTH + 2 * LANES)));
      d = EXACT.cast(d).add(q.mul(FloatVector.fromArray(SPECIES, tile, i * WIDTH + 3 * LANES)));
    }
    EXACT.cast(a).intoArray(out, at);
    EXACT.cast(b).intoArray(out, at + LANES);
    EXACT.cast(c).intoArray(out, at + 2 * LANES);
    EXACT.cast(d).intoArray(out, at + 3 * LANES);
  }

  @Override
  public void squaredDistances(float[] query, float[] tile, float[] out, int at) {
    FloatVector a = FloatVector.zero(SPECIES);
    FloatVector b = a;
    FloatVector c = a;
    FloatVector d = a;
    for (int i = 0; i < query.length; i++) {
      FloatVector q = EXACT.cast(FloatVector.broadcast(SPECIES, query[i]));
      FloatVector gap = q.sub(FloatVector.fromArray(SPECIES, tile, i * WIDTH));
      a = EXACT.cast(a).add(gap.mul(gap));
      gap = q.sub(FloatVector.fromArray(SPECIES, tile, i * WIDTH + LANES));
      b = EXACT.cast(b).add(gap.mul(gap));
      gap = q.sub(FloatVector.fromArray(SPECIES, tile, i * WIDTH + 2 * LANES));
      c = EXACT.cast(c).add(gap.mul(gap));
      gap = q.sub(FloatVector.fromArray(SPECIES, tile, i * WIDTH + 3 * LANES));
      d = EXACT.cast(d).add(gap.mul(gap));
    }
    EXACT.cast(a).intoArray(out, at);
    EXACT.cast(b).intoArray(out, at + LANES);
    EXACT.cast(c).intoArray(out, at + 2 * LANES);
    EXACT.cast(d).intoArray(out, at + 3 * LANES);
  }

  @Override
  public void divergences(float[] query, float[] tile, float[] out, int at) {
    FloatVector a = FloatVector.zero(SPECIES);
    FloatVector b = a;
    FloatVector c = a;
    FloatVector d = a;
    for (int i = 0; i < query.length / 2; i++) {
      FloatVector q = EXACT.cast(FloatVector.broadcast(SPECIES, query[2 * i]));
      FloatVector log = EXACT.cast(FloatVector.broadcast(SPECIES, query[2 * i + 1]));
      int row = 2 * WIDTH * i;
      FloatVector gap = q.sub(FloatVector.fromArray(SPECIES, tile, row));
      a =
          EXACT
              .cast(a)
              .add(gap.mul(log.sub(FloatVector.fromArray(SPECIES, tile, row + 4 * LANES))));
      gap = q.sub(FloatVector.fromArray(SPECIES, tile, row + LANES));
      b =
          EXACT
              .cast(b)
              .add(gap.mul(log.sub(FloatVector.fromArray(SPECIES, tile, row + 5 * LANES))));
      gap = q.sub(FloatVector.fromArray(SPECIES, tile, row + 2 * LANES));
      c =
          EXACT
              .cast(c)
              .add(gap.mul(log.sub(FloatVector.fromArray(SPECIES, tile, row + 6 * LANES))));
      gap = q.sub(FloatVector.fromArray(SPECIES, tile, row + 3 * LANES));
      d =
          EXACT
              .cast(d)
              .add(gap.mul(log.sub(FloatVector.fromArray(SPECIES, tile, row + 7 * LANES))));
    }
    EXACT.cast(a).intoArray(out, at);
    EXACT.cast(b).intoArray(out, at + LANES);
    EXACT.cast(c).intoArray(out, at + 2 * LANES);
    EXACT.cast(d).intoArray(out, at + 3 * LANES);
  }

  @Override
  public float packedDots(
      float[] query, float start, float[] offsets, int[] tile, float[] out, int at) {
    FloatVector a = EXACT.cast(FloatVector.fromArray(SPECIES, offsets, 0)).add(start);
    FloatVector b = EXACT.cast(FloatVector.fromArray(SPECIES, offsets, LANES)).add(start);
    FloatVector c = EXACT.cast(FloatVector.fromArray(SPECIES, offsets, 2 * LANES)).add(start);
    FloatVector d = EXACT.cast(FloatVector.fromArray(SPECIES, offsets, 3 * LANES)).add(start);
    for (int i = 0; i < query.length / 2; i++) {
      FloatVector first = EXACT.cast(FloatVector.broadcast(SPECIES, query[2 * i]));
      FloatVector second = EXACT.cast(FloatVector.broadcast(SPECIES, query[2 * i + 1]));
      int row = i * WIDTH;
      IntVector pairs = EXACT_BITS.cast(IntVector.fromArray(BITS, tile, row));
      FloatVector upper = EXACT.cast(EXACT_BITS.cast(pairs.and(UPPER_HALF)).reinterpretAsFloats());
      FloatVector lower =
          EXACT.cast(EXACT_BITS.cast(pairs.lanewise(LSHL, Short.SIZE)).reinterpretAsFloats());
      a = EXACT.cast(a).add(EXACT.cast(upper.mul(first)).add(lower.mul(second)));
      pairs = EXACT_BITS.cast(IntVector.fromArray(BITS, tile, row + LANES));
      upper = EXACT.cast(EXACT_BITS.cast(pairs.and(UPPER_HALF)).reinterpretAsFloats());
      lower = EXACT.cast(EXACT_BITS.cast(pairs.lanewise(LSHL, Short.SIZE)).reinterpretAsFloats());
      b = EXACT.cast(b).add(EXACT.cast(upper.mul(first)).add(lower.mul(second)));
      pairs = EXACT_BITS.cast(IntVector.fromArray(BITS, tile, row + 2 * LANES));
      upper = EXACT.cast(EXACT_BITS.cast(pairs.and(UPPER_HALF)).reinterpretAsFloats());
      lower = EXACT.cast(EXACT_BITS.cast(pairs.lanewise(LSHL, Short.SIZE)).reinterpretAsFloats());
      c = EXACT.cast(c).add(EXACT.cast(upper.mul(first)).add(lower.mul(second)));
      pairs = EXACT_BITS.cast(IntVector.fromArray(BITS, tile, row + 3 * LANES));
      upper = EXACT.cast(EXACT_BITS.cast(pairs.and(UPPER_HALF)).reinterpretAsFloats());
      lower = EXACT.cast(EXACT_BITS.cast(pairs.lanewise(LSHL, Short.SIZE)).reinterpretAsFloats());
      d = EXACT.cast(d).add(EXACT.cast(upper.mul(first)).add(lower.mul(second)));
    }
    EXACT.cast(a).intoArray(out, at);
    EXACT.cast(b).intoArray(out, at + LANES);
    EXACT.cast(c).intoArray(out, at + 2 * LANES);
    EXACT.cast(d).intoArray(out, at + 3 * LANES);
    FloatVector least = EXACT.cast(EXACT.cast(a).min(b)).min(EXACT.cast(c).min(d));
    return EXACT.cast(least).reduceLanes(VectorOperators.MIN);
  }

  @Override
  public void decay(float[] distances, float rate) {
    for (int i = 0; i < distances.length; i += LANES) {
      FloatVector x = EXACT.cast(FloatVector.fromArray(SPECIES, distances, i)).mul(-rate);
      x = x.blend(FloatExp.LOWEST, x.lt(FloatExp.LOWEST));
      FloatVector rounded = x.mul(FloatExp.LOG2_E).add(FloatExp.ROUNDER);
      FloatVector n = rounded.sub(FloatExp.ROUNDER);
      FloatVector r = x.sub(n.mul(FloatExp.LN2_HIGH)).sub(n.mul(FloatExp.LN2_LOW));
      FloatVector series = r.mul(FloatExp.C6).add(FloatExp.C5).mul(r).add(FloatExp.C4).mul(r);
      series = series.add(FloatExp.C3).mul(r).add(0.5f).mul(r).add(1f).mul(r).add(1f);
      FloatVector power =
          EXACT_BITS
              .cast(rounded.reinterpretAsInts())
              .lanewise(LSHL, FloatExp.MANTISSA_BITS)
              .reinterpretAsFloats();
      series.mul(power).intoArray(distances, i);
    }
  }
}
