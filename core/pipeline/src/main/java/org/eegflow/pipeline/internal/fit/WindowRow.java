package org.eegflow.pipeline.internal.fit;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.eegflow.pipeline.internal.window.Window;
import org.eegflow.pipeline.internal.window.WindowInfo;

/** One window of a dataset, with the features of its single channels once they are known. */
final class WindowRow {
  private final int recording;
  private final Window window;
  private final Map<Key, float[]> channelFeatures = new ConcurrentHashMap<>(0);

  private record Key(String extractor, int channel) {}

  WindowRow(int recording, Window window) {
    this.recording = recording;
    this.window = window;
  }

  int recording() {
    return recording;
  }

  Window window() {
    return window;
  }

  WindowInfo info() {
    return window.info();
  }

  WindowRow withoutSamples() {
    return new WindowRow(recording, new Window(info(), new float[0][]));
  }

  /** Remembers the result if the samples are one of this window's own channels, untouched. */
  float[] describeChannel(String extractor, float[] samples, Supplier<float[]> work) {
    // Arrays are equal only to themselves.
    int channel = Arrays.asList(window.samples()).indexOf(samples);
    return channel < 0
        ? work.get()
        : channelFeatures.computeIfAbsent(new Key(extractor, channel), key -> work.get());
  }
}
