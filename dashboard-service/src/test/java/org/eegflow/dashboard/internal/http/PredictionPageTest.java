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
import org.eegflow.dashboard.internal.log.LogEntry;
import org.eegflow.dashboard.internal.log.MemoryLog;
import org.eegflow.dashboard.internal.log.TopicPosition;
import org.eegflow.dashboard.internal.view.JsonPrediction;
import org.eegflow.dashboard.internal.view.TestMessages;

class PredictionPageTest {
  @Property(seed = "1", tries = 100)
  void pagesOfAnySizeHoldEveryMatchOnce(
      @ForAll @Size(max = 1500) List<@IntRange(max = 2) Integer> partitions,
      @ForAll @IntRange(min = 1, max = 700) int limit) {
    MemoryLog<JsonPrediction> log = new MemoryLog<>(4, 0);
    Predicate<LogEntry<JsonPrediction>> filter =
        entry -> entry.message().prediction().getIndex() % 3 > 0;
    List<LogEntry<JsonPrediction>> sent = new ArrayList<>();
    for (int partition : partitions) {
      sent.add(
          log.append(
              partition,
              0,
              new JsonPrediction(TestMessages.prediction("bed", "knn", sent.size(), "a"))));
    }
    List<LogEntry<JsonPrediction>> read = new ArrayList<>();
    PredictionPage page = new PredictionPage(List.of(), log.end().oldest(), true, false);
    while (page.more()) {
      TopicPosition cursor = TopicPosition.parse(page.cursor().toString()).orElseThrow();
      page = PredictionPage.read(log, cursor, log.end(), filter, limit);
      assertThat(page.entries()).hasSizeLessThanOrEqualTo(limit);
      read.addAll(page.entries());
    }
    assertThat(read)
        .isEqualTo(
            sent.stream()
                .filter(filter)
                .sorted(Comparator.comparing(LogEntry::partition))
                .toList());
  }
}
