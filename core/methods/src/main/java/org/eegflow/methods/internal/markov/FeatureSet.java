package org.eegflow.methods.internal.markov;

import static org.eegflow.methods.internal.markov.Variable.NEXT;
import static org.eegflow.methods.internal.markov.Variable.NOW;
import static org.eegflow.methods.internal.markov.Variable.SAMPLE;
import static org.eegflow.methods.internal.markov.Variable.STEP;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import org.eegflow.methods.FeatureLayout.Feature;

/** The feature sets of {@link Markov}. X is channel i, Y channel j, and ⁺ marks the next sample. */
enum FeatureSet {
  /** Band power. */
  PS,
  /** H(X). */
  H,
  /** H(X⁺ | X). */
  CH,
  /** I(X; Y), for i &lt; j. */
  MI2,
  /** I(X⁺; Y⁺ | X), for i ≠ j. */
  MI3,
  /** I(X⁺; Y⁺ | X, Y), for i &lt; j. */
  MI4;

  /** A feature of channels i and j under binning v; for a set of single channels, j is i. */
  interface Formula {
    double of(int i, int j, int v);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean ofPairs() {
    return this == MI2 || this == MI3 || this == MI4;
  }

  /** Whether channels i and j have a feature. Features follow in the order of i, then j. */
  boolean covers(int i, int j) {
    return switch (this) {
      case PS, H, CH -> i == j;
      case MI2, MI4 -> i < j;
      case MI3 -> i != j;
    };
  }

  List<Feature> features(List<String> channels) {
    List<Feature> features = new ArrayList<>();
    for (int i = 0; i < channels.size(); i++) {
      for (int j = 0; j < channels.size(); j++) {
        if (covers(i, j)) {
          String name = label() + "_" + channels.get(i);
          features.add(
              i == j
                  ? new Feature(name, channels.get(i))
                  : new Feature(name + "_" + channels.get(j), ""));
        }
      }
    }
    return features;
  }

  Formula formula(Entropies entropies, IntToDoubleFunction power) {
    int n = entropies.binnings();
    return switch (this) {
      case PS -> (i, j, v) -> power.applyAsDouble(i);
      case H -> {
        double[][] sample = entropies.of(SAMPLE);
        yield (i, j, v) -> sample[i][v];
      }
      case CH -> {
        double[][] step = entropies.of(STEP);
        double[][] now = entropies.of(NOW);
        yield (i, j, v) -> step[i][v] - now[i][v];
      }
      case MI2 -> {
        double[][] sample = entropies.of(SAMPLE);
        double[][] both = entropies.joint(SAMPLE, SAMPLE);
        yield (i, j, v) -> sample[i][v] + sample[j][v] - both[i][j * n + v];
      }
      case MI3 -> {
        Formula conditional = CH.formula(entropies, power);
        double[][] nowNext = entropies.joint(NOW, NEXT);
        double[][] stepNext = entropies.joint(STEP, NEXT);
        yield (i, j, v) -> conditional.of(i, i, v) + nowNext[i][j * n + v] - stepNext[i][j * n + v];
      }
      case MI4 -> {
        double[][] stepNow = entropies.joint(STEP, NOW);
        double[][] nows = entropies.joint(NOW, NOW);
        double[][] steps = entropies.joint(STEP, STEP);
        yield (i, j, v) ->
            stepNow[i][j * n + v]
                + stepNow[j][i * n + v]
                - nows[i][j * n + v]
                - steps[i][j * n + v];
      }
    };
  }
}
