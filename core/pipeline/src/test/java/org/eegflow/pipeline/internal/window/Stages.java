package org.eegflow.pipeline.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eegflow.methods.State;
import org.eegflow.methods.Value;
import org.eegflow.methods.internal.cut.Marker;

/** Window stages for channels named A and B at 100 Hz. */
final class Stages {
  static final Source SOURCE = new Source("r", null, null, List.of("A", "B"), 100);

  private Stages() {}

  /** Reads {@code "type key=value ..."}; a value with commas is a list, and a:b a pair. */
  private static Value method(String description) {
    String[] words = description.split(" ");
    Map<String, Value> fields = new LinkedHashMap<>(Map.of("type", Value.of(words[0])));
    for (String word : Arrays.copyOfRange(words, 1, words.length)) {
      String[] pair = word.split("[=:]");
      fields.put(
          pair[0],
          pair.length == 3
              ? new Value.Fields(Map.of(pair[1], Value.of(pair[2])), 0)
              : pair[1].contains(",")
                  ? Value.list(List.of(pair[1].split(",")))
                  : Value.of(pair[1]));
    }
    return new Value.Fields(fields, 0);
  }

  static Value.Fields settings(String cut, String... steps) {
    Map<String, Value> fields = new LinkedHashMap<>(Map.of("cut", method(cut)));
    Stream.of(steps)
        .filter(step -> step.startsWith("artifacts"))
        .forEach(step -> fields.put("reject", method(step)));
    fields.put(
        "preprocess",
        new Value.Items(
            Stream.of(steps)
                .filter(step -> !step.startsWith("artifacts"))
                .map(Stages::method)
                .toList(),
            0));
    return new Value.Fields(fields, 0);
  }

  static WindowStage of(String cut, String... steps) {
    return WindowStage.load(
        State.builder()
            .put("settings", settings(cut, steps).toState())
            .putTexts("channels", SOURCE.channels())
            .put("rate", 100.0)
            .put("measures", 1)
            .build());
  }

  /** Channel A holds each sample's index. */
  static Block ramp(int from, int to, Marker... events) {
    float[][] samples = new float[2][to - from];
    for (int i = from; i < to; i++) {
      samples[0][i - from] = i;
      samples[1][i - from] = (float) Math.sin(i * 0.7);
    }
    return new Block(from, samples, List.of(events));
  }

  static Marker event(double onset, String text) {
    return new Marker(onset, 0, text, Map.of());
  }

  static List<Window> cut(WindowRun run, Block... blocks) {
    List<Window> windows = new ArrayList<>();
    Stream.of(blocks).forEach(block -> windows.addAll(run.push(block)));
    windows.addAll(run.finish());
    return windows;
  }
}
