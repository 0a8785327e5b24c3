package org.eegflow.recordings.internal.gdf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.Truncation;

/** The event table after a GDF file's samples: a column each of positions, types and so on. */
final class GdfEvents {
  /** The type that marks the first sample after a break. */
  static final String NEW_SEGMENT = Integer.toString(0x7ffe);

  /** The type of a row that is a sample of an irregular channel, not an event. */
  private static final int SPARSE_SAMPLE = 0x7fff;

  private static final int HEADER_BYTES = 8;
  private static final int HAS_DURATIONS = 2;

  private GdfEvents() {}

  /** The events, named by their type in decimal. Positions count at the table's own rate. */
  static List<Event> read(
      InputFile file,
      long position,
      double version,
      double signalRate,
      ReadOptions options,
      List<String> warnings) {
    long left = file.size() - position - HEADER_BYTES;
    if (left == -HEADER_BYTES) {
      return List.of();
    }
    if (left < 0) {
      Truncation.report(file.path(), options, "the event table is cut short", warnings::add);
      return List.of();
    }
    ByteBuffer header = file.read(position, HEADER_BYTES);
    int mode = header.get(0) & 0xff;
    int threeBytes = header.getInt(0) >>> 8;
    long count = version < 1.94 ? Integer.toUnsignedLong(header.getInt(4)) : threeBytes;
    double ownRate = version < 1.94 ? (double) threeBytes : header.getFloat(4);
    // The table holds the rate in fewer bits; the small error would grow along the recording.
    boolean same = Math.abs(ownRate - signalRate) < (version < 1.94 ? 1 : 1e-6 * signalRate);
    double rate = ownRate > 0 && !same ? ownRate : signalRate;
    if (count == 0) {
      return List.of();
    }
    if (mode > 7 || mode % 2 == 0 || !(rate > 1e-6 && rate <= Limits.RATE)) {
      warnings.add("the event table (mode " + mode + ", " + rate + " Hz) is unreadable; no events");
      return List.of();
    }
    boolean durations = (mode & HAS_DURATIONS) != 0;
    long bytes = count * (durations ? 12 : 6);
    if (bytes > left) {
      String problem = "the table of " + count + " events is cut short";
      Truncation.report(file.path(), options, problem, warnings::add);
      return List.of();
    }
    Limits.checkEvents(file.path(), count);
    return rows(file.read(position + HEADER_BYTES, (int) bytes), (int) count, durations, rate);
  }

  private static List<Event> rows(ByteBuffer table, int count, boolean durations, double rate) {
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int type = table.getChar(4 * count + 2 * i);
      long first = Integer.toUnsignedLong(table.getInt(4 * i)) - 1;
      long length = durations ? Integer.toUnsignedLong(table.getInt(8 * count + 4 * i)) : 0;
      if (type != SPARSE_SAMPLE) {
        events.add(new Event(first / rate, length / rate, Integer.toString(type)));
      }
    }
    return events;
  }
}
