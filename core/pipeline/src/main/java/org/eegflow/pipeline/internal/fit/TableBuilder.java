package org.eegflow.pipeline.internal.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.State;
import org.eegflow.pipeline.internal.Parallel;
import org.eegflow.pipeline.internal.file.FeatureRecipe;
import org.eegflow.pipeline.internal.file.WindowsEntry;
import org.eegflow.pipeline.internal.model.FeatureRun;
import org.eegflow.pipeline.internal.model.FeatureStage;
import org.eegflow.pipeline.internal.model.FeatureVector;
import org.eegflow.pipeline.internal.model.Fitted;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.pipeline.internal.model.StageInfo;
import org.eegflow.pipeline.internal.model.SubjectFilter;
import org.eegflow.pipeline.internal.window.Window;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.eegflow.recordings.DatasetEntry;

/** Collects one window stage's rows. Samples are kept only where a fold will need them. */
final class TableBuilder {
  private static final int PROBES = 3;

  private final Stage stage;
  private final WindowStage windows;
  private final Map<String, Unfitted> unfitted = new LinkedHashMap<>();
  private final boolean keepsSamples;
  private final boolean keepsUnlabelled;

  private record Unfitted(FeatureStage stage, CachedExtraction extraction) {}

  /** A row and its vector under each recipe that learns nothing. */
  record Described(WindowRow row, List<FeatureVector> vectors) {}

  TableBuilder(
      WindowsEntry entry,
      List<FeatureRecipe> recipes,
      DatasetEntry first,
      boolean needsUnlabelled) {
    State definition = entry.place().run(() -> WindowStage.define(entry.settings(), first));
    stage =
        Stage.of(
            StageInfo.Kind.WINDOWS,
            entry.name(),
            entry.type(),
            "",
            SubjectFilter.EVERYONE,
            definition);
    windows = stage.windows();
    for (FeatureRecipe recipe : recipes) {
      String key = recipe.withoutContext().key(windows.shape());
      if (!recipe.learns() && !unfitted.containsKey(key)) {
        recipe
            .place()
            .run(() -> load(recipe))
            .map(each -> new Unfitted(each, CachedExtraction.of(recipe.extractor(), each)))
            .ifPresent(each -> unfitted.put(key, each));
      }
    }
    keepsSamples = recipes.stream().anyMatch(recipe -> unfitted(recipe).isEmpty());
    // A stateful prepare step, and a context, must see every window, as it would in the stream.
    keepsUnlabelled =
        needsUnlabelled
            || recipes.stream()
                .anyMatch(recipe -> !recipe.prepare().isEmpty() || !recipe.context().isEmpty());
  }

  /** Empty if the recipe must wait until the length of whole recordings is known. */
  private Optional<FeatureStage> load(FeatureRecipe recipe) {
    try {
      return Optional.of(
          new FeatureStage(
              windows.shape(),
              recipe.prepare().stream().map(Fitted::untrained).toList(),
              Fitted.untrained(recipe.extractor())));
    } catch (MethodException e) {
      if (windows.shape().samples() > 0) {
        throw e;
      }
      return Optional.empty();
    }
  }

  Stage stage() {
    return stage;
  }

  WindowStage windows() {
    return windows;
  }

  Optional<FeatureStage> unfitted(FeatureRecipe recipe) {
    return Optional.ofNullable(unfitted.get(recipe.withoutContext().key(windows.shape())))
        .map(each -> recipe.place().run(() -> each.stage().withContext(recipe.context())));
  }

  WindowTable build(List<Part> parts) {
    List<Described> all = parts.stream().flatMap(part -> part.described.stream()).toList();
    List<Window> timingWindows =
        parts.stream().flatMap(part -> part.timingWindows.stream()).limit(PROBES).toList();
    WindowTable table =
        new WindowTable(
            stage, windows.shape(), all.stream().map(Described::row).toList(), timingWindows);
    List<String> keys = List.copyOf(unfitted.keySet());
    unfitted.forEach(
        (key, each) -> {
          int column = keys.indexOf(key);
          List<FeatureVector> vectors = all.stream().map(row -> row.vectors().get(column)).toList();
          table.unfittedFeatures().put(key, FeatureTable.known(each.stage(), vectors));
        });
    return table;
  }

  Part part(int recording) {
    return new Part(recording);
  }

  /** The rows of one recording. */
  final class Part {
    private final int recording;
    private final List<Unfitted> recipes = List.copyOf(unfitted.values());
    private final List<FeatureRun> runs =
        recipes.stream().map(each -> each.stage().open(null)).toList();
    private final List<Described> described = new ArrayList<>();
    private final List<Window> timingWindows = new ArrayList<>();

    private Part(int recording) {
      this.recording = recording;
    }

    void add(List<Window> batch) {
      List<Window> kept =
          batch.stream().filter(each -> keepsUnlabelled || each.info().label() != null).toList();
      List<List<Window>> prepared =
          Parallel.map(runs, run -> kept.stream().map(run::prepare).toList());
      described.addAll(
          Parallel.map(kept.size(), i -> describe(kept.get(i), r -> prepared.get(r).get(i))));
      if (recording < PROBES * PROBES) {
        kept.stream()
            .filter(each -> each.info().problem() == null)
            .limit(PROBES - timingWindows.size())
            .forEach(timingWindows::add);
      }
    }

    private Described describe(Window window, IntFunction<Window> prepared) {
      WindowRow row = new WindowRow(recording, window);
      List<FeatureVector> vectors = new ArrayList<>();
      for (int r = 0; r < recipes.size(); r++) {
        Unfitted recipe = recipes.get(r);
        vectors.add(
            recipe
                .stage()
                .extract(prepared.apply(r), samples -> recipe.extraction().extract(row, samples)));
      }
      return new Described(keepsSamples ? row : row.withoutSamples(), vectors);
    }
  }
}
