package org.eegflow.pipeline.internal.window;

import java.util.List;
import org.eegflow.methods.State;

/** One recording passing through a {@link WindowStage}. */
public final class WindowRun {
  /**
   * The windows that this block completes. Repeated samples are dropped; a gap starts a segment.
   */
  public List<Window> push(Block block) {
    throw new UnsupportedOperationException();
  }

  /** The windows that the end of the recording completes. */
  public List<Window> finish() {
    throw new UnsupportedOperationException();
  }

  /** Events that came too late for their window, or whose window a gap or the end cut off. */
  public long missedEvents() {
    throw new UnsupportedOperationException();
  }

  public State save() {
    throw new UnsupportedOperationException();
  }
}
