package org.eegflow.pipeline.internal.fit;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eegflow.methods.MethodException;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.file.FeatureRecipe;
import org.eegflow.pipeline.internal.file.Names;
import org.eegflow.pipeline.internal.file.Pipeline;
import org.eegflow.pipeline.internal.file.Place;
import org.eegflow.pipeline.internal.model.FeatureStage;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.pipeline.internal.model.StageInfo;
import org.eegflow.pipeline.internal.predict.FeatureExport;
import org.eegflow.recordings.DatasetEntry;
import org.jspecify.annotations.Nullable;

/** Finds or fits the feature stage that {@code eegflow features} prints. */
public final class FeatureChoice {
  private FeatureChoice() {}

  /** What must be fitted is fitted on the recordings; {@code name} may be null if there is one. */
  public static FeatureExport fit(
      Pipeline pipeline, @Nullable String name, List<DatasetEntry> recordings, Progress progress) {
    String found =
        new Place(pipeline.file(), 0, "").run(() -> pick(name, pipeline.features().keySet()));
    List<FeatureRecipe> recipes = Objects.requireNonNull(pipeline.features().get(found));
    FeatureRecipe recipe = recipes.get(0);
    if (recipes.size() > 1) {
      throw recipe
          .place()
          .error(
              "it lists values to tune; give one value, or a trained model in place of the pipeline");
    }
    TableBuilder builder = new TableBuilder(recipe.windows(), recipes, recordings.get(0), true);
    Optional<FeatureStage> unfitted = builder.unfitted(recipe);
    if (unfitted.isPresent()) {
      return new FeatureExport(builder.windows(), unfitted.get());
    }
    boolean needsLabels = recipe.extractor().method().needsLabels(recipe.extractor().settings());
    WindowedDataset windowed =
        new WindowedDataset(
            needsLabels ? Trainer.withoutTests(recordings, progress) : recordings,
            List.of(builder),
            progress);
    List<String> windows = List.of(recipe.windows().name());
    LabelledWindows labelled =
        needsLabels
            ? new LabelledWindows(windowed, windows, windowed.classes(List.of()))
            : new LabelledWindows(windowed, windows, List.of("all"), info -> 0);
    if (recipe.learns()) {
      progress.warn(
          "'"
              + found
              + "' is fitted on this input; to score classifiers on such features, give a model trained on other recordings");
    }
    TrainingUnits training =
        TrainingUnits.of(
            labelled, labelled.all(), Grouping.SUBJECT, Trainer.Options.DEFAULT.seed());
    return new FeatureExport(builder.windows(), new FeatureFitter(training).fit(recipe).stage());
  }

  /** The model's stage of that name that serves all the recordings' subjects. */
  public static FeatureExport find(
      Model model,
      String file,
      @Nullable String name,
      List<DatasetEntry> recordings,
      Progress progress) {
    List<Stage> stages = model.stages(StageInfo.Kind.FEATURES);
    Place place = new Place(file, 0, "");
    String found =
        place.run(
            () -> pick(name, stages.stream().map(each -> each.info().name()).distinct().toList()));
    List<Stage> serving =
        stages.stream()
            .filter(stage -> stage.info().name().equals(found))
            .filter(
                stage ->
                    recordings.stream()
                        .allMatch(each -> stage.info().subjectFilter().includes(each.subject())))
            .toList();
    if (serving.isEmpty()) {
      throw place.error(
          "'" + found + "' is fitted per subject; give the recordings of one of those subjects");
    }
    Stage stage = serving.get(0);
    if (serving.size() > 1) {
      progress.warn(
          "the model has "
              + serving.size()
              + " fits of '"
              + found
              + "'; this is the first, "
              + stage.info().id());
    }
    return place.run(() -> new FeatureExport(model.upstream(stage).windows(), stage.features()));
  }

  private static String pick(@Nullable String name, Collection<String> names) {
    if (name != null) {
      return Names.match("extractor", name, names, 0);
    }
    if (names.size() != 1) {
      throw new MethodException(
          "--extractor must name an entry under 'features'; " + Names.list(names));
    }
    return names.iterator().next();
  }
}
