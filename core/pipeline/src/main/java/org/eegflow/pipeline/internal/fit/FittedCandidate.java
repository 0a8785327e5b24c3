package org.eegflow.pipeline.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegflow.methods.ClassifierMethod;
import org.eegflow.methods.Configured;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Figure;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.ClassWeights;
import org.eegflow.methods.internal.cut.CutMethod;
import org.eegflow.pipeline.internal.file.Candidate;
import org.eegflow.pipeline.internal.file.FeatureRecipe;
import org.eegflow.pipeline.internal.model.ChannelAttribution;
import org.eegflow.pipeline.internal.model.ClassifierRun;
import org.eegflow.pipeline.internal.model.ClassifierStage;
import org.eegflow.pipeline.internal.model.Decision;
import org.eegflow.pipeline.internal.model.FeatureStage;
import org.eegflow.pipeline.internal.model.Fitted;
import org.eegflow.pipeline.internal.model.Scores;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.pipeline.internal.model.SubjectFilter;
import org.eegflow.pipeline.internal.model.WindowPrediction;
import org.eegflow.pipeline.internal.window.Window;
import org.eegflow.recordings.DatasetEntry;

/** A candidate, fitted: the two stages that evaluation scores and that a model ships. */
public final class FittedCandidate {
  private static final String NO_WINDOW = "no window";

  private final Candidate candidate;
  private final TrainingUnits training;
  private final FeatureTable features;
  private final ClassifierStage classifier;

  FittedCandidate(Candidate candidate, TrainingUnits training, FeatureTable features) {
    this.candidate = candidate;
    this.training = training;
    this.features = features;
    this.classifier =
        candidate
            .place()
            .run(
                () ->
                    fit(
                        candidate,
                        ClassWeights.without(
                            candidate.classifier(), training.labelled().classesLeftOut()),
                        features.stage().layout(),
                        training.vectors(candidate.features(), features)));
  }

  private static ClassifierStage fit(
      Candidate candidate,
      Configured<ClassifierMethod> configured,
      FeatureLayout layout,
      TrainingSet<float[]> vectors) {
    if (candidate.decision().unsure() > 0 && vectors.classes().contains(WindowPrediction.UNSURE)) {
      throw new MethodException("'unsure' cannot be set, since a class has that name");
    }
    ClassifierMethod method = configured.method();
    Settings settings = configured.settings();
    State state = method.fit(settings, layout, vectors);
    return new ClassifierStage(
        layout, vectors.classes(), new Fitted<>(method, settings, state), candidate.decision());
  }

  public Candidate candidate() {
    return candidate;
  }

  public FeatureStage features() {
    return features.stage();
  }

  public ClassifierStage classifier() {
    return classifier;
  }

  /** A few windows that it can classify. */
  public List<Window> timingWindows() {
    return table().timingWindows();
  }

  /** How many windows it was fitted on. */
  int windows() {
    return training.vectors(candidate.features(), features).size();
  }

  /** Its window, feature and classifier stages as they are stored. */
  List<Stage> store(String name, SubjectFilter subjectFilter) {
    FeatureRecipe recipe = candidate.features();
    // Features fitted on one subject are of no use to others; any other kind may be shared.
    SubjectFilter served =
        subjectFilter.only() && recipe.learns() ? subjectFilter : SubjectFilter.EVERYONE;
    Stage stored = features.stage().store(recipe.name(), table().stage(), served);
    return List.of(
        table().stage(), stored, explaining(profiled()).store(name, stored, subjectFilter));
  }

  /**
   * The classifier with the profile of its training windows, which tuning has no need to compute.
   */
  private ClassifierStage profiled() {
    return candidate.decision().unfamiliar() == Decision.Unfamiliar.IGNORE
        ? classifier
        : training.profile(candidate.features()).map(classifier::withProfile).orElse(classifier);
  }

  /** Only a model that ships names channels; no score depends on them. */
  private ClassifierStage explaining(ClassifierStage stage) {
    String label = candidate.decision().explain();
    if (label == null || training.labelled().classesLeftOut().contains(label)) {
      return stage;
    }
    TrainingSet<float[]> vectors = training.vectors(candidate.features(), features);
    return stage.withAttribution(
        candidate.place().run(() -> ChannelAttribution.fit(label, vectors)));
  }

  public List<Figure> figures() {
    TrainingSet<float[]> vectors = training.vectors(candidate.features(), features);
    return candidate
        .place()
        .run(
            () ->
                Stream.concat(
                        features.stage().figures(vectors).stream(),
                        classifier.figures(vectors).stream())
                    .toList());
  }

  /** The scores of rows of its table, before any smoothing. */
  List<Scores> score(int[] rows) {
    return classifier.score(features.at(rows));
  }

  /**
   * The answer for each unit, as a stream would give it, except that a training window never takes
   * part in a vote.
   */
  public List<WindowPrediction> predict(int[] units) {
    int[] rows = training.labelled().rows(candidate.features(), units);
    int[] needed = withVoters(rows);
    BitSet trains = new BitSet();
    Arrays.stream(training.rows(candidate.features())).forEach(trains::set);
    // A mark alone changes no answer.
    ClassifierStage shipped = candidate.decision().withholds() ? profiled() : classifier;
    int[] tested = Arrays.stream(needed).filter(row -> !trains.get(row)).toArray();
    Iterator<Scores> scores = shipped.score(features.at(tested)).iterator();
    Map<Integer, ClassifierRun> runs = new HashMap<>();
    Map<Integer, WindowPrediction> byRow = new HashMap<>();
    for (int row : needed) {
      ClassifierRun run =
          runs.computeIfAbsent(table().row(row).recording(), each -> classifier.open(null));
      byRow.put(
          row,
          run.decide(
              trains.get(row)
                  ? Scores.none(table().row(row).info().withProblem("trained on"))
                  : scores.next()));
    }
    return IntStream.range(0, units.length)
        .mapToObj(
            i ->
                byRow.getOrDefault(
                    rows[i],
                    new WindowPrediction(
                        training.labelled().unit(units[i]).info().withProblem(NO_WINDOW),
                        null,
                        new double[0])))
        .toList();
  }

  /** The recordings of these units, each whole; empty if it was fitted on a part of any of them. */
  public Optional<List<HeldOutRecording>> predictWhole(int[] units) {
    LabelledWindows labelled = training.labelled();
    Map<Integer, DatasetEntry> recordings = new TreeMap<>();
    Arrays.stream(units)
        .forEach(unit -> recordings.put(labelled.unit(unit).recording(), labelled.recording(unit)));
    if (Arrays.stream(training.units())
        .anyMatch(unit -> recordings.containsKey(labelled.unit(unit).recording()))) {
      return Optional.empty();
    }
    ClassifierStage shipped = candidate.decision().withholds() ? profiled() : classifier;
    Configured<CutMethod> cut = table().stage().windows().cut();
    List<HeldOutRecording> held = new ArrayList<>();
    recordings.forEach(
        (recording, entry) ->
            held.add(
                HeldOutRecording.of(
                    entry,
                    cut,
                    shipped.score(features.at(table().rowsOf(recording))).stream()
                        .map(shipped.open(null)::decide)
                        .toList())));
    return Optional.of(held);
  }

  /** The rows and the earlier ones that smoothing combines with them, ascending. */
  private int[] withVoters(int[] rows) {
    BitSet needed = new BitSet();
    for (int row : rows) {
      int oldest = Math.max(0, row + 1 - candidate.decision().smooth());
      for (int voter = row;
          voter >= oldest && table().row(voter).recording() == table().row(row).recording();
          voter--) {
        needed.set(voter);
      }
    }
    return needed.stream().toArray();
  }

  private WindowTable table() {
    return training.labelled().table(candidate.features());
  }
}
