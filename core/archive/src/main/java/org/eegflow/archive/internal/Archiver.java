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
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.sample.Blocks;
import org.eegflow.messaging.internal.topic.MessageReader;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.schemas.Episode;
import org.eegflow.schemas.Prediction;

/** Copies runs from the topics to archive files, in constant memory. */
public final class Archiver {
  /** Each pass over the topics writes this many files. */
  private static final int OPEN_FILES = 200;

  /** An archive that has been written. */
  public record Archived(StoredRun run, Path file, long predictions, List<String> warnings) {}

  private record OpenArchive(StoredRun run, Path partial, ArchiveWriter writer) {}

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
      Map<TakeCounter.Key, OpenArchive> archives = new LinkedHashMap<>();
      try {
        for (StoredRun run : runs.subList(from, Math.min(from + OPEN_FILES, runs.size()))) {
          archives.put(run.key(), open(run));
        }
        fill(archives, runs);
        for (OpenArchive archive : archives.values()) {
          written.add(publish(archive));
        }
      } finally {
        for (OpenArchive archive : archives.values()) {
          Files.deleteIfExists(archive.partial());
          archive.writer().close();
        }
      }
    }
    return written;
  }

  private OpenArchive open(StoredRun run) throws IOException {
    Path partial = folder.resolve(".eegflow-" + UUID.randomUUID() + ".partial");
    BufferedOutputStream out = new BufferedOutputStream(Files.newOutputStream(partial));
    return new OpenArchive(run, partial, new ArchiveWriter(out, run.recording(), run.run()));
  }

  private void fill(Map<TakeCounter.Key, OpenArchive> archives, List<StoredRun> runs) {
    TakeCounter takes = new TakeCounter();
    Set<String> names =
        archives.values().stream()
            .map(archive -> archive.run().recording())
            .collect(Collectors.toSet());
    try (Subscription samples = Subscription.fromStart(kafka, kafka.topics().samples())) {
      Blocks.readToEnd(
          kafka,
          samples,
          names::contains,
          (block, storedAt) -> {
            OpenArchive archive = archives.get(takes.of(block, storedAt));
            if (archive != null) {
              // The time of arrival is known to Kafka alone.
              block.setClockMicros(
                  Blocks.isWhole(block) ? Blocks.clockMicros(block, storedAt.toEpochMilli()) : 0);
              archive.writer().add(block);
            }
          });
    }
    read(
        kafka.topics().predictions(),
        Prediction.class,
        (prediction, storedAt) -> {
          if (prediction.getScope().isEmpty() && names.contains(prediction.getRecording())) {
            Optional.ofNullable(archives.get(takes.of(prediction, storedAt, runs)))
                .ifPresent(archive -> archive.writer().add(prediction));
          }
        });
    read(
        kafka.topics().episodes(),
        Episode.class,
        (episode, storedAt) -> {
          if (episode.getScope().isEmpty() && names.contains(episode.getRecording())) {
            Optional.ofNullable(archives.get(takes.of(episode, storedAt, runs)))
                .ifPresent(archive -> archive.writer().add(episode));
          }
        });
  }

  private <T> void read(String topic, Class<T> type, BiConsumer<T, Instant> each) {
    MessageReader reader = new MessageReader(kafka);
    try (Subscription messages = Subscription.fromStart(kafka, topic)) {
      messages.readToEnd(
          record ->
              reader
                  .find(record.value(), type)
                  .ifPresent(
                      message -> each.accept(message, Instant.ofEpochMilli(record.timestamp()))));
    }
  }

  private Archived publish(OpenArchive archive) throws IOException {
    archive.writer().finish();
    archive.writer().close();
    try (FileChannel written = FileChannel.open(archive.partial(), StandardOpenOption.WRITE)) {
      written.force(true);
    }
    Path file = folder.resolve(archive.run().fileStem() + ".avro");
    Files.move(archive.partial(), file, StandardCopyOption.ATOMIC_MOVE);
    return new Archived(
        archive.run(), file, archive.writer().predictions(), archive.writer().warnings());
  }
}
