package org.eegflow.ingest.internal.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eegflow.ingest.internal.live.LiveMessage.LiveEvent;
import org.eegflow.messaging.internal.Printable;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.sample.Blocks;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.messaging.internal.sample.StreamLimits;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.SampleEvent;
import org.eegflow.schemas.internal.wire.Floats;
import org.eegflow.schemas.internal.wire.UndecodableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns the messages of one request or one WebSocket into checked blocks. On a WebSocket a message
 * may leave out what the one before it said. Bad messages throw {@link UsageException}.
 */
final class LiveRun {
  private static final Logger LOG = LoggerFactory.getLogger(LiveRun.class);
  private static final int MOST_EVENTS = 10_000;
  private static final byte AVRO_MARKER = (byte) 0xC3;

  private final boolean connected;
  private final Function<byte[], SampleBlock> avro;
  private @Nullable SampleBlock before;
  private SampleClock clock = new SampleClock();
  private long next;

  /** A connection keeps state between messages; a request does not. */
  LiveRun(boolean connected, Function<byte[], SampleBlock> avro) {
    this.connected = connected;
    this.avro = avro;
  }

  SampleBlock accept(byte[] message) {
    try {
      SampleBlock block =
          message.length > 0 && message[0] == AVRO_MARKER
              ? avro.apply(message)
              : fromJson(LiveMessage.parse(message));
      check(block);
      next = block.getSamples().hasRemaining() ? Blocks.end(block) : next;
      before = block.getLast() ? null : block;
      return block;
    } catch (UndecodableException e) {
      throw new UsageException(String.valueOf(e.getMessage()), e);
    }
  }

  private SampleBlock fromJson(LiveMessage message) {
    SampleBlock block = header(message);
    float[][] rows = rows(message, block.getChannels().size());
    boolean hasSamples = rows.length > 0 && rows[0].length > 0;
    require(
        connected || !hasSamples || message.firstSample() != null,
        "'firstSample' is missing; only a WebSocket counts samples for you");
    block.setFirstSample(Objects.requireNonNullElse(message.firstSample(), next));
    block.setSamples(Floats.pack(rows));
    block.setStartsSegment(message.startsSegment());
    block.setLast(message.last());
    // Seconds or milliseconds since 1970 would put the recording into January of that year.
    require(
        message.clockMicros() == 0
            || (message.clockMicros() > 1e14 && message.clockMicros() < 1e17),
        "'clockMicros' counts microseconds since 1970 UTC");
    block.setClockMicros(message.clockMicros());
    if (hasSamples && block.getFirstSample() >= next) {
      keepTime(block, message.time());
    } else if (hasSamples
        && message.time() != null
        && clock.jumps(block.getFirstSample(), message.time())) {
      // A resend would lie on the line, so the source has restarted its count.
      clock = new SampleClock();
      keepTime(block, message.time());
    }
    List<SampleEvent> events = new ArrayList<>();
    for (LiveEvent event : Objects.requireNonNullElse(message.events(), List.<LiveEvent>of())) {
      events.add(event(present(event, "an entry of 'events'"), block.getRate()));
    }
    block.setEvents(events);
    return block;
  }

  private SampleBlock header(LiveMessage message) {
    SampleBlock block = new SampleBlock();
    if (before != null && continues(message, before)) {
      block.setRecording(before.getRecording());
      block.setRun(before.getRun());
      block.setSubject(before.getSubject());
      block.setLabel(before.getLabel());
      block.setChannels(before.getChannels());
      block.setRate(before.getRate());
    } else {
      block.setRecording(present(message.recording(), "'recording'"));
      block.setRun(
          Objects.requireNonNullElseGet(
              message.run(), connected ? SampleSender::newRun : () -> ""));
      block.setChannels(List.of());
      clock = new SampleClock();
      next = 0;
    }
    block.setScope("");
    Optional.ofNullable(message.subject()).ifPresent(block::setSubject);
    Optional.ofNullable(message.label()).ifPresent(block::setLabel);
    Optional.ofNullable(message.rate()).ifPresent(block::setRate);
    if (message.channels() != null) {
      block.setChannels(
          message.channels().stream().map(name -> present(name, "a channel's name")).toList());
    }
    return block;
  }

  private static boolean continues(LiveMessage message, SampleBlock before) {
    return (message.recording() == null || message.recording().equals(before.getRecording()))
        && (message.run() == null || message.run().equals(before.getRun()));
  }

  private static float[][] rows(LiveMessage message, int channels) {
    if (message.samples() == null || message.samples().isEmpty()) {
      return new float[0][];
    }
    require(
        message.samples().size() == channels,
        "'samples' has %d lists, but 'channels' names %d; send one list for each channel"
            .formatted(message.samples().size(), channels));
    float[][] rows = new float[channels][];
    for (int channel = 0; channel < channels; channel++) {
      List<@Nullable Float> row = present(message.samples().get(channel), "a list of 'samples'");
      rows[channel] = new float[row.size()];
      require(row.size() == rows[0].length, "the lists of 'samples' differ in length");
      for (int i = 0; i < row.size(); i++) {
        rows[channel][i] = Objects.requireNonNullElse(row.get(i), Float.NaN);
      }
    }
    return rows;
  }

  private void keepTime(SampleBlock block, @Nullable Double time) {
    if (block.getStartsSegment() || block.getFirstSample() > next) {
      clock = new SampleClock();
    }
    if (time == null) {
      return;
    }
    require(Double.isFinite(time), "'time' must be a number of seconds");
    if (clock.jumps(block.getFirstSample(), time)) {
      LOG.warn(
          "{}: its clock jumped at sample {}; a new segment starts",
          Printable.of(block.getRecording()),
          block.getFirstSample());
      block.setStartsSegment(true);
      clock = new SampleClock();
    }
    clock.stamp(block.getFirstSample(), time, block.getRate());
  }

  private SampleEvent event(LiveEvent event, double rate) {
    require(
        Stream.of(event.onset(), event.sample(), event.time()).filter(Objects::nonNull).count()
            == 1,
        "place an event by exactly one of 'onset', 'sample' and 'time'");
    require(event.onset() != null || rate > 0, "an event's 'sample' or 'time' needs 'rate'");
    double onset;
    if (event.sample() != null) {
      onset = event.sample() / rate;
    } else if (event.time() != null) {
      onset = clock.sampleAt(event.time()) / rate;
    } else {
      onset = present(event.onset(), "'onset'");
    }
    Map<String, String> attributes = new TreeMap<>();
    if (event.attributes() != null) {
      event.attributes().forEach((key, value) -> attributes.put(key, present(value, key)));
    }
    return new SampleEvent(
        onset, event.duration(), present(event.text(), "an event's 'text'"), attributes);
  }

  private static void check(SampleBlock block) {
    StreamLimits.problem(block)
        .ifPresent(
            problem -> {
              throw new UsageException(problem);
            });
    require(block.getScope().isEmpty(), "'scope' must be empty");
    require(
        block.getEvents().size() <= MOST_EVENTS, "a message may hold " + MOST_EVENTS + " events");
    for (SampleEvent event : block.getEvents()) {
      require(
          Math.abs(event.getOnset()) <= StreamLimits.DURATION,
          "'onset' counts seconds from the first sample; this looks like a clock time");
      require(
          event.getDuration() >= 0 && event.getDuration() <= StreamLimits.DURATION,
          "an event's 'duration' must be 0 or more seconds");
    }
  }

  private static <T> T present(@Nullable T value, String what) {
    if (value == null) {
      throw new UsageException(what + " is missing");
    }
    return value;
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new UsageException(otherwise);
    }
  }
}
