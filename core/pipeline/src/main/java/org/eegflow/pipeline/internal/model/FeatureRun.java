package org.eegflow.pipeline.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.eegflow.methods.State;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.WindowStep;
import org.eegflow.methods.internal.context.FeatureContext;
import org.eegflow.pipeline.internal.window.Window;
import org.jspecify.annotations.Nullable;

/**
 * One recording passing through a {@link FeatureStage}: the part that must see windows in order.
 */
public final class FeatureRun {
  private final WindowShape input;
  private final List<StepRun> steps = new ArrayList<>();
  private final FeatureContext.@Nullable Run context;

  FeatureRun(
      WindowShape input, List<WindowStep> ordered, FeatureContext context, @Nullable State saved) {
    this.input = input;
    this.context =
        context.isEmpty()
            ? null
            : context.open(saved == null ? State.EMPTY : saved.state("context"));
    for (int i = 0; i < ordered.size(); i++) {
      State memory = saved == null ? State.EMPTY : saved.states("steps").get(i);
      steps.add(new StepRun(ordered.get(i), memory));
    }
  }

  /** Makes the recording's next window ready for {@link FeatureStage#extract}. */
  public Window prepare(Window window) {
    Window prepared = StepRun.ofShape(window, input);
    for (StepRun step : steps) {
      prepared = step.next(prepared);
    }
    return prepared;
  }

  /** Completes the recording's next vector from {@link FeatureStage#extract}. */
  public FeatureVector addContext(FeatureVector vector) {
    if (context == null) {
      return vector;
    }
    if (vector.info().problem() != null) {
      context.interrupt();
      return vector;
    }
    return new FeatureVector(
        vector.info(), context.next(vector.values(), vector.info().segment()), vector.channels());
  }

  public State save() {
    State.Builder state =
        State.builder().putStates("steps", steps.stream().map(StepRun::memory).toList());
    if (context != null) {
      state.put("context", context.save());
    }
    return state.build();
  }
}
