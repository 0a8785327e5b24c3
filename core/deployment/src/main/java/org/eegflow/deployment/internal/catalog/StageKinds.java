package org.eegflow.deployment.internal.catalog;

import java.util.Locale;
import java.util.Objects;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.StageKind;

/**
 * Kinds of stage, which are open names such as {@code windows}. The first release knew three, as an
 * Avro enum without a default, and fails on any other symbol. So a stage of a later kind carries
 * its kind as text, and is stored in a list that the first release does not read.
 */
public final class StageKinds {
  public static final String WINDOWS = "windows";
  public static final String FEATURES = "features";
  public static final String CLASSIFIERS = "classifiers";

  public static final String EPISODES = "episodes";

  /** The stage that finds technical episodes, which belongs to no model. */
  public static final String TECHNICAL = "technical";

  private StageKinds() {}

  public static String of(DeployedStage stage) {
    return Objects.requireNonNullElseGet(stage.getLaterKind(), () -> name(stage.getKind()));
  }

  /** Starts the description of a stage of this kind. */
  public static DeployedStage.Builder builder(String kind) {
    for (StageKind symbol : StageKind.values()) {
      if (name(symbol).equals(kind)) {
        return DeployedStage.newBuilder().setKind(symbol);
      }
    }
    return DeployedStage.newBuilder().setKind(StageKind.CLASSIFIERS).setLaterKind(kind);
  }

  private static String name(StageKind symbol) {
    return symbol.name().toLowerCase(Locale.ROOT);
  }
}
