package org.eegflow.pipeline.internal.model;

import java.util.Arrays;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.State;

/**
 * What a stage is, without its fitted state. Several stages of a model may share a name; the
 * classifiers among them never apply to the same subject.
 *
 * @param type the method, such as {@code knn}
 * @param id a hash of everything else here, the settings and the fitted state
 * @param upstream the id of the stage that it reads; empty for windows
 */
public record StageInfo(
    Kind kind, String name, String type, String id, String upstream, SubjectFilter subjectFilter) {
  /** The sections of a pipeline file. */
  public enum Kind {
    WINDOWS,
    FEATURES,
    CLASSIFIER,
    EPISODES
  }

  State toState() {
    return State.builder()
        .put("kind", kind.name())
        .put("name", name)
        .put("type", type)
        .put("upstream", upstream)
        .putTexts(subjectFilter.only() ? "only" : "all-but", subjectFilter.subjects())
        .build();
  }

  static StageInfo fromState(State state, String id) {
    boolean only = state.has("only");
    Kind kind =
        Arrays.stream(Kind.values())
            .filter(each -> each.name().equals(state.text("kind")))
            .findFirst()
            .orElseThrow(() -> new MethodException("a stage is of an unknown kind"));
    return new StageInfo(
        kind,
        state.text("name"),
        state.text("type"),
        id,
        state.text("upstream"),
        new SubjectFilter(only, state.texts(only ? "only" : "all-but")));
  }
}
