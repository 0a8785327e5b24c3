package org.eegflow.pipeline.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.eegflow.methods.Configured;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Figure;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.WindowStep;
import org.eegflow.methods.WindowStepMethod;
import org.eegflow.methods.internal.context.ContextMethod;
import org.eegflow.methods.internal.context.FeatureContext;
import org.eegflow.methods.internal.features.TracingExtractor;
import org.eegflow.pipeline.internal.Parallel;
import org.eegflow.pipeline.internal.window.Window;
import org.jspecify.annotations.Nullable;

/**
 * Windows to feature vectors. Pass each recording's windows in order through {@link
 * FeatureRun#prepare}, then any mixture of them through {@link #extract}, then their vectors in
 * order through {@link FeatureRun#addContext}. Safe for many threads.
 */
public final class FeatureStage {
  private final WindowShape input;
  private final List<Fitted<WindowStepMethod>> fittedSteps;
  private final Fitted<ExtractorMethod> fittedExtractor;
  private final List<WindowStep> steps = new ArrayList<>();
  private final WindowShape preparedShape;
  private final Extractor extractor;
  private final List<Configured<ContextMethod>> contextSteps;
  private final FeatureContext context;

  /** The steps up to the last stateful one run in order; the rest run on any thread. */
  private final int orderedSteps;

  public FeatureStage(
      WindowShape input, List<Fitted<WindowStepMethod>> prepare, Fitted<ExtractorMethod> method) {
    this(input, prepare, method, List.of());
  }

  private FeatureStage(
      WindowShape input,
      List<Fitted<WindowStepMethod>> prepare,
      Fitted<ExtractorMethod> method,
      List<Configured<ContextMethod>> contextSteps) {
    this.input = input;
    this.fittedSteps = List.copyOf(prepare);
    this.fittedExtractor = method;
    WindowShape shape = input;
    int ordered = 0;
    for (Fitted<WindowStepMethod> fitted : prepare) {
      WindowStep step = fitted.method().load(fitted.settings(), shape, fitted.state());
      steps.add(step);
      shape = step.output();
      ordered = step.remembers() ? steps.size() : ordered;
    }
    this.orderedSteps = ordered;
    this.preparedShape = shape;
    this.extractor = method.method().load(method.settings(), shape, method.state());
    this.contextSteps = List.copyOf(contextSteps);
    this.context = new FeatureContext(contextSteps, extractor.layout());
  }

  public FeatureStage withContext(List<Configured<ContextMethod>> added) {
    return new FeatureStage(input, fittedSteps, fittedExtractor, added);
  }

  static FeatureStage load(State definition) {
    return new FeatureStage(
        new WindowShape(
            definition.texts("channels"), definition.number("rate"), definition.integer("samples")),
        definition.states("prepare").stream()
            .map(step -> Fitted.fromState(WindowStepMethod.class, step))
            .toList(),
        Fitted.fromState(ExtractorMethod.class, definition.state("extractor")),
        (definition.has("context") ? definition.states("context") : List.<State>of())
            .stream()
                .map(step -> Fitted.fromState(ContextMethod.class, step))
                .map(step -> new Configured<>(step.method(), step.settings()))
                .toList());
  }

  /** This stage as it is stored. */
  public Stage store(String name, Stage windows, SubjectFilter subjectFilter) {
    State.Builder definition =
        State.builder()
            .putTexts("channels", input.channels())
            .put("rate", input.rate())
            .put("samples", input.samples())
            .putStates("prepare", fittedSteps.stream().map(Fitted::toState).toList())
            .put("extractor", fittedExtractor.toState());
    // Left out when empty, so that a stage without context keeps the id that it always had.
    if (!context.isEmpty()) {
      definition.putStates(
          "context", contextSteps.stream().map(step -> Fitted.untrained(step).toState()).toList());
    }
    return Stage.of(
        StageInfo.Kind.FEATURES,
        name,
        fittedExtractor.method().name(),
        windows.info().id(),
        subjectFilter,
        definition.build());
  }

  /** The shape of a window that has passed every step. */
  public WindowShape preparedShape() {
    return preparedShape;
  }

  /** What its extractor learned. */
  public State extractorState() {
    return fittedExtractor.state();
  }

  public Extractor extractor() {
    return extractor;
  }

  /** The pictures of its steps and its extractor, given the vectors of its training windows. */
  public List<Figure> figures(TrainingSet<float[]> training) {
    List<Figure> figures = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      Fitted<WindowStepMethod> step = fittedSteps.get(i);
      WindowShape shape = i == 0 ? input : steps.get(i - 1).output();
      figures.addAll(step.method().figures(step.settings(), shape, step.state()));
    }
    FeatureLayout own = extractor.layout();
    // A context that replaces the extractor's values leaves none for it to draw.
    if (layout().features().subList(0, own.size()).equals(own.features())) {
      List<float[]> vectors =
          context.isEmpty()
              ? training.items()
              : training.items().stream().map(vector -> Arrays.copyOf(vector, own.size())).toList();
      figures.addAll(
          fittedExtractor
              .method()
              .figures(fittedExtractor.settings(), own, training.withItems(vectors)));
    }
    return figures;
  }

  public FeatureLayout layout() {
    return context.layout();
  }

  /** False if its runs hold nothing, so that they need not be saved. */
  public boolean remembers() {
    return orderedSteps > 0 || !context.isEmpty();
  }

  /** Whether a vector depends on the features of earlier windows. */
  public boolean hasContext() {
    return !context.isEmpty();
  }

  /** Starts a recording, or goes on from {@link FeatureRun#save}. */
  public FeatureRun open(@Nullable State saved) {
    return new FeatureRun(input, steps.subList(0, orderedSteps), context, saved);
  }

  /** The whole vectors of one recording's next windows. */
  public List<FeatureVector> next(FeatureRun run, List<Window> windows) {
    return extract(windows.stream().map(run::prepare).toList()).stream()
        .map(run::addContext)
        .toList();
  }

  /** The features of prepared windows without their context, computed on all cores. */
  public List<FeatureVector> extract(List<Window> prepared) {
    return Parallel.map(prepared, this::extract);
  }

  public FeatureVector extract(Window prepared) {
    if (!(extractor instanceof TracingExtractor tracing)) {
      return extract(prepared, extractor::extract);
    }
    List<String> channels = new ArrayList<>();
    FeatureVector vector =
        extract(
            prepared,
            window -> {
              TracingExtractor.Traced traced = tracing.function().apply(window);
              channels.addAll(traced.channels());
              return traced.values();
            });
    return vector.info().problem() == null
        ? new FeatureVector(vector.info(), vector.values(), channels)
        : vector;
  }

  /** As {@link #extract(Window)}, with a shortcut that gives what the extractor would. */
  public FeatureVector extract(Window prepared, Function<float[][], float[]> extraction) {
    Window window = StepRun.ofShape(prepared, input);
    for (WindowStep step : steps.subList(orderedSteps, steps.size())) {
      window = new StepRun(step, State.EMPTY).next(window);
    }
    return describe(window, extraction);
  }

  /** Extracts from a window that has passed every step; a failure becomes its problem. */
  public static FeatureVector describe(Window window, Function<float[][], float[]> extraction) {
    if (window.info().problem() != null) {
      return FeatureVector.none(window.info());
    }
    try {
      float[] values = extraction.apply(window.samples());
      return finite(values)
          ? new FeatureVector(window.info(), values)
          : FeatureVector.none(window.info().withProblem("features not finite"));
    } catch (MethodException e) {
      return FeatureVector.none(window.info().withProblem(String.valueOf(e.getMessage())));
    }
  }

  static boolean finite(float[] values) {
    for (float value : values) {
      if (!Float.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
