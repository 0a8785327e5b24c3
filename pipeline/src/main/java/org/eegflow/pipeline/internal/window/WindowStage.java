package org.eegflow.pipeline.internal.window;

import java.util.List;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.WindowShape;
import org.eegflow.recordings.DatasetEntry;
import org.jspecify.annotations.Nullable;

/** Picks channels, filters and cuts. It learns nothing, so evaluation cuts each recording once. */
public final class WindowStage {
  /** The keys of an entry under {@code windows}. */
  public static final List<Setting<?>> SETTINGS = List.of();

  /**
   * Fixes the channels and the input rate from a dataset's first recording; gives the definition.
   */
  public static State define(Settings settings, DatasetEntry first) {
    throw new UnsupportedOperationException();
  }

  public static WindowStage load(State definition) {
    throw new UnsupportedOperationException();
  }

  /** The shape of its windows; {@code samples} is 0 for whole recordings. */
  public WindowShape shape() {
    throw new UnsupportedOperationException();
  }

  /** The indexes of the source's channels that it reads; throws if it cannot take the source. */
  public int[] check(Source source) {
    throw new UnsupportedOperationException();
  }

  /** Starts a recording, or goes on from {@link WindowRun#save}. */
  public WindowRun open(Source source, @Nullable State saved) {
    throw new UnsupportedOperationException();
  }
}
