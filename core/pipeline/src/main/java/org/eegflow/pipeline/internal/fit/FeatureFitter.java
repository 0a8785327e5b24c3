package org.eegflow.pipeline.internal.fit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.WindowStepMethod;
import org.eegflow.methods.internal.sharing.Composite;
import org.eegflow.methods.internal.sharing.MultiFoldExtractor;
import org.eegflow.pipeline.internal.Parallel;
import org.eegflow.pipeline.internal.file.FeatureRecipe;
import org.eegflow.pipeline.internal.model.FeatureStage;
import org.eegflow.pipeline.internal.model.Fitted;
import org.eegflow.pipeline.internal.window.Window;

/** Fits feature recipes on one set of training units, each step once. For one thread at a time. */
final class FeatureFitter {
  private final TrainingUnits training;
  private final Map<String, PreparedWindows> fittedWindows = new HashMap<>();
  private final Map<String, FeatureTable> features = new HashMap<>();

  FeatureFitter(TrainingUnits training) {
    this.training = training;
  }

  FeatureTable fit(FeatureRecipe recipe) {
    return recipe.place().run(() -> find(recipe));
  }

  private FeatureTable find(FeatureRecipe recipe) {
    WindowTable table = training.labelled().table(recipe);
    try {
      return fit(recipe, table.shape());
    } catch (MethodException e) {
      // Some methods take whole recordings only if they are all equally long.
      return fit(recipe, table.usualShape(training.rows(recipe)).orElseThrow(() -> e));
    }
  }

  private FeatureTable fit(FeatureRecipe recipe, WindowShape shape) {
    Map<String, FeatureTable> known =
        recipe.learns() ? features : training.labelled().table(recipe).unfittedFeatures();
    String key = recipe.key(shape);
    // Not computeIfAbsent, since a join comes back here for its parts.
    FeatureTable found = known.get(key);
    if (found != null) {
      return found;
    }
    FeatureTable fitted = fitAnew(recipe, shape);
    return Objects.requireNonNullElse(known.putIfAbsent(key, fitted), fitted);
  }

  private FeatureTable fitAnew(FeatureRecipe recipe, WindowShape shape) {
    WindowTable table = training.labelled().table(recipe);
    if (!recipe.context().isEmpty()) {
      return FeatureTable.withContext(table, fit(recipe.withoutContext(), shape), recipe.context());
    }
    PreparedWindows prepared = prepared(recipe, recipe.prepare().size(), shape);
    ExtractorMethod method = recipe.extractor().method();
    Settings settings = recipe.extractor().settings();
    if (!method.learns(settings)) {
      return FeatureTable.of(table, prepared, Fitted.untrained(recipe.extractor()));
    }
    if (method instanceof Composite composite) {
      // Parts are shared with other entries, and those that learn nothing with other folds.
      List<FeatureTable> parts = recipe.parts().stream().map(part -> fit(part, shape)).toList();
      State state =
          composite.state(parts.stream().map(part -> part.stage().extractorState()).toList());
      return FeatureTable.joined(
          prepared.stage(new Fitted<>(method, settings, state)), table.size(), parts);
    }
    State state = method.fit(settings, prepared.shape(), training.windows(recipe, prepared));
    return FeatureTable.of(table, prepared, new Fitted<>(method, settings, state));
  }

  private PreparedWindows prepared(FeatureRecipe recipe, int steps, WindowShape shape) {
    WindowTable table = training.labelled().table(recipe);
    if (steps == 0) {
      return new PreparedWindows(table, shape);
    }
    PreparedWindows before = prepared(recipe, steps - 1, shape);
    WindowStepMethod method = recipe.prepare().get(steps - 1).method();
    Settings settings = recipe.prepare().get(steps - 1).settings();
    return (recipe.learns(steps) ? fittedWindows : table.unfittedWindows())
        .computeIfAbsent(
            shape.samples() + " " + recipe.key(steps),
            key -> {
              State state =
                  method.learns(settings)
                      ? method.fit(settings, before.shape(), training.windows(recipe, before))
                      : State.EMPTY;
              return before.then(new Fitted<>(method, settings, state));
            });
  }

  /** Where the method can, gives each fitter what {@link #fit} would, computed for all at once. */
  static void fitTogether(List<FeatureFitter> fitters, FeatureRecipe whole, int[] rows) {
    FeatureRecipe recipe = whole.withoutContext();
    recipe.place().run(recipe::parts).forEach(part -> fitTogether(fitters, part, rows));
    String key = recipe.key(fitters.get(0).training.labelled().table(recipe).shape());
    if (recipe.extractor().method() instanceof MultiFoldExtractor many
        && recipe.learns()
        && !recipe.learns(recipe.prepare().size())
        && !fitters.get(0).features.containsKey(key)) {
      try {
        fitTogether(fitters, recipe, rows, many);
      } catch (MethodException e) {
        // Fitting fold by fold confines the problem to its window, or reports it with its place.
        fitters.forEach(each -> each.features.remove(key));
      }
    }
  }

  private static void fitTogether(
      List<FeatureFitter> fitters, FeatureRecipe recipe, int[] rows, MultiFoldExtractor many) {
    WindowTable table = fitters.get(0).training.labelled().table(recipe);
    PreparedWindows prepared =
        fitters.get(0).prepared(recipe, recipe.prepare().size(), table.shape());
    ExtractorMethod method = recipe.extractor().method();

    Settings settings = recipe.extractor().settings();
    List<Window> windows = prepared.at(rows);
    List<State> states =
        many.fitAll(
            settings,
            prepared.shape(),
            Parallel.map(fitters, each -> each.training.windows(recipe, prepared)));
    Function<float[][], float[][]> extraction = many.loadAll(settings, prepared.shape(), states);
    List<float[][]> values =
        Parallel.map(
            windows,
            window ->
                window.info().problem() == null
                    ? extraction.apply(window.samples())
                    : new float[0][]);
    Parallel.map(
        fitters.size(),
        f -> {
          FeatureTable own =
              FeatureTable.of(table, prepared, new Fitted<>(method, settings, states.get(f)));
          for (int i = 0; i < rows.length; i++) {
            float[][] byFitter = values.get(i);
            own.keep(rows[i], FeatureStage.describe(windows.get(i), samples -> byFitter[f]));
          }
          fitters.get(f).features.put(recipe.key(table.shape()), own);
          return own;
        });
  }
}
