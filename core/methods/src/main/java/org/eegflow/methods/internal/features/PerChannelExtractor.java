package org.eegflow.methods.internal.features;

import java.util.ArrayList;
import java.util.List;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.FeatureLayout.Feature;
import org.eegflow.methods.WindowShape;

/** An extractor that takes the same few values from each channel, channel after channel. */
public final class PerChannelExtractor implements Extractor {
  /** One channel's values. */
  public interface ChannelFunction {
    double[] of(float[] samples);
  }

  /** One of a channel's values: the end of its column name, and its frequency in Hz or NaN. */
  public record Column(String name, double frequency) {
    public static List<Column> named(List<String> names) {
      return names.stream().map(name -> new Column(name, Double.NaN)).toList();
    }
  }

  private final String method;
  private final double rate;
  private final int shortest;
  private final FeatureLayout layout;
  private final ChannelFunction measure;

  /** Refuses windows of fewer than {@code shortest} samples. */
  public PerChannelExtractor(
      String method,
      WindowShape input,
      int shortest,
      FeatureLayout.Form form,
      List<Column> columns,
      ChannelFunction measure) {
    WindowLengths.require(method, input, shortest);
    List<Feature> features = new ArrayList<>();
    for (String channel : input.channels()) {
      for (Column column : columns) {
        features.add(
            new Feature(channel + "_" + column.name(), channel, Double.NaN, column.frequency()));
      }
    }
    this.method = method;
    this.rate = input.rate();
    this.shortest = shortest;
    this.layout = new FeatureLayout(form, features);
    this.measure = measure;
  }

  /** For plain values that belong to no frequency. */
  public PerChannelExtractor(
      String method, WindowShape input, int shortest, List<String> names, ChannelFunction measure) {
    this(method, input, shortest, FeatureLayout.Form.VALUES, Column.named(names), measure);
  }

  /** The name that a feature has within its channel. */
  public static String columnOf(Feature feature) {
    return feature.name().substring(feature.channel().length() + 1);
  }

  @Override
  public FeatureLayout layout() {
    return layout;
  }

  @Override
  public float[] extract(float[][] window) {
    WindowLengths.require(method, rate, window[0].length, shortest);
    float[] features = new float[layout.size()];
    int next = 0;
    for (float[] channel : window) {
      for (double value : measure.of(channel)) {
        features[next++] = (float) value;
      }
    }
    return features;
  }
}
