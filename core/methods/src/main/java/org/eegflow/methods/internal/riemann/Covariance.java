package org.eegflow.methods.internal.riemann;

import java.util.List;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Figure;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.features.SimpleExtractor;

/**
 * The upper triangle of a window's {@link BlockCovariance}, row by row. The bands of a filter bank
 * lie along the diagonal with zeros between them, so squared distances add up over the bands.
 */
public final class Covariance implements ExtractorMethod {
  @Override
  public String name() {
    return "covariance";
  }

  @Override
  public String summary() {
    return "The channels' covariance matrix with OAS shrinkage, for the mdm classifier.";
  }

  @Override
  public List<Setting<?>> settings() {
    return WindowCovariances.SETTINGS;
  }

  @Override
  public boolean learns(Settings settings) {
    return WindowCovariances.evoked(settings);
  }

  @Override
  public boolean needsLabels(Settings settings) {
    return learns(settings);
  }

  @Override
  public State fit(Settings settings, WindowShape input, TrainingSet<float[][]> training) {
    return WindowCovariances.fit(name(), settings, input, training);
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    WindowCovariances covariances = new WindowCovariances(name(), settings, input, fitted);
    List<String> rows =
        covariances.blocks().stream().flatMap(block -> block.rows().stream()).toList();
    return new SimpleExtractor(
        new FeatureLayout(FeatureLayout.Form.COVARIANCE, WindowCovariances.triangle(rows)),
        window -> Riemann.upper(blockDiagonal(covariances, rows.size(), window)));
  }

  private static double[][] blockDiagonal(
      WindowCovariances covariances, int size, float[][] window) {
    double[][] matrix = new double[size][size];
    int corner = 0;
    for (int block = 0; block < covariances.blocks().size(); block++) {
      double[][] part = covariances.of(block, window);
      for (int i = 0; i < part.length; i++) {
        System.arraycopy(part[i], 0, matrix[corner + i], corner, part.length);
      }
      corner += part.length;
    }
    return matrix;
  }

  @Override
  public List<Figure> figures(
      Settings settings, FeatureLayout layout, TrainingSet<float[]> features) {
    return WindowCovariances.powers("Variance", layout, features);
  }
}
