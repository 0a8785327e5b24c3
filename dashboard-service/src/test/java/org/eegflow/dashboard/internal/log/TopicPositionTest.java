package org.eegflow.dashboard.internal.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class TopicPositionTest {
  @Property(seed = "1", tries = 200)
  void textGivesBackEveryOffset(
      @ForAll @Size(min = 1, max = 40) List<@LongRange(min = -1) Long> offsets) {
    TopicPosition written =
        new TopicPosition("tag", offsets.stream().mapToLong(Long::longValue).toArray());
    TopicPosition read = TopicPosition.parse(written.toString()).orElseThrow();
    assertThat(IntStream.range(0, read.partitions()).mapToObj(read::offset)).isEqualTo(offsets);
    assertThat(read.isInTopicOf(written)).isTrue();
  }

  @Test
  void idOfThisReleaseKeepsItsMeaning() {
    TopicPosition position = TopicPosition.parse("1_k3j2a_0.z.10").orElseThrow();
    assertThat(List.of(position.offset(0), position.offset(1), position.offset(2)))
        .containsExactly(0L, 35L, 36L);
  }

  @Test
  void otherTextIsRefused() {
    for (String text :
        List.of(
            "", "17", "2_tag_0", "1_tag_", "1_tag_1..2", "1_tag_-2", "1_tag_" + "z".repeat(20))) {
      assertThat(TopicPosition.parse(text)).as(text).isEmpty();
    }
  }

  @Test
  void partitionAddedLaterIsReadFromItsStart() {
    OffsetRange range = new TopicPosition("tag", 5).until(new TopicPosition("tag", 5, 3), 1);
    assertThat(range).isEqualTo(new OffsetRange(1, TopicPosition.OLDEST, 3));
  }
}
