package org.eegflow.methods.internal.context;

import java.util.List;
import org.eegflow.methods.Method;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;

/** A step of a feature stage's {@code context}: describes a window by its recording's past. */
public interface ContextMethod extends Method {
  Step load(Settings settings);

  /** A loaded {@link ContextMethod}. Safe for many threads; never changes its input. */
  interface Step {
    /** A column prefix for each vector that {@link #next} gives. */
    List<String> prefixes();

    /** Takes the next vector of a recording. The first gets {@link State#EMPTY}. */
    Result next(float[] values, State memory);

    /** Whether its memory is kept over a gap or a window without features. */
    default boolean keepsMemoryAtGaps() {
      return false;
    }

    /** Whether its one vector takes the place of the window's own, for later steps too. */
    default boolean replaces() {
      return false;
    }
  }

  /** Vectors as long as the window's own, and the memory to pass with the next window. */
  record Result(List<float[]> vectors, State memory) {}
}
