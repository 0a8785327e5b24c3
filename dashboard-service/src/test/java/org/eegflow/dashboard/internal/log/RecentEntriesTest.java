package org.eegflow.dashboard.internal.log;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RecentEntriesTest {
  @Test
  void rangeThatHasLeftMemoryIsNeverAnsweredInPart() {
    RecentEntries<String> recent = new RecentEntries<>(new long[] {0}, 30);
    for (int offset = 0; offset < 5; offset++) {
      recent.add(new LogEntry<>(0, offset, 0, true, "m" + offset), 10);
    }
    assertThat(recent.read(new OffsetRange(0, 1, 5))).isEmpty();
    assertThat(recent.read(new OffsetRange(0, TopicPosition.OLDEST, 5))).isEmpty();
    assertThat(recent.read(new OffsetRange(0, 2, 5)).orElseThrow().entries())
        .extracting(LogEntry::message)
        .containsExactly("m2", "m3", "m4");
  }

  @Test
  void readerPassesMarkersButNotWhatIsUnread() {
    RecentEntries<String> recent = new RecentEntries<>(new long[] {0}, 100);
    recent.add(new LogEntry<>(0, 0, 0, true, "only"), 10);
    recent.reach(0, 2);
    assertThat(recent.read(new OffsetRange(0, 0, 9)).orElseThrow().next()).isEqualTo(2);
    assertThat(recent.read(new OffsetRange(0, 2, 9))).isEmpty();
  }
}
