package org.eegflow.pipeline;

import java.util.List;
import org.eegflow.methods.internal.cut.Marker;
import org.eegflow.pipeline.internal.predict.BlockPredictor;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.recordings.Event;

/** Classifies each block in the thread that writes it. */
final class ClassifyingWriter implements SampleWriter {
  private final BlockPredictor predictor;
  private long next;
  private boolean closed;

  ClassifyingWriter(BlockPredictor predictor) {
    this.predictor = predictor;
  }

  @Override
  public void write(float[][] samples) {
    write(next, samples);
  }

  @Override
  public void write(long firstSample, float[][] samples) {
    Block block = new Block(firstSample, samples, List.of());
    push(block);
    next = Math.max(next, firstSample + block.length());
  }

  @Override
  public void mark(Event event) {
    Marker marker = new Marker(event.onset(), event.duration(), event.text(), event.attributes());
    push(new Block(next, new float[0][], List.of(marker)));
  }

  private void push(Block block) {
    if (closed) {
      throw new IllegalStateException("the writer is closed");
    }
    Calls.run(() -> predictor.push(block));
  }

  @Override
  public void flush() {
    // Nothing is queued.
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      Calls.run(predictor::finish);
    }
  }
}
