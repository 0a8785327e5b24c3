package org.eegflow.methods.internal.classify.tree;

import java.util.List;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.internal.classify.ClassWeights;

/** The extremely randomized trees of Geurts, Ernst and Wehenkel. */
public final class ExtraTrees extends TreeMethod {
  @Override
  public String name() {
    return "extra-trees";
  }

  @Override
  public String summary() {
    return "Many trees split on random features at random thresholds; quicker to fit than a random forest.";
  }

  @Override
  public List<Setting<?>> settings() {
    return ClassWeights.after(TREES, MAX_DEPTH, MIN_LEAF, FEATURE_SHARE);
  }

  @Override
  TreeParameters parameters(Settings settings, int features) {
    return forest(settings, features, /* extraRandom= */ true);
  }
}
