package org.eegflow.dashboard.internal.watch;

import java.time.Instant;
import java.util.List;
import org.eegflow.dashboard.internal.view.DeadLettersView;
import org.jspecify.annotations.Nullable;

/** The answer of {@code /api/pipeline}; openapi.yaml describes each field. */
public record PipelineStatus(
    Kafka kafka,
    boolean rebuilding,
    List<DeployedModel> models,
    List<Node> stages,
    DeadLettersView.Letters deadLetters) {

  public record Kafka(String address, boolean reachable) {}

  public record DeployedModel(
      String id,
      String name,
      @Nullable String deployedAs,
      @Nullable String subject,
      Instant deployedAt,
      List<String> classifiers,
      List<String> classes,
      int trainingRecordings,
      int trainingSubjects) {}

  /** A stage, or the topic of samples that feeds the first stages. */
  public record Node(
      String id,
      String name,
      String kind,
      String type,
      @Nullable String upstream,
      Flow state,
      @Nullable Double rate,
      @Nullable Long lag,
      long deadLetters) {}

  public enum Flow {
    RUNNING,
    IDLE,
    STALLED,
    UNHOSTED
  }
}
