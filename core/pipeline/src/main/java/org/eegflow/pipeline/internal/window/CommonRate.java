package org.eegflow.pipeline.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eegflow.methods.Filter;
import org.eegflow.methods.SignalShape;
import org.eegflow.methods.internal.filter.ResampleMethod;
import org.eegflow.methods.internal.filter.SampleBuffer;
import org.eegflow.recordings.Channel;

/**
 * Brings the channels of one segment to one rate, and buffers them until all have reached the same
 * sample.
 */
final class CommonRate {
  private final List<Filter> resamplers = new ArrayList<>();
  private final List<SampleBuffer> buffers = new ArrayList<>();
  private final int reference;
  private long taken;

  CommonRate(List<Channel> channels, double rate) {
    for (Channel channel : channels) {
      resamplers.add(
          ResampleMethod.open(new SignalShape(List.of(channel.name()), channel.rate()), rate));
      buffers.add(new SampleBuffer(1, 0));
    }
    reference = Math.max(0, channels.stream().map(Channel::rate).toList().indexOf(rate));
  }

  void push(float[][] samples) {
    for (int c = 0; c < samples.length; c++) {
      buffers.get(c).append(resamplers.get(c).push(new float[][] {samples[c]}));
    }
  }

  /**
   * Ends the segment. Channels that stop before those at the common rate are missing from there.
   */
  void flush() {
    for (int c = 0; c < buffers.size(); c++) {
      buffers.get(c).append(resamplers.get(c).flush());
    }
    long end = buffers.get(reference).end();
    for (SampleBuffer buffer : buffers) {
      buffer.repeat(new float[] {Float.NaN}, (int) Math.max(0, end - buffer.end()));
    }
  }

  /** The samples of the segment that have been taken or skipped. */
  long taken() {
    return taken;
  }

  int available() {
    long end = Long.MAX_VALUE;
    for (SampleBuffer buffer : buffers) {
      end = Math.min(end, buffer.end());
    }
    return (int) (end - taken);
  }

  float[][] take(int count) {
    float[][] samples = new float[buffers.size()][];
    Arrays.setAll(samples, c -> buffers.get(c).copy(taken, taken + count)[0]);
    skip(count);
    return samples;
  }

  void skip(int count) {
    taken += count;
    buffers.forEach(buffer -> buffer.dropBefore(taken));
  }
}
