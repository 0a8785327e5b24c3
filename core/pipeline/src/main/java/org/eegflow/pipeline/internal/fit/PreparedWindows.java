package org.eegflow.pipeline.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.State;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.WindowStep;
import org.eegflow.methods.WindowStepMethod;
import org.eegflow.pipeline.internal.Parallel;
import org.eegflow.pipeline.internal.model.FeatureStage;
import org.eegflow.pipeline.internal.model.Fitted;
import org.eegflow.pipeline.internal.model.StepRun;
import org.eegflow.pipeline.internal.window.Window;
import org.jspecify.annotations.Nullable;

/** A table's windows after some fitted steps, computed when asked for. Safe for many threads. */
final class PreparedWindows {
  private final WindowTable table;
  private final WindowShape input;
  private final List<Fitted<WindowStepMethod>> steps;
  private final @Nullable Step last;
  private final AtomicReferenceArray<Window> windows;

  private record Step(PreparedWindows before, WindowStep step) {}

  /** The windows as they were cut. */
  PreparedWindows(WindowTable table, WindowShape input) {
    this(table, input, List.of(), null);
  }

  private PreparedWindows(
      WindowTable table,
      WindowShape input,
      List<Fitted<WindowStepMethod>> steps,
      @Nullable Step last) {
    this.table = table;
    this.input = input;
    this.steps = steps;
    this.last = last;
    this.windows = new AtomicReferenceArray<>(last == null ? 0 : table.size());
  }

  PreparedWindows then(Fitted<WindowStepMethod> fitted) {
    WindowStep step = fitted.method().load(fitted.settings(), shape(), fitted.state());
    return new PreparedWindows(
        table,
        input,
        Stream.concat(steps.stream(), Stream.of(fitted)).toList(),
        new Step(this, step));
  }

  WindowShape shape() {
    return last == null ? input : last.step().output();
  }

  /** These steps followed by an extractor. */
  FeatureStage stage(Fitted<ExtractorMethod> extractor) {
    return new FeatureStage(input, steps, extractor);
  }

  List<Window> at(int[] rows) {
    Step step = last;
    if (step == null) {
      return Arrays.stream(rows)
          .mapToObj(row -> StepRun.ofShape(table.row(row).window(), input))
          .toList();
    }
    IntStream missing = Arrays.stream(rows).filter(row -> windows.get(row) == null);
    if (step.step().remembers()) {
      List<int[]> recordings =
          missing
              .map(row -> table.row(row).recording())
              .distinct()
              .mapToObj(table::rowsOf)
              .toList();
      Parallel.map(recordings, recording -> inOrder(step, recording));
    } else {
      int[] wanted = missing.toArray();
      List<Window> before = step.before().at(wanted);
      Parallel.map(
          wanted.length,
          i -> keep(wanted[i], new StepRun(step.step(), State.EMPTY).next(before.get(i))));
    }
    return Arrays.stream(rows).mapToObj(windows::get).toList();
  }

  private List<Window> inOrder(Step step, int[] recording) {
    StepRun run = new StepRun(step.step(), State.EMPTY);
    List<Window> before = step.before().at(recording);
    List<Window> after = new ArrayList<>();
    for (int i = 0; i < recording.length; i++) {
      after.add(keep(recording[i], run.next(before.get(i))));
    }
    return after;
  }

  private Window keep(int row, Window window) {
    windows.set(row, window);
    return window;
  }
}
