package org.eegflow.pipeline.internal;

import java.util.function.Consumer;

/** Receives the progress of long work. Safe for many threads. */
public interface Progress {
  Progress SILENT = new Progress() {};

  /** Passes on warnings, and ignores the rest. */
  static Progress warningsTo(Consumer<String> listener) {
    return new Progress() {
      @Override
      public void warn(String message) {
        listener.accept(message);
      }
    };
  }

  /** Starts a task of so many steps, ending the one before. */
  default void start(String task, long steps) {}

  default void advance(long steps) {}

  default void warn(String message) {}
}
