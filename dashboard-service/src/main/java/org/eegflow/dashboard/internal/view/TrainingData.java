package org.eegflow.dashboard.internal.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.ModelInfo;
import org.jspecify.annotations.Nullable;

/** What each model that was ever deployed had been trained on. */
public final class TrainingData {
  private record Names(Set<String> files, Set<String> paths, Set<String> subjects) {}

  private final Map<String, Names> byModel = new HashMap<>();

  public TrainingData(Catalog catalog) {
    for (Deployment deployment : catalog.history()) {
      ModelInfo model = deployment.getModel();
      if (model != null) {
        byModel.computeIfAbsent(model.getId(), id -> names(model));
      }
    }
  }

  private static Names names(ModelInfo model) {
    Set<String> files = new HashSet<>();
    Set<String> paths = new HashSet<>();
    for (String recording : model.getTrainingRecordings()) {
      List<String> tails = tails(recording);
      files.addAll(tails);
      paths.add(tails.get(0));
    }
    return new Names(files, paths, Set.copyOf(model.getTrainingSubjects()));
  }

  /**
   * A file is named as it was given, so {@code a.edf} in a dataset table may be replayed as {@code
   * data/a.edf}. Two names match if one is the end of the other, folder by folder.
   */
  ClassifierComparison.Training of(String model, String recording, @Nullable String subject) {
    Names names = byModel.get(model);
    if (names == null) {
      return ClassifierComparison.Training.UNKNOWN;
    }
    List<String> tails = tails(recording);
    if (names.files().contains(tails.get(0)) || tails.stream().anyMatch(names.paths()::contains)) {
      return ClassifierComparison.Training.RECORDING;
    }
    boolean known = subject != null && names.subjects().contains(subject);
    return known ? ClassifierComparison.Training.SUBJECT : ClassifierComparison.Training.NO;
  }

  /** The whole path, then the path without its first folder, and so on. */
  private static List<String> tails(String name) {
    String path = name.replace('\\', '/').replaceFirst("^(\\.{0,2}/)++", "");
    List<String> tails = new ArrayList<>(List.of(path));
    for (int slash = path.indexOf('/');
        slash >= 0 && tails.size() < 32;
        slash = path.indexOf('/', slash + 1)) {
      tails.add(path.substring(slash + 1));
    }
    return tails;
  }
}
