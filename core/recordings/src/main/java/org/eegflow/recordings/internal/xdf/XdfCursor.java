package org.eegflow.recordings.internal.xdf;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.ReadAhead;

/** A position in an XDF file, from which its parts are read in turn. */
final class XdfCursor {
  private final Path file;
  private final ReadAhead bytes;
  private long position;
  private long limit;

  /** Bytes that break the format's rules, or reach past the chunk that holds them. */
  static final class Damage extends RecordingException {
    private Damage(Path file, long position) {
      super(file, "damaged at byte " + position);
    }
  }

  XdfCursor(InputFile file) {
    this.file = file.path();
    bytes = new ReadAhead(file, 1 << 16);
    limit = file.size();
  }

  long position() {
    return position;
  }

  void seek(long target) {
    position = target;
  }

  /** Nothing from this position on may be read. */
  void limit(long end) {
    limit = end;
  }

  /** A buffer positioned at the next bytes. It is valid until the next call. */
  ByteBuffer take(long length) {
    require(length <= Limits.LINE_LENGTH);
    skip(length);
    return bytes.at(position - length, (int) length);
  }

  void skip(long length) {
    require(length >= 0 && length <= limit - position);
    position += length;
  }

  /** A count, after a byte that says how wide it is. */
  long count() {
    int width = take(1).get();
    require(width == 1 || width == 4 || width == 8);
    ByteBuffer value = take(width);
    long count =
        width == 1
            ? value.get() & 0xff
            : width == 4 ? Integer.toUnsignedLong(value.getInt()) : value.getLong();
    require(count >= 0);
    return count;
  }

  /** A sample's time stamp; NaN if it was left out because it follows from the rate. */
  double stamp() {
    int width = take(1).get();
    require(width == 0 || width == 8);
    double stamp = width == 0 ? Double.NaN : take(8).getDouble();
    require(width == 0 || Math.abs(stamp) < 1e13);
    return stamp;
  }

  String text(long length) {
    return StandardCharsets.UTF_8.decode(take(length)).toString();
  }

  void skipValues(XdfStream stream) {
    if (stream.type != null) {
      skip((long) stream.channels * stream.type.bytes());
      return;
    }
    for (int channel = 0; channel < stream.channels; channel++) {
      skip(count());
    }
  }

  void require(boolean valid) {
    if (!valid) {
      throw new Damage(file, position);
    }
  }
}
