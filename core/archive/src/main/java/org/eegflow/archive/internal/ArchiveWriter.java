package org.eegflow.archive.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.eegflow.messaging.internal.sample.Blocks;
import org.eegflow.recordings.Event;
import org.eegflow.schemas.Episode;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.RunEnd;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.SampleEvent;
import org.eegflow.schemas.internal.wire.Floats;

/** Writes one run as an archive, leaving out what the stream too would drop as a repeat. */
public final class ArchiveWriter implements AutoCloseable {
  private final DataFileWriter<SpecificRecord> out =
      new DataFileWriter<>(new SpecificDatumWriter<>(ArchiveReader.SCHEMA));
  private final String recording;
  private final String run;
  private final Set<Event> events = new HashSet<>();
  private List<String> channels = List.of();
  private double rate;
  private long next;
  private long repeats;
  private long misfits;
  private long predictions;

  /** Takes over the stream. */
  public ArchiveWriter(OutputStream stream, String recording, String run) throws IOException {
    this.recording = recording;
    this.run = run;
    out.setMeta(ArchiveReader.VERSION_KEY, ArchiveReader.VERSION);
    out.setCodec(CodecFactory.deflateCodec(1));
    out.create(ArchiveReader.SCHEMA, stream);
  }

  /** Changes the block. */
  public void add(SampleBlock block) {
    if (block.getSamples().hasRemaining()) {
      if (!fits(block)) {
        misfits++;
        return;
      }
      dropRepeats(block);
    }
    List<SampleEvent> fresh =
        block.getEvents().stream().filter(event -> events.add(ArchiveReader.event(event))).toList();
    block.setEvents(fresh);
    if (block.getSamples().hasRemaining() || !fresh.isEmpty() || block.getLast()) {
      append(block);
    }
  }

  private boolean fits(SampleBlock block) {
    int count = block.getChannels().size();
    if (count == 0
        || block.getSamples().remaining() % (count * Float.BYTES) != 0
        || block.getFirstSample() < 0
        || !(block.getRate() > 0)) {
      return false;
    }
    if (channels.isEmpty()) {
      channels = block.getChannels();
      rate = block.getRate();
    }
    return channels.equals(block.getChannels()) && rate == block.getRate();
  }

  private void dropRepeats(SampleBlock block) {
    long end = Blocks.end(block);
    int seen = (int) Math.max(0, Math.min(next, end) - block.getFirstSample());
    if (seen > 0) {
      float[][] rows = Floats.unpack(block.getSamples(), channels.size());
      Arrays.setAll(rows, i -> Arrays.copyOfRange(rows[i], seen, rows[i].length));
      block.setSamples(Floats.pack(rows));
      block.setFirstSample(block.getFirstSample() + seen);
      block.setStartsSegment(false);
      block.setClockMicros(
          block.getClockMicros() == 0 ? 0 : block.getClockMicros() + Math.round(seen / rate * 1e6));
      repeats += seen;
    }
    next = Math.max(next, end);
  }

  public void add(Prediction prediction) {
    append(prediction);
    predictions++;
  }

  public void add(Episode episode) {
    append(episode);
  }

  public long predictions() {
    return predictions;
  }

  /** What was left out. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (repeats > 0) {
      warnings.add(repeats + " repeated samples are left out");
    }
    if (misfits > 0) {
      warnings.add(misfits + " blocks that are malformed or change channels or rate are left out");
    }
    return warnings;
  }

  /** Marks the archive as whole. Without this it reads as truncated. */
  public void finish() {
    append(new RunEnd(recording, run, ""));
  }

  private void append(SpecificRecord record) {
    try {
      out.append(record);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
