package org.eegflow.recordings.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.eegflow.recordings.RecordingException;

/** Decompresses gzip within the {@link Limits}, with a clear error for a damaged file. */
final class Gunzip extends GZIPInputStream {
  private final Path file;
  private long packed;
  private long unpacked;

  Gunzip(Path file, InputStream in) throws IOException {
    super(in, 1 << 14);
    this.file = file;
  }

  @Override
  protected void fill() throws IOException {
    super.fill();
    packed += len;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count;
    try {
      count = super.read(into, offset, length);
    } catch (EOFException | ZipException e) {
      throw damaged(file, e);
    }
    unpacked += Math.max(count, 0);
    if (unpacked > Limits.UNPACKED_BYTES
        || unpacked > Math.max(Limits.ANY_RATIO_BYTES, packed * Limits.UNPACK_RATIO)) {
      throw new RecordingException(
          file,
          "it unpacks to more than the limit of %d times its size or %d GiB; unpack it first"
              .formatted(Limits.UNPACK_RATIO, Limits.UNPACKED_BYTES >> 30));
    }
    return count;
  }

  static RecordingException damaged(Path file, IOException cause) {
    return new RecordingException(
        file,
        cause instanceof EOFException
            ? "truncated: the gzip data end early"
            : "the gzip data are damaged (" + cause.getMessage() + ")",
        cause);
  }
}
