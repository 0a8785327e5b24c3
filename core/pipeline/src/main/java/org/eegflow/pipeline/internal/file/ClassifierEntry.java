package org.eegflow.pipeline.internal.file;

import java.util.List;

/** An entry under {@code classifiers}. Lists and {@code select} give it several candidates. */
public record ClassifierEntry(
    String name,
    String description,
    List<Candidate> candidates,
    Tuning tuning,
    boolean perSubject,
    boolean feedsDetector,
    Place place) {

  ClassifierEntry feedingDetector() {
    return new ClassifierEntry(name, description, candidates, tuning, perSubject, true, place);
  }

  /** Whether its answers depend on windows that have no true label. */
  public boolean needsUnlabelled() {
    return feedsDetector || smooths();
  }

  public ClassifierEntry forEachSubject() {
    return new ClassifierEntry(name, description, candidates, tuning, true, feedsDetector, place);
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
