package org.eegflow.dashboard.internal.view;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eegflow.schemas.DeadLetter;
import org.jspecify.annotations.Nullable;

/** The number of dead letters by stage, and the newest few without their records. */
public final class DeadLettersView {
  private static final int SHOWN = 20;
  private static final int GROUPS_KEPT = 2000;

  public record Letter(Instant time, String stage, @Nullable String recording, String reason) {}

  public record Letters(long total, List<Letter> newest) {}

  private final Map<String, Long> byGroup = new LinkedHashMap<>();
  private final Deque<Letter> newest = new ArrayDeque<>();
  private long total;

  public synchronized void add(DeadLetter letter) {
    total++;
    byGroup.merge(BoundedText.cut(letter.getGroup()), 1L, Long::sum);
    if (byGroup.size() > GROUPS_KEPT) {
      byGroup.remove(byGroup.keySet().iterator().next());
    }
    newest.addFirst(
        new Letter(
            Instant.ofEpochMilli(letter.getAtMillis()),
            BoundedText.cut(letter.getStageName()),
            letter.getRecording() == null ? null : BoundedText.cut(letter.getRecording()),
            BoundedText.cut(letter.getReason())));
    if (newest.size() > SHOWN) {
      newest.removeLast();
    }
  }

  public synchronized long count(String group) {
    return byGroup.getOrDefault(group, 0L);
  }

  public synchronized Letters letters() {
    return new Letters(total, List.copyOf(newest));
  }
}
