package org.eegflow.methods.internal.riemann;

import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Figure;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.features.SimpleExtractor;

/**
 * Each {@link BlockCovariance} C as the {@link Riemann#tangent} vector log(M^-½ C M^-½) at the
 * Riemannian mean M of the training windows. A block of n rows gives n (n + 1) / 2 values, and the
 * bands of a filter bank follow each other.
 */
public final class TangentSpace implements ExtractorMethod {
  @Override
  public String name() {
    return "tangent-space";
  }

  @Override
  public String summary() {
    return "Covariance matrices flattened around their Riemannian mean, for any classifier.";
  }

  @Override
  public List<Setting<?>> settings() {
    return WindowCovariances.SETTINGS;
  }

  @Override
  public boolean learns(Settings settings) {
    return true;
  }

  @Override
  public boolean needsLabels(Settings settings) {
    return WindowCovariances.evoked(settings);
  }

  @Override
  public State fit(Settings settings, WindowShape input, TrainingSet<float[][]> training) {
    State rows = WindowCovariances.fit(name(), settings, input, training);
    WindowCovariances covariances = new WindowCovariances(name(), settings, input, rows);
    List<State> references =
        IntStream.range(0, covariances.blocks().size())
            .mapToObj(
                block ->
                    training.items().stream().map(window -> covariances.of(block, window)).toList())
            .map(
                matrices ->
                    State.builder()
                        .put("inverse-root", Riemann.inverseRoot(Riemann.mean(matrices)))
                        .build())
            .toList();
    return State.builder().put("rows", rows).putStates("references", references).build();
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    WindowCovariances covariances =
        new WindowCovariances(name(), settings, input, fitted.state("rows"));
    List<double[][]> roots =
        fitted.states("references").stream()
            .map(state -> state.doubleRows("inverse-root"))
            .toList();
    return new SimpleExtractor(
        new FeatureLayout(
            FeatureLayout.Form.VALUES,
            covariances.blocks().stream()
                .flatMap(block -> WindowCovariances.triangle(block.rows()).stream())
                .toList()),
        window ->
            Series.concatenate(
                IntStream.range(0, roots.size())
                    .mapToObj(
                        block -> Riemann.tangent(roots.get(block), covariances.of(block, window)))
                    .toList()));
  }

  @Override
  public List<Figure> figures(
      Settings settings, FeatureLayout layout, TrainingSet<float[]> features) {
    return WindowCovariances.powers("Log power against the mean", layout, features);
  }
}
