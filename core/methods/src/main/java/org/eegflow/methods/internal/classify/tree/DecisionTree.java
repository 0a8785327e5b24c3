package org.eegflow.methods.internal.classify.tree;

import java.util.List;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.internal.classify.ClassWeights;

/** One classification tree (CART). */
public final class DecisionTree extends TreeMethod {
  @Override
  public String name() {
    return "decision-tree";
  }

  @Override
  public String summary() {
    return "One decision tree, split by Gini impurity.";
  }

  @Override
  public List<Setting<?>> settings() {
    return ClassWeights.after(MAX_DEPTH, MIN_LEAF);
  }

  @Override
  TreeParameters parameters(Settings settings, int features) {
    return new TreeParameters(
        1, settings.get(MAX_DEPTH), settings.get(MIN_LEAF), features, false, false);
  }
}
