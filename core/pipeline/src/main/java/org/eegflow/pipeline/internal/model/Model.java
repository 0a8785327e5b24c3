package org.eegflow.pipeline.internal.model;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.eegflow.methods.MethodException;

/**
 * A fitted pipeline.
 *
 * @param pipeline the text of the pipeline file
 * @param stages windows, features, classifiers in the order of the pipeline file, then detectors
 */
public record Model(
    String pipeline,
    List<String> classes,
    List<Stage> stages,
    List<String> trainingRecordings,
    List<String> trainingSubjects) {
  public Model {
    classes = List.copyOf(classes);
    stages = List.copyOf(stages);
    trainingRecordings = List.copyOf(trainingRecordings);
    trainingSubjects = List.copyOf(trainingSubjects);
  }

  /** A hash of the stages' ids: two models with one id predict the same. */
  public String id() {
    String ids = stages.stream().map(stage -> stage.info().id()).collect(Collectors.joining(" "));
    return Digest.id(ids.getBytes(StandardCharsets.UTF_8));
  }

  public List<Stage> stages(StageInfo.Kind kind) {
    return stages.stream().filter(stage -> stage.info().kind() == kind).toList();
  }

  /** The stage that this one reads. */
  public Stage upstream(Stage stage) {
    return stages.stream()
        .filter(each -> each.info().id().equals(stage.info().upstream()))
        .findFirst()
        .orElseThrow(
            () -> new MethodException("stage '" + stage.info().name() + "' has lost its input"));
  }
}
