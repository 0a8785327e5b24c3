package com.example.eeg;

import java.nio.file.Path;
import java.util.List;
import org.eegflow.pipeline.ClassifierScores;
import org.eegflow.pipeline.EvaluationResult;
import org.eegflow.pipeline.Study;

/** Scores a pipeline's classifiers, and trains the best. */
public final class Train {
  private Train() {}

  public static void main(String[] args) {
    if (args.length != 3) {
      System.err.println("Usage: Train PIPELINE DATASET MODEL");
      System.exit(2);
    }
    Study study = Study.of(Path.of(args[0]), Path.of(args[1])).warnings(System.err::println);

    EvaluationResult result = study.evaluate();
    for (ClassifierScores each : result.classifiers()) {
      System.out.printf(
          "%s: accuracy %.3f, chance %.3f, split %s%n",
          each.name(), each.accuracy(), each.chance(), result.split());
    }

    // The winner's score is optimistic, since it was chosen by it. A pipeline's "select" is not.
    String best = result.classifiers().get(0).name();
    study.only(List.of(best)).train().save(Path.of(args[2]));
  }
}
