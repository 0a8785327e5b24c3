package org.eegflow.pipeline;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.eegflow.pipeline.internal.model.WindowPrediction;
import org.jspecify.annotations.Nullable;

/** One classifier's answer for one window: a row of {@code eegflow predict}. Immutable. */
public final class Classification {
  private final String recording;
  private final @Nullable String subject;
  private final String classifier;
  private final List<String> classes;
  private final WindowPrediction prediction;

  Classification(
      String recording,
      @Nullable String subject,
      String classifier,
      List<String> classes,
      WindowPrediction prediction) {
    this.recording = recording;
    this.subject = subject;
    this.classifier = classifier;
    this.classes = classes;
    this.prediction = prediction;
  }

  public String recording() {
    return recording;
  }

  public Optional<String> subject() {
    return Optional.ofNullable(subject);
  }

  /** The classifier's name in the pipeline file. */
  public String classifier() {
    return classifier;
  }

  /** Counts the recording's windows from 0. */
  public long index() {
    return prediction.info().index();
  }

  /** Counts the gaps before the window. */
  public int segment() {
    return prediction.info().segment();
  }

  /** Seconds from the recording's first sample to the window's first. */
  public double start() {
    return prediction.info().start();
  }

  /** Seconds from the recording's first sample to just after the window's last. */
  public double end() {
    return prediction.info().end();
  }

  /** A class, or {@code unsure}; empty if the window has a {@link #problem}. */
  public Optional<String> label() {
    return Optional.ofNullable(prediction.label());
  }

  /** The highest class score, from 0 to 1; empty if the window has a {@link #problem}. */
  public OptionalDouble score() {
    return prediction.scores().length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(prediction.score());
  }

  /** Each class's score; empty if the window has a {@link #problem}. */
  public Map<String, Double> scores() {
    Map<String, Double> scores = new LinkedHashMap<>();
    for (int i = 0; i < prediction.scores().length; i++) {
      scores.put(classes.get(i), prediction.scores()[i]);
    }
    return Collections.unmodifiableMap(scores);
  }

  /** Why the window has no label, such as {@code flat}. */
  public Optional<String> problem() {
    return Optional.ofNullable(prediction.info().problem());
  }

  /** What is wrong with a window that was classified all the same. */
  public Optional<String> artifact() {
    return Optional.ofNullable(prediction.info().artifact());
  }

  /**
   * Why the signal is unlike the model's training data, such as a dead channel or another scale. If
   * the pipeline withholds such answers, the {@link #problem} is {@code unfamiliar}.
   */
  public Optional<String> unfamiliar() {
    return Optional.ofNullable(prediction.info().unfamiliar());
  }

  /** The channels that drove the score, if the classifier has {@code explain}; else none. */
  public List<String> channels() {
    return List.copyOf(prediction.info().channels());
  }

  /** For people to read; the form may change. */
  @Override
  public String toString() {
    String answer = label().orElseGet(() -> "no label, " + problem().orElse(""));
    return "%s %s-%s s, %s: %s %s"
        .formatted(recording, start(), end(), classifier, answer, scores());
  }
}
