package org.eegflow.recordings.internal;

import java.nio.ByteBuffer;

/** Serves many small reads of a file from one buffer. Not for sharing between threads. */
public final class ReadAhead {
  private final InputFile file;
  private final int aheadBytes;
  private ByteBuffer buffer = ByteBuffer.allocate(0);
  private long start;

  public ReadAhead(InputFile file, int aheadBytes) {
    this.file = file;
    this.aheadBytes = aheadBytes;
  }

  /** A little-endian buffer whose remaining bytes are these. It is valid until the next call. */
  public ByteBuffer at(long position, int length) {
    if (position < start || position + length > start + buffer.capacity()) {
      buffer =
          file.read(position, (int) Math.max(length, Math.min(aheadBytes, file.size() - position)));
      start = position;
    }
    int offset = (int) (position - start);
    return buffer.limit(offset + length).position(offset);
  }
}
