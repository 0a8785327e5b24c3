package org.eegflow.pipeline.internal.evaluate;

import java.util.List;

/**
 * What {@code evaluate} found.
 *
 * @param pipeline the pipeline file's name
 * @param warnings leaks and whatever else a reader of the scores must know, as whole sentences
 * @param classifiers by accuracy, the best first
 * @param pairs the same for each pair of classes, if that was asked for
 */
public record Evaluation(
    String pipeline,
    Split split,
    boolean perSubject,
    long seed,
    int folds,
    int recordings,
    int subjects,
    List<String> classes,
    List<String> warnings,
    List<ClassifierResult> classifiers,
    List<Evaluation> pairs,
    List<DetectorResult> detectors) {}
