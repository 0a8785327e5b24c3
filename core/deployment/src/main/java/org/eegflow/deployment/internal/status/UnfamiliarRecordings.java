package org.eegflow.deployment.internal.status;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.Prediction;
import org.jspecify.annotations.Nullable;

/** Finds the recordings whose latest predictions call their signal unfamiliar. */
public final class UnfamiliarRecordings {
  private static final Duration RECENT = Duration.ofMinutes(5);

  /** Bounds the reading after a fast replay. */
  private static final int MOST_OFFSETS_A_PARTITION = 20_000;

  /** Of a recording's recent predictions, how many were unfamiliar, and the latest cause. */
  public record Entry(String recording, long predictions, long unfamiliar, @Nullable String cause) {
    private Entry then(Entry later) {
      return new Entry(
          recording,
          predictions + later.predictions,
          unfamiliar + later.unfamiliar,
          later.cause == null ? cause : later.cause);
    }
  }

  private UnfamiliarRecordings() {}

  static List<Entry> read(KafkaAccess kafka, Admin admin) {
    Map<String, Entry> entries = new TreeMap<>();
    String topic = kafka.topics().predictions();
    try (Subscription recent = Subscription.from(kafka, topic, starts(admin, topic))) {
      recent.readToEnd(
          Prediction.class,
          each -> {
            if (each.getScope().isEmpty()) {
              String cause = each.getUnfamiliar();
              entries.merge(
                  each.getRecording(),
                  new Entry(each.getRecording(), 1, cause == null ? 0 : 1, cause),
                  Entry::then);
            }
          });
    }
    return entries.values().stream().filter(entry -> entry.unfamiliar() > 0).toList();
  }

  private static List<Long> starts(Admin admin, String topic) {
    List<Long> recent = Topics.since(admin, topic, RECENT);
    List<Long> ends = Topics.ends(admin, topic);
    List<Long> starts = new ArrayList<>();
    for (int p = 0; p < recent.size(); p++) {
      starts.add(Math.max(recent.get(p), ends.get(p) - MOST_OFFSETS_A_PARTITION));
    }
    return starts;
  }
}
