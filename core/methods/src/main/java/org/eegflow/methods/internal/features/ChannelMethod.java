package org.eegflow.methods.internal.features;

import java.util.List;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Figure;
import org.eegflow.methods.Settings;
import org.eegflow.methods.TrainingSet;

/**
 * A method that gives a few plain values for each channel, and pictures each of them by channel.
 */
public interface ChannelMethod extends ExtractorMethod {
  @Override
  default List<Figure> figures(
      Settings settings, FeatureLayout layout, TrainingSet<float[]> features) {
    ClassMeans means = new ClassMeans(layout, features);
    return layout.features().stream()
        .map(PerChannelExtractor::columnOf)
        .distinct()
        .map(
            column ->
                means.figure(
                    Figure.Kind.BARS,
                    "Class means of " + column,
                    "Channel",
                    column,
                    feature ->
                        PerChannelExtractor.columnOf(feature).equals(column)
                            ? feature.channel()
                            : ""))
        .toList();
  }
}
