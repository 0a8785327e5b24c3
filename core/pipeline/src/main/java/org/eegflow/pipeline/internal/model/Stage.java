package org.eegflow.pipeline.internal.model;

import org.eegflow.methods.State;
import org.eegflow.pipeline.internal.window.WindowStage;

/** A fitted stage as it is stored. It loads from its own bytes, without the rest of its model. */
public final class Stage {
  private final StageInfo info;
  private final State stored;

  private Stage(State stored, byte[] bytes) {
    this.info = StageInfo.fromState(stored.state("info"), Digest.id(bytes));
    this.stored = stored;
  }

  /** Gives a definition its id; {@code upstream} is the id of the stage that it reads, or empty. */
  public static Stage of(
      StageInfo.Kind kind,
      String name,
      String type,
      String upstream,
      SubjectFilter subjectFilter,
      State definition) {
    State stored =
        State.builder()
            .put("info", new StageInfo(kind, name, type, "", upstream, subjectFilter).toState())
            .put("definition", definition)
            .build();
    return new Stage(stored, stored.toBytes());
  }

  /** The id is the hash of these bytes, so comparing it with the one expected checks them. */
  public static Stage fromBytes(byte[] bytes) {
    return new Stage(State.fromBytes(bytes), bytes);
  }

  public byte[] toBytes() {
    return stored.toBytes();
  }

  public StageInfo info() {
    return info;
  }

  public WindowStage windows() {
    return WindowStage.load(definition());
  }

  public FeatureStage features() {
    return FeatureStage.load(definition());
  }

  public ClassifierStage classifier() {
    return ClassifierStage.load(definition());
  }

  public EpisodeStage episodes() {
    return EpisodeStage.load(definition());
  }

  private State definition() {
    return stored.state("definition");
  }
}
