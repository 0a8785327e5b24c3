package org.eegflow.archive.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.eegflow.messaging.internal.sample.Blocks;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.MessageReader;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.Prediction;

/** Copies runs from the topics to archive files, in constant memory. */
public final class Archiver {
  /** Each pass over the topics writes this many files. */
  private static final int OPEN_FILES = 200;

  /** An archive that has been written. */
  public record Archived(StoredRun run, Path file, long predictions, List<String> warnings) {}

  private record Draft(StoredRun run, Path partial, ArchiveWriter writer) {}

  private final KafkaAccess kafka;
  private final Path folder;

  public Archiver(KafkaAccess kafka, Path folder) {
    this.kafka = kafka;
    this.folder = folder;
  }

  /** Each file appears whole or not at all. */
  public List<Archived> write(List<StoredRun> runs) throws IOException {
    List<Archived> written = new ArrayList<>();
    for (int from = 0; from < runs.size(); from += OPEN_FILES) {
      Map<TakeCounter.Key, Draft> drafts = new LinkedHashMap<>();
      try {
        for (StoredRun run : runs.subList(from, Math.min(from + OPEN_FILES, runs.size()))) {
          drafts.put(run.key(), draft(run));
        }
        fill(drafts, runs);
        for (Draft draft : drafts.values()) {
          written.add(publish(draft));
        }
      } finally {
        for (Draft draft : drafts.values()) {
          Files.deleteIfExists(draft.partial());
          draft.writer().close();
        }
      }
    }
    return written;
  }

  private Draft draft(StoredRun run) throws IOException {
    Path partial = folder.resolve(".eegflow-" + UUID.randomUUID() + ".partial");
    BufferedOutputStream out = new BufferedOutputStream(Files.newOutputStream(partial));
    return new Draft(run, partial, new ArchiveWriter(out, run.recording(), run.run()));
  }

  private void fill(Map<TakeCounter.Key, Draft> drafts, List<StoredRun> runs) {
    TakeCounter takes = new TakeCounter();
    Set<String> names =
        drafts.values().stream().map(draft -> draft.run().recording()).collect(Collectors.toSet());
    try (Subscription samples = Subscription.fromStart(kafka, Topics.SAMPLES)) {
      Blocks.readToEnd(
          kafka,
          samples,
          names::contains,
          (block, storedAt) -> {
            Draft draft = drafts.get(takes.of(block, storedAt));
            if (draft != null) {
              draft.writer().add(block);
            }
          });
    }
    try (Subscription predictions = Subscription.fromStart(kafka, Topics.PREDICTIONS)) {
      MessageReader reader = new MessageReader(kafka);
      predictions.readToEnd(
          record ->
              reader
                  .find(record.value(), Prediction.class)
                  .filter(
                      prediction ->
                          prediction.getScope().isEmpty()
                              && names.contains(prediction.getRecording()))
                  .ifPresent(
                      prediction -> {
                        Draft draft =
                            drafts.get(
                                takes.of(
                                    prediction, Instant.ofEpochMilli(record.timestamp()), runs));
                        if (draft != null) {
                          draft.writer().add(prediction);
                        }
                      }));
    }
  }

  private Archived publish(Draft draft) throws IOException {
    draft.writer().finish();
    draft.writer().close();
    try (FileChannel written = FileChannel.open(draft.partial(), StandardOpenOption.WRITE)) {
      written.force(true);
    }
    Path file = folder.resolve(draft.run().fileStem() + ".avro");
    Files.move(draft.partial(), file, StandardCopyOption.ATOMIC_MOVE);
    return new Archived(draft.run(), file, draft.writer().predictions(), draft.writer().warnings());
  }
}
