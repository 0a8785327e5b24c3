package org.eegflow.pipeline.internal.window;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eegflow.methods.internal.cut.Marker;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Chunk;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.SampleReader;
import org.eegflow.recordings.Segment;
import org.jspecify.annotations.Nullable;

/** Reads a dataset entry as blocks at one rate; prediction and replay both start here. */
public final class BlockReader implements AutoCloseable {
  /** Bounds the overlapping windows that one block can complete. */
  private static final double LARGE_BLOCK_SECONDS = 4;

  private final Recording recording;
  private final List<Channel> channels;
  private final Source source;
  private final List<String> warnings;
  private final int blockLength;
  private final long first;
  private final long last;
  private final Deque<Marker> events = new ArrayDeque<>();
  private final SampleReader reader;
  private CommonRate held;
  private @Nullable Chunk ahead;
  private int segment = -1;
  private long origin;
  private boolean segmentRead = true;
  private boolean afterBreak;
  private boolean started;

  private BlockReader(
      DatasetEntry entry, Recording recording, List<WindowStage> stages, double blockSeconds) {
    this.recording = recording;
    List<Channel> sampled = requireSamples(entry, recording);
    double rate = EegChannels.rate(sampled);
    int[] indexes = select(source(entry, sampled, rate), recording.channels(), stages);
    channels = Arrays.stream(indexes).mapToObj(recording.channels()::get).toList();
    source = source(entry, channels, rate);
    blockLength = (int) Math.max(1, Math.min(1 << 20, Math.round(blockSeconds * rate)));
    first = Math.round(entry.start() * rate);
    last = Math.round(entry.end() * rate);
    if (samples() == 0) {
      throw new PipelineException(
          entry.name() + ": 'start' and 'end' leave no sample of the recording");
    }
    for (Event event : recording.events()) {
      if (event.onset() + event.duration() >= entry.start() && event.onset() < entry.end()) {
        events.add(new Marker(event.onset(), event.duration(), event.text(), event.attributes()));
      }
    }
    warnings = new ArrayList<>(recording.warnings());
    warnOf(
        channel -> channel.rate() != rate, "resampled to " + rate + " Hz, the rate of the EEG: ");
    warnOf(channel -> channel.bad() && !stages.isEmpty(), "marked bad, but read by the pipeline: ");
    held = new CommonRate(channels, rate);
    reader = recording.read(indexes);
  }

  /** All channels, in blocks of at most so many seconds. */
  public static BlockReader open(DatasetEntry entry, double blockSeconds) {
    return open(entry, List.of(), blockSeconds);
  }

  /** Only the channels that these stages read, in large blocks. */
  public static BlockReader open(DatasetEntry entry, List<WindowStage> stages) {
    return open(entry, stages, LARGE_BLOCK_SECONDS);
  }

  private static BlockReader open(
      DatasetEntry entry, List<WindowStage> stages, double blockSeconds) {
    Recording recording = entry.open();
    try {
      return new BlockReader(entry, recording, stages, blockSeconds);
    } catch (RuntimeException problem) {
      recording.close();
      throw problem;
    }
  }

  /** The channels that have samples; there must be one. */
  static List<Channel> requireSamples(DatasetEntry entry, Recording recording) {
    List<Channel> sampled = EegChannels.sampled(recording.channels());
    if (sampled.isEmpty()) {
      throw new PipelineException(entry.name() + ": the file holds no samples");
    }
    return sampled;
  }

  private static Source source(DatasetEntry entry, List<Channel> channels, double rate) {
    return new Source(
        entry.name(),
        entry.subject(),
        entry.label(),
        channels.stream().map(Channel::name).toList(),
        rate);
  }

  private static int[] select(Source whole, List<Channel> all, List<WindowStage> stages) {
    int[] sampled =
        IntStream.range(0, all.size()).filter(i -> EegChannels.isSampled(all.get(i))).toArray();
    if (stages.isEmpty()) {
      return sampled;
    }
    // Channels that share a label are read together, so that EEG#3 is still the third of them.
    Set<String> wanted = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    stages.forEach(
        stage ->
            Arrays.stream(stage.check(whole)).forEach(i -> wanted.add(whole.channels().get(i))));
    return Arrays.stream(sampled).filter(i -> wanted.contains(all.get(i).name())).toArray();
  }

  private void warnOf(Predicate<Channel> odd, String message) {
    List<String> names = channels.stream().filter(odd).map(Channel::name).toList();
    if (!names.isEmpty()) {
      warnings.add(message + String.join(", ", names));
    }
  }

  public Source source() {
    return source;
  }

  /** How many samples a channel the blocks will hold, for progress. */
  public long samples() {
    long total = 0;
    for (Segment each : recording.segments()) {
      long start = Math.round(each.start() * source.rate());
      long end = start + Math.round(each.duration() * source.rate());
      total += Math.max(0, Math.min(end, last) - Math.max(start, first));
    }
    return total;
  }

  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  /** The next block, or null at the end. It carries the events up to its last sample. */
  public @Nullable Block next() {
    while (origin + held.taken() < last) {
      long at = origin + held.taken();
      int wanted = (int) Math.min(blockLength, at < first ? first - at : last - at);
      while (held.available() < wanted && !segmentRead) {
        readChunk();
      }
      int count = Math.min(wanted, held.available());
      if (count == 0) {
        if (!startSegment()) {
          break;
        }
      } else if (at < first) {
        held.skip(count);
      } else {
        Block block =
            new Block(at, held.take(count), eventsBefore((at + count) / source.rate()), afterBreak);
        afterBreak = false;
        started = true;
        return block;
      }
    }
    return null;
  }

  private void readChunk() {
    Chunk chunk = reader.next();
    if (chunk != null && chunk.segment() == segment) {
      held.push(chunk.samples());
    } else {
      ahead = chunk;
      segmentRead = true;
      held.flush();
    }
  }

  private boolean startSegment() {
    Chunk chunk = segment < 0 ? reader.next() : ahead;
    ahead = null;
    if (chunk == null) {
      return false;
    }
    segment = chunk.segment();
    origin =
        Math.max(
            origin + held.taken(),
            Math.round(recording.segments().get(segment).start() * source.rate()));
    held = new CommonRate(channels, source.rate());
    held.push(chunk.samples());
    segmentRead = false;
    afterBreak = started;
    return true;
  }

  private List<Marker> eventsBefore(double time) {
    List<Marker> due = new ArrayList<>();
    while (!events.isEmpty() && events.getFirst().onset() < time) {
      due.add(events.removeFirst());
    }
    return due;
  }

  @Override
  public void close() {
    try (recording) {
      reader.close();
    }
  }
}
