package org.eegflow.pipeline.internal.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eegflow.methods.State;
import org.eegflow.pipeline.internal.episode.EpisodeRule;
import org.eegflow.pipeline.internal.episode.EpisodeRun;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.jspecify.annotations.Nullable;

/** A detector: one classifier's predictions to episodes. */
public record EpisodeStage(EpisodeRule rule, List<String> classes) {
  static EpisodeStage load(State definition) {
    return new EpisodeStage(
        EpisodeRule.fromState(definition.state("rule")), definition.texts("classes"));
  }

  /** This stage as it is stored; it answers the subjects that its classifier does. */
  public Stage store(String name, Stage classifier) {
    State definition =
        State.builder().put("rule", rule.toState()).putTexts("classes", classes).build();
    return Stage.of(
        StageInfo.Kind.EPISODES,
        name,
        rule.label() == null ? "runs" : "threshold",
        classifier.info().id(),
        classifier.info().subjectFilter(),
        definition);
  }

  /** Starts a recording, or goes on from {@link EpisodeRun#save}. */
  public EpisodeRun open(@Nullable State saved) {
    return new EpisodeRun(rule, classes, saved);
  }

  /** A prediction made in this process, as a detector takes it. */
  public EpisodeRun.Answer answer(WindowPrediction prediction) {
    Map<String, Double> scores = new HashMap<>();
    for (int c = 0; c < prediction.scores().length; c++) {
      scores.put(classes.get(c), prediction.scores()[c]);
    }
    WindowInfo info = prediction.info();
    return new EpisodeRun.Answer(
        info.start(),
        info.end(),
        0,
        prediction.label(),
        scores,
        info.channels(),
        info.unfamiliar());
  }
}
