package org.eegflow.methods.internal.classify.means;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.ClassIndexes;
import org.eegflow.methods.internal.classify.ClassWeights;
import org.eegflow.methods.internal.riemann.Riemann;

/** Minimum distance to the Riemannian mean (Barachant, Bonnet, Congedo and Jutten, 2012). */
public final class Mdm extends NearestMeanMethod {
  @Override
  public String name() {
    return "mdm";
  }

  @Override
  public String summary() {
    return "The class whose Riemannian mean is nearest; for covariance features.";
  }

  @Override
  public List<Setting<?>> settings() {
    return ClassWeights.balancedAfter();
  }

  @Override
  State fitMeans(Settings settings, FeatureLayout layout, TrainingSet<float[]> training) {
    if (layout.form() != FeatureLayout.Form.COVARIANCE) {
      throw new MethodException(
          "mdm compares covariance matrices, so its features must be of type covariance",
          settings.toValue().line());
    }
    List<State> whiteners = new ArrayList<>();
    for (int c = 0; c < training.classes().size(); c++) {
      List<double[][]> matrices =
          training.subset(ClassIndexes.of(training, c)).items().stream()
              .map(Riemann::fromUpper)
              .toList();
      whiteners.add(
          State.builder().put("inverse-root", Riemann.inverseRoot(Riemann.mean(matrices))).build());
    }
    return State.builder().putStates("classes", whiteners).build();
  }

  @Override
  Function<float[], double[]> closeness(Settings settings, State means) {
    List<double[][]> whiteners =
        means.states("classes").stream().map(each -> each.doubleRows("inverse-root")).toList();
    return features -> {
      double[][] matrix = Riemann.fromUpper(features);
      return whiteners.stream()
          .mapToDouble(whitener -> Riemann.distanceFrom(whitener, matrix))
          .map(distance -> -distance * distance)
          .toArray();
    };
  }
}
