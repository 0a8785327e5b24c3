package org.eegflow.methods.internal.classify.tree;

import java.util.List;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.internal.classify.ClassWeights;

/** Breiman's random forest. */
public final class RandomForest extends TreeMethod {
  @Override
  public String name() {
    return "random-forest";
  }

  @Override
  public String summary() {
    return "Many trees, each grown on a resample of the windows and split on random features.";
  }

  @Override
  public List<Setting<?>> settings() {
    return ClassWeights.after(TREES, MAX_DEPTH, MIN_LEAF, FEATURE_SHARE);
  }

  @Override
  TreeParameters parameters(Settings settings, int features) {
    return forest(settings, features, /* extraRandom= */ false);
  }
}
