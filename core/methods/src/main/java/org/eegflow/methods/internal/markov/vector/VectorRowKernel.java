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

  /** Java 17 boxes a vector whose class it does not know; a cast to this tells it. */
  private static final Class<? extends LongVector> EXACT = LongVector.zero(SPECIES).getClass();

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
        now0 = EXACT.cast(now0).add(LongVector.fromArray(SPECIES, table, at));
        now1 = EXACT.cast(now1).add(LongVector.fromArray(SPECIES, table, at + LANES));
        now2 = EXACT.cast(now2).add(LongVector.fromArray(SPECIES, table, at + 2 * LANES));
        now3 = EXACT.cast(now3).add(LongVector.fromArray(SPECIES, table, at + 3 * LANES));
        at += now.length;
        next0 = EXACT.cast(next0).add(LongVector.fromArray(SPECIES, table, at));
        next1 = EXACT.cast(next1).add(LongVector.fromArray(SPECIES, table, at + LANES));
        next2 = EXACT.cast(next2).add(LongVector.fromArray(SPECIES, table, at + 2 * LANES));
        next3 = EXACT.cast(next3).add(LongVector.fromArray(SPECIES, table, at + 3 * LANES));
      }
      EXACT.cast(now0).intoArray(now, k);
      EXACT.cast(now1).intoArray(now, k + LANES);
      EXACT.cast(now2).intoArray(now, k + 2 * LANES);
      EXACT.cast(now3).intoArray(now, k + 3 * LANES);
      EXACT.cast(next0).intoArray(next, k);
      EXACT.cast(next1).intoArray(next, k + LANES);
      EXACT.cast(next2).intoArray(next, k + 2 * LANES);
      EXACT.cast(next3).intoArray(next, k + 3 * LANES);
    }
  }
}
