package org.eegflow.methods.internal.temporal;

import java.util.ArrayList;
import java.util.List;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.FeatureLayout.Feature;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.features.SimpleExtractor;
import org.eegflow.methods.internal.features.WindowLengths;
import org.eegflow.methods.internal.linear.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The matrices of xₜ = A₁ xₜ₋₁ + … + Aₚ xₜ₋ₚ + noise over all centred channels, {@code
 * [channel][lag][source channel]}, by least squares. A small ridge keeps them finite where channels
 * are flat or depend on each other.
 */
public final class VectorAutoregression implements ExtractorMethod {
  private static final Setting<Integer> ORDER =
      Setting.integer("order", "Earlier samples in the model.", 1, 100).orElse("2");
  private static final Setting<Double> RIDGE =
      Setting.number(
              "ridge",
              "The penalty on large coefficients, as a share of the mean channel power.",
              1e-9,
              1000)
          .orElse("0.000001");

  @Override
  public String name() {
    return "mvar";
  }

  @Override
  public String summary() {
    return "Multivariate autoregressive coefficients: how each channel follows from the past of all.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(ORDER, RIDGE);
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    int order = settings.get(ORDER);
    int shortest = order * (input.channels().size() + 1) + 1;
    WindowLengths.require(name(), input, shortest);
    List<Feature> features = new ArrayList<>();
    for (String channel : input.channels()) {
      for (int lag = 1; lag <= order; lag++) {
        for (String source : input.channels()) {
          features.add(new Feature(channel + "_from_" + source + "_lag" + lag, channel));
        }
      }
    }
    FeatureLayout layout = new FeatureLayout(FeatureLayout.Form.VALUES, features);
    double ridge = settings.get(RIDGE);
    return new SimpleExtractor(
        layout,
        window -> {
          WindowLengths.require(name(), input.rate(), window[0].length, shortest);
          return coefficients(Series.centred(window), order, ridge);
        });
  }

  private static float[] coefficients(double[][] channels, int order, double ridge) {
    int count = channels.length;
    double[][] products = Matrices.gram(Series.delayed(channels, order, 1));
    DMatrixRMaj all = new DMatrixRMaj(products);
    DMatrixRMaj past = CommonOps_DDRM.extract(all, count, products.length, count, products.length);
    DMatrixRMaj present = CommonOps_DDRM.extract(all, count, products.length, 0, count);
    double penalty = Math.max(ridge * CommonOps_DDRM.trace(past) / past.numRows, Float.MIN_NORMAL);
    for (int i = 0; i < past.numRows; i++) {
      past.add(i, i, penalty);
    }
    DMatrixRMaj solution = new DMatrixRMaj(past.numRows, count);
    if (!CommonOps_DDRM.solveSPD(past, present, solution)) {
      throw new MethodException("mvar has no solution for this window; raise 'ridge'");
    }
    return Matrices.toFloats(CommonOps_DDRM.transpose(solution, null).data);
  }
}
