package org.eegflow.pipeline.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The subjects that a stage applies to: only those listed, or all but those listed. */
public record SubjectFilter(boolean only, List<String> subjects) {
  public static final SubjectFilter EVERYONE = allBut(List.of());

  public SubjectFilter {
    subjects = subjects.stream().sorted().toList();
  }

  public static SubjectFilter of(String subject) {
    return new SubjectFilter(true, List.of(subject));
  }

  public static SubjectFilter allBut(List<String> subjects) {
    return new SubjectFilter(false, subjects);
  }

  public boolean includes(@Nullable String subject) {
    return only == (subject != null && subjects.contains(subject));
  }
}
