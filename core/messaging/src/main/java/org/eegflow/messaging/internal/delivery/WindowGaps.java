package org.eegflow.messaging.internal.delivery;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.WindowHeader;

/**
 * Reports the windows that Kafka lost before this stage had read them. Offsets cannot show that,
 * but a run's window numbers then jump just where the log's leader changed.
 */
public final class WindowGaps {
  /** The number and leader epoch of each run's last window, the longest unheard first. */
  private final Map<Long, List<Long>> last = new LinkedHashMap<>();

  /** Give it each window that the stage answers, in order. */
  public void check(ConsumerRecord<byte[], byte[]> record, WindowHeader window, Output output) {
    if (DeadLetters.isResent(record)) {
      return;
    }
    // The numbers also jump where another deployment answered for a while.
    long id =
        RunProgress.id(
            window.getRecording(), window.getRun(), Long.toString(window.getGeneration()));
    long epoch = record.leaderEpoch().orElse(-1);
    List<Long> before = last.remove(id);
    if (before != null && before.get(1) != epoch && window.getIndex() > before.get(0) + 1) {
      output.report(
          DeadLetterKind.LOST,
          new RunStates.Key(window.getRecording(), window.getRun()),
          "%s: windows %s to %s are missing from %s, and get no prediction"
              .formatted(
                  window.getRecording(), before.get(0) + 1, window.getIndex() - 1, record.topic()));
    }
    last.put(id, List.of(window.getIndex(), epoch));
    if (last.size() > 2 * RunProgress.RUNS) {
      last.remove(last.keySet().iterator().next());
    }
  }

  public RunProgress progress() {
    return new RunProgress(last);
  }

  public void resume(RunProgress committed) {
    last.clear();
    last.putAll(committed.byRun());
  }
}
