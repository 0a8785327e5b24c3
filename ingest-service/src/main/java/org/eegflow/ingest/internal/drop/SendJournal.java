package org.eegflow.ingest.internal.drop;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.eegflow.recordings.internal.AtomicFile;

/**
 * Records that a recording is being sent, written before its first block.
 *
 * @param files relative to the drop folder, the recording first
 * @param offsets the end of each partition of {@code eeg.samples} before the first block
 * @param stored Kafka has stored the samples before this index, though they may have expired since
 * @param complete Kafka has stored the whole run, so that only the move is left
 */
record SendJournal(
    int version,
    String run,
    String signature,
    List<String> files,
    List<Long> offsets,
    long stored,
    boolean complete) {
  /** Version 1 lacks {@code stored} and {@code complete}. */
  static final int VERSION = 2;

  private static final ObjectMapper JSON = new ObjectMapper();

  static Path place(DropFolderLayout layout, String recording) {
    UUID id = UUID.nameUUIDFromBytes(recording.getBytes(StandardCharsets.UTF_8));
    return layout.journals().resolve(id + ".json");
  }

  /** Throws for one that cannot be understood: guessing could send a recording twice. */
  static SendJournal read(Path file) throws IOException {
    try {
      SendJournal journal = JSON.readValue(file.toFile(), SendJournal.class);
      if (journal.version() < 1 || journal.version() > VERSION) {
        throw new IOException(file + " was written by another release; delete it to send anew");
      }
      return journal;
    } catch (JacksonException e) {
      throw new IOException(file + " is damaged; delete it to send the recording anew", e);
    }
  }

  SendJournal reached(long sample, boolean ended) {
    return new SendJournal(VERSION, run, signature, files, offsets, sample, ended);
  }

  void write(Path file) throws IOException {
    AtomicFile.write(file, JSON.writeValueAsString(this));
  }
}
