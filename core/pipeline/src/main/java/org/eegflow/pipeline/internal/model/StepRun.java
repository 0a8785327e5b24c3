package org.eegflow.pipeline.internal.model;

import java.util.Arrays;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.State;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.WindowStep;
import org.eegflow.pipeline.internal.window.Window;

/** One recording passing through one step of {@code prepare}. */
public final class StepRun {
  private final WindowStep step;
  private State memory;

  public StepRun(WindowStep step, State memory) {
    this.step = step;
    this.memory = memory;
  }

  /** A window with a problem is passed on without samples and does not change the step's state. */
  public Window next(Window window) {
    if (window.info().problem() != null) {
      return window;
    }
    try {
      WindowStep.Result result = step.next(window.samples(), memory);
      if (!Arrays.stream(result.window()).allMatch(FeatureStage::finite)) {
        return failed(window, "prepared samples not finite");
      }
      memory = result.memory();
      return new Window(window.info(), result.window());
    } catch (MethodException e) {
      return failed(window, String.valueOf(e.getMessage()));
    }
  }

  /** Whole recordings vary in length; one that a stage cannot take gets a problem. */
  public static Window ofShape(Window window, WindowShape shape) {
    boolean fits =
        window.info().problem() != null
            || shape.samples() == 0
            || window.samples()[0].length == shape.samples();
    return fits ? window : failed(window, "not " + shape.samples() + " samples long");
  }

  State memory() {
    return memory;
  }

  private static Window failed(Window window, String problem) {
    return new Window(window.info().withProblem(problem), new float[window.samples().length][0]);
  }
}
