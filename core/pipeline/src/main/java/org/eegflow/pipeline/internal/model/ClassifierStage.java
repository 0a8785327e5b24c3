package org.eegflow.pipeline.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.ClassifierMethod;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Figure;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.profile.Causes;
import org.eegflow.methods.internal.profile.SignalProfile;
import org.eegflow.methods.internal.profile.SignalStatistics;
import org.eegflow.pipeline.internal.Parallel;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.jspecify.annotations.Nullable;

/**
 * Feature vectors to predictions. Pass any mixture of vectors through {@link #score}, then each
 * recording's scores in order through {@link ClassifierRun#decide}. Safe for many threads.
 */
public final class ClassifierStage {
  /** Fewer vectors than this are not worth handing to another thread. */
  private static final int SMALLEST_SHARE = 16;

  private static final int LARGEST_SHARE = 256;

  /** The problem of a window whose answer is withheld. */
  private static final String WITHHELD = "unfamiliar";

  /**
   * The first release would label what must be withheld. It cannot load a classifier that is stored
   * under this key.
   */
  private static final String WITHHOLDING = "classifier that withholds labels";

  private final FeatureLayout layout;
  private final List<String> classes;
  private final Fitted<ClassifierMethod> fitted;
  private final Decision decision;
  private final Classifier classifier;
  private final @Nullable SignalProfile profile;
  private final @Nullable ChannelAttribution attribution;

  public ClassifierStage(
      FeatureLayout layout,
      List<String> classes,
      Fitted<ClassifierMethod> fitted,
      Decision decision) {
    this(
        layout,
        classes,
        fitted,
        decision,
        fitted.method().load(fitted.settings(), layout, fitted.state()),
        null,
        null);
  }

  private ClassifierStage(
      FeatureLayout layout,
      List<String> classes,
      Fitted<ClassifierMethod> fitted,
      Decision decision,
      Classifier classifier,
      @Nullable SignalProfile profile,
      @Nullable ChannelAttribution attribution) {
    this.layout = layout;
    this.classes = List.copyOf(classes);
    this.fitted = fitted;
    this.decision = decision;
    this.classifier = classifier;
    this.profile = profile;
    this.attribution = attribution;
  }

  /** The same stage, which also compares each window's signal with that of its training. */
  public ClassifierStage withProfile(SignalProfile training) {
    return new ClassifierStage(
        layout, classes, fitted, decision, classifier, training, attribution);
  }

  /** The same stage, which also names the channels that drove a score. */
  public ClassifierStage withAttribution(ChannelAttribution added) {
    return new ClassifierStage(layout, classes, fitted, decision, classifier, profile, added);
  }

  static ClassifierStage load(State definition) {
    boolean withholds = definition.has(WITHHOLDING);
    ClassifierStage stage =
        new ClassifierStage(
            layoutFromState(definition.state("layout")),
            definition.texts("classes"),
            Fitted.fromState(
                ClassifierMethod.class, definition.state(withholds ? WITHHOLDING : "classifier")),
            new Decision(
                definition.integer("smooth"),
                definition.number("unsure"),
                withholds ? Decision.Unfamiliar.WITHHOLD : Decision.Unfamiliar.MARK));
    if (definition.has("attribution")) {
      stage = stage.withAttribution(ChannelAttribution.fromState(definition.state("attribution")));
    }
    return definition.has("profile")
        ? stage.withProfile(SignalProfile.fromState(definition.state("profile")))
        : stage;
  }

  /** This stage as it is stored. */
  public Stage store(String name, Stage features, SubjectFilter subjectFilter) {
    State.Builder definition =
        State.builder()
            .put("layout", layoutToState(layout))
            .putTexts("classes", classes)
            .put(decision.withholds() ? WITHHOLDING : "classifier", fitted.toState())
            .put("smooth", decision.smooth())
            .put("unsure", decision.unsure());
    if (profile != null) {
      definition.put("profile", profile.toState());
    }
    if (attribution != null) {
      definition.put("attribution", attribution.toState());
    }
    return Stage.of(
        StageInfo.Kind.CLASSIFIER,
        name,
        fitted.method().name(),
        features.info().id(),
        subjectFilter,
        definition.build());
  }

  /** The classes, in the order of every list of scores. */
  public List<String> classes() {
    return classes;
  }

  /** False if its runs hold nothing that matters, so that they need not be kept or saved. */
  public boolean remembers() {
    return decision.smooth() > 1;
  }

  /** Starts a recording, or goes on from {@link ClassifierRun#save}. */
  public ClassifierRun open(@Nullable State saved) {
    return new ClassifierRun(classes, decision, saved);
  }

  /** The classifier's pictures, given the vectors that it was fitted on. */
  public List<Figure> figures(TrainingSet<float[]> training) {
    return fitted.method().figures(fitted.settings(), layout, fitted.state(), training);
  }

  /** Scores vectors on all cores; each gets exactly the scores that it would get alone. */
  public List<Scores> score(List<FeatureVector> vectors) {
    int even = (vectors.size() + Parallel.threads() - 1) / Parallel.threads();
    int share = Math.max(SMALLEST_SHARE, Math.min(LARGEST_SHARE, even));
    return Parallel.map(
            (vectors.size() + share - 1) / share,
            i ->
                compared(
                    scoreTogether(
                        vectors.subList(i * share, Math.min(vectors.size(), (i + 1) * share)))))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Marks the windows whose signal is unfamiliar, and withholds their scores if it is to. */
  private List<Scores> compared(List<Scores> windows) {
    if (profile == null) {
      return windows;
    }
    List<Scores> compared = new ArrayList<>();
    SignalStatistics last = null;
    String cause = null;
    for (Scores window : windows) {
      SignalStatistics signal = window.info().statistics();
      boolean answered = window.info().problem() == null;
      if (signal == null) {
        cause = answered ? Causes.UNCHECKED : null;
      } else if (last == null || !signal.equals(last)) {
        cause = profile.compare(signal);
      }
      last = signal;
      WindowInfo info = window.info().withUnfamiliar(cause);
      compared.add(
          cause != null && answered && decision.withholds()
              ? Scores.none(info.withProblem(WITHHELD).withChannels(List.of()))
              : new Scores(info, window.values()));
    }
    return compared;
  }

  private List<Scores> scoreTogether(List<FeatureVector> vectors) {
    float[][] usable =
        vectors.stream()
            .filter(vector -> vector.info().problem() == null)
            .map(FeatureVector::values)
            .toArray(float[][]::new);
    double[][] values;
    try {
      values = usable.length == 0 ? new double[0][] : classifier.scores(usable);
    } catch (MethodException e) {
      return vectors.size() == 1
          ? List.of(Scores.none(vectors.get(0).info().withProblem(String.valueOf(e.getMessage()))))
          : vectors.stream().map(vector -> scoreTogether(List.of(vector)).get(0)).toList();
    }
    List<Scores> scores = new ArrayList<>();
    int next = 0;
    for (FeatureVector vector : vectors) {
      WindowInfo info = vector.info();
      scores.add(info.problem() == null ? checked(vector, values[next++]) : Scores.none(info));
    }
    return scores;
  }

  private Scores checked(FeatureVector vector, double[] values) {
    WindowInfo info = vector.info();
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      return Scores.none(info.withProblem("scores not finite"));
    }
    return new Scores(
        attribution == null
            ? info
            : info.withChannels(attribution.channels(classifier, layout, vector, values)),
        values);
  }

  private static State layoutToState(FeatureLayout layout) {
    List<FeatureLayout.Feature> features = layout.features();
    return State.builder()
        .put("form", layout.form().name())
        .putTexts("names", layout.names())
        .putTexts("channels", features.stream().map(FeatureLayout.Feature::channel).toList())
        .put("times", features.stream().mapToDouble(FeatureLayout.Feature::time).toArray())
        .put(
            "frequencies",
            features.stream().mapToDouble(FeatureLayout.Feature::frequency).toArray())
        .build();
  }

  private static FeatureLayout layoutFromState(State state) {
    List<String> names = state.texts("names");
    List<String> channels = state.texts("channels");
    double[] times = state.doubles("times");
    double[] frequencies = state.doubles("frequencies");
    return new FeatureLayout(
        FeatureLayout.Form.valueOf(state.text("form")),
        IntStream.range(0, names.size())
            .mapToObj(
                i ->
                    new FeatureLayout.Feature(
                        names.get(i), channels.get(i), times[i], frequencies[i]))
            .toList());
  }
}
