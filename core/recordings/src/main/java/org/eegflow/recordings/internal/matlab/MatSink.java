package org.eegflow.recordings.internal.matlab;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Set;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.Limits;

/** Writes the numbers that a MAT parser finds to a scratch file, and enforces size limits. */
final class MatSink {
  static final int LONGEST_TEXT = 1 << 20;

  private static final int VALUES = 4 * Limits.EVENTS;

  /** EEGLAB's own bookkeeping, which can be far larger than what is needed. */
  private static final Set<String> BOOKKEEPING =
      Set.of(
          "urevent",
          "urchanlocs",
          "chaninfo",
          "icaact",
          "icawinv",
          "icaweights",
          "icasphere",
          "history",
          "reject",
          "stats",
          "etc");

  private final Path file;
  private final long fileBytes;
  private final OutputStream out;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 14).order(ByteOrder.LITTLE_ENDIAN);
  private long position;
  private long values;
  private long unpacked;

  MatSink(Path file, long fileBytes, OutputStream out) {
    this.file = file;
    this.fileBytes = fileBytes;
    this.out = out;
  }

  static boolean isNeeded(String field) {
    return !BOOKKEEPING.contains(field);
  }

  /** Where the next number will lie. */
  long position() {
    return position;
  }

  void add(double number) throws IOException {
    if (!buffer.hasRemaining()) {
      flush();
    }
    buffer.putFloat(Float.isFinite((float) number) ? (float) number : Float.NaN);
    position += Float.BYTES;
  }

  void flush() throws IOException {
    out.write(buffer.array(), 0, buffer.position());
    buffer.clear();
  }

  /** Counts one more value, this deep in cells and structs. */
  void enter(int depth) {
    if (depth > Limits.NESTING) {
      throw new RecordingException(
          file, "its cells or structs are nested deeper than the limit of " + Limits.NESTING);
    }
    if (++values > VALUES) {
      throw new RecordingException(
          file, "it has more than the limit of " + VALUES + " cells and fields");
    }
  }

  long values() {
    return values;
  }

  /** Refuses a compressed array that claims more than its bytes could unpack to, or the limit. */
  void checkUnpacked(long claimed, long packed) {
    // Deflate cannot pack tighter than about 1,032 to 1.
    if (claimed < 0 || claimed > 1100 * packed) {
      throw damaged("an array of " + packed + " bytes claims to unpack to " + claimed);
    }
    unpacked += claimed;
    if (unpacked > Math.max(Limits.ANY_RATIO_BYTES, Limits.UNPACK_RATIO * fileBytes)) {
      throw new RecordingException(
          file,
          "it unpacks to more than the limit of "
              + Limits.UNPACK_RATIO
              + " times its size; save it with -nocompression");
    }
  }

  RecordingException damaged(String what) {
    return new RecordingException(file, "damaged MAT file: " + what);
  }
}
