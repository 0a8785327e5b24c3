package org.eegflow.schemas.internal.wire;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Collects an encoded message. Its one long run of bytes, the samples, is not copied until the
 * result is made, so it must not change before then.
 */
final class MessageBytes extends ByteArrayOutputStream {
  private static final int LONG_RUN = 1024;

  private @Nullable ByteBuffer run;
  private int runAt;

  MessageBytes() {
    super(LONG_RUN / 2);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    if (run == null && length >= LONG_RUN) {
      run = ByteBuffer.wrap(bytes, offset, length);
      runAt = count;
    } else {
      super.write(bytes, offset, length);
    }
  }

  @Override
  public synchronized byte[] toByteArray() {
    if (run == null) {
      return super.toByteArray();
    }
    byte[] whole = new byte[count + run.remaining()];
    ByteBuffer.wrap(whole).put(buf, 0, runAt).put(run.duplicate()).put(buf, runAt, count - runAt);
    return whole;
  }
}
