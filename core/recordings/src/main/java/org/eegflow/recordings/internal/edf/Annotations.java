package org.eegflow.recordings.internal.edf;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.ReadAhead;
import org.eegflow.recordings.internal.events.ChannelEvents;

/**
 * Reads EDF+ annotation lists: {@code +onset[21 duration]20 text 20 text 20 0}, where the numbers
 * are bytes. The first list of a record has an empty first text and gives the record's start.
 */
final class Annotations {
  static final byte END_OF_TEXT = 20;
  static final byte DURATION = 21;

  /** Far past any clock's seconds, yet safe to compute with. */
  private static final double LATEST_ONSET = 1e15;

  private final Path file;
  private final RecordClock clock;
  private final HeaderText text;
  private final List<Event> events = new ArrayList<>();
  private long unreadable;

  private Annotations(Path file, RecordClock clock, ReadOptions options) {
    this.file = file;
    this.clock = clock;
    text = new HeaderText(file, options);
  }

  /** The events of all records. Each record's start time goes to the clock. */
  static List<Event> read(
      InputFile file,
      EdfHeader header,
      long records,
      RecordClock clock,
      ReadOptions options,
      List<String> warnings) {
    Annotations reader = new Annotations(file.path(), clock, options);
    List<EdfHeader.Signal> signals =
        header.signals().stream().filter(EdfHeader.Signal::isAnnotations).toList();
    long recordBytes = header.recordBytes();
    ReadAhead bytes = new ReadAhead(file, recordBytes < 4096 ? 1 << 16 : 0);
    for (long record = 0; record < records && !signals.isEmpty(); record++) {
      for (int i = 0; i < signals.size(); i++) {
        int length = signals.get(i).samples() * header.type().bytes();
        if (length > Limits.LINE_LENGTH) {
          throw new RecordingException(
              file.path(),
              "a record's annotations take more than the limit of "
                  + Limits.LINE_LENGTH
                  + " bytes");
        }
        long position = header.dataStart() + record * recordBytes + signals.get(i).offset();
        reader.readLists(bytes.at(position, length), i == 0 ? record : -1);
      }
    }
    reader.text.warnIfGuessed("annotations", warnings);
    if (reader.unreadable > 0) {
      warnings.add(reader.unreadable + " annotations have no readable onset and are left out");
    }
    return ChannelEvents.merged(reader.events);
  }

  /** The record is -1 where the first list does not keep time. */
  private void readLists(ByteBuffer buffer, long record) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    int from = 0;
    while (from < bytes.length) {
      int end = indexOf(bytes, 0, from, bytes.length);
      if (end > from) {
        readList(bytes, from, end, from == 0 ? record : -1);
      }
      from = end + 1;
    }
  }

  private void readList(byte[] bytes, int from, int end, long record) {
    int timesEnd = indexOf(bytes, END_OF_TEXT, from, end);
    int onsetEnd = indexOf(bytes, DURATION, from, timesEnd);
    double onset = number(bytes, from, onsetEnd);
    if (!(Math.abs(onset) <= LATEST_ONSET) || timesEnd == end) {
      unreadable++;
      return;
    }
    double duration = onsetEnd < timesEnd ? number(bytes, onsetEnd + 1, timesEnd) : 0;
    if (record >= 0 && (timesEnd + 1 == end || bytes[timesEnd + 1] == END_OF_TEXT)) {
      clock.stamp(record, onset);
    }
    int at = timesEnd + 1;
    while (at < end) {
      int textEnd = indexOf(bytes, END_OF_TEXT, at, end);
      if (textEnd > at) {
        Limits.checkEvents(file, events.size() + 1L);
        events.add(
            event(
                clock.sinceStart(onset) + clock.shift(),
                Double.isFinite(duration) ? Math.max(0, duration) : 0,
                text.decode(bytes, at, textEnd - at)));
      }
      at = textEnd + 1;
    }
  }

  /** {@code text@@channel} ties an annotation to a channel. */
  private static Event event(double onset, double duration, String text) {
    int link = text.lastIndexOf("@@");
    return link > 0 && link + 2 < text.length()
        ? new Event(
            onset,
            duration,
            text.substring(0, link).strip(),
            Map.of(ChannelEvents.CHANNEL, text.substring(link + 2).strip()))
        : new Event(onset, duration, text);
  }

  private static double number(byte[] bytes, int from, int end) {
    return HeaderText.number(
        new String(bytes, from, end - from, StandardCharsets.ISO_8859_1).strip());
  }

  private static int indexOf(byte[] bytes, int wanted, int from, int end) {
    int at = from;
    while (at < end && bytes[at] != wanted) {
      at++;
    }
    return at;
  }
}
