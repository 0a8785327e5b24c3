package org.eegflow.host.internal.testing;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.eegflow.client.internal.RecordingSender;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.pipeline.internal.window.BlockReader;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;

/** One run of each recording of a table, sent in turns at the pace that a test sets. */
public final class RecordingFeed {
  public final String run = SampleSender.newRun();

  private final Deque<RecordingSender> open = new ArrayDeque<>();

  public RecordingFeed(
      SampleSender sender, Path table, Function<DatasetEntry, BlockReader> reader) {
    for (DatasetEntry entry : Dataset.load(List.of(table), ReadOptions.NONE, warning -> {})) {
      open.add(new RecordingSender(reader.apply(entry), sender, run, ""));
    }
  }

  public RecordingFeed(SampleSender sender, Path table, double blockSeconds) {
    this(sender, table, entry -> BlockReader.open(entry, blockSeconds));
  }

  public boolean hasMore() {
    return !open.isEmpty();
  }

  /** Sends the next block of the recording whose turn it is, or ends it. */
  public void sendOne() {
    RecordingSender recording = open.removeFirst();
    if (recording.nextLength() > 0) {
      recording.sendNext();
      open.addLast(recording);
    } else {
      recording.finish();
      recording.close();
    }
  }

  public void sendOfEach(int blocks) {
    for (int left = blocks * open.size(); left > 0 && hasMore(); left--) {
      sendOne();
    }
  }

  /** Sends the rest, and returns once Kafka has it. */
  public void finish() {
    while (hasMore()) {
      sendOne();
    }
  }
}
