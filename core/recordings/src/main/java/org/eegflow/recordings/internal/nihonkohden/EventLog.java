package org.eegflow.recordings.internal.nihonkohden;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.SampleTimeline;
import org.eegflow.recordings.internal.xdf.XdfFormat;

/**
 * The events of a {@code .LOG} file. An entry has 20 bytes of text, the recorded time so far and
 * the time of day. A second table may add 20 bytes of text and a fraction of a second to each.
 */
final class EventLog {
  private static final int ENTRY_BYTES = 45;
  private static final int TEXT_BYTES = 20;
  private static final int SECOND_TABLE = 22;
  private static final String PLACEHOLDER = "P_COMMENT";
  private static final int FIRST_COMMENT = 0x429;
  private static final int COMMENT_BYTES = 0x230;

  private final List<WaveformBlock> blocks;
  private final SampleTimeline timeline;
  private final HeaderText text;
  private final List<String> warnings;
  private final List<Event> events = new ArrayList<>();
  private int unreadable;

  EventLog(
      List<WaveformBlock> blocks, SampleTimeline timeline, HeaderText text, List<String> warnings) {
    this.blocks = blocks;
    this.timeline = timeline;
    this.text = text;
    this.warnings = warnings;
  }

  List<Event> read(Path recording) {
    Path path = NihonKohdenFormat.companion(recording, ".LOG");
    if (!Files.exists(path)) {
      warnings.add(path.getFileName() + " is missing, so there are no events");
      return events;
    }
    try (InputFile log = InputFile.open(path)) {
      if (!NihonKohdenFormat.hasSignature(log.read(0, 16).array())) {
        throw new RecordingException(path, "this is not a Nihon Kohden log");
      }
      int tables = log.read(WaveformBlock.TABLE, 1).get() & 0xff;
      for (int table = 0; table < tables; table++) {
        byte[] entries = entries(log, table);
        byte[] more = tables < SECOND_TABLE ? entries(log, table + SECOND_TABLE) : new byte[0];
        for (int at = 0; at < entries.length; at += ENTRY_BYTES) {
          add(entries, more.length == entries.length ? more : new byte[entries.length], at);
        }
      }
    }
    if (unreadable > 0) {
      warnings.add(unreadable + " entries of the log have no readable time and are left out");
    }
    fillInComments(NihonKohdenFormat.companion(recording, ".CMT"));
    return events;
  }

  private static byte[] entries(InputFile log, int table) {
    long address =
        WaveformBlock.address(
            log, WaveformBlock.TABLE + 1 + (long) table * WaveformBlock.ENTRY_BYTES);
    // Older systems leave other bytes where the second table's addresses would be.
    if (address == 0
        || (table >= SECOND_TABLE
            && (address + 20 > log.size()
                || !NihonKohdenFormat.hasSignature(log.read(address + 1, 16).array())))) {
      return new byte[0];
    }
    return log.read(address + 20, (log.read(address + 18, 1).get() & 0xff) * ENTRY_BYTES).array();
  }

  private void add(byte[] entries, byte[] more, int at) {
    String elapsed = new String(entries, at + TEXT_BYTES, 6, StandardCharsets.ISO_8859_1);
    if (!elapsed.matches("\\d{6}")) {
      unreadable++;
      return;
    }
    int digits = Integer.parseInt(elapsed);
    int seconds = digits / 10_000 * 3600 + digits / 100 % 100 * 60 + digits % 100;
    double onset = onset(seconds, new String(entries, at + 27, 12, StandardCharsets.ISO_8859_1));
    String micros = new String(more, at + 24, 6, StandardCharsets.ISO_8859_1);
    int fraction = micros.matches("\\d{6}") ? Integer.parseInt(micros) : 0;
    ByteBuffer label =
        ByteBuffer.allocate(2 * TEXT_BYTES).put(entries, at, TEXT_BYTES).put(more, at, TEXT_BYTES);
    events.add(
        new Event(
            onset + fraction / 1e6,
            0,
            text.field(label, 0, label.limit()),
            fraction == 0 ? Map.of() : Map.of(XdfFormat.CLOCK_ONSET, Double.toString(onset))));
  }

  /** After a pause the time of day is the surer guide, as blocks may have been deleted. */
  private double onset(int elapsed, String timeOfDay) {
    int rate = blocks.get(0).rate();
    double clock = blocks.size() > 1 ? WaveformBlock.clock(timeOfDay) : Double.NaN;
    long before = 0;
    for (WaveformBlock block : blocks) {
      double sample = (clock - block.clock()) * rate;
      if (sample >= 0 && sample < block.samples()) {
        return timeline.onset(before + sample);
      }
      before += block.samples();
    }
    return timeline.onset((double) elapsed * rate);
  }

  /** The log has only a placeholder for each long comment. */
  private void fillInComments(Path path) {
    int[] places =
        IntStream.range(0, events.size())
            .filter(i -> events.get(i).text().equals(PLACEHOLDER))
            .toArray();
    if (places.length == 0 || !Files.exists(path)) {
      return;
    }
    try (InputFile comments = InputFile.open(path)) {
      if ((comments.size() - FIRST_COMMENT) / COMMENT_BYTES != places.length) {
        warnings.add(path.getFileName() + " does not fit the log, so its comments are left out");
        return;
      }
      for (int i = 0; i < places.length; i++) {
        ByteBuffer comment = comments.read(FIRST_COMMENT + (long) i * COMMENT_BYTES, COMMENT_BYTES);
        Event event = events.get(places[i]);
        events.set(
            places[i],
            new Event(event.onset(), 0, text.field(comment, 0x34, 384), event.attributes()));
      }
    }
  }
}
