package org.eegflow.pipeline.internal.file;

import java.util.List;

/** An entry under {@code classifiers}. Lists and {@code select} give it several candidates. */
public record ClassifierEntry(
    String name,
    String description,
    List<Candidate> candidates,
    Tuning tuning,
    boolean perSubject,
    Place place) {
  public ClassifierEntry forEachSubject() {
    return new ClassifierEntry(name, description, candidates, tuning, true, place);
  }

  /** The windows that its candidates read, by name. */
  public List<String> windows() {
    return candidates.stream()
        .map(each -> each.features().windows().name())
        .distinct()
        .sorted()
        .toList();
  }

  public boolean smooths() {
    return candidates.stream().anyMatch(each -> each.decision().smooth() > 1);
  }
}
