package org.eegflow.recordings.internal.cnt;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.Truncation;

/** A CNT file's event table. Types 1 and 2 place events by file offset, type 3 by sample. */
final class CntEvents {
  private static final int HEADER_BYTES = 9;
  private static final Set<Integer> BREAK_FLAGS = Set.of(0xb, 0xe);
  private static final long WRAP = 1L << 32;

  private record Row(int stimulus, int keyboard, int flags, long place) {}

  private final CntSetup setup;
  private final boolean bySample;
  private final List<Row> rows;

  private CntEvents(CntSetup setup, boolean bySample, List<Row> rows) {
    this.setup = setup;
    this.bySample = bySample;
    this.rows = rows;
  }

  static CntEvents read(
      InputFile file, CntSetup setup, ReadOptions options, List<String> warnings) {
    CntEvents none = new CntEvents(setup, false, List.of());
    long left = file.size() - setup.dataEnd() - HEADER_BYTES;
    if (left == -HEADER_BYTES) {
      return none;
    }
    ByteBuffer header = left < 0 ? null : file.read(setup.dataEnd(), HEADER_BYTES);
    if (header != null && (header.get(0) < 1 || header.get(0) > 3)) {
      warnings.add("the event table has the unknown type " + header.get(0) + "; no events");
      return none;
    }
    if (header == null || Integer.toUnsignedLong(header.getInt(1)) > left) {
      Truncation.report(file.path(), options, "the event table is cut short", warnings::add);
      return none;
    }
    int type = header.get(0);
    int rowBytes = type == 1 ? 8 : 19;
    long count = Integer.toUnsignedLong(header.getInt(1)) / rowBytes;
    Limits.checkEvents(file.path(), count);
    ByteBuffer table = file.read(setup.dataEnd() + HEADER_BYTES, (int) count * rowBytes);
    List<Row> rows = new ArrayList<>();
    long previous = 0;
    for (int at = 0; at < table.capacity(); at += rowBytes) {
      long place = Integer.toUnsignedLong(table.getInt(at + 4));
      // Past 4 GiB the 32-bit offsets start again from 0.
      while (type != 3 && previous - place > WRAP / 2 && place + WRAP <= setup.dataEnd()) {
        place += WRAP;
      }
      previous = place;
      rows.add(new Row(table.getChar(at), table.get(at + 2) & 0xff, table.get(at + 3), place));
    }
    return new CntEvents(setup, type == 3, rows);
  }

  /** Events named by their stimulus code, with any key or response button as attributes. */
  List<Event> events(long frameBytes) {
    List<Event> events = new ArrayList<>();
    for (Row row : rows) {
      Map<String, String> attributes = new TreeMap<>();
      if (row.keyboard() != 0) {
        attributes.put("keyboard", Integer.toString(row.keyboard()));
      }
      if ((row.flags() & 0xf) != 0) {
        attributes.put("keypad", Integer.toString(row.flags() & 0xf));
      }
      double onset = sample(row, frameBytes) / setup.rate();
      events.add(new Event(onset, 0, Integer.toString(row.stimulus()), attributes));
    }
    return events;
  }

  /** The samples at which the recording was paused or the amplifier reset. */
  LongStream breaks(long frameBytes) {
    return rows.stream()
        .filter(row -> BREAK_FLAGS.contains((row.flags() >> 4) & 0xf))
        .mapToLong(row -> sample(row, frameBytes));
  }

  /** How many events have a file offset. */
  long offsets() {
    return bySample ? 0 : rows.stream().map(Row::place).distinct().count();
  }

  /** Whether every file offset falls on the start of a frame of this size. */
  boolean alignsWith(long frameBytes) {
    return bySample
        || rows.stream().allMatch(row -> (row.place() - setup.dataStart()) % frameBytes == 0);
  }

  private long sample(Row row, long frameBytes) {
    return bySample ? row.place() : Math.floorDiv(row.place() - setup.dataStart(), frameBytes);
  }
}
