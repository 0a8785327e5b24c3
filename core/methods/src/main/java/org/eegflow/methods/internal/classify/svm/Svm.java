package org.eegflow.methods.internal.classify.svm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.BatchClassifier;
import org.eegflow.methods.internal.classify.ClassScores;
import org.eegflow.methods.internal.classify.ClassWeights;
import org.eegflow.methods.internal.classify.CompactClassifierMethod;
import org.eegflow.methods.internal.classify.Divergences;
import org.eegflow.methods.internal.classify.Scaler;
import org.eegflow.methods.internal.distance.PointTable;

/**
 * C-support vector classification, one class against one, solved by LIBSVM.
 *
 * <p>A class's logit is its worst margin against any other. So a class that beats every other is
 * the prediction, as in LIBSVM's vote, and two classes score 1 / (1 + exp(∓2·margin)).
 */
public final class Svm extends CompactClassifierMethod {
  private static final Setting<SvmKernel.Type> KERNEL =
      Setting.choice(
              "kernel",
              "rbf is exp(-gamma |x-y|^2), kl is exp(-gamma KL(x,y)), polynomial is (gamma x.y + offset)^degree.",
              SvmKernel.Type.class)
          .orElse("rbf");
  private static final Setting<Double> C =
      Setting.number(
              "c", "The cost of a training error: the larger, the closer the fit.", 1e-6, 1e6)
          .orElse("1");
  private static final Setting<Double> GAMMA =
      Setting.positive(
              "gamma",
              "The kernel's scale. Left out, 1 / the median training divergence for kl, else 1 / the features' total variance.")
          .optional();
  private static final Setting<Double> GAMMA_FACTOR =
      Setting.positive("gamma-factor", "Multiplies gamma, to tune it around its default.")
          .optional();
  private static final Setting<Integer> DEGREE =
      Setting.integer("degree", "The polynomial's degree; 3 if left out.", 1, 10).optional();
  private static final Setting<Double> OFFSET =
      Setting.number("offset", "The polynomial's constant; 1 if left out.", 0, 1000).optional();
  private static final Setting<Scaler.Use> STANDARDIZE =
      Setting.choice(
              "standardize",
              "Scale features to unit variance; auto does, except for kl.",
              Scaler.Use.class)
          .orElse("auto");

  @Override
  public String name() {
    return "svm";
  }

  @Override
  public String summary() {
    return "A support vector machine for each pair of classes, solved by LIBSVM.";
  }

  @Override
  public List<Setting<?>> settings() {
    return ClassWeights.after(KERNEL, C, GAMMA, GAMMA_FACTOR, DEGREE, OFFSET, STANDARDIZE);
  }

  @Override
  protected State fitPresent(
      Settings settings,
      FeatureLayout layout,
      TrainingSet<float[]> training,
      double[] classWeights) {
    SvmKernel.Type type = settings.get(KERNEL);
    refuseUnused(settings, type != SvmKernel.Type.POLYNOMIAL, List.of(DEGREE, OFFSET));
    refuseUnused(settings, type == SvmKernel.Type.LINEAR, List.of(GAMMA, GAMMA_FACTOR));
    if (type == SvmKernel.Type.KL) {
      Divergences.check(settings, settings.get(STANDARDIZE), layout, training.items());
    }
    Scaler scaler = settings.get(STANDARDIZE).fit(training.items(), type != SvmKernel.Type.KL);
    float[][] points = scaler.apply(training.items());
    SvmKernel kernel = kernel(settings, gamma(settings, points, training.seed()));
    if (Arrays.stream(points).anyMatch(point -> Double.isInfinite(kernel.self(point)))) {
      throw new MethodException(
          "the features are too large for this kernel; standardize them",
          settings.toValue().line());
    }
    double c = settings.get(C);
    double[] costs = Arrays.stream(classWeights).map(weight -> c * weight).toArray();
    TrainingSet<float[]> scaled = training.withItems(Arrays.asList(points));
    List<BinarySvm> machines = new ArrayList<>();
    for (int first = 0; first < costs.length; first++) {
      for (int second = first + 1; second < costs.length; second++) {
        machines.add(BinarySvm.train(kernel, scaled, first, second, costs));
      }
    }
    float[][] kept =
        type == SvmKernel.Type.LINEAR
            ? keepNormals(machines, points)
            : keepSupport(machines, points);
    return State.builder()
        .put("scaler", scaler.toState())
        .put("gamma", kernel.gamma())
        .put("classes", costs.length)
        .put("points", kept)
        .putStates("duels", machines.stream().map(BinarySvm::toState).toList())
        .build();
  }

  @Override
  protected BatchClassifier loadPresent(Settings settings, FeatureLayout layout, State fitted) {
    Scaler scaler = Scaler.from(fitted.state("scaler"));
    SvmKernel kernel = kernel(settings, fitted.number("gamma"));
    PointTable table = kernel.table(fitted.floatRows("points"));
    List<BinarySvm> machines = fitted.states("duels").stream().map(BinarySvm::from).toList();
    int classes = fitted.integer("classes");
    return batch ->
        table.compareAll(
            scaler.apply(Arrays.asList(batch)),
            row -> {
              kernel.finish(table, row);
              double[] worst = new double[classes];
              Arrays.fill(worst, Double.MAX_VALUE);
              for (BinarySvm machine : machines) {
                double margin = machine.margin(row);
                worst[machine.first()] = Math.min(worst[machine.first()], margin);
                worst[machine.second()] = Math.min(worst[machine.second()], -margin);
              }
              return ClassScores.fromLogits(worst);
            });
  }

  private static void refuseUnused(Settings settings, boolean unused, List<Setting<?>> keys) {
    for (Setting<?> key : keys) {
      if (unused && settings.find(key).isPresent()) {
        String kernel = settings.get(KERNEL).name().toLowerCase(Locale.ROOT);
        throw new MethodException(
            "the " + kernel + " kernel has no '" + key.name() + "'", settings.toValue().line());
      }
    }
  }

  private static double gamma(Settings settings, float[][] points, long seed) {
    boolean kl = settings.get(KERNEL) == SvmKernel.Type.KL;
    return settings.find(GAMMA_FACTOR).orElse(1.0)
        * settings
            .find(GAMMA)
            .orElseGet(
                () ->
                    kl
                        ? DefaultGamma.ofMedianDivergence(points, seed)
                        : DefaultGamma.ofVariance(points));
  }

  private static SvmKernel kernel(Settings settings, double gamma) {
    return new SvmKernel(
        settings.get(KERNEL),
        gamma,
        settings.find(DEGREE).orElse(3),
        settings.find(OFFSET).orElse(1.0));
  }

  /** The support vectors of any binary SVM; their indexes are renumbered to match. */
  private static float[][] keepSupport(List<BinarySvm> machines, float[][] points) {
    int[] used =
        machines.stream()
            .flatMapToInt(machine -> Arrays.stream(machine.support()))
            .sorted()
            .distinct()
            .toArray();
    machines.replaceAll(
        machine ->
            machine.withSupport(
                Arrays.stream(machine.support()).map(i -> Arrays.binarySearch(used, i)).toArray(),
                machine.coefficients()));
    return Arrays.stream(used).mapToObj(i -> points[i]).toArray(float[][]::new);
  }

  /** One weight vector for each binary SVM, which becomes its only support. */
  private static float[][] keepNormals(List<BinarySvm> machines, float[][] points) {
    float[][] normals =
        machines.stream().map(machine -> machine.normal(points)).toArray(float[][]::new);
    for (int d = 0; d < normals.length; d++) {
      machines.set(d, machines.get(d).withSupport(new int[] {d}, new double[] {1}));
    }
    return normals;
  }
}
