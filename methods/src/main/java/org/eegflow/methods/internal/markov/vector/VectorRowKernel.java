package org.eegflow.methods.internal.markov.vector;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.eegflow.methods.internal.markov.RowKernel;

/** Keeps the sums of four vectors in registers while the rows pass. */
public final class VectorRowKernel implements RowKernel {
  private static final VectorSpecies<Long> SPECIES =
      LongVector.SPECIES_PREFERRED.length() > 4
          ? VectorShape.S_256_BIT.withLanes(long.class)
          : LongVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  public VectorRowKernel() {
    if (LANES < 2) {
      throw new UnsupportedOperationException("this processor has no vector unit");
    }
  }

  @Override
  public void sum(long[] table, int[] rows, int from, int to, int shift, int first, long[] out) {
    for (int k = first - first % (4 * LANES); k < out.length; k += 4 * LANES) {
      LongVector a = LongVector.zero(SPECIES);
      LongVector b = a;
      LongVector c = a;
      LongVector d = a;
      for (int i = from; i < to; i++) {
        int at = rows[i] + shift + k;
        a = a.add(LongVector.fromArray(SPECIES, table, at));
        b = b.add(LongVector.fromArray(SPECIES, table, at + LANES));
        c = c.add(LongVector.fromArray(SPECIES, table, at + 2 * LANES));
        d = d.add(LongVector.fromArray(SPECIES, table, at + 3 * LANES));
      }
      a.intoArray(out, k);
      b.intoArray(out, k + LANES);
      c.intoArray(out, k + 2 * LANES);
      d.intoArray(out, k + 3 * LANES);
    }
  }
}
