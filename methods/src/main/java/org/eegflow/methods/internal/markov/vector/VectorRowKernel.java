package org.eegflow.methods.internal.markov.vector;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.eegflow.methods.internal.markov.RowKernel;

/** Keeps the sums of four vectors in registers while the rows pass. */
public final class VectorRowKernel implements RowKernel {
  private static final VectorSpecies<Long> SPECIES =
      LongVector.SPECIES_PREFERRED.length() > 8
          ? LongVector.SPECIES_512
          : LongVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  public VectorRowKernel() {
    if (LANES < 2) {
      throw new UnsupportedOperationException("this processor has no vector unit");
    }
  }

  @Override
  public void sum(long[] table, int[] rows, int from, int to, long[] now, long[] next) {
    for (int k = 0; k < now.length; k += 4 * LANES) {
      LongVector now0 = LongVector.zero(SPECIES);
      LongVector now1 = now0;
      LongVector now2 = now0;
      LongVector now3 = now0;
      LongVector next0 = now0;
      LongVector next1 = now0;
      LongVector next2 = now0;
      LongVector next3 = now0;
      for (int i = from; i < to; i++) {
        int at = rows[i] + k;
        now0 = now0.add(LongVector.fromArray(SPECIES, table, at));
        now1 = now1.add(LongVector.fromArray(SPECIES, table, at + LANES));
        now2 = now2.add(LongVector.fromArray(SPECIES, table, at + 2 * LANES));
        now3 = now3.add(LongVector.fromArray(SPECIES, table, at + 3 * LANES));
        at += now.length;
        next0 = next0.add(LongVector.fromArray(SPECIES, table, at));
        next1 = next1.add(LongVector.fromArray(SPECIES, table, at + LANES));
        next2 = next2.add(LongVector.fromArray(SPECIES, table, at + 2 * LANES));
        next3 = next3.add(LongVector.fromArray(SPECIES, table, at + 3 * LANES));
      }
      now0.intoArray(now, k);
      now1.intoArray(now, k + LANES);
      now2.intoArray(now, k + 2 * LANES);
      now3.intoArray(now, k + 3 * LANES);
      next0.intoArray(next, k);
      next1.intoArray(next, k + LANES);
      next2.intoArray(next, k + 2 * LANES);
      next3.intoArray(next, k + 3 * LANES);
    }
  }
}
