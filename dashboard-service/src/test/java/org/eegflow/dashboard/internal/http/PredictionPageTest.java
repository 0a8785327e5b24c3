package org.eegflow.dashboard.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.eegflow.dashboard.internal.log.Entry;
import org.eegflow.dashboard.internal.log.MemoryLog;
import org.eegflow.dashboard.internal.log.Position;
import org.eegflow.dashboard.internal.view.Made;
import org.eegflow.dashboard.internal.view.Published;

class PredictionPageTest {
  @Property(seed = "1", tries = 100)
  void pagesOfAnySizeHoldEveryMatchOnce(
      @ForAll @Size(max = 1500) List<@IntRange(max = 2) Integer> partitions,
      @ForAll @IntRange(min = 1, max = 700) int limit) {
    MemoryLog<Published> log = new MemoryLog<>(4, 0);
    Predicate<Entry<Published>> filter = entry -> entry.message().prediction().getIndex() % 3 > 0;
    List<Entry<Published>> sent = new ArrayList<>();
    for (int partition : partitions) {
      sent.add(
          log.append(partition, 0, new Published(Made.prediction("bed", "knn", sent.size(), "a"))));
    }
    List<Entry<Published>> read = new ArrayList<>();
    PredictionPage page = new PredictionPage(List.of(), log.end().oldest(), true, false);
    while (page.more()) {
      Position cursor = Position.parse(page.cursor().toString()).orElseThrow();
      page = PredictionPage.read(log, cursor, log.end(), filter, limit);
      assertThat(page.entries()).hasSizeLessThanOrEqualTo(limit);
      read.addAll(page.entries());
    }
    assertThat(read)
        .isEqualTo(
            sent.stream().filter(filter).sorted(Comparator.comparing(Entry::partition)).toList());
  }
}
