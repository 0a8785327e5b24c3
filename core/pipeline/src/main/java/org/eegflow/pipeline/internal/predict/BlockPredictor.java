package org.eegflow.pipeline.internal.predict;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.pipeline.internal.window.Window;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.eegflow.pipeline.internal.window.WindowRun;

/** Runs a model over one recording whose blocks the caller supplies. For one thread. */
public final class BlockPredictor {
  /** Bounds the overlapping windows that are held at once, however long a block is. */
  private static final int PIECE_SAMPLES = 4096;

  private final Source source;
  private final Progress progress;
  private final Consumer<Predictor.Answer> sink;
  private final List<WindowRun> runs;
  private final WindowFeed.Handler<Predictor.Answer> handler;
  private long windows;

  public BlockPredictor(
      Predictor predictor, Source source, Progress progress, Consumer<Predictor.Answer> sink) {
    this.source = source;
    this.progress = progress;
    UnfamiliarWarnings warnings = new UnfamiliarWarnings(progress);
    this.sink =
        answer -> {
          WindowInfo info = answer.prediction().info();
          warnings.note(source.recording(), info.start(), info.unfamiliar());
          sink.accept(answer);
        };
    runs = predictor.windowStages().stream().map(stage -> stage.open(source, null)).toList();
    WindowFeed.warnOfFallbacks(predictor.windowStages(), source, progress);
    handler = predictor.open(source.subject());
    if (predictor.missesOwnFit(source.subject())) {
      progress.warn(
          source.recording()
              + ": the model has fits for single subjects, but none for this recording's; it gets"
              + " the general fit");
    }
  }

  public void push(Block block) {
    block.requireWellFormed(source);
    for (Block piece : block.split(PIECE_SAMPLES)) {
      classify(run -> run.push(piece));
    }
  }

  public void finish() {
    classify(WindowRun::finish);
    WindowFeed.warnOfMissingWindows(source.recording(), runs, windows, progress);
  }

  private void classify(Function<WindowRun, List<Window>> cut) {
    List<List<Window>> complete = runs.stream().map(cut).toList();
    int count = complete.stream().mapToInt(List::size).sum();
    if (count > 0) {
      windows += count;
      handler.handle(complete).forEach(sink);
    }
  }
}
