package org.eegflow.pipeline.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The subjects that a stage answers for: only those listed, or all but those listed. */
public record Audience(boolean only, List<String> subjects) {
  public static final Audience EVERYONE = allBut(List.of());

  public Audience {
    subjects = subjects.stream().sorted().toList();
  }

  public static Audience of(String subject) {
    return new Audience(true, List.of(subject));
  }

  public static Audience allBut(List<String> subjects) {
    return new Audience(false, subjects);
  }

  public boolean includes(@Nullable String subject) {
    return only == (subject != null && subjects.contains(subject));
  }
}
