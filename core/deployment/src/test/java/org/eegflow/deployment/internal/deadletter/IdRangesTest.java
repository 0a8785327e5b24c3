package org.eegflow.deployment.internal.deadletter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class IdRangesTest {
  @Property(seed = "1", tries = 200)
  void rangesHoldExactlyTheIdsAddedAndSurviveBeingWritten(
      @ForAll List<@IntRange(max = 60) Integer> starts) {
    IdRanges ranges = new IdRanges("");
    BitSet expected = new BitSet();
    for (int start : starts) {
      ranges.add(start, start + start % 3);
      expected.set(start, start + start % 3 + 1);
    }
    IdRanges read = new IdRanges(ranges.toString());

    assertThat(IntStream.range(0, 70).filter(read::contains).toArray())
        .isEqualTo(expected.stream().toArray());
  }

  @Test
  void touchingRangesJoin() {
    assertThat(new IdRanges("0-3,7-9,4-6")).hasToString("0-9");
  }
}
