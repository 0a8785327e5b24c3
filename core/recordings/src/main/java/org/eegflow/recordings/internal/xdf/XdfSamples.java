package org.eegflow.recordings.internal.xdf;

import java.util.StringJoiner;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.SampleType;

/** Steps through one stream's samples. After {@link #next}, read or skip the sample's values. */
final class XdfSamples {
  private final XdfStream stream;
  private final XdfCursor cursor;
  private int chunk;
  private long leftInChunk;
  private double stamp;

  XdfSamples(InputFile file, XdfStream stream) {
    this.stream = stream;
    cursor = new XdfCursor(file);
  }

  /** Moves to the next sample and returns its time on the sender's clock. */
  double next() {
    if (leftInChunk == 0) {
      cursor.seek(stream.chunkPosition(chunk));
      leftInChunk = stream.chunkSamples(chunk++);
    }
    leftInChunk--;
    double given = cursor.stamp();
    stamp = Double.isNaN(given) ? stamp + (stream.rate > 0 ? 1 / stream.rate : 0) : given;
    return stamp;
  }

  void skipValues() {
    cursor.skipValues(stream);
  }

  /** Copies the stored values of all channels. */
  void values(byte[] into) {
    cursor.take(into.length).get(into);
  }

  /** The values as a marker's text, joined by commas if there are several. */
  String text() {
    StringJoiner text = new StringJoiner(",");
    SampleType type = stream.type;
    for (int channel = 0; channel < stream.channels; channel++) {
      if (type == null) {
        text.add(cursor.text(cursor.count()));
      } else {
        byte[] value = new byte[type.bytes()];
        values(value);
        double number = type.get(value, 0);
        text.add(number == Math.rint(number) ? Long.toString((long) number) : "" + (float) number);
      }
    }
    return text.toString();
  }
}
