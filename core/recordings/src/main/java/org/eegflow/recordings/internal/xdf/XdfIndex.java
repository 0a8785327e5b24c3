package org.eegflow.recordings.internal.xdf;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.ReadAhead;

/** One pass over an XDF file's chunks, which finds its streams and checks their samples. */
final class XdfIndex {
  private static final int STREAM_HEADER = 2;
  private static final int SAMPLES = 3;
  private static final int CLOCK_OFFSET = 4;

  /** Writers put this between chunks, so that a reader can go on after damage. */
  private static final ByteBuffer BOUNDARY =
      ByteBuffer.wrap(HexFormat.of().parseHex("43a546dccbf5410fb30ed5467383cbe4"));

  private final InputFile file;
  private final XdfCursor cursor;
  private final List<String> warnings;
  private final Map<Long, XdfStream> streams = new LinkedHashMap<>();

  private XdfIndex(InputFile file, List<String> warnings) {
    this.file = file;
    this.warnings = warnings;
    cursor = new XdfCursor(file);
  }

  /** The streams, in the order of their headers. */
  static List<XdfStream> read(InputFile file, List<String> warnings) {
    XdfIndex index = new XdfIndex(file, warnings);
    index.scan();
    return List.copyOf(index.streams.values());
  }

  private void scan() {
    long damaged = 0;
    long firstDamage = 0;
    for (long start = XdfFormat.SIGNATURE.length(); start < file.size(); ) {
      try {
        start = readChunk(start);
      } catch (XdfCursor.Damage damage) {
        long resume = afterBoundary(start + 1);
        firstDamage = damaged == 0 ? start : firstDamage;
        damaged += resume - start;
        start = resume;
      }
    }
    // The format is made to survive a recorder's crash, and no header promises a length.
    if (damaged > 0) {
      warnings.add(
          (firstDamage + damaged == file.size() ? "truncated or damaged" : "damaged")
              + " from byte %d: %d bytes are left out".formatted(firstDamage, damaged));
    }
  }

  /** Returns where the next chunk starts. */
  private long readChunk(long start) {
    cursor.seek(start);
    cursor.limit(file.size());
    long length = cursor.count();
    cursor.require(length <= file.size() - cursor.position());
    long end = cursor.position() + length;
    cursor.limit(end);
    int tag = cursor.take(2).getChar();
    if (tag < STREAM_HEADER || tag > CLOCK_OFFSET) {
      return end;
    }
    long id = Integer.toUnsignedLong(cursor.take(4).getInt());
    XdfStream stream = streams.get(id);
    if (tag == STREAM_HEADER && stream == null) {
      if (streams.size() == Limits.CHANNELS) {
        throw new RecordingException(
            file.path(), "it has more than the limit of " + Limits.CHANNELS + " streams");
      }
      String xml = cursor.text(end - cursor.position());
      streams.put(id, new XdfStream(file.path(), id, xml, warnings));
    }
    cursor.require(tag == STREAM_HEADER || stream != null);
    if (stream != null && tag == SAMPLES) {
      readSamples(stream, end);
    } else if (stream != null && tag == CLOCK_OFFSET) {
      ByteBuffer offset = cursor.take(16);
      stream.clock.add(offset.getDouble(), offset.getDouble());
    }
    return end;
  }

  private void readSamples(XdfStream stream, long end) {
    long count = cursor.count();
    long first = cursor.position();
    for (long i = 0; i < count; i++) {
      cursor.stamp();
      cursor.skipValues(stream);
    }
    cursor.require(cursor.position() == end);
    if (count > 0) {
      stream.addChunk(first, count);
    }
  }

  private long afterBoundary(long from) {
    ReadAhead bytes = new ReadAhead(file, 1 << 16);
    int length = BOUNDARY.capacity();
    for (long at = from; at + length <= file.size(); at++) {
      if (bytes.at(at, length).equals(BOUNDARY)) {
        return at + length;
      }
    }
    return file.size();
  }
}
