package org.eegflow.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.file.Place;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.model.ModelFile;
import org.eegflow.pipeline.internal.model.StageInfo;
import org.eegflow.pipeline.internal.model.WindowPrediction;
import org.eegflow.pipeline.internal.predict.BlockPredictor;
import org.eegflow.pipeline.internal.predict.Predictor;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.jspecify.annotations.Nullable;

/**
 * A model that classifies in this process, with the results of {@code eegflow predict}.
 *
 * <pre>{@code
 * TrainedModel model = TrainedModel.load(Path.of("tasks.model"));
 *
 * // A file
 * for (Classification each : model.classify(Path.of("night.edf"))) {
 *   System.out.println(each.start() + " " + each.label().orElse("no label"));
 * }
 *
 * // Blocks, as they arrive
 * SignalInfo signal = SignalInfo.of("bed-4", List.of("C3", "C4"), 250);
 * try (SampleWriter writer = model.open(signal, System.out::println)) {
 *   while (amplifier.isOn()) {
 *     writer.write(amplifier.read()); // microvolts, [channel][sample]
 *   }
 * }
 * }</pre>
 *
 * <p>It is immutable, and many threads may share it. Warnings, such as that of a recording too
 * short for a window, go to the {@link System.Logger} {@code org.eegflow} unless {@link
 * #withWarnings} names another place.
 */
public final class TrainedModel {
  private final Model model;
  private final Predictor predictor;
  private final Consumer<String> warnings;

  TrainedModel(Model model, Consumer<String> warnings) {
    this(model, new Predictor(model), warnings);
  }

  private TrainedModel(Model model, Predictor predictor, Consumer<String> warnings) {
    this.model = model;
    this.predictor = predictor;
    this.warnings = warnings;
  }

  /**
   * Reads a file that {@code eegflow train} or {@link #save} wrote.
   *
   * @throws BadInputException if it is missing or damaged, or needs a plugin that is not on the
   *     class path
   */
  public static TrainedModel load(Path file) {
    Place place = new Place(file.toString(), 0, "");
    return Calls.read(
        file, () -> place.run(() -> new TrainedModel(ModelFile.read(file), Calls.LOG_WARNING)));
  }

  /**
   * Writes the model file, whole or not at all.
   *
   * @throws BadInputException if the file cannot be written
   */
  public void save(Path file) {
    try {
      Calls.run(() -> ModelFile.write(model, file));
    } catch (RecordingException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  /** The same model, with its warnings going to this listener, which any thread may call. */
  public TrainedModel withWarnings(Consumer<String> listener) {
    return new TrainedModel(model, predictor, Objects.requireNonNull(listener));
  }

  /** A hash of all that was fitted: two models with one id predict the same. */
  public String id() {
    return model.id();
  }

  /** The labels that it learned. */
  public List<String> classes() {
    return model.classes();
  }

  /** The names of its classifiers. Each gives a prediction for each of its windows. */
  public List<String> classifiers() {
    return model.stages(StageInfo.Kind.CLASSIFIER).stream()
        .map(stage -> stage.info().name())
        .distinct()
        .toList();
  }

  /**
   * Classifies a recording, a folder or a dataset table, and holds all predictions in memory.
   *
   * @throws BadInputException if the model cannot take a recording's channels or rate
   * @throws RecordingException if a recording cannot be read
   */
  public List<Classification> classify(Path input) {
    List<Classification> predictions = new ArrayList<>();
    classify(Dataset.load(List.of(input), ReadOptions.NONE, warnings), predictions::add);
    return predictions;
  }

  /**
   * Classifies recordings in memory that does not grow with their length. All are checked before
   * the first is classified.
   *
   * @param recordings as {@link Dataset#load} lists them, with their subjects and read options
   * @param each gets the predictions in the order of {@code eegflow predict}, one at a time but not
   *     always in the caller's thread; what it throws ends the call
   * @throws BadInputException if the model cannot take a recording's channels or rate
   * @throws RecordingException if a recording cannot be read
   */
  public void classify(List<DatasetEntry> recordings, Consumer<? super Classification> each) {
    Consumer<Predictor.Row> publish =
        row ->
            each.accept(
                describe(
                    row.recording().name(),
                    row.recording().subject(),
                    row.classifier(),
                    row.prediction()));
    Calls.run(
        () ->
            predictor.predict(
                predictor.check(recordings),
                Progress.warningsTo(warnings),
                rows -> rows.forEach(publish)));
  }

  /**
   * Starts a live recording.
   *
   * @param each gets a prediction, in the writing thread, as soon as its window is complete; each
   *     classifier's come in the order of time
   * @throws BadInputException if the model cannot take the channels or the rate
   */
  public SampleWriter open(SignalInfo signal, Consumer<? super Classification> each) {
    String subject = signal.subject().orElse(null);
    Source source = new Source(signal.recording(), subject, null, signal.channels(), signal.rate());
    Consumer<Predictor.Answer> publish =
        answer ->
            each.accept(
                describe(signal.recording(), subject, answer.classifier(), answer.prediction()));
    return new ClassifyingWriter(
        Calls.get(
            () -> new BlockPredictor(predictor, source, Progress.warningsTo(warnings), publish)));
  }

  private Classification describe(
      String recording,
      @Nullable String subject,
      StageInfo classifier,
      WindowPrediction prediction) {
    return new Classification(
        recording, subject, classifier.name(), predictor.classes(classifier), prediction);
  }
}
