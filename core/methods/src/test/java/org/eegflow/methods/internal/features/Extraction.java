package org.eegflow.methods.internal.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eegflow.methods.Configured;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.Methods;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.Value;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.linear.Matrices;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Chunk;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.Recordings;
import org.eegflow.recordings.SampleReader;
import org.eegflow.testing.internal.TestData;

/** Runs extractors in tests. A method is written "type key=value key=a,b". */
public final class Extraction {
  private Extraction() {}

  public static Value value(String text) {
    String[] words = text.split(" ");
    Map<String, Value> fields = new LinkedHashMap<>(Map.of("type", Value.of(words[0])));
    for (String word : Arrays.asList(words).subList(1, words.length)) {
      String[] pair = word.split("=");
      fields.put(
          pair[0],
          pair[1].contains(",") ? Value.list(List.of(pair[1].split(","))) : Value.of(pair[1]));
    }
    return new Value.Fields(fields, 0);
  }

  public static Configured<ExtractorMethod> method(String text) {
    return Methods.configure(ExtractorMethod.class, value(text));
  }

  public static WindowShape shape(double rate, float[][] window) {
    return new WindowShape(
        IntStream.range(0, window.length).mapToObj(i -> "E" + i).toList(), rate, window[0].length);
  }

  /** Labels alternate between two classes. */
  public static TrainingSet<float[][]> training(List<float[][]> windows) {
    int[] indexes = IntStream.range(0, windows.size()).toArray();
    return new TrainingSet<>(
        windows, Arrays.stream(indexes).map(i -> i % 2).toArray(), indexes, List.of("a", "b"), 1);
  }

  /** Fits if need be, and loads the state from its bytes as a model file would. */
  public static Extractor fit(
      Configured<ExtractorMethod> configured, WindowShape shape, TrainingSet<float[][]> training) {
    ExtractorMethod method = configured.method();
    Settings settings = configured.settings();
    State state = method.learns(settings) ? method.fit(settings, shape, training) : State.EMPTY;
    return method.load(settings, shape, State.fromBytes(state.toBytes()));
  }

  public static Extractor fit(String method, double rate, List<float[][]> windows) {
    return fit(method(method), shape(rate, windows.get(0)), training(windows));
  }

  public static float[] extract(String method, double rate, float[]... window) {
    return fit(method, rate, List.<float[][]>of(window)).extract(window);
  }

  public static float[][] noise(Random random, int channels, int samples) {
    return IntStream.range(0, channels)
        .mapToObj(i -> series(samples, t -> 10 * random.nextGaussian()))
        .toArray(float[][]::new);
  }

  public static List<float[][]> noise(Random random, int windows, int channels, int samples) {
    return IntStream.range(0, windows).mapToObj(i -> noise(random, channels, samples)).toList();
  }

  public static float[] series(int samples, IntToDoubleFunction value) {
    return Matrices.toFloats(IntStream.range(0, samples).mapToDouble(value).toArray());
  }

  public static float[] sine(int samples, double rate, double frequency, double amplitude) {
    return series(samples, t -> amplitude * Math.sin(2 * Math.PI * frequency * t / rate));
  }

  public static float[][] slice(float[][] signal, int start, int length) {
    return Arrays.stream(signal)
        .map(row -> Arrays.copyOfRange(row, start, start + length))
        .toArray(float[][]::new);
  }

  /** Channels of eegmat's Subject00_2.edf, at 500 Hz. */
  public static float[][] arithmetic(String... channels) {
    List<float[][]> chunks = new ArrayList<>();
    try (Recording recording = Recordings.open(TestData.data("eegmat/Subject00_2.edf"))) {
      List<String> names = recording.channels().stream().map(Channel::name).toList();
      try (SampleReader reader =
          recording.read(
              Arrays.stream(channels).mapToInt(name -> names.indexOf("EEG " + name)).toArray())) {
        for (Chunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
          chunks.add(chunk.samples());
        }
      }
    }
    return IntStream.range(0, channels.length)
        .mapToObj(i -> Series.concatenate(chunks.stream().map(chunk -> chunk[i]).toList()))
        .toArray(float[][]::new);
  }

  /** A text file with a column a channel. */
  public static float[][] columns(String file) throws IOException {
    double[][] rows =
        Files.readAllLines(TestData.data(file)).stream()
            .filter(line -> !line.isBlank())
            .map(
                line ->
                    Arrays.stream(line.replace("\"", "").split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toArray(double[][]::new);
    return Matrices.toFloats(Matrices.transpose(rows));
  }

  /** To a relative 1e-4, plus the given absolute tolerance. */
  public static void assertMatches(float[] actual, JsonNode expected, double absolute) {
    assertThat(actual).hasSize(expected.size());
    for (int i = 0; i < actual.length; i++) {
      double value = expected.get(i).asDouble();
      assertThat((double) actual[i])
          .as("value %d", i)
          .isCloseTo(value, within(1e-4 * Math.abs(value) + absolute));
    }
  }

  public static void assertClose(double[][] actual, double[][] expected, double tolerance) {
    double[][] difference = Matrices.copy(actual);
    Matrices.addScaled(difference, -1, expected);
    assertThat(Math.sqrt(Matrices.dot(difference, difference)))
        .isLessThanOrEqualTo(tolerance * Math.sqrt(Matrices.dot(expected, expected)));
  }
}
