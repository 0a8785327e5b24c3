package org.eegflow.ingest.internal.drop;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.client.internal.RecordingSender;
import org.eegflow.messaging.internal.Printable;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.sample.Blocks;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.pipeline.internal.window.BlockReader;
import org.eegflow.schemas.SampleBlock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends one dropped recording as one run. After a crash it asks Kafka how far the run had come,
 * since no journal on disk could be written at the same instant as a block. The journal follows a
 * little behind, and takes over once the blocks have expired.
 */
final class DroppedFileSender {
  private static final Logger LOG = LoggerFactory.getLogger(DroppedFileSender.class);

  private static final int BLOCKS_BETWEEN_NOTES = 64;

  private final KafkaAccess kafka;
  private final DropFolderLayout layout;
  private final BooleanSupplier stopping;

  DroppedFileSender(KafkaAccess kafka, DropFolderLayout layout, BooleanSupplier stopping) {
    this.kafka = kafka;
    this.layout = layout;
    this.stopping = stopping;
  }

  /** Whether Kafka has had all of it, so that it need not be read again. */
  boolean wasSent(DroppedRecording recording) throws IOException {
    Path place = SendJournal.place(layout, recording.entry().name());
    SendJournal journal = Files.exists(place) ? SendJournal.read(place) : null;
    return journal != null
        && journal.complete()
        && journal.signature().equals(recording.signature());
  }

  /** Returns false if it was stopped, or the files changed meanwhile; they then stay. */
  boolean send(DroppedRecording recording) throws IOException {
    String name = recording.entry().name();
    Path place = SendJournal.place(layout, name);
    SendJournal journal = Files.exists(place) ? SendJournal.read(place) : null;
    if (journal == null || !journal.signature().equals(recording.signature())) {
      journal = begin(recording);
    } else if (!journal.complete()) {
      SampleBlock last = lastStored(name, journal);
      journal = last == null ? journal : journal.reached(Blocks.end(last), last.getLast());
    }
    if (!wasSent(recording)) {
      journal.write(place);
    }
    if (!journal.complete() && !sendBlocks(recording, journal, place)) {
      return false;
    }
    if (recording.hasChanged()) {
      LOG.warn("{} changed while it was sent; it will go again as a new run", Printable.of(name));
      return false;
    }
    moveToSent(journal, place);
    LOG.info("Sent {} as run {}", Printable.of(name), journal.run());
    return true;
  }

  private SendJournal begin(DroppedRecording recording) {
    Admin admin = kafka.admin();
    try {
      return new SendJournal(
          SendJournal.VERSION,
          SampleSender.newRun(),
          recording.signature(),
          recording.files().stream()
              .map(file -> layout.root().relativize(file).toString())
              .toList(),
          Topics.ends(admin, kafka.topics().samples()),
          0,
          false);
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  private boolean sendBlocks(DroppedRecording recording, SendJournal journal, Path place)
      throws IOException {
    BlockReader reader = recording.open();
    try (reader;
        SampleSender sender = new SampleSender(kafka)) {
      String name = Printable.of(recording.entry().name());
      reader.warnings().forEach(warning -> LOG.warn("{}: {}", name, Printable.of(warning)));
      RecordingSender out = new RecordingSender(reader, sender, journal.run(), "");
      if (journal.stored() > 0) {
        LOG.info("Resuming {} at sample {}", name, journal.stored());
        out.resumeAt(journal.stored());
      }
      for (long blocks = 1; out.nextLength() > 0; blocks++) {
        if (stopping.getAsBoolean()) {
          journal.reached(out.flush(), false).write(place);
          return false;
        }
        out.sendNext();
        if (blocks % BLOCKS_BETWEEN_NOTES == 0) {
          journal.reached(out.flush(), false).write(place);
        }
      }
      out.finish();
      journal.reached(out.flush(), true).write(place);
      return true;
    }
  }

  private @Nullable SampleBlock lastStored(String name, SendJournal journal) {
    Deque<SampleBlock> last = new ArrayDeque<>();
    try (Subscription samples =
        Subscription.from(kafka, kafka.topics().samples(), journal.offsets())) {
      Blocks.readToEnd(
          kafka,
          samples,
          name::equals,
          (block, storedAt) -> {
            if (block.getRun().equals(journal.run())) {
              last.clear();
              last.add(block);
            }
          });
    }
    return last.peek();
  }

  private void moveToSent(SendJournal journal, Path place) throws IOException {
    layout.move(
        journal.files().stream().map(layout.root()::resolve).toList(), layout.sent(journal.run()));
    Files.delete(place);
  }

  /** Completes the moves that a crash cut short. */
  void finishMoves() throws IOException {
    try (DirectoryStream<Path> places = Files.newDirectoryStream(layout.journals(), "*.json")) {
      for (Path place : places) {
        SendJournal journal = SendJournal.read(place);
        if (Files.exists(layout.sent(journal.run()).resolve(journal.files().get(0)))) {
          moveToSent(journal, place);
        }
      }
    }
  }
}
