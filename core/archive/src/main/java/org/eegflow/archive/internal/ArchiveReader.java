package org.eegflow.archive.internal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.schemas.Episode;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.RunEnd;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.SampleEvent;
import org.jspecify.annotations.Nullable;

/**
 * Reads an archive: an Avro container of one run's sample blocks, then its predictions and
 * episodes, then a {@code RunEnd}. That last record matters because Avro reads a truncated file
 * without complaint.
 */
final class ArchiveReader implements AutoCloseable {
  static final String VERSION_KEY = "eegflow.archive.version";
  static final String VERSION = "2";

  /** Version 1 differs only in holding no episodes. */
  private static final Set<String> READABLE = Set.of("1", VERSION);

  static final Schema SCHEMA = schema();

  private final Path file;
  private final InputStream in;
  private final DataFileStream<SpecificRecord> records;
  private boolean whole;

  ArchiveReader(Path file) {
    this.file = file;
    in = new BufferedInputStream(InputFile.stream(file));
    try {
      records = new DataFileStream<>(in, new SpecificDatumReader<>(SCHEMA));
    } catch (IOException | RuntimeException e) {
      close();
      throw new RecordingException(file, "not an archive, or its header is damaged", e);
    }
    String version = records.getMetaString(VERSION_KEY);
    if (version == null || !READABLE.contains(version)) {
      close();
      throw new RecordingException(
          file,
          version == null
              ? "an Avro file, but not one that 'eegflow archive' wrote"
              : "an archive of version "
                  + version
                  + "; this release reads up to version "
                  + VERSION);
    }
  }

  private static Schema schema() {
    return Schema.createUnion(
        SampleBlock.getClassSchema(),
        RunEnd.getClassSchema(),
        Prediction.getClassSchema(),
        Episode.getClassSchema());
  }

  static Event event(SampleEvent event) {
    return new Event(event.getOnset(), event.getDuration(), event.getText(), event.getAttributes());
  }

  /** The next record of this type, or null at the end. */
  <T> @Nullable T next(Class<T> type) {
    try {
      while (records.hasNext()) {
        SpecificRecord record = records.next();
        whole = record instanceof RunEnd;
        if (type.isInstance(record)) {
          return type.cast(record);
        }
      }
      return null;
    } catch (RuntimeException e) {
      throw new RecordingException(file, "the archive is damaged: " + e.getMessage(), e);
    }
  }

  /** Whether the records read so far ended with the closing one. */
  boolean isWhole() {
    return whole;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }
}
