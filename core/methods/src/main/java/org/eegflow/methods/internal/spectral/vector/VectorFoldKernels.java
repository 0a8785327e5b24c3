package org.eegflow.methods.internal.spectral.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import org.eegflow.methods.internal.spectral.FoldKernels;
import org.eegflow.methods.internal.spectral.ScalarFoldKernels;

/** Two vectors of bins for each of three channels at a time. */
public final class VectorFoldKernels implements FoldKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

  /** Casts to this keep vectors off the heap; see the kernels of {@code distance.vector}. */
  private static final Class<? extends FloatVector> EXACT = FloatVector.zero(SPECIES).getClass();

  private static final int LANES = SPECIES.length();
  private static final int WIDTH = 2 * LANES;
  private static final VectorShuffle<Float> REVERSED =
      VectorShuffle.fromOp(SPECIES, lane -> LANES - 1 - lane);

  public VectorFoldKernels() {
    if (LANES < 4) {
      throw new UnsupportedOperationException("this processor has no vector unit");
    }
  }

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public void fold(float[] samples, float[] taper, float[][] parts) {
    int half = samples.length / 2;
    FloatVector level = EXACT.cast(FloatVector.broadcast(SPECIES, samples[half]));
    FloatVector one = EXACT.cast(FloatVector.broadcast(SPECIES, 1));
    int n = 1;
    for (; n + LANES <= taper.length; n += LANES) {
      int mirrored = half - n - (LANES - 1);
      FloatVector first = EXACT.cast(FloatVector.fromArray(SPECIES, samples, n));
      FloatVector second =
          EXACT.cast(FloatVector.fromArray(SPECIES, samples, mirrored)).rearrange(REVERSED);
      FloatVector third = EXACT.cast(FloatVector.fromArray(SPECIES, samples, half + n));
      FloatVector fourth =
          EXACT.cast(FloatVector.fromArray(SPECIES, samples, half + mirrored)).rearrange(REVERSED);
      FloatVector outer = EXACT.cast(FloatVector.fromArray(SPECIES, taper, n));
      FloatVector inner = one.sub(outer);
      FloatVector outerSum = outer.mul(first.sub(level).add(fourth.sub(level)));
      FloatVector innerSum = inner.mul(third.sub(level).add(second.sub(level)));
      FloatVector outerGap = outer.mul(first.sub(fourth));
      FloatVector innerGap = inner.mul(third.sub(second));
      outerSum.add(innerSum).intoArray(parts[0], n);
      outerSum.sub(innerSum).intoArray(parts[1], n);
      outerGap.add(innerGap).intoArray(parts[2], n);
      outerGap.sub(innerGap).intoArray(parts[3], n);
    }
    ScalarFoldKernels.foldFrom(n, samples, taper, parts);
  }

  @Override
  public void dots(float[] first, float[] second, float[] third, float[] tile, float[] out) {
    FloatVector a = FloatVector.zero(SPECIES);
    FloatVector b = a;
    FloatVector c = a;
    FloatVector d = a;
    FloatVector e = a;
    FloatVector f = a;
    for (int n = 0; n < first.length; n++) {
      FloatVector low = EXACT.cast(FloatVector.fromArray(SPECIES, tile, n * WIDTH));
      FloatVector high = EXACT.cast(FloatVector.fromArray(SPECIES, tile, n * WIDTH + LANES));
      FloatVector value = EXACT.cast(FloatVector.broadcast(SPECIES, first[n]));
      a = EXACT.cast(a).add(low.mul(value));
      b = EXACT.cast(b).add(high.mul(value));
      value = EXACT.cast(FloatVector.broadcast(SPECIES, second[n]));
      c = EXACT.cast(c).add(low.mul(value));
      d = EXACT.cast(d).add(high.mul(value));
      value = EXACT.cast(FloatVector.broadcast(SPECIES, third[n]));
      e = EXACT.cast(e).add(low.mul(value));
      f = EXACT.cast(f).add(high.mul(value));
    }
    EXACT.cast(a).intoArray(out, 0);
    EXACT.cast(b).intoArray(out, LANES);
    EXACT.cast(c).intoArray(out, 2 * LANES);
    EXACT.cast(d).intoArray(out, 3 * LANES);
    EXACT.cast(e).intoArray(out, 4 * LANES);
    EXACT.cast(f).intoArray(out, 5 * LANES);
  }
}
