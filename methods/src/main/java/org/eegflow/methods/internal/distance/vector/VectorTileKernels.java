package org.eegflow.methods.internal.distance.vector;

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
      FloatVector q = FloatVector.broadcast(SPECIES, query[i]);
      a = a.add(q.mul(FloatVector.fromArray(SPECIES, tile, i * WIDTH)));
      b = b.add(q.mul(FloatVector.fromArray(SPECIES, tile, i * WIDTH + LANES)));
      c = c.add(q.mul(FloatVector.fromArray(SPECIES, tile, i * WIDTH + 2 * LANES)));
      d = d.add(q.mul(FloatVector.fromArray(SPECIES, tile, i * WIDTH + 3 * LANES)));
    }
    a.intoArray(out, at);
    b.intoArray(out, at + LANES);
    c.intoArray(out, at + 2 * LANES);
    d.intoArray(out, at + 3 * LANES);
  }

  @Override
  public void squaredDistances(float[] query, float[] tile, float[] out, int at) {
    FloatVector a = FloatVector.zero(SPECIES);
    FloatVector b = a;
    FloatVector c = a;
    FloatVector d = a;
    for (int i = 0; i < query.length; i++) {
      FloatVector q = FloatVector.broadcast(SPECIES, query[i]);
      FloatVector gap = q.sub(FloatVector.fromArray(SPECIES, tile, i * WIDTH));
      a = a.add(gap.mul(gap));
      gap = q.sub(FloatVector.fromArray(SPECIES, tile, i * WIDTH + LANES));
      b = b.add(gap.mul(gap));
      gap = q.sub(FloatVector.fromArray(SPECIES, tile, i * WIDTH + 2 * LANES));
      c = c.add(gap.mul(gap));
      gap = q.sub(FloatVector.fromArray(SPECIES, tile, i * WIDTH + 3 * LANES));
      d = d.add(gap.mul(gap));
    }
    a.intoArray(out, at);
    b.intoArray(out, at + LANES);
    c.intoArray(out, at + 2 * LANES);
    d.intoArray(out, at + 3 * LANES);
  }

  @Override
  public void divergences(float[] query, float[] tile, float[] out, int at) {
    FloatVector a = FloatVector.zero(SPECIES);
    FloatVector b = a;
    FloatVector c = a;
    FloatVector d = a;
    for (int i = 0; i < query.length / 2; i++) {
      FloatVector q = FloatVector.broadcast(SPECIES, query[2 * i]);
      FloatVector log = FloatVector.broadcast(SPECIES, query[2 * i + 1]);
      int row = 2 * WIDTH * i;
      FloatVector gap = q.sub(FloatVector.fromArray(SPECIES, tile, row));
      a = a.add(gap.mul(log.sub(FloatVector.fromArray(SPECIES, tile, row + 4 * LANES))));
      gap = q.sub(FloatVector.fromArray(SPECIES, tile, row + LANES));
      b = b.add(gap.mul(log.sub(FloatVector.fromArray(SPECIES, tile, row + 5 * LANES))));
      gap = q.sub(FloatVector.fromArray(SPECIES, tile, row + 2 * LANES));
      c = c.add(gap.mul(log.sub(FloatVector.fromArray(SPECIES, tile, row + 6 * LANES))));
      gap = q.sub(FloatVector.fromArray(SPECIES, tile, row + 3 * LANES));
      d = d.add(gap.mul(log.sub(FloatVector.fromArray(SPECIES, tile, row + 7 * LANES))));
    }
    a.intoArray(out, at);
    b.intoArray(out, at + LANES);
    c.intoArray(out, at + 2 * LANES);
    d.intoArray(out, at + 3 * LANES);
  }

  @Override
  public float packedDots(float[] query, float start, int[] tile, float[] out, int at) {
    FloatVector a = IntVector.fromArray(BITS, tile, 0).reinterpretAsFloats().add(start);
    FloatVector b = IntVector.fromArray(BITS, tile, LANES).reinterpretAsFloats().add(start);
    FloatVector c = IntVector.fromArray(BITS, tile, 2 * LANES).reinterpretAsFloats().add(start);
    FloatVector d = IntVector.fromArray(BITS, tile, 3 * LANES).reinterpretAsFloats().add(start);

    for (int i = 0; i < query.length / 2; i++) {
      FloatVector first = FloatVector.broadcast(SPECIES, query[2 * i]);
      FloatVector second = FloatVector.broadcast(SPECIES, query[2 * i + 1]);
      int row = (i + 1) * WIDTH;
      IntVector pairs = IntVector.fromArray(BITS, tile, row);
      FloatVector upper = pairs.and(UPPER_HALF).reinterpretAsFloats();
      FloatVector lower = pairs.lanewise(VectorOperators.LSHL, Short.SIZE).reinterpretAsFloats();
      a = a.add(upper.mul(first).add(lower.mul(second)));
      pairs = IntVector.fromArray(BITS, tile, row + LANES);
      upper = pairs.and(UPPER_HALF).reinterpretAsFloats();
      lower = pairs.lanewise(VectorOperators.LSHL, Short.SIZE).reinterpretAsFloats();
      b = b.add(upper.mul(first).add(lower.mul(second)));
      pairs = IntVector.fromArray(BITS, tile, row + 2 * LANES);
      upper = pairs.and(UPPER_HALF).reinterpretAsFloats();
      lower = pairs.lanewise(VectorOperators.LSHL, Short.SIZE).reinterpretAsFloats();
      c = c.add(upper.mul(first).add(lower.mul(second)));
      pairs = IntVector.fromArray(BITS, tile, row + 3 * LANES);
      upper = pairs.and(UPPER_HALF).reinterpretAsFloats();
      lower = pairs.lanewise(VectorOperators.LSHL, Short.SIZE).reinterpretAsFloats();
      d = d.add(upper.mul(first).add(lower.mul(second)));
    }
    a.intoArray(out, at);
    b.intoArray(out, at + LANES);
    c.intoArray(out, at + 2 * LANES);
    d.intoArray(out, at + 3 * LANES);
    return a.min(b).min(c.min(d)).reduceLanes(VectorOperators.MIN);
  }

  @Override
  public void decay(float[] distances, float rate) {
    for (int i = 0; i < distances.length; i += LANES) {
      FloatVector x = FloatVector.fromArray(SPECIES, distances, i).mul(-rate);
      x = x.blend(FloatExp.LOWEST, x.lt(FloatExp.LOWEST));
      FloatVector rounded = x.mul(FloatExp.LOG2_E).add(FloatExp.ROUNDER);
      FloatVector n = rounded.sub(FloatExp.ROUNDER);
      FloatVector r = x.sub(n.mul(FloatExp.LN2_HIGH)).sub(n.mul(FloatExp.LN2_LOW));
      FloatVector series = r.mul(FloatExp.C6).add(FloatExp.C5).mul(r).add(FloatExp.C4).mul(r);
      series = series.add(FloatExp.C3).mul(r).add(0.5f).mul(r).add(1f).mul(r).add(1f);
      FloatVector power =
          rounded
              .reinterpretAsInts()
              .lanewise(VectorOperators.LSHL, FloatExp.MANTISSA_BITS)
              .reinterpretAsFloats();
      series.mul(power).intoArray(distances, i);
    }
  }
}
