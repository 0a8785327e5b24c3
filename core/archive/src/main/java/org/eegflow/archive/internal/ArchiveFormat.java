package org.eegflow.archive.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eegflow.messaging.internal.sample.Blocks;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Chunk;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.SampleReader;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.BuiltInFormat;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.OpenRecording;
import org.eegflow.recordings.internal.Truncation;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;
import org.jspecify.annotations.Nullable;

/** Lets every command take an archive as a recording. */
public final class ArchiveFormat implements BuiltInFormat {
  @Override
  public Optional<Instant> startTime(Path file) {
    try (ArchiveReader archive = new ArchiveReader(file)) {
      SampleBlock block = archive.next(SampleBlock.class);
      while (block != null && !block.getSamples().hasRemaining()) {
        block = archive.next(SampleBlock.class);
      }
      return Optional.ofNullable(block)
          .map(SampleBlock::getClockMicros)
          .filter(micros -> micros != 0)
          .map(micros -> Instant.EPOCH.plus(micros, ChronoUnit.MICROS));
    }
  }

  @Override
  public boolean recognizes(byte[] head) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    return start.startsWith("Obj\1") && start.contains("eegflow");
  }

  @Override
  public Recording open(Path file, ReadOptions options) {
    List<Event> events = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    BlockSummary timeline = new BlockSummary(file);
    try (ArchiveReader archive = new ArchiveReader(file)) {
      SampleBlock block;
      while ((block = archive.next(SampleBlock.class)) != null) {
        block.getEvents().forEach(event -> events.add(ArchiveReader.event(event)));
        Limits.checkEvents(file, events.size());
        timeline.add(block);
      }
      if (!archive.isWhole()) {
        Truncation.report(file, options, "the archive's last record is missing", warnings::add);
      }
    }
    return new OpenRecording(
        "eegflow archive",
        timeline.channels(),
        events,
        timeline.segments(),
        warnings,
        wanted -> new Samples(file, wanted),
        () -> {});
  }

  /** Follows the blocks' indexes and notes the breaks. */
  private static final class BlockSummary {
    private final Path file;
    private final List<Segment> closed = new ArrayList<>();
    private List<String> names = List.of();
    private double rate;
    private long start;
    private long end;
    private long samples;

    BlockSummary(Path file) {
      this.file = file;
    }

    /** Returns false for a block that has no samples. */
    boolean add(SampleBlock block) {
      if (!block.getSamples().hasRemaining()) {
        return false;
      }
      if (names.isEmpty()) {
        Limits.checkChannels(file, block.getChannels().size());
        names = block.getChannels();
        rate = Limits.checkRate(file, block.getRate());
      }
      if (names.isEmpty()
          || !names.equals(block.getChannels())
          || block.getSamples().remaining() % (names.size() * Float.BYTES) != 0
          || block.getFirstSample() < end) {
        throw new RecordingException(
            file, "the archive is damaged at sample " + block.getFirstSample());
      }
      Limits.checkDuration(file, block.getFirstSample() / rate);
      if (block.getFirstSample() > end || block.getStartsSegment()) {
        if (end > start) {
          closed.add(current());
        }
        start = block.getFirstSample();
      }
      end = Blocks.end(block);
      samples += end - block.getFirstSample();
      return true;
    }

    private Segment current() {
      return new Segment(start / rate, (end - start) / rate);
    }

    List<Segment> segments() {
      return end > start ? Stream.concat(closed.stream(), Stream.of(current())).toList() : closed;
    }

    List<Channel> channels() {
      return names.stream()
          .map(name -> new Channel(name, Channel.MICROVOLTS, rate, samples))
          .toList();
    }
  }

  private static final class Samples implements SampleReader {
    private final ArchiveReader archive;
    private final BlockSummary timeline;
    private final int[] wanted;

    Samples(Path file, int[] wanted) {
      archive = new ArchiveReader(file);
      timeline = new BlockSummary(file);
      this.wanted = wanted;
    }

    @Override
    public @Nullable Chunk next() {
      SampleBlock block;
      while ((block = archive.next(SampleBlock.class)) != null) {
        if (timeline.add(block)) {
          float[][] rows = Floats.unpack(block.getSamples(), timeline.names.size());
          return new Chunk(
              timeline.closed.size(),
              Arrays.stream(wanted).mapToObj(i -> rows[i].clone()).toArray(float[][]::new));
        }
      }
      return null;
    }

    @Override
    public void close() {
      archive.close();
    }
  }
}
